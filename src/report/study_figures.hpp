// The figures of a study. Each is left out where it would have nothing to show.
#pragma once

#include "src/report/gnuplot.hpp"
#include "src/study/comparison.hpp"

namespace scarab {

// An optimizer has the same colour in every figure.
std::string colour_of(const Algorithm& algorithm);

// `entries` are those of one problem.
std::optional<Figure> convergence_figure(const std::vector<const Entry*>& entries);
std::optional<Figure> box_figure(const std::vector<const Entry*>& entries);
std::optional<Figure> gaps_figure(const std::vector<const Entry*>& entries, double lower_bound);

Figure ranking_figure(const Study& study, const Ranking& ranking);

// Each CHP region with the entry's best operating points, and the optimum's if there is one.
std::vector<Figure> region_figures(const Entry& entry, const Dispatch& optimum);

}  // namespace scarab

// The tests that say whether a study's optimizers differ.
#pragma once

#include "src/stats/inference.hpp"
#include "src/study/study.hpp"

namespace scarab {

constexpr double kSignificance = 0.05;

// An optimizer against the first one on the same problem.
struct Duel {
  const Entry* first;
  const Entry* rival;
  RankSum test;       // its effect is the chance that the first wins
  double p_adjusted;  // by Holm's method, over the duels of this problem

  // The first one's outcome: "better", "worse" or "no difference".
  [[nodiscard]] const char* verdict() const;
};

std::vector<Duel> duels_of(const Study& study);

struct Ranking {
  std::vector<std::string> algorithms;
  std::size_t problems = 0;  // those that every optimizer has run
  Friedman test;
};

// By the share of infeasible runs, then by the mean. Nothing with fewer than two optimizers.
std::optional<Ranking> ranking_of(const Study& study);

}  // namespace scarab

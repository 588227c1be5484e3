// The tables of a study.
#pragma once

#include "src/report/table.hpp"
#include "src/study/comparison.hpp"

namespace scarab {

// With the digits that suit a system's cost or a function's value.
Cell cost_cell(const Entry& entry, double cost);

Table results_table(const Study& study);
Table duels_table(const std::vector<Duel>& duels);
Table ranking_table(const Study& study, const Ranking& ranking);
Table gaps_table(const Study& study);

Table dispatch_table(const System& system, const Dispatch& dispatch);

// "unit 3 is 0.5 outside its region"
std::string describe_violation(const System& system, const Violation& violation);

}  // namespace scarab

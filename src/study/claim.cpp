#include "src/study/claim.hpp"

#include "src/base/clock.hpp"
#include "src/exact/tolerance.hpp"

namespace scarab {

ClaimVerdict judge_claim(const System& system, Printed claim, double tolerance,
                         SolveOptions options) {
  const double highest = claim.value + claim.rounding;
  const double seconds = options.time_limit;
  const Stopwatch stopwatch;
  ClaimVerdict verdict;
  // Only a claim very near the optimum needs the second, dearer gap.
  for (const double gap : {1e-7, 1e-10}) {
    options.gap = gap;
    options.time_limit = (seconds - stopwatch.seconds()) / 2;
    if (options.time_limit <= 0 && gap < 1e-7) break;
    options.time_limit = std::max(options.time_limit, 0.0);
    verdict.solution = solve(system, options);
    if (verdict.solution.cost <= highest) {
      verdict.attainable = true;
      break;
    }
    if (highest < verdict.solution.lower_bound &&
        highest < bound_with_tolerance(system, tolerance, options)) {
      verdict.attainable = false;
      break;
    }
  }
  return verdict;
}

}  // namespace scarab

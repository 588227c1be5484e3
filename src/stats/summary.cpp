#include "src/stats/summary.hpp"

#include <algorithm>
#include <cmath>

namespace scarab {

std::vector<double> feasible_costs(std::span<const RunResult> runs) {
  std::vector<double> costs;
  costs.reserve(runs.size());
  for (const RunResult& run : runs) {
    if (run.feasible()) costs.push_back(run.cost);
  }
  std::ranges::sort(costs);
  return costs;
}

double quantile(std::span<const double> ascending, double share) {
  if (ascending.empty()) return NAN;
  const double place = share * static_cast<double>(ascending.size() - 1);
  const double below = ascending[static_cast<std::size_t>(place)];
  const double above = ascending[static_cast<std::size_t>(std::ceil(place))];
  return below == above || std::isinf(above) ? above
                                             : std::lerp(below, above, place - std::floor(place));
}

Statistics summarize(std::span<const RunResult> runs) {
  const std::vector<double> costs = feasible_costs(runs);
  if (costs.empty()) return {0, NAN, NAN, NAN, NAN, NAN};
  const double best = costs.front();
  const double worst = costs.back();
  const double median = quantile(costs, 0.5);
  if (!std::isfinite(worst - best)) return {costs.size(), best, best + worst, median, worst, NAN};
  // Deviations are taken from the median and scaled, since the squares of 1e-170 would vanish.
  const double scale = worst > best ? worst - best : 1;
  const auto count = static_cast<double>(costs.size());
  double offset = 0;
  for (const double cost : costs) offset += (cost - median) / scale;
  offset /= count;
  double squares = 0;
  for (const double cost : costs) squares += std::pow(((cost - median) / scale) - offset, 2);
  const double deviation = costs.size() > 1 ? scale * std::sqrt(squares / (count - 1)) : NAN;
  return {costs.size(), best, median + (scale * offset), median, worst, deviation};
}

}  // namespace scarab

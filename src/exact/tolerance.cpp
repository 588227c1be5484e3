#include "src/exact/tolerance.hpp"

#include <cmath>

#include "src/base/errors.hpp"
#include "src/exact/proof.hpp"
#include "src/model/units.hpp"

namespace scarab {

double cost_of_tolerance(const System& system, double distance) {
  double slopes = 0;
  std::size_t number = 0;
  const auto reach = [&] {
    const Box box = unit_box(system, number++);
    return Output{box.power.magnitude() + distance, box.heat.magnitude() + distance};
  };
  for (const PowerUnit& unit : system.power_units) {
    const double p = reach().power;
    slopes += std::abs(unit.cost.p) + (2 * std::abs(unit.cost.p2) * p) +
              (3 * std::abs(unit.cost.p3) * p * p) +
              std::abs(unit.valve.amplitude * unit.valve.frequency);
  }
  for (const ChpUnit& unit : system.chp_units) {
    const auto [p, h] = reach();
    slopes += std::abs(unit.cost.p) + std::abs(unit.cost.h) + (2 * std::abs(unit.cost.p2) * p) +
              (2 * std::abs(unit.cost.h2) * h) + (std::abs(unit.cost.ph) * (p + h));
  }
  for (const HeatUnit& unit : system.heat_units) {
    slopes += std::abs(unit.cost.h) + (2 * std::abs(unit.cost.h2) * reach().heat);
  }
  return slopes * distance;
}

double bound_with_tolerance(const System& system, double tolerance, const SolveOptions& options) {
  return exact::prove(system, options, tolerance).lower_bound -
         cost_of_tolerance(system, tolerance);
}

void check_against_bound(const System& system, double cost, double violation, double lower_bound) {
  if (cost >= lower_bound - cost_of_tolerance(system, violation)) return;
  // At the edge of what the units can reach, a tiny imbalance may open a far cheaper choice.
  // The audit sees an imbalance only to its own rounding, hence the least tolerance.
  if (cost >=
      bound_with_tolerance(system, violation + 1e-10, {}) - (1e-12 * cost_magnitude(system)))
    return;
  fail<InternalError>("a dispatch that passes the audit costs {}, below the proven bound of {}",
                      cost, lower_bound);
}

}  // namespace scarab

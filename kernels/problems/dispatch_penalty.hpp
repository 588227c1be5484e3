// Penalty (Rihan et al., Eqs. 5-11): the candidate stays as it is and pays for its violations.
#pragma once

#include "kernels/problems/dispatch_intervals.hpp"
#include "kernels/problems/score.hpp"

namespace scarab::SCARAB_TARGET {

SCARAB_INLINE Real distance_to_region(const DispatchTables& system, int unit, Real power,
                                      Real heat) {
  const kernels::Slice edges = system.chp[unit].edges;
  Real least = kInfinity;
  for (int at = 0; at < edges.count; ++at) {
    const kernels::Edge& edge = system.edges[edges.first + at];
    const Real across = power - edge.power;
    const Real up = heat - edge.heat;
    const Real along = clip(
        fma(across, edge.power_span, up * edge.heat_span) * edge.inverse_square_length, 0.0, 1.0);
    least = min(least, square(fma(along, -edge.power_span, across)) +
                           square(fma(along, -edge.heat_span, up)));
  }
  const Mask inside = distance_outside(nearest_cut(system, unit, power, heat), power) <= 0.0;
  return select(inside, 0.0, sqrt(least));
}

// The candidate must be inside the box, which holds the limits and ramps.
SCARAB_INLINE Score penalize_and_score(const DispatchTables& system, Row candidate) {
  const Outputs outputs(system, candidate);
  Real total = 0.0;
  Real largest = 0.0;
  const auto charge = [&](Real violation) {
    total += violation;
    largest = max(largest, violation);
  };
  charge(abs(power_shortfall(system, outputs.power)));
  charge(abs(system.heat_demand - sum(outputs.chp_heat, heat_makers(system))));
  for (int at = 0; system.has_zones && at < system.power_count; ++at) {
    const Real power = outputs.power[at];
    charge(max(distance_outside(nearest_stretch(system, at, power), power), 0.0));
  }
  for (int at = 0; at < system.chp_count; ++at) {
    charge(distance_to_region(system, at, outputs.chp_power[at], outputs.chp_heat[at]));
  }
  const Real cost = system.fixed_cost + heat_only_cost(system, AsItIs{outputs.heat}) +
                    power_makers_cost(system, outputs);
  return {fma(system.penalty_weight, total, cost), cost, largest};
}

}  // namespace scarab::SCARAB_TARGET

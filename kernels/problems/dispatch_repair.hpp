// Repair: moves a candidate onto both balances and into every unit's allowed outputs, in place.
// To spread a shortfall is to move each unit by the same fraction of its room. See docs/model.md.
#pragma once

#include "kernels/problems/dispatch_intervals.hpp"
#include "kernels/problems/score.hpp"

namespace scarab::SCARAB_TARGET {

using kernels::ProblemTables;

struct Spread {
  Mask upward;
  Real fraction;
  Real left_over;
};

// For units that make `total` now and could make anything in `reach`.
SCARAB_INLINE Spread plan_spread(Real shortfall, Real total, const Interval& reach) {
  const Mask upward = shortfall > 0.0;
  const Real room = select(upward, reach.high, reach.low) - total;
  const Mask enough = abs(shortfall) < abs(room);
  return {upward, select(enough, abs(shortfall / room), 1.0),
          select(enough, 0.0, shortfall - room)};
}

SCARAB_INLINE Real apply(const Spread& spread, Real output, const Interval& interval) {
  return toward(output, select(spread.upward, interval.high, interval.low), spread.fraction);
}

// Returns the shortfall that is left.
SCARAB_INLINE Real balance_heat(const ProblemTables& problem, Row heats) {
  const DispatchTables& system = problem.dispatch;
  const int count = heat_makers(system);
  const kernels::Range* limits = problem.box + power_makers(system);
  const Real total = sum(heats, count);
  const Spread spread = plan_spread(system.heat_demand - total, total,
                                    {system.heat_total.low, system.heat_total.high});
  for (int at = 0; at < count; ++at) {
    const Interval range{limits[at].low, limits[at].high};
    // Rounding must not carry a heat out of its region, where there is no cut.
    heats[at] = clip(apply(spread, heats[at], range), range.low, range.high);
  }
  return spread.left_over;
}

// What some units make together, and could make within their intervals.
struct Fleet {
  Real total = 0.0;
  Interval reach{0.0, 0.0};

  SCARAB_INLINE void clamp_and_add(Real& power, const Interval& interval) {
    power = clip(power, interval.low, interval.high);
    total += power;
    reach.low += interval.low;
    reach.high += interval.high;
  }
};

// The CHP units' intervals are kept in two scratch cells each.
SCARAB_INLINE Interval kept_cut(Row cuts, std::ptrdiff_t unit) {
  return {cuts[2 * unit], cuts[2 * unit + 1]};
}

SCARAB_INLINE Fleet clamp_to_regions(const DispatchTables& system, const Outputs& outputs,
                                     Row cuts) {
  Fleet fleet;
  for (int at = 0; at < system.chp_count; ++at, cuts = cuts.from(2)) {
    const Interval cut = nearest_cut(system, at, outputs.chp_power[at], outputs.chp_heat[at]);
    cuts[0] = cut.low;
    cuts[1] = cut.high;
    fleet.clamp_and_add(outputs.chp_power[at], cut);
  }
  return fleet;
}

SCARAB_INLINE Fleet clamp_to_stretches(const DispatchTables& system, Row powers) {
  if (!system.has_zones) {
    return {sum(powers, system.power_count),
            {system.power_only_total.low, system.power_only_total.high}};
  }
  Fleet fleet;
  for (int at = 0; at < system.power_count; ++at) {
    fleet.clamp_and_add(powers[at], nearest_stretch(system, at, powers[at]));
  }
  return fleet;
}

// The CHP units go first: their costs are smooth, and the others stay on their valve points.
SCARAB_INLINE Real balance_power(const DispatchTables& system, const Outputs& outputs, Row cuts,
                                 const Fleet& chp, const Fleet& others) {
  const Spread first =
      plan_spread(system.power_demand - (chp.total + others.total), chp.total, chp.reach);
  for (int at = 0; at < system.chp_count; ++at) {
    outputs.chp_power[at] = apply(first, outputs.chp_power[at], kept_cut(cuts, at));
  }
  const Mask needed = abs(first.left_over) > 0.0;
  if (!any(needed)) return 0.0;
  // Where something is left, the CHP units have no more room in that direction.
  const Spread second = plan_spread(first.left_over, others.total, others.reach);
  for (int at = 0; at < system.power_count; ++at) {
    const Real power = outputs.power[at];
    outputs.power[at] =
        select(needed, apply(second, power, nearest_stretch(system, at, power)), power);
  }
  return select(needed, second.left_over, 0.0);
}

// Spreads over the units from `first` on. Losses make the shortfall a quadratic in the fraction.
SCARAB_INLINE Real spread_with_losses(const DispatchTables& system, Row powers, Row scratch,
                                      int first, Real shortfall) {
  const Mask needed = abs(shortfall) > 0.0;
  if (!any(needed)) return 0.0;
  const int count = power_makers(system);
  const Mask upward = shortfall > 0.0;
  const Row rooms = scratch.from(system.chp_count).from(system.chp_count);
  for (int at = first; at < count; ++at) {
    const Interval interval = at < system.power_count ? nearest_stretch(system, at, powers[at])
                                                      : kept_cut(scratch, at - system.power_count);
    rooms[at] = select(upward, interval.high, interval.low) - powers[at];
  }
  Real gain = 0.0;  // shortfall(f) = shortfall - gain * f + curvature * f^2
  Real curvature = 0.0;
  for (int at = 0; at < count; ++at) {
    const Real coupling = loss_row(system, at, first, rooms);
    gain = fma(-2.0 * coupling, powers[at], gain);
    if (at < first) continue;
    gain = fma(rooms[at], 1.0 - system.loss_linear[at], gain);
    curvature = fma(rooms[at], coupling, curvature);
  }
  const Real root = sqrt(fma(gain, gain, -4.0 * curvature * shortfall));
  const Real exact = 2.0 * shortfall / (gain + select(upward, root, -root));
  const Mask enough = exact >= 0.0 && exact < 1.0;  // false for the NaN of a missing root
  const Real fraction = select(enough, exact, 1.0);
  for (int at = first; at < count; ++at) {
    powers[at] = select(needed, fma(fraction, rooms[at], powers[at]), powers[at]);
  }
  return select(enough || !needed, 0.0, shortfall - gain + curvature);
}

SCARAB_INLINE Real balance_power_with_losses(const DispatchTables& system, Row powers,
                                             Row scratch) {
  const Real left_over = spread_with_losses(system, powers, scratch, system.power_count,
                                            power_shortfall(system, powers));
  return spread_with_losses(system, powers, scratch, 0, left_over);
}

// The candidate must be inside the box.
SCARAB_INLINE Score repair_and_score(const ProblemTables& problem, Row candidate, Row scratch) {
  const DispatchTables& system = problem.dispatch;
  const Outputs outputs(system, candidate);
  const Fleet others = clamp_to_stretches(system, outputs.power);
  const Real heat_gap = abs(balance_heat(problem, outputs.chp_heat));
  const Fleet chp = clamp_to_regions(system, outputs, scratch);
  const Real power_gap =
      abs(system.has_losses ? balance_power_with_losses(system, outputs.power, scratch)
                            : balance_power(system, outputs, scratch, chp, others));
  const Real cost = fuel_cost(system, outputs);
  return {fma(system.penalty_weight, heat_gap + power_gap, cost), cost, max(heat_gap, power_gap)};
}

}  // namespace scarab::SCARAB_TARGET

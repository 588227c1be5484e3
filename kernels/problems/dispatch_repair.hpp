// Repair: moves a candidate onto both balances and into every unit's allowed outputs, in place.
// To spread a shortfall is to move each unit by the same fraction of its room. See docs/model.md.
#pragma once

#include "kernels/problems/dispatch_intervals.hpp"
#include "kernels/problems/score.hpp"

namespace scarab::SCARAB_TARGET {

using kernels::ProblemTables;

// An output becomes a weighted mean of itself and the ends of its interval.
struct Spread {
  Real kept, down, up;
  Real left_over;

  SCARAB_INLINE Real move(Real& output, const Interval& interval) const {
    const Real moved = fma(output, kept, fma(up, interval.high, down * interval.low));
    output = moved;
    return moved;
  }
};

// For units that make `total` now and could make anything in `reach`.
SCARAB_INLINE Spread plan_spread(Real shortfall, Real total, const Interval& reach) {
  const Mask upward = shortfall > 0.0;
  const Real room = select(upward, reach.high, reach.low) - total;
  const Mask enough = abs(shortfall) < abs(room);
  const Mask idle = shortfall == 0.0;
  const Real fraction = select(idle, 0.0, select(enough, abs(shortfall / room), 1.0));
  return {1.0 - fraction, select(upward, 0.0, fraction), select(upward, fraction, 0.0),
          select(enough || idle, 0.0, shortfall - room)};
}

SCARAB_INLINE Interval interval_of(kernels::Range range) { return {range.low, range.high}; }

// The cost of some units, and the shortfall that they could not make up.
struct Settled {
  Real cost, left_over;
};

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

// Moves each CHP unit's heat, then clamps its power to the region's cut there.
SCARAB_INLINE Fleet clamp_to_regions(const DispatchTables& system, const Outputs& outputs,
                                     const Spread& heat_spread, Row cuts) {
  Fleet fleet;
  for (int at = 0; at < system.chp_count; ++at, cuts = cuts.from(2)) {
    const Real heat = heat_spread.move(outputs.chp_heat[at], interval_of(system.chp[at].heats));
    const Interval cut = nearest_cut(system, at, outputs.chp_power[at], heat);
    fleet.clamp_and_add(outputs.chp_power[at], cut);
    cuts[0] = cut.low;
    cuts[1] = cut.high;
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
SCARAB_INLINE Settled settle_power(const ProblemTables& problem, const Outputs& outputs, Row cuts,
                                   const Fleet& chp, const Fleet& others) {
  const DispatchTables& system = problem.dispatch;
  const Spread first =
      plan_spread(system.power_demand - (chp.total + others.total), chp.total, chp.reach);
  const Real cost = chp_cost(system, outputs.chp_heat, [&](int at) {
    return first.move(outputs.chp_power[at], kept_cut(cuts, at));
  });
  const Row powers = outputs.power;
  // A spread of nothing changes no value, so a pack may skip it. A warp would diverge.
  if (kLanes > 1 && !any(abs(first.left_over) > 0.0))
    return {cost + power_only_cost(system, AsItIs{powers}), 0.0};
  // Where something is left, the CHP units have no more room in that direction.
  const Spread second = plan_spread(first.left_over, others.total, others.reach);
  const auto within_stretch = [&](int at) {
    return second.move(powers[at], nearest_stretch(system, at, powers[at]));
  };
  const auto within_box = [&](int at) {
    return second.move(powers[at], interval_of(problem.box[at]));
  };
  // Two loops, since the compiler would leave the test inside one.
  const Real rest = system.has_zones ? power_only_cost(system, within_stretch)
                                     : power_only_cost(system, within_box);
  return {cost + rest, second.left_over};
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

SCARAB_INLINE Settled settle_power_with_losses(const DispatchTables& system, const Outputs& outputs,
                                               Row scratch) {
  const Row powers = outputs.power;
  const Real after_chp = spread_with_losses(system, powers, scratch, system.power_count,
                                            power_shortfall(system, powers));
  const Real left_over = spread_with_losses(system, powers, scratch, 0, after_chp);
  return {power_makers_cost(system, outputs), left_over};
}

// The candidate must be inside the box.
SCARAB_INLINE Score repair_and_score(const ProblemTables& problem, Row candidate, Row scratch) {
  const DispatchTables& system = problem.dispatch;
  const Outputs outputs(system, candidate);
  const Real heat_made = sum(outputs.chp_heat, heat_makers(system));
  const Spread heat =
      plan_spread(system.heat_demand - heat_made, heat_made, interval_of(system.heat_total));
  const Fleet others = clamp_to_stretches(system, outputs.power);
  const kernels::Range* boilers = problem.box + power_makers(system) + system.chp_count;
  const Real heat_cost = heat_only_cost(
      system, [&](int at) { return heat.move(outputs.heat[at], interval_of(boilers[at])); });
  const Fleet chp = clamp_to_regions(system, outputs, heat, scratch);
  const Settled power = system.has_losses ? settle_power_with_losses(system, outputs, scratch)
                                          : settle_power(problem, outputs, scratch, chp, others);
  const Real cost = system.fixed_cost + heat_cost + power.cost;
  const Real heat_gap = abs(heat.left_over);
  const Real power_gap = abs(power.left_over);
  return {fma(system.penalty_weight, heat_gap + power_gap, cost), cost, max(heat_gap, power_gap)};
}

}  // namespace scarab::SCARAB_TARGET

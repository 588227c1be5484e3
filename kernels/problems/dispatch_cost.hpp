// Fuel costs and transmission losses.
#pragma once

#include "kernels/math/elementary.hpp"
#include "kernels/math/rows.hpp"
#include "kernels/problems/tables.hpp"

namespace scarab::SCARAB_TARGET {

using kernels::DispatchTables;

// The four parts of a candidate.
struct Outputs {
  Row power, chp_power, chp_heat, heat;

  SCARAB_INLINE Outputs(const DispatchTables& system, Row candidate)
      : power(candidate),
        chp_power(power.from(system.power_count)),
        chp_heat(chp_power.from(system.chp_count)),
        heat(chp_heat.from(system.chp_count)) {}
};

SCARAB_INLINE int power_makers(const DispatchTables& system) {
  return system.power_count + system.chp_count;
}

SCARAB_INLINE int heat_makers(const DispatchTables& system) {
  return system.chp_count + system.heat_count;
}

// The three sums of fuel costs, without the constant terms. Each takes a unit's output from a
// callback, so that the last step of a repair can share its loop.
SCARAB_INLINE Real power_only_cost(const DispatchTables& system, auto power_of) {
  Real smooth = 0.0;
  Real valves = 0.0;
  for (int at = 0; at < system.power_count; ++at) {
    const kernels::PowerEntry& unit = system.power[at];
    const Real power = power_of(at);
    smooth = fma(power, polynomial(power, unit.p, unit.p2, unit.p3), smooth);
    valves = fma(unit.valve_amplitude, abs_cos_pi(fma(power, unit.valve_rate, unit.valve_phase)),
                 valves);
  }
  return smooth + valves;
}

SCARAB_INLINE Real chp_cost(const DispatchTables& system, Row heats, auto power_of) {
  Real by_power = 0.0;
  Real by_heat = 0.0;
  for (int at = 0; at < system.chp_count; ++at) {
    const kernels::ChpEntry& unit = system.chp[at];
    const Real power = power_of(at);
    const Real heat = heats[at];
    by_power = fma(power, fma(heat, unit.ph, fma(power, unit.p2, unit.p)), by_power);
    by_heat = fma(heat, fma(heat, unit.h2, unit.h), by_heat);
  }
  return by_power + by_heat;
}

SCARAB_INLINE Real heat_only_cost(const DispatchTables& system, auto heat_of) {
  Real total = 0.0;
  for (int at = 0; at < system.heat_count; ++at) {
    const Real heat = heat_of(at);
    total = fma(heat, fma(heat, system.heat[at].h2, system.heat[at].h), total);
  }
  return total;
}

struct AsItIs {
  Row outputs;
  SCARAB_INLINE Real operator()(int at) const { return outputs[at]; }
};

SCARAB_FUNCTION Real power_makers_cost(const DispatchTables& system, const Outputs& outputs) {
  return chp_cost(system, outputs.chp_heat, AsItIs{outputs.chp_power}) +
         power_only_cost(system, AsItIs{outputs.power});
}

// One row of the loss matrix times a vector, over the columns from `first` on.
SCARAB_INLINE Real loss_row(const DispatchTables& system, int row, int first, Row vector) {
  const int count = power_makers(system);
  const double* coefficients = system.loss_matrix + static_cast<std::ptrdiff_t>(row) * count;
  Real total = 0.0;
  for (int at = first; at < count; ++at) total = fma(coefficients[at], vector[at], total);
  return total;
}

// Demand plus losses, less the power made.
SCARAB_INLINE Real power_shortfall(const DispatchTables& system, Row powers) {
  const int count = power_makers(system);
  const Real shortfall = system.power_demand - sum(powers, count);
  if (!system.has_losses) return shortfall;
  Real losses = system.loss_constant;
  for (int at = 0; at < count; ++at) {
    losses = fma(powers[at], loss_row(system, at, 0, powers) + system.loss_linear[at], losses);
  }
  return shortfall + losses;
}

}  // namespace scarab::SCARAB_TARGET

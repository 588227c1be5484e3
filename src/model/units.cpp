#include "src/model/units.hpp"

#include <cmath>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"

namespace scarab {
namespace {

Span ramped_limits(const PowerUnit& unit) {
  const Span limits{unit.min, unit.max};
  if (!unit.ramp) return limits;
  return limits.meet({unit.ramp->previous - unit.ramp->down, unit.ramp->previous + unit.ramp->up});
}

Box bounding_box(const std::vector<Output>& corners) {
  const auto [weakest, strongest] = std::ranges::minmax(corners, {}, &Output::power);
  const auto [coldest, hottest] = std::ranges::minmax(corners, {}, &Output::heat);
  return {{weakest.power, strongest.power}, {coldest.heat, hottest.heat}};
}

template <class Unit>
std::vector<Unit> repeated(const std::vector<Unit>& units, std::size_t copies) {
  std::vector<Unit> all;
  for (std::size_t copy = 1; copy <= copies; ++copy) {
    for (const Unit& unit : units) {
      all.push_back(unit);
      if (copy > 1 && !unit.name.empty()) all.back().name += fmt::format(" #{}", copy);
    }
  }
  return all;
}

Losses repeated_losses(const System& system, const Losses& losses, std::size_t copies) {
  const std::size_t power_only = system.power_units.size();
  const std::size_t makers = count_power_makers(system);
  const auto place = [&](std::size_t copy, std::size_t unit) {
    return unit < power_only
               ? (copy * power_only) + unit
               : (copies * power_only) + (copy * (makers - power_only)) + unit - power_only;
  };
  Losses all{.b = {makers * copies, std::vector<double>(makers * copies)},
             .b0 = std::vector<double>(losses.b0.size() * copies),
             .b00 = losses.b00 * static_cast<double>(copies)};
  for (std::size_t copy = 0; copy < copies; ++copy) {
    for (std::size_t row = 0; row < makers; ++row) {
      if (!losses.b0.empty()) all.b0[place(copy, row)] = losses.b0[row];
      for (std::size_t column = 0; column < makers; ++column) {
        all.b[place(copy, row)][place(copy, column)] = losses.b[row][column];
      }
    }
  }
  return all;
}

}  // namespace

std::size_t count_power_makers(const System& system) {
  return system.power_units.size() + system.chp_units.size();
}

std::size_t count_units(const System& system) {
  return count_power_makers(system) + system.heat_units.size();
}

UnitKind unit_kind(const System& system, std::size_t unit) {
  if (unit < system.power_units.size()) return UnitKind::power;
  return unit < count_power_makers(system) ? UnitKind::chp : UnitKind::heat;
}

const char* kind_name(UnitKind kind) {
  if (kind == UnitKind::power) return "power";
  return kind == UnitKind::chp ? "chp" : "heat";
}

const std::string& unit_name(const System& system, std::size_t unit) {
  const UnitKind kind = unit_kind(system, unit);
  if (kind == UnitKind::power) return system.power_units[unit].name;
  if (kind == UnitKind::chp) return system.chp_units[unit - system.power_units.size()].name;
  return system.heat_units[unit - count_power_makers(system)].name;
}

bool has_unit_names(const System& system) {
  for (std::size_t unit = 0; unit < count_units(system); ++unit) {
    if (!unit_name(system, unit).empty()) return true;
  }
  return false;
}

std::string describe_unit(const System& system, std::size_t unit) {
  const std::string& name = unit_name(system, unit);
  return fmt::format("unit {}{}", unit + 1, name.empty() ? "" : " (" + in_quotes(name) + ")");
}

Box unit_box(const System& system, std::size_t unit) {
  const UnitKind kind = unit_kind(system, unit);
  if (kind == UnitKind::power) return {ramped_limits(system.power_units[unit]), {}};
  if (kind == UnitKind::chp) {
    return bounding_box(system.chp_units[unit - system.power_units.size()].region);
  }
  const HeatUnit& boiler = system.heat_units[unit - count_power_makers(system)];
  return {{}, {boiler.min, boiler.max}};
}

std::vector<Span> allowed_stretches(const PowerUnit& unit) {
  std::vector<Zone> zones = unit.zones;
  std::ranges::sort(zones, {}, &Zone::low);
  std::vector<Span> stretches;
  Span rest = ramped_limits(unit);
  for (const Zone& zone : zones) {
    if (zone.low >= rest.high || zone.low == zone.high) continue;
    if (zone.low >= rest.low) stretches.push_back({rest.low, zone.low});
    rest.low = std::max(rest.low, zone.high);
  }
  if (!rest.empty()) stretches.push_back(rest);
  return stretches;
}

double cost_magnitude(const System& system) {
  double total = 0;
  const auto add = [&](std::initializer_list<double> terms) {
    for (const double term : terms) total += std::abs(term);
  };
  std::size_t number = 0;
  for (const auto& [name, min, max, cost, valve, zones, ramp] : system.power_units) {
    const double p = unit_box(system, number++).power.magnitude();
    add({cost.constant, cost.p * p, cost.p2 * p * p, cost.p3 * p * p * p, valve.amplitude,
         valve.amplitude * valve.frequency * (p + std::abs(min))});
  }
  for (const auto& [name, cost, region] : system.chp_units) {
    const Box box = unit_box(system, number++);
    const double p = box.power.magnitude();
    const double h = box.heat.magnitude();
    add({cost.constant, cost.p * p, cost.p2 * p * p, cost.h * h, cost.h2 * h * h, cost.ph * p * h});
  }
  for (const auto& [name, min, max, cost] : system.heat_units) {
    const double h = Span{min, max}.magnitude();
    add({cost.constant, cost.h * h, cost.h2 * h * h});
  }
  return total;
}

System with_copies(const System& system, std::size_t copies) {
  if (copies == 1) return system;
  if (copies == 0) fail("copies must be at least 1");
  if (copies > limits::kUnits || count_units(system) * copies > limits::kUnits) {
    fail("{} copies of {} units pass the limit of {} units", copies, count_units(system),
         limits::kUnits);
  }
  if (system.losses && count_power_makers(system) * copies > limits::kUnitsWithLosses) {
    fail("{} copies pass the limit of {} units with losses", copies, limits::kUnitsWithLosses);
  }
  System all{.name = system.name,
             .description = system.description,
             .power_demand = system.power_demand * static_cast<double>(copies),
             .heat_demand = system.heat_demand * static_cast<double>(copies),
             .power_units = repeated(system.power_units, copies),
             .chp_units = repeated(system.chp_units, copies),
             .heat_units = repeated(system.heat_units, copies)};
  if (system.losses) all.losses = repeated_losses(system, *system.losses, copies);
  return all;
}

}  // namespace scarab

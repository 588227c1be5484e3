#include "tests/support/random_system.hpp"

#include <cmath>
#include <numbers>

#include "src/model/audit.hpp"
#include "src/model/region.hpp"

namespace scarab::testing {
namespace {

PowerUnit random_power_unit(Dice& dice) {
  PowerUnit unit{.min = dice.between(20, 60)};
  unit.max = dice.chance(0.05) ? unit.min : unit.min + dice.between(30, 200);
  unit.cost = {dice.between(0, 300), dice.between(5, 12), dice.between(-0.005, 0.02),
               dice.chance(0.3) ? dice.between(-5e-5, 5e-5) : 0};
  if (dice.chance(0.7)) unit.valve = {dice.between(20, 300), dice.between(0.03, 0.12)};
  const auto inside = [&](double low, double high) {
    return std::lerp(unit.min, unit.max, dice.between(low, high));
  };
  if (unit.max > unit.min && dice.chance(0.5))
    unit.zones = {{inside(0.1, 0.2), inside(0.25, 0.4)}, {inside(0.6, 0.7), inside(0.75, 1.1)}};
  if (dice.chance(0.3))
    unit.ramp = Ramp{inside(0.45, 0.55), dice.between(5, 80), dice.between(5, 80)};
  return unit;
}

// A star around its centre is simple, mostly not convex, and often has cuts in several pieces.
ChpUnit random_chp_unit(Dice& dice) {
  ChpUnit unit{.cost = {dice.between(0, 2000), dice.between(5, 20), dice.between(-0.005, 0.05),
                        dice.between(0, 5), dice.between(-0.005, 0.04), dice.between(-0.03, 0.06)}};
  const int corners = dice.whole(4, 9);
  const Output centre{dice.between(90, 150), dice.between(80, 100)};
  const bool is_on_grid = dice.chance(0.3);  // which makes level edges
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = 2 * std::numbers::pi * (corner + dice.between(0, 0.5)) / corners;
    const double radius = dice.between(20, 80);
    const double heat = centre.heat + (radius * std::sin(angle));
    unit.region.push_back(
        {centre.power + (radius * std::cos(angle)), is_on_grid ? 4 * std::round(heat / 4) : heat});
  }
  return unit;
}

// Unsymmetric, and indefinite about half of the time.
Losses random_losses(Dice& dice, std::size_t count) {
  Losses losses{.b00 = dice.between(0, 0.5)};
  const double coupling = (dice.chance(0.5) ? 2e-5 : 3e-4) / static_cast<double>(count);
  for (std::size_t row = 0; row < count; ++row) {
    std::vector<double>& numbers = losses.b.emplace_back();
    for (std::size_t column = 0; column < count; ++column) {
      numbers.push_back(row == column ? dice.between(2e-5, 1e-4)
                                      : dice.between(-coupling, coupling));
    }
    losses.b0.push_back(dice.between(-0.01, 0.01));
  }
  return losses;
}

Dispatch random_dispatch(Dice& dice, const System& system) {
  const auto one_of = [&](const auto& list) {
    return list[static_cast<std::size_t>(dice.whole(0, static_cast<int>(list.size()) - 1))];
  };
  Dispatch dispatch;
  for (const PowerUnit& unit : system.power_units) {
    const Span stretch = one_of(allowed_stretches(unit));
    dispatch.push_back({dice.between(stretch.low, stretch.high), 0});
  }
  for (const ChpUnit& unit : system.chp_units) {
    const auto [heat, bottom, top] = one_of(split_region(unit.region));
    const double rise = dice.between(0, 1);
    dispatch.push_back(
        {dice.between(std::lerp(bottom.low, top.low, rise), std::lerp(bottom.high, top.high, rise)),
         std::lerp(heat.low, heat.high, rise)});
  }
  for (const HeatUnit& unit : system.heat_units)
    dispatch.push_back({0, dice.between(unit.min, unit.max)});
  return dispatch;
}

}  // namespace

System random_system(Dice& dice, Shape shape) {
  System system{.name = "random"};
  for (int at = 0; at < shape.power_units; ++at)
    system.power_units.push_back(random_power_unit(dice));
  for (int at = 0; at < shape.chp_units; ++at) system.chp_units.push_back(random_chp_unit(dice));
  for (int at = 0; at < shape.heat_units; ++at) {
    system.heat_units.push_back(
        {.min = dice.between(0, 10),
         .max = dice.between(20, 150),
         .cost = {dice.between(0, 900), dice.between(1, 20), dice.between(-0.005, 0.05)}});
  }
  if (shape.has_losses && count_power_makers(system) > 0)
    system.losses = random_losses(dice, count_power_makers(system));
  const Dispatch dispatch = random_dispatch(dice, system);
  for (const auto& [power, heat] : dispatch) {
    system.power_demand += power;
    system.heat_demand += heat;
  }
  system.power_demand -= transmission_losses(system, dispatch);
  return system;
}

}  // namespace scarab::testing

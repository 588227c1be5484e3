// The model, written a second time on purpose: straight from the system's own numbers, with none of
// the tables, stretches or trapezoids that the optimizers and the proof work on.
#include "src/model/audit.hpp"

#include <cmath>
#include <limits>

#include "src/base/errors.hpp"
#include "src/model/units.hpp"

namespace scarab {
namespace {

double distance_outside(double x, double low, double high) {
  return std::max({low - x, x - high, 0.0});
}

double distance_to_edge(Output point, Output from, Output to) {
  const double power_span = to.power - from.power;
  const double heat_span = to.heat - from.heat;
  const double square_length = (power_span * power_span) + (heat_span * heat_span);
  const double projection =
      ((point.power - from.power) * power_span) + ((point.heat - from.heat) * heat_span);
  const double along = square_length > 0 ? std::clamp(projection / square_length, 0.0, 1.0) : 0;
  const double across = point.power - from.power - (along * power_span);
  const double up = point.heat - from.heat - (along * heat_span);
  // Unlike hypot, sqrt is correctly rounded, so a violation is the same on every machine.
  return std::sqrt((across * across) + (up * up));
}

double distance_to_region(Output point, const std::vector<Output>& corners) {
  bool inside = false;
  double least = std::numeric_limits<double>::infinity();
  Output from = corners.back();
  for (const Output& to : corners) {
    if ((from.heat > point.heat) != (to.heat > point.heat)) {
      const double share = (point.heat - from.heat) / (to.heat - from.heat);
      if (point.power < from.power + (share * (to.power - from.power))) inside = !inside;
    }
    least = std::min(least, distance_to_edge(point, from, to));
    from = to;
  }
  return inside ? 0 : least;
}

class Findings {
 public:
  explicit Findings(double tolerance) : tolerance_(tolerance) {}

  void note(const char* constraint, std::size_t unit, double amount) {
    if (std::isnan(amount)) amount = std::numeric_limits<double>::infinity();
    audit_.max_violation = std::max(audit_.max_violation, amount);
    if (amount > tolerance_)
      audit_.violations.push_back({constraint, static_cast<int>(unit), amount});
  }

  void check(const PowerUnit& unit, std::size_t number, Output output) {
    note("limit", number, distance_outside(output.power, unit.min, unit.max));
    note("limit", number, std::abs(output.heat));
    if (const std::optional<Ramp>& ramp = unit.ramp) {
      note("ramp", number,
           distance_outside(output.power, ramp->previous - ramp->down, ramp->previous + ramp->up));
    }
    for (const Zone& zone : unit.zones) {
      note("zone", number, std::min(output.power - zone.low, zone.high - output.power));
    }
  }

  void check(const ChpUnit& unit, std::size_t number, Output output) {
    note("region", number, distance_to_region(output, unit.region));
  }

  void check(const HeatUnit& unit, std::size_t number, Output output) {
    note("limit", number, distance_outside(output.heat, unit.min, unit.max));
    note("limit", number, std::abs(output.power));
  }

  Audit conclude(double cost, double losses) && {
    audit_.feasible = audit_.violations.empty();
    audit_.cost = cost;
    audit_.losses = losses;
    return std::move(audit_);
  }

 private:
  double tolerance_;
  Audit audit_;
};

double cost_of(const PowerUnit& unit, Output output) {
  const double power = output.power;
  const PowerCost& cost = unit.cost;
  return cost.constant + (cost.p * power) + (cost.p2 * power * power) +
         (cost.p3 * power * power * power) +
         std::abs(unit.valve.amplitude * std::sin(unit.valve.frequency * (unit.min - power)));
}

double cost_of(const ChpUnit& unit, Output output) {
  const auto [power, heat] = output;
  const ChpCost& cost = unit.cost;
  return cost.constant + (cost.p * power) + (cost.p2 * power * power) + (cost.h * heat) +
         (cost.h2 * heat * heat) + (cost.ph * power * heat);
}

double cost_of(const HeatUnit& unit, Output output) {
  return unit.cost.constant + (unit.cost.h * output.heat) +
         (unit.cost.h2 * output.heat * output.heat);
}

template <class Visit>
auto visit_unit(const System& system, std::size_t unit, Visit visit) {
  const UnitKind kind = unit_kind(system, unit);
  if (kind == UnitKind::power) return visit(system.power_units[unit]);
  if (kind == UnitKind::chp) return visit(system.chp_units[unit - system.power_units.size()]);
  return visit(system.heat_units[unit - count_power_makers(system)]);
}

}  // namespace

double transmission_losses(const System& system, const Dispatch& dispatch) {
  if (!system.losses) return 0;
  const Losses& losses = *system.losses;
  double total = losses.b00;
  for (std::size_t row = 0; row < losses.b.size(); ++row) {
    if (!losses.b0.empty()) total += losses.b0[row] * dispatch[row].power;
    for (std::size_t column = 0; column < losses.b.size(); ++column) {
      total += dispatch[row].power * losses.b[row][column] * dispatch[column].power;
    }
  }
  return total;
}

double unit_cost(const System& system, std::size_t unit, Output output) {
  return visit_unit(system, unit, [&](const auto& plant) { return cost_of(plant, output); });
}

Audit audit_valid(const System& system, const Dispatch& dispatch, double tolerance) {
  Findings findings(tolerance);
  Output total;
  double cost = 0;
  for (std::size_t unit = 0; unit < dispatch.size(); ++unit) {
    const Output output = dispatch[unit];
    visit_unit(system, unit, [&](const auto& plant) { findings.check(plant, unit + 1, output); });
    cost += unit_cost(system, unit, output);
    total = {total.power + output.power, total.heat + output.heat};
  }
  const double losses = transmission_losses(system, dispatch);
  findings.note("power_balance", 0, std::abs(total.power - system.power_demand - losses));
  findings.note("heat_balance", 0, std::abs(total.heat - system.heat_demand));
  return std::move(findings).conclude(cost, losses);
}

Audit audit(const System& system, const Dispatch& dispatch, double tolerance) {
  validate(system);
  if (dispatch.size() != count_units(system)) {
    fail("the dispatch has {} units, but the system has {}", dispatch.size(), count_units(system));
  }
  if (!std::isfinite(tolerance) || tolerance < 0) {
    fail("the tolerance must be a finite number of at least 0, not {}", tolerance);
  }
  return audit_valid(system, dispatch, tolerance);
}

}  // namespace scarab

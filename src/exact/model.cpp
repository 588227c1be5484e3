#include "src/exact/model.hpp"

#include <cmath>
#include <map>

#include "src/exact/curve_part.hpp"
#include "src/exact/region_part.hpp"

namespace scarab::exact {
namespace {

// Some 450 units in the last place, against a few dozen roundings in any one term.
constexpr double kRelativeRounding = 1e-13;
constexpr double kMostArches = 200'000;  // in all

using Fingerprint = std::vector<double>;

Fingerprint fingerprint(const PowerUnit& unit) {
  const auto& [constant, p, p2, p3] = unit.cost;
  Fingerprint numbers{0, constant, p, p2, p3, unit.min, unit.valve.amplitude, unit.valve.frequency};
  for (const Span& span : allowed_stretches(unit))
    numbers.insert(numbers.end(), {span.low, span.high});
  return numbers;
}

Fingerprint fingerprint(const ChpUnit& unit) {
  const auto& [constant, p, p2, h, h2, ph] = unit.cost;
  Fingerprint numbers{1, constant, p, p2, h, h2, ph};
  for (const Output& corner : unit.region)
    numbers.insert(numbers.end(), {corner.power, corner.heat});
  return numbers;
}

Fingerprint fingerprint(const HeatUnit& unit) {
  return {2, unit.cost.constant, unit.cost.h, unit.cost.h2, unit.min, unit.max};
}

std::vector<std::shared_ptr<const Part>> make_parts(const System& system) {
  std::vector<std::shared_ptr<const Part>> parts;
  std::map<Fingerprint, std::shared_ptr<const Part>> known;
  const auto add = [&](const auto& unit, auto make) {
    std::shared_ptr<const Part>& part = known[fingerprint(unit)];
    // Losses tell equal units apart.
    if (!part || (system.losses && parts.size() < count_power_makers(system))) part = make();
    parts.push_back(part);
  };
  const double most_arches = kMostArches / static_cast<double>(system.power_units.size() + 20);
  for (const PowerUnit& unit : system.power_units) {
    add(unit, [&] { return std::make_shared<CurvePart>(unit, most_arches); });
  }
  for (const ChpUnit& unit : system.chp_units) {
    add(unit, [&] { return std::make_shared<RegionPart>(unit, unit_box(system, parts.size())); });
  }
  for (const HeatUnit& unit : system.heat_units)
    add(unit, [&] { return std::make_shared<CurvePart>(unit); });
  return parts;
}

}  // namespace

std::vector<Box> Model::extents() const {
  std::vector<Box> boxes;
  boxes.reserve(parts.size());
  for (const auto& part : parts) boxes.push_back(part->extent());
  return boxes;
}

double Model::allowance(Prices prices) const {
  return rounding + (std::abs(prices.power) * slack.power) + (std::abs(prices.heat) * slack.heat);
}

Model make_model(const System& system, double tolerance) {
  Model model;
  model.parts = make_parts(system);
  model.demand = {system.power_demand, system.heat_demand};
  model.rounding = kRelativeRounding * cost_magnitude(system);
  model.ceiling = (2 * cost_magnitude(system)) + 1;

  const std::vector<Box> boxes = model.extents();
  Output scale{1, 1};
  for (const Box& box : boxes)
    scale = {scale.power + box.power.magnitude(), scale.heat + box.heat.magnitude()};
  const double missed = tolerance * static_cast<double>(boxes.size() + 1);
  double leverage = 1;
  if (system.losses) {
    model.losses = std::make_shared<LossModel>(*system.losses);
    scale.power += model.losses->magnitude(boxes) * static_cast<double>(boxes.size());
    leverage += model.losses->largest_marginal_loss(boxes);
  }
  model.slack = {(kRelativeRounding * scale.power) + (missed * leverage),
                 (kRelativeRounding * scale.heat) + missed};
  return model;
}

}  // namespace scarab::exact

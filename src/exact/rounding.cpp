#include "src/exact/rounding.hpp"

#include <cmath>

#include "scarab/audit.hpp"

namespace scarab::exact {
namespace {

constexpr int kMostMoves = 24;
constexpr double kIrresistiblePrice = 1e9;

std::vector<double> powers_of(const std::vector<Offer>& offers) {
  std::vector<double> powers;
  powers.reserve(offers.size());
  for (const Offer& offer : offers) powers.push_back(offer.output.power);
  return powers;
}

double shortfall(const Model& model, const std::vector<Offer>& offers, Axis axis) {
  long double rest = along(axis, model.demand);
  if (model.losses && axis == Axis::power) rest += model.losses->losses(powers_of(offers));
  for (const Offer& offer : offers) rest -= along(axis, offer.output);
  return static_cast<double>(rest);
}

// As far toward `amount` along the axis as the part allows.
Offer slide(const Part& part, Output from, Axis axis, double amount) {
  Box path{{from.power, from.power}, {from.heat, from.heat}};
  (amount > 0 ? along(axis, path).high : along(axis, path).low) += amount;
  Prices pull;
  along(axis, pull) = std::copysign(kIrresistiblePrice, amount);
  return part.cheapest(pull, path);
}

// The move with the least cost for what it makes up. False if no part can move.
bool make_best_move(const Model& model, std::vector<Offer>& offers, Axis axis, double missing) {
  const bool has_losses = model.losses && axis == Axis::power;
  const std::vector<double> powers = has_losses ? powers_of(offers) : std::vector<double>();
  std::size_t mover = offers.size();
  Offer best;
  double least = kInfinity;
  for (std::size_t part = 0; part < offers.size(); ++part) {
    Box extent = model.parts[part]->extent();
    if (along(axis, extent).width() == 0) continue;
    const double yield = has_losses ? 1 - model.losses->marginal_loss(powers, part) : 1;
    if (std::abs(yield) < 1e-6) continue;
    const Offer moved = slide(*model.parts[part], offers[part].output, axis, missing / yield);
    const double made_up =
        (along(axis, moved.output) - along(axis, offers[part].output)) * yield / missing;
    if (!moved.exists() || made_up < 1e-3) continue;
    const double rate = (moved.cost - offers[part].cost) / made_up;
    if (rate >= least) continue;
    least = rate;
    best = moved;
    mover = part;
  }
  if (mover < offers.size()) offers[mover] = best;
  return mover < offers.size();
}

}  // namespace

std::vector<Offer> project(const Model& model, const Relaxation& relaxation) {
  std::vector<Offer> offers;
  offers.reserve(model.parts.size());
  for (const auto& part : model.parts)
    offers.push_back(part->nearest(relaxation.mean(offers.size()).output));
  return offers;
}

std::vector<Offer> round_in_turn(const Model& model, const Relaxation& relaxation) {
  std::vector<Offer> offers = project(model, relaxation);
  Output owed;
  for (std::size_t part = 0; part < offers.size(); ++part) {
    if (model.parts[part]->is_convex()) continue;
    const Output mean = relaxation.mean(part).output;
    const Output wanted{mean.power + owed.power, mean.heat + owed.heat};
    const auto miss = [&](const Relaxation::Answers& answers) {
      const Output output = answers.offers[part].output;
      return std::abs(output.power - wanted.power) + std::abs(output.heat - wanted.heat);
    };
    offers[part] = std::ranges::min_element(relaxation.mix, {}, miss)->offers[part];
    owed = {wanted.power - offers[part].output.power, wanted.heat - offers[part].output.heat};
  }
  return offers;
}

bool rebalance(const Model& model, std::vector<Offer>& offers) {
  for (const Axis axis : {Axis::heat, Axis::power}) {
    double missing = shortfall(model, offers, axis);
    for (int move = 0; move < kMostMoves && std::abs(missing) > 1e-10; ++move) {
      if (!make_best_move(model, offers, axis, missing)) break;
      missing = shortfall(model, offers, axis);
    }
    if (std::abs(missing) > kFeasibilityTolerance) return false;
  }
  return true;
}

}  // namespace scarab::exact

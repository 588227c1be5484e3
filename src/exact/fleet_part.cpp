#include "src/exact/fleet_part.hpp"

#include <cmath>

#include "src/exact/underestimate.hpp"

namespace scarab::exact {
namespace {

constexpr std::size_t kMostPieces = 12'000'000;  // 384 MB
constexpr double kMostPieceProducts = 1e8;       // in one convolution, which cannot be stopped

// A bound on what the parts outside the fleet so far add to its reduced cost, as a function of the
// fleet's offset: the upper envelope of the Lagrangian bounds at several prices of power.
class Completion {
 public:
  Completion(const Model& model, Prices prices, double fleet_slack)
      : model_(&model), prices_(prices) {
    std::vector<double> changes{0};
    for (int step = 0; step < 12; ++step) {
      const double change = (1 + std::abs(prices.power)) * std::ldexp(4, -3 * step / 2);
      changes.insert(changes.end(), {change, -change});
    }
    std::ranges::sort(changes, std::greater());
    for (const double change : changes) {
      Line& line = lines_.emplace_back(Line{{prices.power + change, prices.heat}, 0});
      line.bound = (line.prices.power * model.demand.power) + (prices.heat * model.demand.heat) -
                   (2 * model.allowance(line.prices)) - (std::abs(change) * fleet_slack);
      for (std::size_t part = 0; part < model.parts.size(); ++part)
        line.bound += least_reduced(part, line.prices);
    }
  }

  // The bound at the fleet's own prices.
  [[nodiscard]] double base() const { return static_cast<double>(lines_[lines_.size() / 2].bound); }

  void add_to_fleet(std::size_t part, const Offer& anchor) {
    for (Line& line : lines_)
      line.bound += anchor.reduced(line.prices) - least_reduced(part, line.prices);
  }

  void drop_above(double ceiling, Piecewise& fleet) const {
    std::vector<Piece> bounds;  // by ascending slope; only `start` and `slope` count
    bounds.reserve(lines_.size());
    for (const Line& line : lines_) {
      bounds.push_back(
          {0, 0, static_cast<double>(line.bound - ceiling), prices_.power - line.prices.power});
    }
    std::size_t active = 0;
    std::erase_if(fleet, [&](const Piece& piece) {
      while (active + 1 < bounds.size() &&
             bounds[active + 1].at(piece.from) >= bounds[active].at(piece.from)) {
        ++active;
      }
      return piece.start + bounds[active].at(piece.from) > 0 &&
             piece.end() + bounds[active].at(piece.to) > 0;
    });
  }

 private:
  struct Line {
    Prices prices;
    long double bound;
  };

  [[nodiscard]] double least_reduced(std::size_t part, Prices prices) const {
    return model_->parts[part]->cheapest(prices, model_->parts[part]->extent()).reduced(prices);
  }

  const Model* model_;
  Prices prices_;
  std::vector<Line> lines_;
};

}  // namespace

FleetPart::FleetPart(const Model& model, const std::vector<std::size_t>& members,
                     const FleetRequest& request, const std::function<bool()>& stop)
    : price_(request.prices.power) {
  double range = 1;
  for (const std::size_t part : members) {
    const Box extent = model.parts[part]->extent();
    members_.push_back({part, model.parts[part]->cheapest(request.prices, extent), {}});
    range += extent.power.magnitude() + extent.power.width();
  }
  quantum_ = std::ldexp(1.0, std::ilogb(range) - 50);
  combine(model, request, stop);
}

void FleetPart::combine(const Model& model, const FleetRequest& request,
                        const std::function<bool()>& stop) {
  Completion completion(model, request.prices, slack());
  const auto count = static_cast<double>(members_.size());
  const double tolerance = request.accuracy * 1e-3 / count;
  const double error = kConvolutionError * tolerance * count;
  const double room = request.ceiling + error - completion.base();
  for (Member& member : members_) {
    member.cost = underestimate(static_cast<const CurvePart&>(*model.parts[member.part]),
                                {price_, member.anchor, room, request.accuracy, quantum_});
  }
  // Members with few choices go first, which keeps the total short for longest.
  std::ranges::stable_sort(members_, {}, [](const Member& member) {
    return member.cost.empty() ? 0 : member.cost.back().to - member.cost.front().from;
  });
  std::size_t held = 0;
  long double power = 0;
  long double cost = -error - (std::abs(price_) * slack()) - model.rounding;
  for (const Member& member : members_) {
    const double products =
        totals_.empty() ? 0 : static_cast<double>(totals_.back().size() * member.cost.size());
    if (held > kMostPieces || products > kMostPieceProducts || stop()) {
      outcome_ = Outcome::abandoned;
      return;
    }
    Piecewise total =
        totals_.empty() ? member.cost : convolve(totals_.back(), member.cost, tolerance);
    completion.add_to_fleet(member.part, member.anchor);
    completion.drop_above(request.ceiling + error, total);
    if (total.empty()) {
      outcome_ = Outcome::nothing_below_ceiling;
      return;
    }
    held += totals_.emplace_back(total.begin(), total.end()).size();
    power += member.anchor.output.power;
    cost += member.anchor.cost;
  }
  anchor_ = {{static_cast<double>(power), 0}, static_cast<double>(cost)};
}

Offer FleetPart::offer(double offset, double reduced_cost) const {
  return {{anchor_.output.power + offset, 0}, anchor_.cost + (price_ * offset) + reduced_cost};
}

Box FleetPart::extent() const {
  const Piecewise& total = totals_.back();
  return {{anchor_.output.power + total.front().from, anchor_.output.power + total.back().to}, {}};
}

Offer FleetPart::cheapest(Prices prices, const Box& box) const {
  if (box.power.empty()) return {};
  const double low = box.power.low - anchor_.output.power - quantum_;
  const double high = box.power.high - anchor_.output.power + quantum_;
  const double tilt = prices.power - price_;
  double least = kInfinity;
  double best = 0;
  double best_cost = kInfinity;
  for (const Piece& piece : pieces_within(totals_.back(), low, high)) {
    const double offset = piece.slope > tilt ? std::max(piece.from, low) : std::min(piece.to, high);
    const double cost = piece.at(offset);
    if (cost - (tilt * offset) >= least) continue;
    least = cost - (tilt * offset);
    best = offset;
    best_cost = cost;
  }
  return offer(best, best_cost);
}

Offer FleetPart::nearest(Output output) const {
  const Piecewise& total = totals_.back();
  double offset = output.power - anchor_.output.power;
  auto piece = std::ranges::lower_bound(total, offset, {}, &Piece::to);
  if (piece == total.end() ||
      (piece != total.begin() && offset - std::prev(piece)->to < piece->from - offset)) {
    --piece;
  }
  offset = std::clamp(offset, piece->from, piece->to);
  return offer(offset, value_near(total, offset, slack()));
}

void FleetPart::share_out(double total, std::vector<Output>& outputs) const {
  double offset = total - anchor_.output.power;
  for (std::size_t at = members_.size(); at-- > 0;) {
    const Member& member = members_[at];
    const double own =
        at == 0 ? offset : best_share(totals_[at - 1], member.cost, offset, 2 * slack());
    outputs[member.part] = {member.anchor.output.power + own, 0};
    offset -= own;
  }
}

}  // namespace scarab::exact

// The non-convex power-only units as one part: their least total cost for each total output, from
// below. Branching on each of many similar units would try all their permutations; this does not.
#pragma once

#include <functional>

#include "src/exact/curve_part.hpp"
#include "src/exact/model.hpp"
#include "src/exact/piecewise.hpp"

namespace scarab::exact {

struct FleetRequest {
  Prices prices;    // near the best ones
  double ceiling;   // outputs that cannot be part of a cheaper dispatch are dropped
  double accuracy;  // in $/h
};

class FleetPart final : public Part {
 public:
  enum class Outcome : std::uint8_t { built, nothing_below_ceiling, abandoned };

  // `members` are CurveParts of the model, which has no losses.
  FleetPart(const Model& model, const std::vector<std::size_t>& members,
            const FleetRequest& request, const std::function<bool()>& stop);

  [[nodiscard]] Outcome outcome() const { return outcome_; }

  // By which the fleet's output may differ from its members' sum.
  [[nodiscard]] double slack() const {
    return quantum_ * static_cast<double>(2 * members_.size() + 2);
  }

  // Sets each member's output so that together they make `total`.
  void share_out(double total, std::vector<Output>& outputs) const;

  [[nodiscard]] Box extent() const override;
  [[nodiscard]] bool is_convex() const override { return false; }
  [[nodiscard]] Offer cheapest(Prices prices, const Box& box) const override;
  [[nodiscard]] Offer nearest(Output output) const override;

 private:
  // Outputs are offsets from the anchor, and costs are reduced costs above the anchor's.
  struct Member {
    std::size_t part;
    Offer anchor;
    Piecewise cost;
  };

  void combine(const Model& model, const FleetRequest& request, const std::function<bool()>& stop);
  [[nodiscard]] Offer offer(double offset, double reduced_cost) const;

  double price_;
  double quantum_ = 0;  // offsets are its multiples, so that equal sums are exactly equal
  std::vector<Member> members_;
  std::vector<Piecewise> totals_;  // of the first 1, 2, ... members
  Offer anchor_{.cost = 0};
  Outcome outcome_ = Outcome::built;
};

}  // namespace scarab::exact

// A power-only or heat-only unit: a cost curve over its allowed stretches.
#pragma once

#include <vector>

#include "src/exact/part.hpp"

namespace scarab::exact {

// The cost between two valve points, where it is smooth. Its curvature is a line less an arch of a
// sine, so it is a convex function: greatest at an end, and negative on one interval at most.
struct SmoothCost {
  PowerCost cubic{};
  double amplitude = 0;  // with the sign of the sine on this stretch
  double frequency = 0, origin = 0;

  [[nodiscard]] double value(double x) const;
  [[nodiscard]] double slope(double x) const;
  [[nodiscard]] double curvature(double x) const;
  [[nodiscard]] double curvature_slope(double x) const;
};

struct SmoothStretch {
  Span span;
  SmoothCost cost;
};

class CurvePart final : public Part {
 public:
  // A valve term with more arches than `most_arches` is left out, which only lowers the cost.
  CurvePart(const PowerUnit& unit, double most_arches);
  explicit CurvePart(const HeatUnit& unit);

  [[nodiscard]] Box extent() const override;
  [[nodiscard]] bool is_convex() const override { return is_convex_; }
  [[nodiscard]] Offer cheapest(Prices prices, const Box& box) const override;
  [[nodiscard]] Offer nearest(Output output) const override;

  [[nodiscard]] const std::vector<SmoothStretch>& stretches() const { return stretches_; }

 private:
  struct End {
    double x, value, slope;
  };

  // Convex or concave throughout.
  struct Arc {
    End low, high;
    std::size_t stretch;
    bool is_convex;
  };

  void add_stretch(Span span, const SmoothCost& cost);
  [[nodiscard]] Offer offer(double x, double cost) const;

  Axis axis_;
  std::vector<SmoothStretch> stretches_;
  std::vector<Arc> arcs_;
  bool is_convex_ = true;
};

}  // namespace scarab::exact

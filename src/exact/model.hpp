// A system as parts that must meet two balances.
#pragma once

#include <memory>

#include "src/exact/loss_model.hpp"

namespace scarab::exact {

struct Model {
  std::vector<std::shared_ptr<const Part>> parts;  // interchangeable units share one
  Output demand;
  Output slack;         // by which a balance may be missed, to cover rounding
  double rounding = 0;  // what is taken off every bound
  double ceiling = 0;   // above the cost of any dispatch
  std::shared_ptr<const LossModel> losses;

  [[nodiscard]] std::vector<Box> extents() const;

  // What a bound at these prices must allow for.
  [[nodiscard]] double allowance(Prices prices) const;
};

// A part for each unit. Its bounds also hold where each balance is missed by what a violation of
// `tolerance` by every unit could cause.
Model make_model(const System& system, double tolerance);

}  // namespace scarab::exact

// A small system around a dispatch of a large one. Solving it gives a better dispatch, never a
// bound.
#pragma once

#include "src/exact/model.hpp"

namespace scarab::exact {

class Neighbourhood {
 public:
  static constexpr std::size_t kFreeUnits = 96;

  // Fixes all power-only units but those that are cheapest to move at the prices, and a sample of
  // the others, for steps of other sizes. The system has no losses, and more than kFreeUnits of
  // them.
  Neighbourhood(const System& whole, const Model& model, Prices prices, Dispatch around);

  [[nodiscard]] const System& system() const { return system_; }

  // A dispatch of the small system, as one of the whole.
  [[nodiscard]] Dispatch embed(const Dispatch& dispatch) const;

 private:
  System system_;
  Dispatch around_;
  std::vector<std::size_t> free_;  // in the whole system, for each unit of the small one
};

}  // namespace scarab::exact

// What an evaluation gives.
#pragma once

#include "kernels/math/real.hpp"

namespace scarab::SCARAB_TARGET {

// Just inside the audit's 1e-6, so that a point on the threshold passes there too.
constexpr double kFeasibleViolation = 0.999e-6;

struct Score {
  Real fitness;    // what the optimizer minimises
  Real cost;       // without any penalty
  Real violation;  // the largest
};

}  // namespace scarab::SCARAB_TARGET

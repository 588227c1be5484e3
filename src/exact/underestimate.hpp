// A piecewise-linear function that is nowhere above a unit's reduced cost.
#pragma once

#include "src/exact/curve_part.hpp"
#include "src/exact/piecewise.hpp"

namespace scarab::exact {

struct UnderestimateRequest {
  double price;
  Offer anchor;     // the origin of both output and reduced cost
  double limit;     // what lies above it may be left out
  double accuracy;  // how far below the curve it should lie at most
  double quantum;   // the pieces' ends are moved to its multiples
};

Piecewise underestimate(const CurvePart& part, const UnderestimateRequest& request);

}  // namespace scarab::exact

// The geometry of a CHP unit's operating region.
#pragma once

#include <vector>

#include "src/model/units.hpp"

namespace scarab {

// The part of a region between two heats, and between two of its edges.
struct Trapezoid {
  Span heat;
  Span bottom, top;  // the power at heat.low and at heat.high
};

// One form for each polygon: no repeated corner, clockwise, from the lowest (heat, power).
std::vector<Output> normal_region(const std::vector<Output>& corners);

// Throws an InputError unless the corners make a simple polygon.
void check_region(const std::vector<Output>& corners);

// Closed trapezoids whose union is the region, by ascending heat.
std::vector<Trapezoid> split_region(const std::vector<Output>& corners);

}  // namespace scarab

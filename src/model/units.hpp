// Facts about a system's units that validation, the tables and the proof all need.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "scarab/system.hpp"

namespace scarab {

struct Span {
  double low = 0, high = 0;

  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] double middle() const { return 0.5 * (low + high); }
  [[nodiscard]] double magnitude() const { return std::max(-low, high); }
  [[nodiscard]] bool empty() const { return low > high; }
  [[nodiscard]] double nearest(double x) const { return std::min(std::max(x, low), high); }
  [[nodiscard]] Span meet(Span other) const {
    return {std::max(low, other.low), std::min(high, other.high)};
  }
  bool operator==(const Span&) const = default;
};

struct Box {
  Span power, heat;
  bool operator==(const Box&) const = default;
};

enum class UnitKind : std::uint8_t { power, chp, heat };

std::size_t count_units(const System& system);
std::size_t count_power_makers(const System& system);

// Here and below, `unit` counts from 0 over all three lists.
UnitKind unit_kind(const System& system, std::size_t unit);
const char* kind_name(UnitKind kind);
const std::string& unit_name(const System& system, std::size_t unit);
bool has_unit_names(const System& system);

// "unit 3" or "unit 3 ('Mill')".
std::string describe_unit(const System& system, std::size_t unit);

// The limits, narrowed by a ramp, or the region's bounding box. Zones are left aside.
Box unit_box(const System& system, std::size_t unit);

// The outputs that limits, ramp and zones allow, ascending. A stretch may be one point.
std::vector<Span> allowed_stretches(const PowerUnit& unit);

// The sum of the largest magnitudes of all cost terms: the scale of a cost's rounding error.
double cost_magnitude(const System& system);

// Repeats each list of units and multiplies the demand. Copies share no losses.
System with_copies(const System& system, std::size_t copies);

}  // namespace scarab

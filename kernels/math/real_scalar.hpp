// Real as one double: the scalar back end, and each thread of the GPU. Include real.hpp instead.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace scarab::SCARAB_TARGET {

using Real = double;
using Mask = bool;
using Bits = std::uint64_t;

constexpr int kLanes = 1, kVectors = 1, kVectorLanes = 1;

SCARAB_INLINE Real select(Mask mask, Real yes, Real no) { return mask ? yes : no; }
SCARAB_INLINE bool any(Mask mask) { return mask; }
SCARAB_INLINE Mask every_lane() { return true; }
SCARAB_INLINE Real min(Real a, Real b) { return a < b ? a : b; }
SCARAB_INLINE Real max(Real a, Real b) { return a > b ? a : b; }
SCARAB_INLINE Real abs(Real x) { return ::fabs(x); }
SCARAB_INLINE Real floor(Real x) { return ::floor(x); }
SCARAB_INLINE Real ceil(Real x) { return ::ceil(x); }
SCARAB_INLINE Real sqrt(Real x) { return ::sqrt(x); }
SCARAB_INLINE Real fma(Real a, Real b, Real c) { return ::fma(a, b, c); }
SCARAB_INLINE Mask is_number(Real x) { return x == x; }  // NOLINT(misc-redundant-expression)
SCARAB_INLINE double first_lane(Real x) { return x; }
SCARAB_INLINE double lane_of(Real x, int /*lane*/) { return x; }
SCARAB_INLINE void set_lane(Real& x, int /*lane*/, double value) { x = value; }
SCARAB_INLINE void set_vector(Bits& bits, int /*part*/, Bits first, bool /*counts_up*/) {
  bits = first;
}
SCARAB_INLINE Bits lane_numbers() { return 0; }

#ifdef __CUDACC__
SCARAB_INLINE Bits bits_of(Real x) { return static_cast<Bits>(__double_as_longlong(x)); }
SCARAB_INLINE Real real_of(Bits bits) { return __longlong_as_double(static_cast<long long>(bits)); }
#else
SCARAB_INLINE Bits bits_of(Real x) { return std::bit_cast<Bits>(x); }
SCARAB_INLINE Real real_of(Bits bits) { return std::bit_cast<Real>(bits); }
#endif

template <unsigned Count>
SCARAB_INLINE Bits shift_left(Bits bits) {
  return bits << Count;
}

template <unsigned Count>
SCARAB_INLINE Bits shift_right(Bits bits) {
  return bits >> Count;
}

// The full product of the low 32 bits of each operand.
SCARAB_INLINE Bits multiply_words(Bits a, Bits b) { return (a & 0xFFFFFFFFU) * (b & 0xFFFFFFFFU); }

// Addresses that differ from lane to lane, counted in Reals.
class Offsets {
 public:
  Offsets() = default;
  SCARAB_INLINE explicit Offsets(Real count) : count_(static_cast<std::ptrdiff_t>(count)) {}
  [[nodiscard]] SCARAB_INLINE Real gather(const Real* base) const { return base[count_]; }
  [[nodiscard]] SCARAB_INLINE double* address(Real* base, int /*lane*/) const {
    return base + count_;
  }

 private:
  std::ptrdiff_t count_;
};

}  // namespace scarab::SCARAB_TARGET

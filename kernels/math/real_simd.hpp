// Real as a pack of SCARAB_SIMD vectors, on Highway. Include real.hpp instead.
// A pack of several vectors gives the core independent chains of instructions to overlap.
#pragma once

#include <hwy/highway.h>

#include <cstdint>
#include <cstring>

namespace scarab::SCARAB_TARGET {

static_assert(HWY_NATIVE_FMA, "equal bits need a fused multiply-add");

namespace simd = hwy::HWY_NAMESPACE;
using RealTag = simd::ScalableTag<double>;
using BitsTag = simd::ScalableTag<std::uint64_t>;
using OffsetTag = simd::ScalableTag<std::int64_t>;

constexpr int kVectors = SCARAB_SIMD;
constexpr int kVectorLanes = HWY_LANES(double);
constexpr int kLanes = kVectors * kVectorLanes;

// Builds a pack whose vector `part` is the expression. A macro, because a lambda per operation
// would multiply the build time.
#define SCARAB_BY_PART(Result, expression)                                               \
  Result result;                                                                         \
  SCARAB_UNROLL for (int part = 0; part < kVectors; ++part) result.parts[part] = (expression); \
  return result

// NOLINTBEGIN(modernize-avoid-c-arrays): plain arrays keep the packs in registers.
struct Mask {
  simd::Mask<RealTag> parts[kVectors];
};

struct Real {
  simd::Vec<RealTag> parts[kVectors];
  Real() = default;
  SCARAB_INLINE Real(double value) {
    SCARAB_UNROLL for (auto& part : parts) part = simd::Set(RealTag(), value);
  }
};

struct Bits {
  simd::Vec<BitsTag> parts[kVectors];
  Bits() = default;
  SCARAB_INLINE Bits(std::uint64_t value) {
    SCARAB_UNROLL for (auto& part : parts) part = simd::Set(BitsTag(), value);
  }
};
// NOLINTEND(modernize-avoid-c-arrays)

#define SCARAB_BINARY(Result, name, Operand, operation)                    \
  SCARAB_INLINE Result name(const Operand& a, const Operand& b) {          \
    SCARAB_BY_PART(Result, simd::operation(a.parts[part], b.parts[part])); \
  }

SCARAB_BINARY(Real, operator+, Real, Add)
SCARAB_BINARY(Real, operator-, Real, Sub)
SCARAB_BINARY(Real, operator*, Real, Mul)
SCARAB_BINARY(Real, operator/, Real, Div)
SCARAB_BINARY(Mask, operator<, Real, Lt)
SCARAB_BINARY(Mask, operator<=, Real, Le)
SCARAB_BINARY(Mask, operator>, Real, Gt)
SCARAB_BINARY(Mask, operator>=, Real, Ge)
SCARAB_BINARY(Mask, operator==, Real, Eq)
SCARAB_BINARY(Mask, operator&&, Mask, And)
SCARAB_BINARY(Mask, operator||, Mask, Or)
SCARAB_BINARY(Bits, operator+, Bits, Add)
SCARAB_BINARY(Bits, operator-, Bits, Sub)
SCARAB_BINARY(Bits, operator&, Bits, And)
SCARAB_BINARY(Bits, operator|, Bits, Or)
SCARAB_BINARY(Bits, operator^, Bits, Xor)

SCARAB_INLINE Real& operator+=(Real& a, const Real& b) { return a = a + b; }
SCARAB_INLINE Real operator-(const Real& x) { SCARAB_BY_PART(Real, simd::Neg(x.parts[part])); }
SCARAB_INLINE Mask operator!(const Mask& x) { SCARAB_BY_PART(Mask, simd::Not(x.parts[part])); }
SCARAB_INLINE Real abs(const Real& x) { SCARAB_BY_PART(Real, simd::Abs(x.parts[part])); }
SCARAB_INLINE Real sqrt(const Real& x) { SCARAB_BY_PART(Real, simd::Sqrt(x.parts[part])); }
SCARAB_INLINE Mask is_number(const Real& x) { return x == x; }  // NOLINT(misc-redundant-expression)
SCARAB_INLINE Mask every_lane() { return is_number(0.0); }
SCARAB_INLINE double first_lane(const Real& x) { return simd::GetLane(x.parts[0]); }

SCARAB_INLINE Real fma(const Real& a, const Real& b, const Real& c) {
  SCARAB_BY_PART(Real, simd::MulAdd(a.parts[part], b.parts[part], c.parts[part]));
}

SCARAB_INLINE Real select(const Mask& mask, const Real& yes, const Real& no) {
  SCARAB_BY_PART(Real, simd::IfThenElse(mask.parts[part], yes.parts[part], no.parts[part]));
}

#if HWY_ARCH_X86  // Its instructions are exactly `a < b ? a : b` and `a > b ? a : b`.
SCARAB_BINARY(Real, min, Real, Min)
SCARAB_BINARY(Real, max, Real, Max)
#else
SCARAB_INLINE Real min(const Real& a, const Real& b) { return select(a < b, a, b); }
SCARAB_INLINE Real max(const Real& a, const Real& b) { return select(a > b, a, b); }
#endif

SCARAB_INLINE bool any(const Mask& mask) {
  auto merged = mask.parts[0];
  SCARAB_UNROLL for (int part = 1; part < kVectors; ++part) {
    merged = simd::Or(merged, mask.parts[part]);
  }
  return !simd::AllFalse(RealTag(), merged);
}

SCARAB_INLINE double lane_of(const Real& x, int lane) {
  double value = 0;
  std::memcpy(&value, reinterpret_cast<const double*>(&x) + lane, sizeof value);
  return value;
}

SCARAB_INLINE void set_lane(Real& x, int lane, double value) {
  std::memcpy(reinterpret_cast<double*>(&x) + lane, &value, sizeof value);
}

SCARAB_INLINE Bits lane_numbers() {
  SCARAB_BY_PART(Bits, simd::Iota(BitsTag(), part * kVectorLanes));
}

SCARAB_INLINE Bits bits_of(const Real& x) {
  SCARAB_BY_PART(Bits, simd::BitCast(BitsTag(), x.parts[part]));
}

SCARAB_INLINE Real real_of(const Bits& bits) {
  SCARAB_BY_PART(Real, simd::BitCast(RealTag(), bits.parts[part]));
}

template <unsigned Count>
SCARAB_INLINE Bits shift_left(const Bits& bits) {
  SCARAB_BY_PART(Bits, simd::ShiftLeft<Count>(bits.parts[part]));
}

template <unsigned Count>
SCARAB_INLINE Bits shift_right(const Bits& bits) {
  SCARAB_BY_PART(Bits, simd::ShiftRight<Count>(bits.parts[part]));
}

// The full product of the low 32 bits of each operand.
SCARAB_INLINE Bits multiply_words(const Bits& a, const Bits& b) {
  const simd::ScalableTag<std::uint32_t> words;
  SCARAB_BY_PART(Bits, simd::MulEven(simd::BitCast(words, a.parts[part]),
                                     simd::BitCast(words, b.parts[part])));
}

// Addresses that differ from lane to lane, counted in Reals.
class Offsets {
 public:
  SCARAB_INLINE explicit Offsets(const Real& count)
      : doubles_(bits_of(fma(count, kLanes, 0x1p52)) - bits_of(0x1p52) + lane_numbers()) {}

  [[nodiscard]] SCARAB_INLINE Real gather(const Real* base) const {
    SCARAB_BY_PART(Real,
                   simd::GatherIndex(RealTag(), reinterpret_cast<const double*>(base), index(part)));
  }

  // Lanes outside the mask write back what they read, so their offsets must be valid too.
  SCARAB_INLINE void scatter(const Mask& mask, Real* base, const Real& value) const {
    const Real merged = select(mask, value, gather(base));
    SCARAB_UNROLL for (int part = 0; part < kVectors; ++part) {
      simd::ScatterIndex(merged.parts[part], RealTag(), reinterpret_cast<double*>(base),
                         index(part));
    }
  }

 private:
  [[nodiscard]] SCARAB_INLINE simd::Vec<OffsetTag> index(int part) const {
    return simd::BitCast(OffsetTag(), doubles_.parts[part]);
  }

  Bits doubles_;
};

#undef SCARAB_BINARY
#undef SCARAB_BY_PART

}  // namespace scarab::SCARAB_TARGET

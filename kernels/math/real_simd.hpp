// Real as a pack of SCARAB_SIMD vectors, on Highway. Include real.hpp instead.
// A pack of several vectors gives the core independent chains of instructions to overlap.
#pragma once

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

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
#define SCARAB_BY_PART(Result, expression)                                                     \
  Result result;                                                                               \
  SCARAB_UNROLL for (int part = 0; part < kVectors; ++part) result.parts[part] = (expression); \
  return result

// Left to itself, GCC copies a pack through memory in narrow pieces, and the next load stalls.
// `Stored` is the type that a part is written as.
#define SCARAB_COPY_BY_PART(Pack, Stored)                                 \
  Pack() = default;                                                       \
  SCARAB_INLINE Pack(const Pack& other) { *this = other; }                \
  SCARAB_INLINE Pack& operator=(const Pack& other) {                      \
    SCARAB_UNROLL for (int part = 0; part < kVectors; ++part) {           \
      reinterpret_cast<Stored&>(parts[part].raw) = other.parts[part].raw; \
    }                                                                     \
    return *this;                                                         \
  }

// The intrinsics' own type may alias anything, so after each store of one, every count and pointer
// would be loaded again.
using Doubles = double __attribute__((vector_size(kVectorLanes * sizeof(double))));

// NOLINTBEGIN(*-avoid-c-arrays,*-self-assignment): plain arrays keep packs in registers.
struct Mask {
  simd::Mask<RealTag> parts[kVectors];
  SCARAB_COPY_BY_PART(Mask, decltype(parts[0].raw))
};

struct Real {
  simd::Vec<RealTag> parts[kVectors];
  SCARAB_COPY_BY_PART(Real, Doubles)
  SCARAB_INLINE Real(double value) {
    SCARAB_UNROLL for (auto& part : parts) part = simd::Set(RealTag(), value);
  }
};

struct Bits {
  simd::Vec<BitsTag> parts[kVectors];
  SCARAB_COPY_BY_PART(Bits, decltype(parts[0].raw))
  SCARAB_INLINE Bits(std::uint64_t value) {
    SCARAB_UNROLL for (auto& part : parts) part = simd::Set(BitsTag(), value);
  }
};
// NOLINTEND(*-avoid-c-arrays,*-self-assignment)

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
SCARAB_INLINE Real floor(const Real& x) { SCARAB_BY_PART(Real, simd::Floor(x.parts[part])); }
SCARAB_INLINE Real ceil(const Real& x) { SCARAB_BY_PART(Real, simd::Ceil(x.parts[part])); }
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

// The same bits as x - round(x), for |x| < 2^51.
SCARAB_INLINE Real less_nearest_whole(const Real& x) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  SCARAB_BY_PART(Real, simd::Vec<RealTag>{_mm512_reduce_pd(x.parts[part].raw, _MM_FROUND_NO_EXC)});
#else
  SCARAB_BY_PART(Real, simd::Sub(x.parts[part], simd::Round(x.parts[part])));
#endif
}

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

// Not by memcpy, which may alias anything: every count and pointer would be loaded again.
SCARAB_INLINE void set_lane(Real& x, int lane, double value) {
  reinterpret_cast<double*>(&x)[lane] = value;
}

// Gives all lanes of one vector that number, or consecutive ones.
SCARAB_INLINE void set_vector(Bits& bits, int part, std::uint64_t first, bool counts_up) {
  bits.parts[part] = simd::Add(simd::Set(BitsTag(), first),
                               counts_up ? simd::Iota(BitsTag(), 0) : simd::Zero(BitsTag()));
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

// Addresses that differ from lane to lane, counted in Reals. They are followed with plain loads:
// the gather instruction is several times slower on many CPUs, and hardly faster on the rest.
class Offsets {
 public:
  Offsets() = default;
  SCARAB_INLINE explicit Offsets(const Real& count) {
    const Bits doubles = bits_of(fma(count, kLanes, 0x1p52)) - bits_of(0x1p52) + lane_numbers();
    SCARAB_UNROLL for (std::size_t part = 0; part < kVectors; ++part) {
      simd::StoreU(doubles.parts[part], BitsTag(), &doubles_[part * kVectorLanes]);
    }
  }

  [[nodiscard]] SCARAB_INLINE Real gather(Real* base) const {
    SCARAB_BY_PART(
        Real, gather_part(base, part * kVectorLanes, std::make_index_sequence<kVectorLanes>()));
  }

  [[nodiscard]] SCARAB_INLINE double* address(Real* base, std::size_t lane) const {
    return reinterpret_cast<double*>(base) + doubles_[lane];
  }

  // to[at] = first.gather(base + at) - second.gather(base + at), for one vector of the pack, by
  // one masked load per number.
  template <int Count>
  SCARAB_INLINE friend void subtract_gathered(const Offsets& first, const Offsets& second, int part,
                                              Real* base, Real* to) {
    simd::Vec<RealTag> ahead[Count], behind[Count];  // NOLINT(modernize-avoid-c-arrays)
    SCARAB_UNROLL for (int place = 0; place < kVectorLanes; ++place) {
      const int lane = part * kVectorLanes + place;
      SCARAB_UNROLL for (int at = 0; at < Count; ++at) {
        load_lane(ahead[at], place, first.address(base + at, lane));
        load_lane(behind[at], place, second.address(base + at, lane));
      }
    }
    SCARAB_UNROLL for (int at = 0; at < Count; ++at) {
      reinterpret_cast<Doubles&>(to[at].parts[part].raw) = simd::Sub(ahead[at], behind[at]).raw;
    }
  }

 private:
  SCARAB_INLINE static void load_lane(simd::Vec<RealTag>& vector, int place,
                                      const double* address) {
    const auto loaded = simd::Load(RealTag(), address - place);
    const std::array<std::uint8_t, 8> bits{static_cast<std::uint8_t>(1U << place)};
    vector = place == 0
                 ? loaded
                 : simd::IfThenElse(simd::LoadMaskBits(RealTag(), bits.data()), loaded, vector);
  }

  template <std::size_t... Lane>
  [[nodiscard]] SCARAB_INLINE simd::Vec<RealTag> gather_part(
      Real* base, int first, std::index_sequence<Lane...> /*lanes*/) const {
    return simd::Vec<RealTag>{Doubles{*address(base, first + Lane)...}};
  }

  std::uint64_t doubles_[kLanes];  // NOLINT(modernize-avoid-c-arrays)
};

#undef SCARAB_BINARY
#undef SCARAB_BY_PART
#undef SCARAB_COPY_BY_PART

}  // namespace scarab::SCARAB_TARGET

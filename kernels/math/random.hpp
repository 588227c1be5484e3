// Philox4x32-10 (Salmon et al. 2011), keyed by the seed and counted by (iteration, phase, agent,
// block). It has no state, so a run does not depend on its batch or on the order of its agents.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "kernels/math/elementary.hpp"
#include "kernels/math/rows.hpp"

#ifdef __CUDACC__
#include <curand_philox4x32_x.h>
#endif

namespace scarab::SCARAB_TARGET {

template <class Value>
struct Four {
  Value first, second, third, fourth;
};

template <class Value>
struct Six {
  Value first, second, third, fourth, fifth, sixth;
};

// Only the low 32 bits of each word count.
SCARAB_INLINE Four<Bits> philox(Four<Bits> counter, Bits seed) {
#ifdef __CUDACC__
  const auto word = [](Bits bits) { return static_cast<unsigned>(bits); };
  const uint4 words = curand_Philox4x32_10(
      {word(counter.first), word(counter.second), word(counter.third), word(counter.fourth)},
      {word(seed), word(shift_right<32>(seed))});
  return {words.x, words.y, words.z, words.w};
#else
  const Bits high_key = shift_right<32>(seed);
  SCARAB_UNROLL for (std::uint64_t stage = 0; stage < 10; ++stage) {
    const Bits low = multiply_words(counter.first, Bits{0xD2511F53U});
    const Bits high = multiply_words(counter.third, Bits{0xCD9E8D57U});
    counter = {shift_right<32>(high) ^ counter.second ^ (seed + Bits{stage * 0x9E3779B9U}), high,
               shift_right<32>(low) ^ counter.fourth ^ (high_key + Bits{stage * 0xBB67AE85U}), low};
  }
  return counter;
#endif
}

// (word + 1/2) / 2^32, exactly: never 0 or 1.
SCARAB_INLINE Real uniform_of(Bits word) {
  return real_of((word & Bits{0xFFFFFFFFU}) | bits_of(0x1p20)) - (0x1p20 - 0x1p-33);
}

// (low 21 bits + 1/2) / 2^21.
SCARAB_INLINE Real short_uniform_of(Bits word) {
  return real_of((word & Bits{0x1FFFFFU}) | bits_of(0x1p31)) - (0x1p31 - 0x1p-22);
}

struct NormalPair {
  Real first, second;
};

// Box and Muller's transform, with short polynomials: a random number needs no more than their
// seven digits.
SCARAB_INLINE NormalPair normals_of(Real radial, Real angular) {
  const Binary parts(radial);
  const Real excess = parts.mantissa - 1.0;
  const Real series =
      polynomial(excess, -1.99999993624, 1.00000750113, -0.666692120469, 0.499378139179,
                 -0.398266957647, 0.34556412133, -0.32252495812, 0.197907014732);
  const HalfTurns angle(angular + angular);
  const Real radius = angle.with_sign(sqrt(fma(parts.exponent, -2 * kLogTwo, excess * series)));
  return {radius * angle.rough_cos(), radius * angle.rough_sin()};
}

// Mantegna's step for beta = 1.5. The second normal is never 0, since no angle is a half turn.
SCARAB_INLINE Real levy_of(Real radial, Real angular) {
  const NormalPair normal = normals_of(radial, angular);
  return 0.6965745 * normal.first * inverse_cube_root(square(normal.second));
}

// One of 0 .. count - 1.
SCARAB_INLINE Real index_of(Real uniform, Real count) { return floor(uniform * count); }

// Steps an index drawn from one value fewer over `taken`.
SCARAB_INLINE Real skipping(Real index, Real taken) {
  return select(index >= taken, index + 1.0, index);
}

// The random numbers of one agent in one phase of one iteration.
class Draws {
 public:
  SCARAB_INLINE Draws(Bits seed, int iteration, int phase, int agent)
      : seed_(seed), iteration_(iteration), phase_(phase), agent_(agent) {}

  // Four uniforms.
  [[nodiscard]] SCARAB_INLINE Four<Real> block(std::uint32_t number) const {
    return uniforms_of(words(number));
  }

  // Six uniforms of 21 bits, for a rule that needs that many per coordinate.
  [[nodiscard]] SCARAB_INLINE Six<Real> short_block(std::uint32_t number) const {
    const Four<Bits> word = words(number);
    const auto rest = [](Bits low, Bits high) {
      return (shift_right<21>(low) & Bits{0x7FFU}) | (shift_right<10>(high) & Bits{0x1FF800U});
    };
    return {short_uniform_of(word.first),
            short_uniform_of(word.second),
            short_uniform_of(word.third),
            short_uniform_of(word.fourth),
            short_uniform_of(rest(word.first, word.second)),
            short_uniform_of(rest(word.third, word.fourth))};
  }

  // Draws that all coordinates share; they never meet those of the loops below.
  [[nodiscard]] SCARAB_FUNCTION Four<Real> scalars(std::uint32_t number = 0) const {
    return block(~number);
  }

  // body(coordinate, uniform)
  template <class Body>
  SCARAB_INLINE void with_uniform(int count, Body body) const {
    for (int at = 0; at < count; at += 4) deal(block(at / 4), at, count, body);
  }

  // body(coordinate, normal)
  template <class Body>
  SCARAB_INLINE void with_normal(int count, Body body) const {
    for (int at = 0; at < count; at += 4) {
      const Four<Real> uniform = block(at / 4);
      const NormalPair low = normals_of(uniform.first, uniform.second);
      const NormalPair high = normals_of(uniform.third, uniform.fourth);
      deal({low.first, low.second, high.first, high.second}, at, count, body);
    }
  }

  // body(coordinate, uniform, uniform)
  template <class Body>
  SCARAB_INLINE void with_two_uniforms(int count, Body body) const {
    for (int at = 0; at < count; at += 2) {
      const Four<Real> uniform = block(at / 2);
      body(at, uniform.first, uniform.second);
      if (at + 1 < count) body(at + 1, uniform.third, uniform.fourth);
    }
  }

  // Levy steps, in the lanes of the mask; what the other lanes get is unspecified.
  SCARAB_FUNCTION void fill_levy(Mask mask, Row steps, int count) const {
    fill<2>(mask, steps, count, [](const Four<Real>& uniform, auto write) {
      write(0, levy_of(uniform.first, uniform.second));
      write(1, levy_of(uniform.third, uniform.fourth));
    });
  }

  // The same, each times a uniform.
  SCARAB_FUNCTION void fill_damped_levy(Mask mask, Row steps, int count) const {
    fill<1>(mask, steps, count, [](const Four<Real>& uniform, auto write) {
      write(0, uniform.third * levy_of(uniform.first, uniform.second));
    });
  }

 private:
  // The block is the word that enters a product last, so in a loop over blocks the compiler shares
  // most of the first three rounds.
  [[nodiscard]] SCARAB_INLINE Four<Bits> words(Bits number) const {
    return philox({Bits{iteration_}, number, Bits{agent_}, Bits{phase_}}, seed_);
  }

  SCARAB_INLINE static Four<Real> uniforms_of(const Four<Bits>& word) {
    return {uniform_of(word.first), uniform_of(word.second), uniform_of(word.third),
            uniform_of(word.fourth)};
  }

  // Dear numbers that only some seeds need: each vector of a pack takes consecutive blocks of one.
  template <int PerBlock, class Make>
  SCARAB_INLINE void fill(Mask mask, Row row, int count, Make make) const {
    const Real wanted = select(mask, 1.0, 0.0);
    const Real seeds = real_of(seed_);
    Draws packed = *this;
    Bits numbers = 0;
    std::array<int, kVectors> lanes{};
    std::array<int, kVectors> starts{};
    const auto flush = [&](int used) {
      make(uniforms_of(packed.words(numbers)), [&](int part, const Real& values) {
        for (int vector = 0; vector < used; ++vector) {
          const int first = starts[vector] + part;
          turn_into_lane<PerBlock>(values, vector, row.from(first), lanes[vector], count - first);
        }
      });
    };
    int used = 0;
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane_of(wanted, lane) == 0) continue;
      for (int block = 0; block * PerBlock < count; block += kVectorLanes) {
        set_vector(packed.seed_, used, std::bit_cast<std::uint64_t>(lane_of(seeds, lane)), false);
        set_vector(numbers, used, block, true);
        lanes[used] = lane;
        starts[used] = block * PerBlock;
        if (++used == kVectors) flush(std::exchange(used, 0));
      }
    }
    if (kVectors > 1 && used > 0) flush(used);
  }

  // Writes one vector of `values` along a lane of the row, to every `Step`th of its `count` cells.
  template <std::ptrdiff_t Step>
  SCARAB_INLINE static void turn_into_lane(const Real& values, int vector, Row row, int lane,
                                           int count) {
    SCARAB_UNROLL for (int place = 0; place < kVectorLanes; ++place) {
      if (place * Step >= count) return;
      set_lane(row[place * Step], lane, lane_of(values, vector * kVectorLanes + place));
    }
  }

  template <class Body>
  SCARAB_INLINE static void deal(const Four<Real>& values, int at, int count, Body body) {
    body(at, values.first);
    if (at + 1 < count) body(at + 1, values.second);
    if (at + 2 < count) body(at + 2, values.third);
    if (at + 3 < count) body(at + 3, values.fourth);
  }

  Bits seed_;
  std::uint32_t iteration_, phase_, agent_;
};

}  // namespace scarab::SCARAB_TARGET

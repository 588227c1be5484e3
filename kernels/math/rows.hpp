// Views of a tile's memory. A tile is the seeds that move in step: a SIMD pack or a warp's width.
// The seed is the fastest index, so loads are whole vectors on the CPU and coalesce on the GPU.
#pragma once

#include <cstddef>

#include "kernels/math/real.hpp"

namespace scarab::SCARAB_TARGET {

#ifdef __CUDACC__
constexpr std::ptrdiff_t kStride = 32;
#else
constexpr std::ptrdiff_t kStride = 1;
#endif

// A candidate, or any other list of numbers per seed.
struct Row {
  Real* data;

  SCARAB_INLINE Real& operator[](std::ptrdiff_t at) const { return data[at * kStride]; }
  [[nodiscard]] SCARAB_INLINE Row from(std::ptrdiff_t at) const { return {&(*this)[at]}; }

  // Each lane reads, or writes, an element of its own choice.
  [[nodiscard]] SCARAB_INLINE Real pick(Real at) const {
    return Offsets(at * static_cast<double>(kStride)).gather(data);
  }
  SCARAB_INLINE void put(Mask mask, Real at, Real value) const {
    const Offsets offsets(at * static_cast<double>(kStride));
    const Real wanted = select(mask, 1.0, 0.0);
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane_of(wanted, lane) != 0) *offsets.address(data, lane) = lane_of(value, lane);
    }
  }
};

// A row of a population that each lane chose for itself.
struct PickedRow {
  Row first;
  Offsets offsets;

  SCARAB_INLINE Real operator[](int at) const { return offsets.gather(&first[at]); }

  // The elements start, start + step and so on, one lane of the mask after the other.
  SCARAB_INLINE void copy_from(Mask mask, const PickedRow& source, int start, int step,
                               int end) const {
    const Real wanted = select(mask, 1.0, 0.0);
    for (int lane = 0; lane < kLanes; ++lane) {
      if (lane_of(wanted, lane) == 0) continue;
      for (int at = start; at < end; at += step) {
        *offsets.address(&first[at], lane) = *source.offsets.address(&source.first[at], lane);
      }
    }
  }
};

// A population.
struct Rows {
  Row first;
  std::ptrdiff_t pitch;

  SCARAB_INLINE Row operator[](int agent) const { return first.from(agent * pitch); }
  [[nodiscard]] SCARAB_INLINE PickedRow pick(Real agent) const {
    return {first, Offsets(agent * static_cast<double>(pitch * kStride))};
  }
};

SCARAB_INLINE void copy(Row to, Row from, int count) {
  for (int at = 0; at < count; ++at) to[at] = from[at];
}

SCARAB_FUNCTION void copy_where(Mask mask, Row to, Row from, int count) {
  if (!any(mask)) return;
  // A single lane is known to be chosen by now, but nvcc would still read what it overwrites.
  if constexpr (kLanes == 1) {
    copy(to, from, count);
  } else {
    for (int at = 0; at < count; ++at) to[at] = select(mask, from[at], to[at]);
  }
}

// The sum of term(0) .. term(count - 1), in an order that is the same on every back end and has two
// chains of additions to overlap.
template <class Term>
SCARAB_INLINE Real sum(int count, Term term) {
  Real even = 0.0;
  Real odd = 0.0;
  int at = 0;
  for (; at + 1 < count; at += 2) {
    even += term(at);
    odd += term(at + 1);
  }
  if (at < count) even += term(at);
  return even + odd;
}

SCARAB_INLINE Real sum(Row row, int count) {
  return sum(count, [row](int at) { return row[at]; });
}

}  // namespace scarab::SCARAB_TARGET

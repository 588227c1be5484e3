// The number type of one back end. A lane is a seed: Real is a double on the GPU and in the scalar
// back end, and a SIMD pack in the others. Each back end compiles the kernels once, in a namespace
// of its own, so that the linker can never hand wide code to an older CPU.
#pragma once

#ifndef SCARAB_TARGET
#define SCARAB_TARGET scalar
#endif

#ifdef __CUDACC__
#define SCARAB_INLINE __device__ __forceinline__
#define SCARAB_FUNCTION __device__ __forceinline__
#define SCARAB_OUTLINE __device__ __noinline__ inline
#define SCARAB_UNROLL _Pragma("unroll")
#define SCARAB_NO_UNROLL _Pragma("unroll 1")
#define SCARAB_INLINE_LAMBDA
#else
#define SCARAB_INLINE __attribute__((always_inline)) inline
#define SCARAB_FUNCTION inline
#define SCARAB_OUTLINE __attribute__((noinline)) inline
#define SCARAB_UNROLL _Pragma("GCC unroll 16")
#define SCARAB_NO_UNROLL
#define SCARAB_INLINE_LAMBDA __attribute__((always_inline))  // a call would spill every vector
#endif

#ifdef SCARAB_SIMD
#include "kernels/math/real_simd.hpp"
#else
#include "kernels/math/real_scalar.hpp"
#endif

#include <limits>

namespace scarab::SCARAB_TARGET {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

SCARAB_INLINE Real square(Real x) { return x * x; }

// Raises first and lowers second, so an inverted box gives `high`.
SCARAB_INLINE Real clip(Real x, Real low, Real high) { return min(max(x, low), high); }

// `fraction` of the way from `from` to `to`.
SCARAB_INLINE Real toward(Real from, Real to, Real fraction) {
  return fma(fraction, to - from, from);
}

// To the nearest whole number, for |x| < 2^51, in two instructions that every target has.
constexpr double kRoundingShift = 0x1.8p52;
SCARAB_INLINE Real round(Real x) { return (x + kRoundingShift) - kRoundingShift; }

#ifndef SCARAB_SIMD
SCARAB_INLINE Real less_nearest_whole(Real x) { return x - round(x); }
#endif

}  // namespace scarab::SCARAB_TARGET

// Piecewise-linear functions with gaps and jumps, and their min-plus convolution.
#pragma once

#include <span>
#include <vector>

namespace scarab::exact {

struct Piece {
  double from, to;  // from < to
  double start, slope;

  [[nodiscard]] double at(double x) const { return start + (slope * (x - from)); }
  [[nodiscard]] double end() const { return at(to); }
};

// Closed pieces in order, which meet at most at their ends. It is infinite where there is none.
using Piecewise = std::vector<Piece>;

// The pieces that reach into [low, high].
std::span<const Piece> pieces_within(const Piecewise& function, double low, double high);

// The least value of the pieces within `reach` of x.
double value_near(const Piecewise& function, double x, double reach);

// Below, values that differ by less than `tolerance` count as equal.
Piecewise lower_envelope(const Piecewise& first, const Piecewise& second, double tolerance);

// s -> the least first(s - x) + second(x). It is too high by kConvolutionError * tolerance at most.
Piecewise convolve(const Piecewise& first, const Piecewise& second, double tolerance);
constexpr double kConvolutionError = 64;

// The x that attains the convolution at `sum`.
double best_share(const Piecewise& first, const Piecewise& second, double sum, double reach);

}  // namespace scarab::exact

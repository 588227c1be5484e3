// A problem as flat, read-only tables. Plain data, shared by the host and every back end.
#pragma once

#include <cstdint>

namespace scarab::kernels {

struct Range {
  double low, high;
};

// Consecutive entries of another table.
struct Slice {
  int first, count;
};

// Constant terms are summed into DispatchTables::fixed_cost.
struct PowerEntry {
  double p, p2, p3;
  double valve_amplitude;
  double valve_rate, valve_phase;  // the term is amplitude |cos(pi (phase + rate P))|
  Slice stretches;                 // the allowed outputs, ascending
};

struct ChpEntry {
  double p, p2, h, h2, ph;
  Range heats;
  Slice slabs, edges;
  bool stacked;  // each slab's top is the next one's bottom, so a cut is one piece
};

struct HeatEntry {
  double h, h2;
};

// A trapezoid of a region, between two heats.
struct Slab {
  double bottom, top, height;
  double left, left_slope, right, right_slope;  // power at the bottom, and per unit of heat
};

struct Edge {
  double power, heat, power_span, heat_span, inverse_square_length;
};

// A candidate holds P of the power-only and CHP units, then H of the CHP and heat-only units.
struct DispatchTables {
  int power_count, chp_count, heat_count;
  bool has_zones, has_losses;
  double power_demand, heat_demand, fixed_cost, penalty_weight;
  Range power_only_total, heat_total;  // sums of the limits
  const PowerEntry* power;
  const ChpEntry* chp;
  const HeatEntry* heat;
  const Range* stretches;
  const Slab* slabs;
  const Edge* edges;
  const double* loss_matrix;  // symmetric, by rows
  const double* loss_linear;
  double loss_constant;
};

enum class Formula : std::uint8_t {
  sphere,
  absolute_sum_and_product,
  prefix_sums,
  largest_magnitude,
  rosenbrock,
  smooth_step,
  noisy_quartic,
  schwefel,
  rastrigin,
  ackley,
  griewank,
  penalized_first,
  penalized_second,
  foxholes,
  kowalik,
  six_hump_camel,
  branin,
  goldstein_price,
  hartmann,
  shekel,
  chebyshev,
  inverse_hilbert,
  lennard_jones,
  weierstrass,
  modified_schwefel,
  schaffer,
  happy_cat,
  fdo_chebyshev,
  fdo_inverse_hilbert,
  fdo_lennard_jones,
  fdo_modified_schwefel,
  fdo_schaffer,
  fdo_happy_cat,
};

// f(x) = formula(rotation * scale * (x - shift)) + bias.
struct FunctionTables {
  Formula formula;
  bool wraps;  // the shifted point re-enters the box on its other side
  int constant_count;
  double scale, bias;
  const double* constants;
  const double* shift;     // or null
  const double* rotation;  // by rows, or null
};

enum class ProblemKind : std::uint8_t { repaired_dispatch, penalized_dispatch, function };

struct ProblemTables {
  ProblemKind kind;
  int dimension;
  int scratch;  // numbers that one evaluation needs beside its candidate
  const Range* box;
  DispatchTables dispatch;
  FunctionTables function;
};

}  // namespace scarab::kernels

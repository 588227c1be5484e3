// Pieces that optimizers share: starting, choosing, leading and accepting.
// `run` is a Run (kernels/engine/run.hpp), through which an optimizer reaches any problem.
#pragma once

#include <array>

#include "kernels/engine/job.hpp"
#include "kernels/engine/team.hpp"
#include "kernels/math/random.hpp"

namespace scarab::SCARAB_TARGET {

using kernels::Job;
using kernels::OptimizerInfo;
using kernels::ParameterInfo;
using kernels::ParameterKind;
using kernels::Parameters;
using kernels::Spending;

// An agent that each lane chose, with the value it was chosen by.
struct Choice {
  Real agent, value;
};

// Among the agents first .. end - 1; ties go to the lowest index.
template <class Value>
SCARAB_INLINE Choice lowest_by(int first, int end, Value value_of) {
  Choice choice{static_cast<double>(first), value_of(first)};
  for (int agent = first + 1; agent < end; ++agent) {
    const Real value = value_of(agent);
    choice.agent = select(value < choice.value, static_cast<double>(agent), choice.agent);
    choice.value = min(value, choice.value);
  }
  return choice;
}

SCARAB_FUNCTION Choice lowest(Row values, int first, int end) {
  return lowest_by(first, end, [values](int agent) { return values[agent]; });
}

SCARAB_FUNCTION Choice highest(Row values, int count) {
  const Choice choice = lowest_by(0, count, [values](int agent) { return -values[agent]; });
  return {choice.agent, -choice.value};
}

// A pass that copies each lane's chosen agent, in the lanes of the mask.
SCARAB_FUNCTION void extract(auto& run, Mask mask, Row to, Rows from, Real agent) {
  const PickedRow chosen = from.pick(agent);
  run.each(any(mask) ? run.dimension() : 0,
           [&](int at) { to[at] = select(mask, chosen[at], to[at]); });
}

struct Population {
  Rows positions;
  Row fitness;

  SCARAB_INLINE Population(Arena& arena, int count)
      : positions(arena.rows(count)), fitness(arena.cells(count)) {}

  // Uniform in the box.
  SCARAB_FUNCTION void start(auto& run) const {
    run.each(run.population(), [&](int agent) {
      const Row position = run.stage(positions[agent]);
      run.draws(0, agent).with_uniform(run.dimension(), [&](int at, Real uniform) {
        position[at] = run.inside(at, run.across(at, uniform));
      });
      fitness[agent] = run.evaluate(agent, position);
      run.keep(positions[agent], position);
    });
  }

  SCARAB_INLINE void replace(const auto& run, Mask mask, int agent, Row candidate,
                             Real value) const {
    fitness[agent] = select(mask, value, fitness[agent]);
    copy_where(mask, positions[agent], candidate, run.dimension());
  }

  SCARAB_INLINE void keep_if_better(const auto& run, int agent, Row candidate, Real value) const {
    replace(run, value < fitness[agent], agent, candidate, value);
  }

  SCARAB_INLINE void keep_unless_worse(const auto& run, int agent, Row candidate,
                                       Real value) const {
    replace(run, value <= fitness[agent], agent, candidate, value);
  }

  SCARAB_FUNCTION void write_mean(auto& run, Row mean) const {
    const double share = 1.0 / run.population();
    run.each(run.dimension(), [&](int at) {
      mean[at] = share * sum(run.population(), [&](int agent) { return positions[agent][at]; });
    });
  }
};

// A point that the agents steer by. It starts at the origin with an infinite value.
struct Leader {
  Row position;
  Row value;

  SCARAB_INLINE explicit Leader(Arena& arena)
      : position(arena.row()), value(arena.private_cells(1)) {}

  SCARAB_FUNCTION void clear(auto& run) const {
    value[0] = kInfinity;
    run.each(run.dimension(), [&](int at) { position[at] = 0.0; });
  }

  SCARAB_INLINE void take(auto& run, Mask mask, Rows from, const Choice& choice) const {
    value[0] = select(mask, choice.value, value[0]);
    extract(run, mask, position, from, choice.agent);
  }

  // Takes the population's best where that is strictly better.
  SCARAB_FUNCTION void update(auto& run, const Population& population) const {
    const Choice best = lowest(population.fitness, 0, run.population());
    take(run, best.value < value[0], population.positions, best);
  }

  SCARAB_FUNCTION void start(auto& run, const Population& population) const {
    clear(run);
    update(run, population);
  }
};

}  // namespace scarab::SCARAB_TARGET

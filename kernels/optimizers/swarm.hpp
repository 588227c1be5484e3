// The plain loop that most rivals follow: evaluate, update the leaders, move, better or worse.
// Here iteration t is move t and evaluation t + 1; the last move would never be evaluated.
#pragma once

#include "kernels/optimizers/population.hpp"

namespace scarab::SCARAB_TARGET {

constexpr Spending plain_spending(const Parameters& /*parameters*/) { return {0, 1}; }

// A coordinate's new value inside the box, or its old one if the move gave NaN.
SCARAB_INLINE Real landing(const auto& run, int at, Real moved, Real old) {
  return run.inside(at, select(is_number(moved), moved, old));
}

// A population and the best point that it has visited.
struct Swarm {
  Population agents;
  Leader best;

  SCARAB_INLINE Swarm(const Job& job, Arena& arena) : agents(arena, job.population), best(arena) {}

  SCARAB_FUNCTION void start(auto& run) const {
    agents.start(run);
    best.start(run, agents);
  }

  // For moves that were made in another population, or that may have left the box.
  SCARAB_FUNCTION void land_from(auto& run, Rows moved, Mask counted = every_lane()) const {
    run.each(run.population(), [&](int agent) {
      const Row position = agents.positions[agent];
      for (int at = 0; at < run.dimension(); ++at) {
        position[at] = landing(run, at, moved[agent][at], position[at]);
      }
      agents.fitness[agent] = run.evaluate(agent, position, counted);
    });
    best.update(run, agents);
  }
};

// For moves that read no other agent: move(agent, position) works in place, inside the box.
SCARAB_INLINE void move_and_evaluate(auto& run, const Population& agents, auto move) {
  run.each(run.population(), [&](int agent) {
    move(agent, agents.positions[agent]);
    agents.fitness[agent] = run.evaluate(agent, agents.positions[agent]);
  });
}

// One place in a ranking of leaders that is kept by scanning the agents in order. An agent takes
// it by being better than its holder and worse than those above; the holder is dropped.
struct Rank {
  Choice holder;

  SCARAB_INLINE explicit Rank(const Leader& leader) : holder{-1.0, leader.value[0]} {}

  SCARAB_INLINE void offer(int agent, Real fitness, Mask below_those_above) {
    const Mask taken = below_those_above && fitness < holder.value;
    holder = {select(taken, static_cast<double>(agent), holder.agent),
              select(taken, fitness, holder.value)};
  }

  SCARAB_INLINE void install(auto& run, const Leader& leader, Rows positions) const {
    leader.take(run, holder.agent >= 0.0, positions, {max(holder.agent, 0.0), holder.value});
  }
};

}  // namespace scarab::SCARAB_TARGET

// L-SHADE (Tanabe and Fukunaga 2014): differential evolution that learns its weight and crossover
// rate from its successes, with an archive of beaten parents and a population that shrinks to 4.
#pragma once

#include "kernels/optimizers/de.hpp"
#include "kernels/optimizers/differences.hpp"

#ifdef __CUDACC__
#define SCARAB_ALSO_ON_HOST __host__ __device__
#else
#define SCARAB_ALSO_ON_HOST
#endif

namespace scarab::SCARAB_TARGET {

// The sizes depend on the evaluations alone, so all lanes, and the host, agree on them.
struct Generation {
  static constexpr int kFinalSize = 4;
  int size;
  double spent;

  // The last generation stops at the budget.
  [[nodiscard]] SCARAB_ALSO_ON_HOST constexpr int trials(const Job& job) const {
    return job.budget - spent < size ? static_cast<int>(job.budget - spent) : size;
  }

  [[nodiscard]] SCARAB_ALSO_ON_HOST constexpr Generation next(const Job& job) const {
    const double after = spent + trials(job);
    const double planned =
        job.population + 0.5 + (kFinalSize - job.population) * after / job.budget;
    return {static_cast<int>(planned), after};
  }
};

constexpr int count_generations(const Job& job) {
  int count = 0;
  for (Generation now{job.population, 1.0 * job.population}; now.spent < job.budget; ++count) {
    now = now.next(job);
  }
  return count;
}

class Lshade {
 public:
  enum Parameter : std::uint8_t { kSlots, kArchiveRate, kElite };
  static constexpr std::array<ParameterInfo, 3> kParameters{{
      {"h", ParameterKind::whole, 6, 1, 1000, "slots in the memory of successes"},
      {"archive", ParameterKind::real, 2.6, 0, 10, "size of the archive, per agent"},
      {"p", ParameterKind::real, 0.11, 0, 1, "share of the agents that may lead"},
  }};
  static constexpr OptimizerInfo kInfo{"lshade",
                                       "L-SHADE",
                                       Generation::kFinalSize,
                                       kParameters,
                                       [](const Parameters&) { return Spending{1, 1}; },
                                       count_generations};

  // The archive follows the agents in one population, so that a partner can come from either.
  SCARAB_INLINE Lshade(const Job& job, Arena& arena)
      : slots_(static_cast<int>(job.parameters[kSlots])),
        pool_(arena, job.population + archive_capacity(job, job.population) + 1),
        trials_(arena, job.population),
        weights_(arena.cells(job.population)),
        rates_(arena.cells(job.population)),
        ranking_(arena.cells(job.population)),
        state_(arena.private_cells(kStateCount)),
        weight_memory_(arena.private_cells(slots_)),
        rate_memory_(arena.private_cells(slots_)) {}

  SCARAB_FUNCTION void start(auto& run) const {
    pool_.start(run);
    state_[kSize] = static_cast<double>(run.population());
    state_[kArchived] = 0.0;
    state_[kNextSlot] = 0.0;
    for (int slot = 0; slot < slots_; ++slot) weight_memory_[slot] = rate_memory_[slot] = 0.5;
  }

  SCARAB_FUNCTION void iterate(auto& run) const {
    const Generation now{static_cast<int>(first_lane(state_[kSize])), first_lane(run.spent())};
    const int count = now.trials(run.job());
    rank(run, now.size);
    const auto pair_of = [&](int agent) { return partners(run, agent, now.size); };
    const Differences differences(pool_.positions, trials_.positions);
    differences.prepare(count, run.dimension(), pair_of);
    run.each(count, [&](int agent) {
      propose(run, agent, now.size, differences.view(agent, pair_of));
      trials_.fitness[agent] = run.evaluate(agent, trials_.positions[agent]);
    });
    learn(count);
    archive_beaten_parents(run, count, archive_capacity(run.job(), now.size));
    run.each(count, [&](int agent) {
      pool_.keep_unless_worse(run, agent, trials_.positions[agent], trials_.fitness[agent]);
    });
    shrink(run, now.size, now.next(run.job()).size);
  }

 private:
  enum Phase : std::uint8_t { kMove, kArchive, kForget };
  enum State : std::uint8_t { kSize, kArchived, kNextSlot, kStateCount };
  static constexpr double kRetired = -1;  // a crossover memory that gives 0 from now on

  SCARAB_INLINE static int nearest_whole(double x) {
    return static_cast<int>(first_lane(floor(x + 0.5)));
  }

  SCARAB_INLINE static int archive_capacity(const Job& job, int size) {
    return nearest_whole(job.parameters[kArchiveRate] * size);
  }

  SCARAB_FUNCTION void rank(auto& run, int size) const {
    run.each(size, [&](int agent) {
      const Real own = pool_.fitness[agent];
      Real place = 0.0;
      for (int other = 0; other < size; ++other) {
        const Real rival = pool_.fitness[other];
        place += select(other < agent ? rival <= own : rival < own, 1.0, 0.0);
      }
      ranking_.put(every_lane(), place, static_cast<double>(agent));
    });
  }

  // A Cauchy draw around the centre, drawn again until it is positive.
  SCARAB_INLINE static Real draw_weight(const Draws& draws, Real centre) {
    Real weight = 0.0;
    for (std::uint32_t attempt = 2; any(weight <= 0.0); ++attempt) {
      const HalfTurns angle(draws.scalars(attempt).first - 0.5);
      weight = select(weight <= 0.0, fma(0.1, angle.sin() / angle.cos(), centre), weight);
    }
    return min(weight, 1.0);
  }

  // Another agent, and a third or an entry of the archive.
  [[nodiscard]] SCARAB_FUNCTION Differences::Pair partners(const auto& run, int agent,
                                                           int size) const {
    const Four<Real> uniform = run.draws(kMove, agent).scalars(1);
    const Real own = static_cast<double>(agent);
    const Real first = skipping(index_of(uniform.second, size - 1), own);
    const Real second =
        skipping_both(index_of(uniform.third, state_[kArchived] + (size - 2.0)), own, first);
    const Real archive_gap = static_cast<double>(run.population() - size);
    return {first, select(second < static_cast<double>(size), second, second + archive_gap)};
  }

  // v = x + F (elite - x) + F (a - z), with z from the population or the archive.
  SCARAB_FUNCTION void propose(const auto& run, int agent, int size,
                               const Differences::View& difference) const {
    const Draws draws = run.draws(kMove, agent);
    const Four<Real> control = draws.scalars(0);
    const Four<Real> uniform = draws.scalars(1);
    const Real slot = index_of(control.first, slots_);
    const Real centre = rate_memory_.pick(slot);
    const Real rate = fma(0.1, normals_of(control.second, control.third).first, centre);
    rates_[agent] = select(centre == kRetired, 0.0, clip(rate, 0.0, 1.0));
    const Real weight = draw_weight(draws, weight_memory_.pick(slot));
    weights_[agent] = weight;

    const Real leaders = max(nearest_whole(run.parameter(kElite) * size), 2.0);
    const PickedRow elite = pool_.positions.pick(ranking_.pick(index_of(uniform.first, leaders)));
    const Row parent = pool_.positions[agent];
    cross_over(run, draws, rates_[agent], index_of(uniform.fourth, run.dimension()), parent,
               trials_.positions[agent], [&](int at) {
                 return fma(weight, (elite[at] - parent[at]) + difference[at], parent[at]);
               });
  }

  // Lehmer means of the successful settings, weighted by their gains.
  SCARAB_FUNCTION void learn(int count) const {
    constexpr double kLargestGain = 1e300;  // a parent's value may be infinite
    Four<Real> sums{0.0, 0.0, 0.0, 0.0};
    for (int agent = 0; agent < count; ++agent) {
      const Real gain = select(
          improved(agent), min(pool_.fitness[agent] - trials_.fitness[agent], kLargestGain), 0.0);
      sums.first = fma(gain, square(weights_[agent]), sums.first);
      sums.second = fma(gain, weights_[agent], sums.second);
      sums.third = fma(gain, square(rates_[agent]), sums.third);
      sums.fourth = fma(gain, rates_[agent], sums.fourth);
    }
    const Mask learned = sums.second > 0.0;
    const Real slot = state_[kNextSlot];
    const Mask retired = sums.fourth == 0.0 || rate_memory_.pick(slot) == kRetired;
    weight_memory_.put(learned, slot, sums.first / sums.second);
    rate_memory_.put(learned, slot, select(retired, kRetired, sums.third / sums.fourth));
    state_[kNextSlot] = select(learned, select(slot < slots_ - 1.0, slot + 1.0, 0.0), slot);
  }

  [[nodiscard]] SCARAB_INLINE Mask improved(int agent) const {
    return trials_.fitness[agent] < pool_.fitness[agent];
  }

  // Each member moves its own coordinates, so a later move may follow without waiting.
  SCARAB_INLINE void move_agent(const auto& run, Mask mask, Real to, Real from) const {
    if (!any(mask)) return;
    pool_.positions.pick(to).copy_from(mask, pool_.positions.pick(from), team_member(), team_size(),
                                       run.dimension());
  }

  // A full archive loses a random entry.
  SCARAB_FUNCTION void archive_beaten_parents(const auto& run, int count, int capacity) const {
    Real& archived = state_[kArchived];
    run.draws(kArchive).with_uniform(capacity > 0 ? count : 0, [&](int agent, Real uniform) {
      const Mask has_room = archived < static_cast<double>(capacity);
      const Real entry = select(has_room, archived, index_of(uniform, capacity));
      move_agent(run, improved(agent), entry + static_cast<double>(run.population()),
                 static_cast<double>(agent));
      archived += select(improved(agent) && has_room, 1.0, 0.0);
    });
    team_wait();
  }

  // The last agent takes the place of the worst, and the last entry that of a random one.
  SCARAB_FUNCTION void shrink(const auto& run, int size, int target) const {
    for (int last = size - 1; last >= target; --last) {
      const Real worst = highest(pool_.fitness, last + 1).agent;
      move_agent(run, every_lane(), worst, static_cast<double>(last));
      team_wait();
      if (team_member() == 0) pool_.fitness.put(every_lane(), worst, pool_.fitness[last]);
      team_wait();
    }
    Real& archived = state_[kArchived];
    const Real start = static_cast<double>(run.population());
    const Real capacity = static_cast<double>(archive_capacity(run.job(), target));
    for (std::uint32_t step = 0; any(archived > capacity); ++step) {
      const Mask over = archived > capacity;
      const Real entry = index_of(run.draws(kForget).scalars(step).first, archived);
      archived = select(over, archived - 1.0, archived);
      move_agent(run, over, start + entry, start + archived);
    }
    state_[kSize] = static_cast<double>(target);
  }

  int slots_;
  Population pool_, trials_;
  Row weights_, rates_, ranking_, state_, weight_memory_, rate_memory_;
};

}  // namespace scarab::SCARAB_TARGET

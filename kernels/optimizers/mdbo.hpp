// The modified dung beetle optimizer (Rihan et al.): DBO, then three greedy passes over the
// personal bests. The paper leaves their order and acceptance open; see docs/algorithms.md.
#pragma once

#include "kernels/optimizers/dbo.hpp"
#include "kernels/optimizers/differences.hpp"

namespace scarab::SCARAB_TARGET {

class Mdbo {
 public:
  enum Parameter : std::uint8_t { kFdb = Dbo::kParameterCount, kChaos, kLocal, kPrintedMutation };
  static constexpr std::array<ParameterInfo, 8> kParameters{{
      Dbo::kParameters[0],
      Dbo::kParameters[1],
      Dbo::kParameters[2],
      Dbo::kParameters[3],
      {"fdb", ParameterKind::toggle, 1, 0, 1, "fitness-distance balance"},
      {"chaos", ParameterKind::toggle, 1, 0, 1, "chaotic mutation"},
      {"local", ParameterKind::toggle, 1, 0, 1, "adaptive local search"},
      {"printed", ParameterKind::toggle, 0, 0, 1, "mutate as the paper prints it, only upward"},
  }};
  static constexpr OptimizerInfo kInfo{
      "mdbo", "MDBO", 4, kParameters, [](const Parameters& switches) {
        return Spending{1,
                        1 + static_cast<int>(switches[kFdb] + switches[kChaos] + switches[kLocal])};
      }};

  SCARAB_INLINE Mdbo(const Job& job, Arena& arena)
      : dbo_(job, arena), distances_(arena.cells(job.population)), guide_(arena.row()) {}

  SCARAB_FUNCTION void start(auto& run) const { dbo_.start(run); }

  SCARAB_FUNCTION void iterate(auto& run) const {
    dbo_.iterate(run);
    if (run.parameter(kFdb) != 0) fitness_distance_balance(run);
    if (run.parameter(kChaos) != 0) chaotic_mutation(run);
    if (run.parameter(kLocal) != 0) adaptive_local_search(run);
  }

 private:
  enum Phase : std::uint8_t { kBalance = Dbo::kPhaseCount, kMutation, kSearch };

  // Maps values onto [0, 1] over the population, and to 0 where all are equal.
  class Scale {
   public:
    SCARAB_INLINE Scale(Row values, int count)
        : values_(values), low_(lowest(values, 0, count).value) {
      span_ = highest(values, count).value - low_;
    }
    SCARAB_INLINE Real operator()(int at) const {
      const Real scaled = (values_[at] - low_) / span_;
      return select(is_number(scaled), scaled, select(values_[at] > low_, 1.0, 0.0));
    }

   private:
    Row values_;
    Real low_, span_;
  };

  // A few beetles at a time, which share the reading of the global best. The last group may
  // measure its last beetle several times.
  SCARAB_FUNCTION void measure_distances(auto& run) const {
    constexpr int kGroup = kLanes > 1 ? 3 : 5;  // what the registers hold
    const Rows beetles = dbo_.personal_bests().positions;
    const Row best = dbo_.best().position;
    run.each((run.population() + kGroup - 1) / kGroup, [&](int group) {
      const auto beetle = [&](int member) {
        return std::min(kGroup * group + member, run.population() - 1);
      };
      std::array<Real, kGroup> totals;
      SCARAB_UNROLL for (Real& total : totals) total = 0.0;
      for (int at = 0; at < run.dimension(); ++at) {
        SCARAB_UNROLL for (int member = 0; member < kGroup; ++member) {
          const Real gap = best[at] - beetles[beetle(member)][at];
          totals[member] = fma(gap, gap, totals[member]);
        }
      }
      SCARAB_UNROLL for (int member = 0; member < kGroup; ++member) distances_[beetle(member)] =
          sqrt(totals[member]);
    });
  }

  // The personal best with the best mix of fitness and distance from the global best.
  SCARAB_FUNCTION void choose_guide(auto& run) const {
    const Population& beetles = dbo_.personal_bests();
    measure_distances(run);
    const double weight = (1 + run.progress()) / 2;
    const Scale fitness(beetles.fitness, run.population());
    const Scale distance(distances_, run.population());
    const Choice guide = lowest_by(0, run.population(), [&](int beetle) {
      return -fma(weight, 1.0 - fitness(beetle), (1 - weight) * distance(beetle));
    });
    extract(run, every_lane(), guide_, beetles.positions, guide.agent);
  }

  // y = p + u1 (guide - p) + u2 (p_a - p_b)
  SCARAB_FUNCTION void fitness_distance_balance(auto& run) const {
    choose_guide(run);
    const Population& beetles = dbo_.personal_bests();
    const Population& trials = dbo_.spare();
    const auto partners = [&](int beetle) {
      const Four<Real> uniform = run.draws(kBalance, beetle).scalars();
      const Real first = index_of(uniform.third, run.population());
      return Differences::Pair{first,
                               skipping(index_of(uniform.fourth, run.population() - 1), first)};
    };
    const Differences differences(beetles.positions, trials.positions);
    differences.prepare(run.population(), run.dimension(), partners);
    // Otherwise a trial must wait until the others have read the beetle that it would replace.
    constexpr bool kAcceptsAtOnce = Differences::kIsPrepared;
    run.each(run.population(), [&](int beetle) {
      const Four<Real> uniform = run.draws(kBalance, beetle).scalars();
      const Differences::View difference = differences.view(beetle, partners);
      const Row own = beetles.positions[beetle];
      const Row trial = run.stage(trials.positions[beetle]);
      for (int at = 0; at < run.dimension(); ++at) {
        const Real guided = toward(own[at], guide_[at], uniform.first);
        trial[at] = run.inside(at, fma(uniform.second, difference[at], guided));
      }
      const Real fitness = run.evaluate(beetle, trial);
      if constexpr (kAcceptsAtOnce) {
        beetles.keep_if_better(run, beetle, trial, fitness);
      } else {
        set_aside(run, beetle, trial, fitness);
      }
    });
    // Empty rather than left out: every back end must count the same passes, which key the noise.
    run.each(kAcceptsAtOnce ? 0 : run.population(), [&](int beetle) {
      beetles.keep_if_better(run, beetle, trials.positions[beetle], trials.fitness[beetle]);
    });
    dbo_.best().update(run, beetles);
  }

  // A whole warp writes or none of it, since part of a memory sector costs as much as all.
  SCARAB_INLINE void set_aside(const auto& run, int beetle, Row trial, Real fitness) const {
    dbo_.spare().fitness[beetle] = fitness;
    if (any_in_tile(fitness < dbo_.personal_bests().fitness[beetle])) {
      run.keep(dbo_.spare().positions[beetle], trial);
    }
  }

  // y = lb + chi (ub - lb), with chi from the logistic map.
  SCARAB_FUNCTION void chaotic_mutation(auto& run) const {
    const bool printed = run.parameter(kPrintedMutation) != 0;
    try_each(run, kMutation, [&](Row own, Real uniform, Row trial) {
      const Real chaos = 4.0 * uniform * (1.0 - uniform);
      for (int at = 0; at < run.dimension(); ++at) {
        const kernels::Range box = run.box(at);
        const Real start = printed ? own[at] : Real{box.low};
        trial[at] = min(fma(chaos, box.high - box.low, start), box.high);
      }
    });
  }

  // y = g (1 - t/T) + u (mean - g)
  SCARAB_FUNCTION void adaptive_local_search(auto& run) const {
    const Row heading = guide_;
    const Row best = dbo_.best().position;
    const double remaining = 1 - run.progress();
    dbo_.personal_bests().write_mean(run, heading);
    run.each(run.dimension(), [&](int at) { heading[at] = heading[at] - best[at]; });
    try_each(run, kSearch, [&](Row /*own*/, Real uniform, Row trial) {
      for (int at = 0; at < run.dimension(); ++at) {
        trial[at] = run.inside(at, fma(uniform, heading[at], best[at] * remaining));
      }
    });
  }

  // A greedy pass whose trials read no other beetle. One row per member stays in the cache.
  SCARAB_INLINE void try_each(auto& run, Phase phase, auto propose) const {
    const Population& beetles = dbo_.personal_bests();
    run.each(run.population(), [&](int beetle) {
      const Row trial = run.stage(dbo_.spare().positions[team_member()]);
      propose(beetles.positions[beetle], run.draws(phase, beetle).scalars().first, trial);
      beetles.keep_if_better(run, beetle, trial, run.evaluate(beetle, trial));
    });
    dbo_.best().update(run, beetles);
  }

  Dbo dbo_;
  Row distances_, guide_;
};

}  // namespace scarab::SCARAB_TARGET

// The dung beetle optimizer (Xue and Shen 2023). Roles are fixed by index.
#pragma once

#include "kernels/optimizers/beetle_moves.hpp"

namespace scarab::SCARAB_TARGET {

class Dbo {
 public:
  enum Parameter : std::uint8_t { kDeflection, kLight, kTheftReach, kRollChance, kParameterCount };
  static constexpr std::array<ParameterInfo, kParameterCount> kParameters{{
      {"k", ParameterKind::real, 0.1, 0, 10, "deflection of a rolling beetle"},
      {"b", ParameterKind::real, 0.3, 0, 10, "weight of the distance from the worst trial"},
      {"s", ParameterKind::real, 0.5, 0, 10, "reach of a thief"},
      {"roll", ParameterKind::real, 0.9, 0, 1, "chance that the rollers roll and do not dance"},
  }};
  static constexpr OptimizerInfo kInfo{"dbo", "DBO", 4, kParameters,
                                       [](const Parameters&) { return Spending{1, 1}; }};

  SCARAB_INLINE Dbo(const Job& job, Arena& arena)
      : rollers_(share(job.population, 6)),
        brood_end_(share(job.population, 12)),
        foragers_end_(share(job.population, 19)),
        personal_(arena, job.population),
        trials_(arena, job.population),
        earlier_(arena.rows(rollers_)),
        best_(arena),
        current_(arena),
        worst_(arena) {}

  SCARAB_FUNCTION void start(auto& run) const {
    personal_.start(run);
    run.each(rollers_, [&](int beetle) {
      copy(earlier_[beetle], personal_.positions[beetle], run.dimension());
    });
    best_.start(run, personal_);
    note_extremes(run, personal_);
  }

  SCARAB_FUNCTION void iterate(auto& run) const {
    move_rollers(run);
    // The current best is among the rollers' new trials and everyone else's previous ones.
    const Choice roller = lowest(trials_.fitness, 0, rollers_);
    current_.take(run, roller.value <= current_.value[0], trials_.positions, roller);
    move_others(run);
    best_.update(run, personal_);
    note_extremes(run, trials_);
  }

  [[nodiscard]] SCARAB_INLINE const Population& personal_bests() const { return personal_; }
  [[nodiscard]] SCARAB_INLINE const Leader& best() const { return best_; }

  // Free between iterations: what the next one needs of the trials has been copied out.
  [[nodiscard]] SCARAB_INLINE const Population& spare() const { return trials_; }

  enum Phase : std::uint8_t { kObstacle, kMove, kPhaseCount };

 private:
  // round(population * thirtieths / 30)
  SCARAB_INLINE static int share(int population, int thirtieths) {
    return (population * thirtieths + 15) / 30;
  }

  SCARAB_FUNCTION void note_extremes(auto& run, const Population& latest) const {
    worst_.take(run, every_lane(), latest.positions, highest(latest.fitness, run.population()));
    current_.take(run, every_lane(), latest.positions,
                  lowest(latest.fitness, rollers_, run.population()));
  }

  SCARAB_FUNCTION void move_rollers(auto& run) const {
    const Mask rolling = run.draws(kObstacle).scalars().first < run.parameter(kRollChance);
    const RollingSettings settings{run.parameter(kDeflection), run.parameter(kLight)};
    run.each(rollers_, [&](int beetle) {
      const Row own = personal_.positions[beetle];
      const Row trial = run.stage(trials_.positions[beetle]);
      roll_or_dance(run, run.draws(kMove, beetle), rolling, settings, own, earlier_[beetle],
                    worst_.position, trial);
      copy(earlier_[beetle], own, run.dimension());
      judge(run, beetle, trial);
    });
  }

  SCARAB_FUNCTION void move_others(auto& run) const {
    run.each(run.population() - rollers_, [&](int other) {
      const int beetle = rollers_ + other;
      const Draws draws = run.draws(kMove, beetle);
      const Row own = personal_.positions[beetle];
      const Row trial = run.stage(trials_.positions[beetle]);
      if (beetle < brood_end_) {
        spawn(run, draws, own, current_.position, trial);
      } else if (beetle < foragers_end_) {
        forage(run, draws, own, best_.position, trial);
      } else {
        steal(run, draws, run.parameter(kTheftReach), own, current_.position, best_.position,
              trial);
      }
      judge(run, beetle, trial);
    });
  }

  // No move reads another beetle's personal best, so a trial can be accepted at once.
  SCARAB_INLINE void judge(const auto& run, int beetle, Row trial) const {
    const Real fitness = run.evaluate(beetle, trial);
    trials_.fitness[beetle] = fitness;
    run.keep(trials_.positions[beetle], trial);
    personal_.keep_if_better(run, beetle, trial, fitness);
  }

  int rollers_, brood_end_, foragers_end_;
  Population personal_, trials_;
  Rows earlier_;  // the rollers' personal bests of an iteration ago
  Leader best_, current_, worst_;
};

}  // namespace scarab::SCARAB_TARGET

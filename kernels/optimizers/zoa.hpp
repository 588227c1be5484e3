// The zebra optimization algorithm (Trojovska et al. 2022): two greedy phases per iteration.
#pragma once

#include "kernels/optimizers/population.hpp"

namespace scarab::SCARAB_TARGET {

class Zoa {
 public:
  enum Parameter : std::uint8_t { kEscape };
  static constexpr std::array<ParameterInfo, 1> kParameters{{
      {"r", ParameterKind::real, 0.1, 0, 10, "size of an escape, relative to the position"},
  }};
  static constexpr OptimizerInfo kInfo{"zoa", "ZOA", 1, kParameters,
                                       [](const Parameters&) { return Spending{1, 2}; }};

  SCARAB_INLINE Zoa(const Job& job, Arena& arena)
      : zebras_(arena, job.population),
        pioneer_(arena),
        attacked_(arena.row()),
        trial_(arena.private_cells(job.problem.dimension)) {}

  SCARAB_FUNCTION void start(auto& run) const {
    zebras_.start(run);
    pioneer_.clear(run);
  }

  SCARAB_FUNCTION void iterate(auto& run) const {
    pioneer_.update(run, zebras_);
    try_moves(run, kForage, pioneer_.position, !every_lane());
    const Four<Real> threat = run.draws(kThreat).scalars();
    extract(run, every_lane(), attacked_, zebras_.positions,
            index_of(threat.second, run.population()));
    try_moves(run, kDefend, attacked_, threat.first < 0.5);
  }

 private:
  enum Phase : std::uint8_t { kForage, kThreat, kDefend };

  // Each zebra moves toward the target, or escapes.
  SCARAB_FUNCTION void try_moves(auto& run, Phase phase, Row target, Mask escaping) const {
    const double escape = run.parameter(kEscape) * (1 - run.progress());
    run.each(run.population(), [&](int zebra) {
      const Draws draws = run.draws(phase, zebra);
      const Real intensity = select(draws.scalars().first < 0.5, 1.0, 2.0);
      const Row position = zebras_.positions[zebra];
      draws.with_uniform(run.dimension(), [&](int at, Real uniform) {
        const Real own = position[at];
        const Real escaped = fma(fma(2 * escape, uniform, -escape), own, own);
        const Real approached = fma(uniform, fma(-intensity, own, target[at]), own);
        trial_[at] = run.inside(at, select(escaping, escaped, approached));
      });
      zebras_.keep_unless_worse(run, zebra, trial_, run.evaluate(zebra, trial_));
    });
  }

  Population zebras_;
  Leader pioneer_;
  Row attacked_, trial_;
};

}  // namespace scarab::SCARAB_TARGET

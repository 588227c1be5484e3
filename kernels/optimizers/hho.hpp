// Harris hawks optimization (Heidari et al. 2019). Moves read a snapshot of the flock, and dives
// are clipped before they are evaluated. A dive costs one or two evaluations, so runs differ.
#pragma once

#include "kernels/optimizers/swarm.hpp"

namespace scarab::SCARAB_TARGET {

// (best - mean) - u1 (lb + u2 (ub - lb)): HHO's second rule, which is also all of LCA.
SCARAB_INLINE Real perch_in_range(const auto& run, int at, Real best, Real mean, Real weight,
                                  Real place) {
  return fma(-weight, run.across(at, place), best - mean);
}

class Hho {
 public:
  enum Parameter : std::uint8_t { kEnergy };
  static constexpr std::array<ParameterInfo, 1> kParameters{{
      {"e", ParameterKind::real, 2, 0, 10, "largest escape energy at the start; it falls to 0"},
  }};
  static constexpr OptimizerInfo kInfo{"hho", "HHO", 1, kParameters,
                                       [](const Parameters&) { return Spending{0, 1, 2}; }};

  SCARAB_INLINE Hho(const Job& job, Arena& arena)
      : swarm_(job, arena),
        moved_(arena.rows(job.population)),
        failed_(arena.cells(job.population)),
        mean_(arena.row()),
        dive_(arena.private_cells(job.problem.dimension)) {}

  SCARAB_FUNCTION void start(auto& run) const { swarm_.start(run); }

  SCARAB_FUNCTION void iterate(auto& run) const {
    const Job& job = run.job();
    const Mask running = run.spent() + 3.0 * job.population <= job.budget;
    if (run.is_last() || !any_in_tile(running)) return;
    const Real elapsed = job.by_evaluations ? run.spent() / job.budget : Real(run.progress(-1));
    const Real vigour = run.parameter(kEnergy) * (1.0 - elapsed);
    swarm_.agents.write_mean(run, mean_);
    run.each(job.population, [&](int hawk) { move(run, hawk, vigour, running); });
    run.each(job.population, [&](int hawk) { dive_again(run, hawk); });
    swarm_.land_from(run, moved_, running);
  }

 private:
  enum Phase : std::uint8_t { kMove, kFlight };

  // Writes the hawk's move, unclipped, and tries it if it is a dive.
  SCARAB_FUNCTION void move(const auto& run, int hawk, Real vigour, Mask running) const {
    const Four<Real> choice = run.draws(kMove, hawk).scalars(0);
    const Four<Real> uniform = run.draws(kMove, hawk).scalars(1);
    const Real energy = vigour * fma(2.0, choice.first, -1.0);
    const Real jump = 2.0 * (1.0 - choice.second);
    const Mask first_rule = choice.third < 0.5;
    const Mask exploring = abs(energy) >= 1.0;
    const Mask soft = abs(energy) >= 0.5;
    const bool some_explore = any(exploring);
    const PickedRow partner =
        swarm_.agents.positions.pick(index_of(choice.fourth, run.population()));
    const Row position = swarm_.agents.positions[hawk];
    for (int at = 0; at < run.dimension(); ++at) {
      const Real own = position[at];
      const Real prey = swarm_.best.position[at];
      const Real besieged = select(soft, fma(-energy, abs(fma(jump, prey, -own)), prey - own),
                                   fma(-energy, abs(prey - own), prey));
      const Real dived = fma(-energy, abs(fma(jump, prey, -select(soft, own, mean_[at]))), prey);
      Real moved = select(first_rule, dived, besieged);
      if (some_explore) {
        const Real other = partner[at];
        const Real beside = fma(-uniform.first, abs(fma(-2.0 * uniform.second, own, other)), other);
        const Real in_range =
            perch_in_range(run, at, prey, mean_[at], uniform.first, uniform.second);
        moved = select(exploring, select(first_rule, beside, in_range), moved);
      }
      moved_[hawk][at] = moved;
      dive_[at] = run.inside(at, moved);
    }
    failed_[hawk] = select(try_dive(run, hawk, running && first_rule && !exploring), 1.0, 0.0);
  }

  // A dive that failed is tried once more with a Levy flight added; then the hawk stays.
  SCARAB_FUNCTION void dive_again(const auto& run, int hawk) const {
    const Mask diving = failed_[hawk] > 0.0;
    if (!any(diving)) return;
    const Row position = swarm_.agents.positions[hawk];
    run.draws(kFlight, hawk).fill_damped_levy(diving, dive_, run.dimension());
    for (int at = 0; at < run.dimension(); ++at) {
      dive_[at] = landing(run, at, moved_[hawk][at] + dive_[at], position[at]);
    }
    copy_where(try_dive(run, hawk, diving), moved_[hawk], position, run.dimension());
  }

  // Makes the dive the hawk's move where it is better; returns where it was not.
  [[nodiscard]] SCARAB_FUNCTION Mask try_dive(const auto& run, int hawk, Mask diving) const {
    if (!any(diving)) return diving;
    const Mask better = run.evaluate(hawk, dive_, diving) < swarm_.agents.fitness[hawk];
    copy_where(diving && better, moved_[hawk], dive_, run.dimension());
    return diving && !better;
  }

  Swarm swarm_;
  Rows moved_;
  Row failed_, mean_, dive_;
};

}  // namespace scarab::SCARAB_TARGET

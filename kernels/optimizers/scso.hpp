// Sand cat swarm optimization (Seyyedabbasi and Kiani 2023). Cats move in index order and see the
// new, unclipped positions of those before them; a coordinate reads only its own column.
#pragma once

#include "kernels/optimizers/swarm.hpp"

namespace scarab::SCARAB_TARGET {

class Scso {
 public:
  enum Parameter : std::uint8_t { kSensitivity };
  static constexpr std::array<ParameterInfo, 1> kParameters{{
      {"rg", ParameterKind::real, 2, 0, 10, "sensitivity range at the start; it falls to 0"},
  }};
  static constexpr OptimizerInfo kInfo{"scso", "SCSO", 1, kParameters, plain_spending};

  SCARAB_INLINE Scso(const Job& job, Arena& arena)
      : swarm_(job, arena),
        ranges_(arena.cells(job.population)),
        transitions_(arena.cells(job.population)) {}

  SCARAB_FUNCTION void start(auto& run) const { swarm_.start(run); }

  SCARAB_FUNCTION void iterate(auto& run) const {
    if (run.is_last()) return;
    const double sensitivity = run.parameter(kSensitivity) * (1 - run.progress(-1));
    run.each(run.population(), [&](int cat) {
      const Four<Real> uniform = run.draws(kCat, cat).scalars();
      ranges_[cat] = sensitivity * uniform.first;
      transitions_[cat] = sensitivity * fma(2.0, uniform.second, -1.0);
    });
    run.each(run.dimension(), [&](int at) { move_column(run, at); });
    swarm_.land_from(run, swarm_.agents.positions);
  }

 private:
  enum Phase : std::uint8_t { kCat, kColumn };

  // A whole number from 1 to 360, with a chance in proportion to its value. It is used as radians.
  SCARAB_INLINE static Real roulette_angle(Real uniform) {
    return ceil(sqrt(fma(2.0 * 64980, uniform, 0.25)) - 0.5);
  }

  SCARAB_INLINE void move_column(const auto& run, int at) const {
    const Rows cats = swarm_.agents.positions;
    const Real prey = swarm_.best.position[at];
    // A cat either attacks or searches, so one draw serves as its angle or as its partner.
    run.draws(kColumn, at)
        .with_two_uniforms(run.population(), [&](int cat, Real weight, Real pick) {
          const Real own = cats[cat][at];
          const Mask attacking = abs(transitions_[cat]) <= 1.0;
          const HalfTurns angle(roulette_angle(pick) * kInversePi);
          Real moved = prey - ranges_[cat] * abs(fma(weight, prey, -own)) *
                                  angle.with_sign(angle.rough_cos());
          if (any(!attacking)) {
            const Real partner = cats.pick(index_of(pick, run.population()))[at];
            moved = select(attacking, moved, ranges_[cat] * fma(-weight, own, partner));
          }
          cats[cat][at] = select(is_number(moved), moved, own);
        });
  }

  Swarm swarm_;
  Row ranges_, transitions_;
};

}  // namespace scarab::SCARAB_TARGET

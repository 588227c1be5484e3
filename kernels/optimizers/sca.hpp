// The sine cosine algorithm (Mirjalili 2016).
#pragma once

#include "kernels/optimizers/swarm.hpp"

namespace scarab::SCARAB_TARGET {

class Sca {
 public:
  enum Parameter : std::uint8_t { kAmplitude };
  static constexpr std::array<ParameterInfo, 1> kParameters{{
      {"a", ParameterKind::real, 2, 0, 10, "amplitude at the start; it falls to 0"},
  }};
  static constexpr OptimizerInfo kInfo{"sca", "SCA", 1, kParameters, plain_spending};

  SCARAB_INLINE Sca(const Job& job, Arena& arena) : swarm_(job, arena) {}

  SCARAB_FUNCTION void start(auto& run) const { swarm_.start(run); }

  // The author tosses a coin between the sine and the cosine of a uniform angle. Both have the same
  // distribution, so the sine serves for either.
  SCARAB_FUNCTION void iterate(auto& run) const {
    if (run.is_last()) return;
    const double amplitude = run.parameter(kAmplitude) * (1 - run.progress(1));
    const Row best = swarm_.best.position;
    move_and_evaluate(run, swarm_.agents, [&](int agent, Row position) {
      run.draws(0, agent).with_two_uniforms(run.dimension(), [&](int at, Real angle, Real weight) {
        const Real distance = abs(fma(2.0 * weight, best[at], -position[at]));
        position[at] = run.inside(at, fma(amplitude * sin_pi(2.0 * angle), distance, position[at]));
      });
    });
    swarm_.best.update(run, swarm_.agents);
  }

 private:
  Swarm swarm_;
};

}  // namespace scarab::SCARAB_TARGET

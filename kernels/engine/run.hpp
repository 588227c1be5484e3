// What an optimizer sees of its back end: the box, random numbers, passes and evaluations.
#pragma once

#include "kernels/engine/record.hpp"
#include "kernels/problems/evaluate.hpp"

namespace scarab::SCARAB_TARGET {

using kernels::Job;

// Evaluates any problem, on candidates that lie wherever the optimizer keeps them.
struct AnyProblem {
  [[nodiscard]] SCARAB_INLINE static Row stage(Row home) { return home; }
  SCARAB_INLINE static void keep(Row /*home*/, Row /*staged*/, int /*dimension*/) {}
  [[nodiscard]] SCARAB_INLINE static Score score(const ProblemTables& problem, Row candidate,
                                                 Row scratch) {
    return evaluate_any(problem, candidate, scratch);
  }
};

template <class Objective>
class Run {
 public:
  SCARAB_INLINE Run(const Job& job, Arena& arena, Objective objective, Bits seed, Row output)
      : seed_(seed),
        job_(job),
        box_(job.problem.box),
        dimension_(job.problem.dimension),
        objective_(objective),
        record_(arena, job.problem.dimension),
        scratch_(arena.private_cells(job.problem.scratch)),
        output_(output) {}

  [[nodiscard]] SCARAB_INLINE const Job& job() const { return job_; }
  [[nodiscard]] SCARAB_INLINE int dimension() const { return dimension_; }
  [[nodiscard]] SCARAB_INLINE int population() const { return job_.population; }
  [[nodiscard]] SCARAB_INLINE double parameter(int at) const { return job_.parameters[at]; }
  [[nodiscard]] SCARAB_INLINE int iteration() const { return iteration_; }
  [[nodiscard]] SCARAB_INLINE bool is_last() const { return iteration_ == job_.iterations; }

  // (t + ahead) / T
  [[nodiscard]] SCARAB_INLINE double progress(int ahead = 0) const {
    return static_cast<double>(iteration_ + ahead) / job_.iterations;
  }

  // The evaluations made before this iteration.
  [[nodiscard]] SCARAB_INLINE Real spent() const { return output_[kernels::kOutputEvaluations]; }

  [[nodiscard]] SCARAB_INLINE kernels::Range box(int at) const { return box_[at]; }

  [[nodiscard]] SCARAB_INLINE Real inside(int at, Real x) const {
    return clip(x, box(at).low, box(at).high);
  }

  // `fraction` of the way across the box.
  [[nodiscard]] SCARAB_INLINE Real across(int at, Real fraction) const {
    return fma(fraction, box(at).high - box(at).low, box(at).low);
  }

  // An optimizer numbers its phases from 0; each (phase, agent) has numbers of its own.
  [[nodiscard]] SCARAB_INLINE Draws draws(int phase, int agent = 0) const {
    return {seed_, iteration_, phase, agent};
  }

  // A pass: body(0) .. body(count - 1), shared out over the team, which then waits. No call may
  // read what another of the same pass writes, and every lane must reach every pass.
  template <class Body>
  SCARAB_INLINE void each(int count, Body body) {
    // Unrolled, the passes would spill the GPU's registers.
    SCARAB_NO_UNROLL for (int at = team_member(); at < count; at += team_size()) body(at);
    team_wait();
    ++pass_;
  }

  // Where to build a candidate that belongs in `home`: on chip, if the back end can hold it there.
  [[nodiscard]] SCARAB_INLINE Row stage(Row home) const { return objective_.stage(home); }

  // Brings a staged candidate home.
  SCARAB_INLINE void keep(Row home, Row staged) const {
    objective_.keep(home, staged, dimension());
  }

  // The fitness of a candidate inside the box, which a repair rewrites. Call it in a pass, at most
  // once per agent. Lanes outside `counted` spend nothing and their result is not recorded.
  [[nodiscard]] SCARAB_INLINE Real evaluate(int agent, Row candidate,
                                            Mask counted = every_lane()) const {
    Score score = objective_.score(job_.problem, candidate, scratch_);
    if (is_noisy(job_.problem)) {
      score.cost += draws(kFirstNoisePhase + pass_, agent).scalars().first;
      score.fitness = score.cost;
    }
    const double stamp = (iteration_ * kMostPasses + pass_) * kMostAgents + agent;
    record_.offer(counted, score, candidate, stamp);
    return score.fitness;
  }

  template <class Optimizer>
  SCARAB_INLINE void advance(const Optimizer& optimizer, kernels::Steps steps) {
    for (iteration_ = steps.first; iteration_ <= steps.last; ++iteration_) {
      pass_ = 0;
      if (iteration_ == 0) {
        record_.clear();
        each(kernels::kCurvePoints,
             [&](int at) { output_[kernels::kOutputCurve + at] = kNotANumber; });
        optimizer.start(*this);
      } else {
        optimizer.iterate(*this);
      }
      team_wait();  // for members that are still reading spent()
      each(1, [&](int /*only*/) {
        record_.write_progress(output_, job_.budget);
        if (is_last()) record_.write_answer(output_);
      });
    }
  }

 private:
  static constexpr int kFirstNoisePhase = 1 << 16;
  static constexpr double kMostPasses = 32, kMostAgents = 1 << 17;  // a stamp stays exact

  Bits seed_;
  const Job& job_;
  const kernels::Range* box_;
  int dimension_;
  Objective objective_;
  Record record_;
  Row scratch_, output_;
  int iteration_ = 0, pass_ = 0;
};

// Takes the seeds of one tile through some iterations. The pointers are this thread's first lane's.
template <class Optimizer, class Objective>
SCARAB_INLINE void advance_tile(const Job& job, Objective objective, kernels::Tile tile,
                                kernels::Steps steps) {
  Arena arena(reinterpret_cast<Real*>(tile.workspace), team_size(), job.problem.dimension);
  Run<Objective> run(job, arena, objective, Bits{tile.first_seed} + lane_numbers(),
                     Row{reinterpret_cast<Real*>(tile.output)});
  run.advance(Optimizer(job, arena), steps);
}

}  // namespace scarab::SCARAB_TARGET

// The best point that a run has evaluated, whatever its optimizer keeps: a feasible point before
// any other, then the lowest fitness, then the earliest. That order is total, so the answer is the
// same however many members of a team each keep a record of their own.
#pragma once

#include "kernels/engine/job.hpp"
#include "kernels/engine/team.hpp"
#include "kernels/problems/score.hpp"

namespace scarab::SCARAB_TARGET {

class Record {
 public:
  SCARAB_INLINE Record(Arena& arena, int dimension)
      : members_(arena.row_per_member(kPosition + dimension)), dimension_(dimension) {}

  SCARAB_INLINE void clear() const {
    const Row own = members_[team_member()];
    for (int at = 0; at < kPosition + dimension_; ++at) own[at] = 0.0;
    own[kTier] = kInfinity;
  }

  // A member's stamps must increase.
  SCARAB_INLINE void offer(Mask counted, const Score& score, Row candidate, double stamp) const {
    const Row own = members_[team_member()];
    own[kEvaluations] += select(counted, 1.0, 0.0);
    const Real tier = select(score.violation <= kFeasibleViolation, 0.0, 1.0);
    const Mask better =
        counted && (tier < own[kTier] || (tier == own[kTier] && score.fitness < own[kFitness]));
    if (!any(better)) return;
    own[kTier] = select(better, tier, own[kTier]);
    own[kFitness] = select(better, score.fitness, own[kFitness]);
    own[kCost] = select(better, score.cost, own[kCost]);
    own[kStamp] = select(better, stamp, own[kStamp]);
    copy_where(better, own.from(kPosition), candidate, dimension_);
  }

  // Notes the evaluations so far, and the fitness reached at the next point of the curve.
  SCARAB_INLINE void write_progress(Row output, double budget) const {
    Real spent = 0.0;
    for (int member = 0; member < team_size(); ++member) spent += members_[member][kEvaluations];
    output[kernels::kOutputEvaluations] = spent;
    const Real point = ceil(spent * static_cast<double>(kernels::kCurvePoints) / budget) - 1.0;
    output.from(kernels::kOutputCurve).put(every_lane(), point, winner()[kFitness]);
  }

  SCARAB_INLINE void write_answer(Row output) const {
    const PickedRow best = winner();
    output[kernels::kOutputCost] = best[kCost];
    for (int at = 0; at < dimension_; ++at) {
      output[kernels::kOutputPosition + at] = best[kPosition + at];
    }
  }

 private:
  enum Cell : std::uint8_t { kTier, kFitness, kStamp, kCost, kEvaluations, kPosition };

  [[nodiscard]] SCARAB_INLINE PickedRow winner() const {
    Real best = 0.0;
    for (int member = 1; member < team_size(); ++member) {
      const Row rival = members_[member];
      const PickedRow holder = members_.pick(best);
      const auto before = [&](Cell cell, Mask on_a_tie) {
        return rival[cell] < holder[cell] || (rival[cell] == holder[cell] && on_a_tie);
      };
      const Mask earlier = rival[kStamp] < holder[kStamp];
      best = select(before(kTier, before(kFitness, earlier)), member, best);
    }
    return members_.pick(best);
  }

  Rows members_;
  int dimension_;
};

}  // namespace scarab::SCARAB_TARGET

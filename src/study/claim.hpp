// Whether a published cost can be attained.
#pragma once

#include "src/study/paper.hpp"

namespace scarab {

struct ClaimVerdict {
  std::optional<bool> attainable;  // nothing if the proof cannot tell
  Solution solution;
};

// The claim gets the benefit of its rounding, and of violations up to the tolerance.
ClaimVerdict judge_claim(const System& system, Printed claim, double tolerance,
                         SolveOptions options);

}  // namespace scarab

// The audit, for callers that have validated the system already.
#pragma once

#include "scarab/audit.hpp"

namespace scarab {

double transmission_losses(const System& system, const Dispatch& dispatch);

// `unit` counts from 0.
double unit_cost(const System& system, std::size_t unit, Output output);

Audit audit_valid(const System& system, const Dispatch& dispatch,
                  double tolerance = kFeasibilityTolerance);

}  // namespace scarab

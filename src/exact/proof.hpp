// The proof of an optimum, and what a bound says about other costs. See docs/proof.md.
#pragma once

#include "scarab/solve.hpp"

namespace scarab::exact {

// For a valid system. With a tolerance, the bound also covers balances that are missed by what
// violations of that size could cause.
Solution prove(const System& system, const SolveOptions& options, double tolerance);

}  // namespace scarab::exact

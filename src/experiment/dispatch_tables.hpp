// A valid system as the flat tables that the kernels read.
#pragma once

#include <span>

#include "kernels/problems/table_image.hpp"
#include "scarab/sweep.hpp"

namespace scarab {

kernels::TableImage dispatch_tables(const System& system, Constraints constraints,
                                    double penalty_weight);

// A candidate holds P of the power-only and CHP units, then H of the CHP and heat-only units.
Dispatch to_dispatch(const System& system, std::span<const double> candidate);

}  // namespace scarab

// Compiled once per instruction set, with SCARAB_TARGET naming it.
#include "kernels/cpu/cpu_kernels.hpp"
#include "kernels/engine/run.hpp"
#include "kernels/optimizers/catalogue.hpp"

#define SCARAB_QUOTE(word) #word
#define SCARAB_NAME_OF(macro) SCARAB_QUOTE(macro)

namespace scarab::SCARAB_TARGET {
namespace {

template <class Optimizer>
SCARAB_OUTLINE void advance_with(const Job& job, kernels::Tile tile, kernels::Steps steps) {
  advance_tile<Optimizer>(job, AnyProblem(), tile, steps);
}

void advance(const Job& job, kernels::Tile tile, kernels::Steps steps) {
  AllOptimizers::visit(job.optimizer, [&]<class Optimizer>(std::type_identity<Optimizer>) {
    advance_with<Optimizer>(job, tile, steps);
  });
}

}  // namespace

extern constexpr kernels::CpuKernels kKernels{SCARAB_NAME_OF(SCARAB_TARGET), kLanes, advance};

}  // namespace scarab::SCARAB_TARGET

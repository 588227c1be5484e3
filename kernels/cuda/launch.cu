// One kernel per optimizer, which takes each tile through a stretch of iterations.
#define SCARAB_TARGET gpu

#include "kernels/cuda/launch.hpp"
#include "kernels/engine/run.hpp"
#include "kernels/optimizers/catalogue.hpp"

namespace scarab::gpu {
namespace {

// Repairs a dispatch in the warp's slice of shared memory: the candidate, then the scratch.
struct OnChipDispatch {
  Row candidate;
  ProblemTables tables;  // a copy, so that its fields are read once and not in every loop

  SCARAB_INLINE explicit OnChipDispatch(const ProblemTables& problem) : tables(problem) {
    extern __shared__ double slices[];  // NOLINT(modernize-avoid-c-arrays)
    const int cells = problem.dimension + problem.scratch;
    candidate = Row{slices + threadIdx.x}.from(static_cast<std::ptrdiff_t>(team_member()) * cells);
  }
  [[nodiscard]] SCARAB_INLINE Row stage(Row /*home*/) const { return candidate; }
  SCARAB_INLINE static void keep(Row home, Row staged, int dimension) {
    copy(home, staged, dimension);
  }
  [[nodiscard]] SCARAB_INLINE Score score(const ProblemTables& /*problem*/, Row staged,
                                          Row /*scratch*/) const {
    return repair_and_score(tables, staged, staged.from(tables.dimension));
  }
};

SCARAB_INLINE kernels::Tile own_tile(const kernels::DeviceBatch& batch) {
  const std::size_t before = std::size_t{blockIdx.x} * kernels::kWarpLanes;
  return {batch.workspaces + (before * batch.workspace_cells) + threadIdx.x,
          batch.outputs + (before * batch.output_cells) + threadIdx.x,
          batch.first_seed + before + threadIdx.x};
}

constexpr int kBlockThreads = kernels::kWarpLanes * kernels::kLargestTeam;

template <class Optimizer>
__global__ void __launch_bounds__(kBlockThreads, 1)
    advance(const __grid_constant__ Job job, kernels::DeviceBatch batch, kernels::Steps steps) {
  advance_tile<Optimizer>(job, AnyProblem(), own_tile(batch), steps);
}

template <class Optimizer>
__global__ void __launch_bounds__(kBlockThreads, 1)
    advance_on_chip(const Job job, kernels::DeviceBatch batch, kernels::Steps steps) {
  advance_tile<Optimizer>(job, OnChipDispatch(job.problem), own_tile(batch), steps);
}

}  // namespace
}  // namespace scarab::gpu

namespace scarab::kernels {

DeviceKernels device_kernels_for(const Job& job) {
  DeviceKernels found{};
  gpu::AllOptimizers::visit(job.optimizer, [&]<class Optimizer>(std::type_identity<Optimizer>) {
    found.general = reinterpret_cast<const void*>(gpu::advance<Optimizer>);
    if constexpr (std::is_same_v<Optimizer, gpu::Mdbo> || std::is_same_v<Optimizer, gpu::Dbo>) {
      if (job.problem.kind == ProblemKind::repaired_dispatch) {
        found.on_chip = reinterpret_cast<const void*>(gpu::advance_on_chip<Optimizer>);
      }
    }
  });
  return found;
}

}  // namespace scarab::kernels

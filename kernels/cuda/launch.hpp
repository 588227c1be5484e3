// The device kernels, as the runner launches them.
#pragma once

#include "kernels/engine/job.hpp"

namespace scarab::kernels {

// A block is one tile: a warp's width of seeds, and a team of warps that share out the agents.
constexpr int kWarpLanes = 32;
constexpr int kLargestTeam = 6;  // divides the usual population, and its rollers

struct DeviceBatch {
  double* workspaces;
  double* outputs;
  std::size_t workspace_cells, output_cells;  // per seed
  std::uint64_t first_seed;
};

// Both take (Job, DeviceBatch, Steps).
struct DeviceKernels {
  const void* general;
  // Keeps each candidate in shared memory from proposal to acceptance; null if the job has none.
  const void* on_chip;
};

DeviceKernels device_kernels_for(const Job& job);

inline std::size_t on_chip_bytes_per_warp(const Job& job) {
  const int cells = job.problem.dimension + job.problem.scratch;
  return static_cast<std::size_t>(cells) * kWarpLanes * sizeof(double);
}

}  // namespace scarab::kernels

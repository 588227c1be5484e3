// The kernels of each instruction set, behind plain functions.
#pragma once

#include <string_view>
#include <vector>

#include "kernels/engine/job.hpp"

namespace scarab::kernels {

struct CpuKernels {
  std::string_view name;
  int lanes;
  // The tile's memory is aligned to kTileAlignment.
  void (*advance)(const Job& job, Tile tile, Steps steps);
};

constexpr std::size_t kTileAlignment = 64;

// Those that this build holds and this CPU can run: the widest first, scalar last.
std::vector<CpuKernels> available_cpu_kernels();

}  // namespace scarab::kernels

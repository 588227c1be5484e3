#pragma once

#include <memory>

#include "kernels/cpu/cpu_kernels.hpp"
#include "kernels/engine/runner.hpp"

namespace scarab::kernels {

// What one runner holds.
std::size_t cpu_runner_bytes(const CpuKernels& kernels, const Job& job);

std::unique_ptr<Runner> make_cpu_runner(const CpuKernels& kernels, const Job& job);

}  // namespace scarab::kernels

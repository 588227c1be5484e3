#include "kernels/cpu/cpu_kernels.hpp"

// Each is defined by target.cpp, if the build holds that instruction set.
namespace scarab {
namespace scalar {
extern const kernels::CpuKernels kKernels;
}
namespace avx2 {
extern const kernels::CpuKernels kKernels;
}
namespace avx512 {
extern const kernels::CpuKernels kKernels;
}
namespace neon {
extern const kernels::CpuKernels kKernels;
}
}  // namespace scarab

namespace scarab::kernels {

std::vector<CpuKernels> available_cpu_kernels() {
  std::vector<CpuKernels> found;
#ifdef __x86_64__
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                        __builtin_cpu_supports("bmi2");
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (has_avx2 && has_avx512) found.push_back(avx512::kKernels);
  if (has_avx2) found.push_back(avx2::kKernels);
#endif
#ifdef __aarch64__
  found.push_back(neon::kKernels);
#endif
  found.push_back(scalar::kKernels);
  return found;
}

}  // namespace scarab::kernels

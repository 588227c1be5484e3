// Choosing where runs are computed.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "kernels/cpu/cpu_kernels.hpp"
#include "kernels/cuda/cuda_runner.hpp"
#include "src/experiment/experiment.hpp"

namespace scarab {

// What the user asked for. None of it changes a result.
struct BackendRequest {
  std::string backend = "auto";
  int threads = 0;             // 0 for all cores
  int batch = 0;               // 0 for no limit
  std::vector<int> devices{};  // empty for all
};

// This process's place among those that share its machine.
struct NodeShare {
  int rank = 0, size = 1;
};

using Notify = std::function<void(const std::string&)>;

class Backend {
 public:
  // Throws InputError for a bad request, and ResourceError if the hardware is not there.
  explicit Backend(BackendRequest request, NodeShare share = {});

  [[nodiscard]] const BackendRequest& request() const { return request_; }
  [[nodiscard]] std::string name() const;         // "cuda", "simd" or "scalar"
  [[nodiscard]] std::string description() const;  // "simd (avx2, 8 threads)"
  [[nodiscard]] const std::string& why_no_gpu() const { return why_no_gpu_; }  // if auto fell back

  // One for each worker thread. A GPU that fails is reported and left out, unless it is the last.
  [[nodiscard]] std::vector<std::unique_ptr<kernels::Runner>> make_runners(
      const CompiledExperiment& compiled, std::uint64_t seeds, const Notify& notify) const;

 private:
  void choose_gpus(NodeShare share);
  void choose_cpu_kernels();

  BackendRequest request_;
  std::vector<kernels::CudaDevice> gpus_;
  int gpu_sharers_ = 1;
  kernels::CpuKernels cpu_{};
  int threads_ = 1;
  std::string why_no_gpu_;
};

struct BackendSurvey {
  std::vector<BackendRequest> usable;  // each GPU, then each instruction set
  std::vector<std::string> obstacles;  // why a GPU, or CUDA as a whole, cannot be used
};

BackendSurvey survey_backends();

// The cores that this process may use.
int usable_cores();

}  // namespace scarab

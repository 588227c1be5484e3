// Device memory, batch sizes and launches. Plain C++, which compiles far faster than under nvcc.
#include <cuda_runtime_api.h>
#include <thrust/device_malloc.h>

#include <array>

#include "kernels/cuda/cuda_runner.hpp"
#include "kernels/cuda/launch.hpp"
#include "scarab/base.hpp"

namespace scarab::kernels {
namespace {

// Per multiprocessor and launch. A display's watchdog ends a kernel after about 2 s; by operation
// counts this is a tenth of that at a consumer GPU's rate for doubles.
constexpr double kEffortPerLaunch = 4e5;
constexpr std::size_t kLargestOutputBytes = std::size_t{32} << 20U;  // held on the host too

[[noreturn]] void fail_on(int device, const std::string& cause) {
  throw ResourceError("GPU " + std::to_string(device) + " failed: " + cause);
}

void check(int device, cudaError_t status) {
  if (status != cudaSuccess) fail_on(device, cudaGetErrorString(status));
}

// Unlike Thrust's own release, it does not throw after a failed launch, which would abort.
struct QuietFree {
  int device;
  void operator()(double* memory) const {
    cudaSetDevice(device);
    cudaFree(memory);
  }
};
using DeviceCells = std::unique_ptr<double, QuietFree>;

// Null if memory is short.
DeviceCells try_allocate(int device, std::size_t count) {
  try {
    return {thrust::device_malloc<double>(count).get(), {device}};
  } catch (const std::bad_alloc&) {
    cudaGetLastError();
    return {nullptr, {device}};
  }
}

int attribute(int device, cudaDeviceAttr which) {
  int value = 0;
  check(device, cudaDeviceGetAttribute(&value, which, device));
  return value;
}

struct LaunchPlan {
  const void* kernel = nullptr;
  int team = 1;
  std::size_t shared_bytes = 0;
  std::size_t multiprocessors = 1;
  std::size_t resident_tiles = 1;
  std::size_t workspace_cells = 0, output_cells = 0;

  [[nodiscard]] std::size_t tile_bytes() const {
    return (workspace_cells + output_cells) * kWarpLanes * sizeof(double);
  }
};

LaunchPlan plan_launches(int device, const Job& job) {
  const DeviceKernels kernels = device_kernels_for(job);
  LaunchPlan plan{.kernel = kernels.general, .team = std::min(kLargestTeam, job.population)};
  const auto room =
      static_cast<std::size_t>(attribute(device, cudaDevAttrMaxSharedMemoryPerBlockOptin));
  const auto fitting = static_cast<int>(room / on_chip_bytes_per_warp(job));
  // With fewer warps than two on a multiprocessor, latency would cost more than the traffic saves.
  if (kernels.on_chip != nullptr && fitting >= 2) {
    plan.kernel = kernels.on_chip;
    plan.team = std::min(plan.team, fitting >= kLargestTeam ? kLargestTeam : std::min(fitting, 3));
    plan.shared_bytes = static_cast<std::size_t>(plan.team) * on_chip_bytes_per_warp(job);
    check(device, cudaFuncSetAttribute(plan.kernel, cudaFuncAttributeMaxDynamicSharedMemorySize,
                                       static_cast<int>(room)));
  }
  int resident = 0;
  check(device, cudaOccupancyMaxActiveBlocksPerMultiprocessor(
                    &resident, plan.kernel, plan.team * kWarpLanes, plan.shared_bytes));
  const double affordable =
      std::min<double>(resident, kEffortPerLaunch / effort_per_iteration(job));
  plan.multiprocessors =
      static_cast<std::size_t>(attribute(device, cudaDevAttrMultiProcessorCount));
  plan.resident_tiles = plan.multiprocessors * static_cast<std::size_t>(std::max(1.0, affordable));
  plan.workspace_cells = workspace_cells(job, plan.team);
  plan.output_cells = output_cells(job);
  return plan;
}

std::shared_ptr<double> upload(int device, const TableImage& image) {
  DeviceCells copy = try_allocate(device, image.words().size());
  if (!copy) fail_on(device, "no memory for the problem's tables");
  check(device, cudaMemcpy(copy.get(), image.words().data(), image.words().size() * sizeof(double),
                           cudaMemcpyHostToDevice));
  return copy;
}

class CudaRunner final : public Runner {
 public:
  CudaRunner(int device, const Job& job, const LaunchPlan& plan, std::shared_ptr<double> tables,
             std::size_t most_tiles)
      : device_(device),
        job_(job),
        plan_(plan),
        tables_(std::move(tables)),
        most_tiles_(most_tiles) {
    check(device_, cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking));
  }

  ~CudaRunner() override { cudaStreamDestroy(stream_); }

  [[nodiscard]] BatchSizes batch_sizes() const override {
    return {kWarpLanes, std::min(plan_.resident_tiles, most_tiles_) * kWarpLanes,
            most_tiles_ * kWarpLanes};
  }

  std::optional<BatchOutput> run(SeedRange seeds, const std::atomic<bool>& stop) override {
    check(device_, cudaSetDevice(device_));
    const std::size_t tiles = tiles_for(seeds.count, kWarpLanes);
    reserve(std::min(tiles, most_tiles_));
    outputs_.resize(tiles * kWarpLanes * plan_.output_cells);
    for (std::size_t done = 0; done < tiles; done += held_tiles_) {
      const std::size_t count = std::min(held_tiles_, tiles - done);
      if (!run_tiles(seeds.first + (done * kWarpLanes), count, stop,
                     &outputs_[done * kWarpLanes * plan_.output_cells])) {
        return std::nullopt;
      }
    }
    return BatchOutput{outputs_.data(), kWarpLanes, plan_.output_cells};
  }

 private:
  // Another program may have taken memory since it was counted; then batches shrink.
  void reserve(std::size_t tiles) {
    while (held_tiles_ < tiles) {
      memory_.reset();
      held_tiles_ = 0;
      memory_ = try_allocate(device_, tiles * plan_.tile_bytes() / sizeof(double));
      if (memory_) {
        held_tiles_ = tiles;
      } else {
        if (tiles == 1) fail_on(device_, "out of memory");
        most_tiles_ = tiles /= 2;
      }
    }
  }

  bool run_tiles(std::uint64_t first_seed, std::size_t tiles, const std::atomic<bool>& stop,
                 double* outputs) {
    DeviceBatch batch{memory_.get(), memory_.get() + (tiles * kWarpLanes * plan_.workspace_cells),
                      plan_.workspace_cells, plan_.output_cells, first_seed};
    const auto waves = static_cast<double>(tiles_for(tiles, plan_.multiprocessors));
    const bool finished = in_stretches(job_, kEffortPerLaunch / waves, stop, [&](Steps steps) {
      std::array<void*, 3> arguments{&job_, &batch, &steps};
      check(device_, cudaLaunchKernel(plan_.kernel, dim3(static_cast<unsigned>(tiles)),
                                      dim3(kWarpLanes, static_cast<unsigned>(plan_.team)),
                                      arguments.data(), plan_.shared_bytes, stream_));
      check(device_, cudaStreamSynchronize(stream_));
    });
    if (!finished) return false;
    check(device_, cudaMemcpyAsync(outputs, batch.outputs,
                                   tiles * kWarpLanes * plan_.output_cells * sizeof(double),
                                   cudaMemcpyDeviceToHost, stream_));
    check(device_, cudaStreamSynchronize(stream_));
    return true;
  }

  int device_;
  Job job_;
  LaunchPlan plan_;
  std::shared_ptr<double> tables_;
  std::size_t most_tiles_, held_tiles_ = 0;
  DeviceCells memory_{nullptr, {device_}};
  std::vector<double> outputs_;
  cudaStream_t stream_ = nullptr;
};

}  // namespace

std::vector<std::unique_ptr<Runner>> make_cuda_runners(int device, const Job& job,
                                                       const TableImage& image, int sharers) {
  check(device, cudaSetDevice(device));
  const LaunchPlan plan = plan_launches(device, job);
  const std::shared_ptr<double> tables = upload(device, image);
  check(device, cudaDeviceSynchronize());  // the runners' streams do not wait for the upload's
  Job on_device = job;
  on_device.problem = image.tables_at(tables.get());

  std::size_t free = 0;
  std::size_t total = 0;
  check(device, cudaMemGetInfo(&free, &total));
  const std::size_t fitting = free / 10 * 9 / static_cast<std::size_t>(sharers) / plan.tile_bytes();
  if (fitting == 0) {
    fail_on(device, "too little memory: the smallest batch needs " +
                        std::to_string((plan.tile_bytes() >> 20U) + 1) + " MiB, and " +
                        std::to_string(free >> 20U) + " MiB are free");
  }
  std::vector<std::unique_ptr<Runner>> runners(std::min<std::size_t>(2, fitting));
  const std::size_t copyable =
      1 + (kLargestOutputBytes / (plan.output_cells * kWarpLanes * sizeof(double)));
  const std::size_t most_tiles =
      std::min({fitting / runners.size(), copyable, 8 * plan.resident_tiles});
  for (auto& runner : runners) {
    runner = std::make_unique<CudaRunner>(device, on_device, plan, tables, most_tiles);
  }
  return runners;
}

}  // namespace scarab::kernels

#include "src/sweep/backend.hpp"

#include <sched.h>
#include <unistd.h>

#include <thread>

#include "kernels/cpu/cpu_runner.hpp"
#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"

namespace scarab {
namespace {

void check_request(const BackendRequest& request) {
  const std::vector<std::string> names{"auto", "cuda", "simd", "scalar", "avx512", "avx2", "neon"};
  if (std::ranges::find(names, request.backend) == names.end()) {
    const std::string hint = suggestion(request.backend, names);
    fail("unknown back end {}{} The choices are {}", in_quotes(request.backend),
         hint.empty() ? "." : hint, fmt::join(names, ", "));
  }
  if (request.threads < 0 || request.threads > limits::kThreads) {
    fail("threads must be from 1 to {}, not {}", limits::kThreads, request.threads);
  }
  if (request.batch < 0) fail("batch must be at least 1, not {}", request.batch);
  if (!request.devices.empty() && request.backend != "auto" && request.backend != "cuda") {
    fail("--devices names GPUs, so it does not go with --backend {}", request.backend);
  }
}

std::vector<kernels::CudaDevice> named_devices(const kernels::CudaSurvey& survey,
                                               const std::vector<int>& indices) {
  for (const int index : indices) {
    if (index < 0 || std::cmp_greater_equal(index, survey.devices.size())) {
      fail("there is no GPU {}: the visible ones are 0 to {}", index, survey.devices.size() - 1);
    }
    const std::string& obstacle = survey.devices[static_cast<std::size_t>(index)].obstacle;
    if (!obstacle.empty()) fail<ResourceError>("{}", obstacle);
  }
  std::vector<kernels::CudaDevice> devices = survey.devices;
  std::erase_if(devices, [&](const kernels::CudaDevice& device) {
    const bool is_named =
        indices.empty() || std::ranges::find(indices, device.index) != indices.end();
    return !is_named || !device.obstacle.empty();
  });
  return devices;
}

std::size_t physical_memory() {
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
         static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

int usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

BackendSurvey survey_backends() {
  const kernels::CudaSurvey cuda = kernels::survey_cuda();
  BackendSurvey survey;
  if (cuda.devices.empty()) survey.obstacles.push_back(cuda.obstacle);
  for (const kernels::CudaDevice& device : cuda.devices) {
    if (device.obstacle.empty()) {
      survey.usable.push_back({.backend = "cuda", .devices = {device.index}});
    } else {
      survey.obstacles.push_back(device.obstacle);
    }
  }
  for (const kernels::CpuKernels& kernels : kernels::available_cpu_kernels()) {
    survey.usable.push_back({std::string(kernels.name)});
  }
  return survey;
}

Backend::Backend(BackendRequest request, NodeShare share) : request_(std::move(request)) {
  request_.backend = to_lower(request_.backend);
  check_request(request_);
  if (request_.backend == "auto" || request_.backend == "cuda") choose_gpus(share);
  if (gpus_.empty()) choose_cpu_kernels();
  const int own_cores = (usable_cores() + share.size - 1 - share.rank) / share.size;
  threads_ = request_.threads > 0 ? request_.threads : std::max(1, own_cores);
}

void Backend::choose_gpus(NodeShare share) {
  const kernels::CudaSurvey survey = kernels::survey_cuda();
  const bool insists = request_.backend == "cuda" || !request_.devices.empty();
  const std::vector<kernels::CudaDevice> usable =
      survey.devices.empty() ? survey.devices : named_devices(survey, request_.devices);
  if (usable.empty()) {
    why_no_gpu_ = survey.devices.empty() ? survey.obstacle : survey.devices.front().obstacle;
    if (insists) fail<ResourceError>("cannot use CUDA: {}", why_no_gpu_);
    return;
  }
  // The ranks of a node deal out its GPUs. Those left over take the cores, or else share a GPU.
  const auto count = static_cast<int>(usable.size());
  for (int at = insists ? share.rank % count : share.rank; at < count; at += share.size) {
    gpus_.push_back(usable[static_cast<std::size_t>(at)]);
  }
  if (insists) gpu_sharers_ = (share.size + count - 1) / count;
}

void Backend::choose_cpu_kernels() {
  const std::string& wanted = request_.backend;
  for (const kernels::CpuKernels& kernels : kernels::available_cpu_kernels()) {
    // On a CPU without vectors, "simd" is as wide as it goes: one lane.
    if (wanted == "auto" || wanted == "simd" || wanted == kernels.name) {
      cpu_ = kernels;
      return;
    }
  }
  fail<ResourceError>("this CPU does not have {}", wanted);
}

std::string Backend::name() const {
  if (!gpus_.empty()) return "cuda";
  return cpu_.lanes > 1 ? "simd" : "scalar";
}

std::string Backend::description() const {
  std::vector<std::string> parts;
  parts.reserve(gpus_.size() + 2);
  for (const kernels::CudaDevice& gpu : gpus_)
    parts.push_back(fmt::format("GPU {}: {}", gpu.index, gpu.name));
  if (cpu_.lanes > 1) parts.emplace_back(cpu_.name);
  if (gpus_.empty())
    parts.push_back(fmt::format("{} thread{}", threads_, threads_ == 1 ? "" : "s"));
  return fmt::format("{} ({})", name(), fmt::join(parts, ", "));
}

std::vector<std::unique_ptr<kernels::Runner>> Backend::make_runners(
    const CompiledExperiment& compiled, std::uint64_t seeds, const Notify& notify) const {
  std::vector<std::unique_ptr<kernels::Runner>> runners;
  for (const kernels::CudaDevice& gpu : gpus_) {
    try {
      std::ranges::move(
          kernels::make_cuda_runners(gpu.index, compiled.job(), compiled.image(), gpu_sharers_),
          std::back_inserter(runners));
    } catch (const ResourceError& error) {
      if (runners.empty() && &gpu == &gpus_.back()) throw;
      notify(error.what());
    }
  }
  if (!gpus_.empty()) return runners;

  const std::size_t bytes = kernels::cpu_runner_bytes(cpu_, compiled.job());
  const std::size_t affordable = physical_memory() / 2 / bytes;
  if (affordable == 0) {
    fail<ResourceError>("this population needs {} MiB, over half of the machine's memory",
                        bytes >> 20U);
  }
  runners.resize(std::min<std::uint64_t>({static_cast<std::size_t>(threads_), affordable, seeds}));
  for (auto& runner : runners) runner = kernels::make_cpu_runner(cpu_, compiled.job());
  return runners;
}

}  // namespace scarab

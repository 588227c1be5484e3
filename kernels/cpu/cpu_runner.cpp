#include "kernels/cpu/cpu_runner.hpp"

namespace scarab::kernels {
namespace {

constexpr double kEffortBetweenStopChecks = 1e6;  // some milliseconds
constexpr std::size_t kLargestBatch = 1024;

class AlignedCells {
 public:
  double* hold(std::size_t count) {
    storage_.resize(std::max(storage_.size(), count + (kTileAlignment / sizeof(double))));
    void* start = storage_.data();
    std::size_t room = storage_.size() * sizeof(double);
    return static_cast<double*>(std::align(kTileAlignment, count * sizeof(double), start, room));
  }

 private:
  std::vector<double> storage_;
};

// Takes one tile through all its iterations before the next, so that it stays in the cache.
class CpuRunner final : public Runner {
 public:
  CpuRunner(const CpuKernels& kernels, const Job& job)
      : kernels_(kernels), job_(job), lanes_(static_cast<std::size_t>(kernels.lanes)) {}

  [[nodiscard]] BatchSizes batch_sizes() const override { return {lanes_, lanes_, kLargestBatch}; }

  std::optional<BatchOutput> run(SeedRange seeds, const std::atomic<bool>& stop) override {
    const std::size_t cells = output_cells(job_);
    double* workspace = workspace_.hold(workspace_cells(job_, 1) * lanes_);
    double* outputs = outputs_.hold(tiles_for(seeds.count, lanes_) * lanes_ * cells);
    for (std::size_t done = 0; done < seeds.count; done += lanes_) {
      const Tile tile{workspace, outputs + (done * cells), seeds.first + done};
      const auto advance = [&](Steps steps) { kernels_.advance(job_, tile, steps); };
      if (!in_stretches(job_, kEffortBetweenStopChecks, stop, advance)) return std::nullopt;
    }
    return BatchOutput{outputs, lanes_, cells};
  }

 private:
  CpuKernels kernels_;
  Job job_;
  std::size_t lanes_;
  AlignedCells workspace_, outputs_;
};

}  // namespace

std::size_t cpu_runner_bytes(const CpuKernels& kernels, const Job& job) {
  return (workspace_cells(job, 1) + output_cells(job)) * sizeof(double) *
         static_cast<std::size_t>(kernels.lanes);
}

std::unique_ptr<Runner> make_cpu_runner(const CpuKernels& kernels, const Job& job) {
  return std::make_unique<CpuRunner>(kernels, job);
}

}  // namespace scarab::kernels

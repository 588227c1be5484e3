// Runs the seeds of an experiment that its store lacks, here and on any other ranks.
#pragma once

#include "src/store/store.hpp"
#include "src/sweep/board.hpp"

namespace scarab {

// Workers in other processes.
class Helpers {
 public:
  Helpers() = default;
  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;
  virtual ~Helpers() = default;

  [[nodiscard]] virtual int count() const = 0;
  virtual void begin(const Experiment& experiment, const BackendRequest& request,
                     Assignment assignment) = 0;
  // Answers what they have asked, without waiting. False once all have finished.
  virtual bool serve(Board& board) = 0;
};

struct SweepContext {
  const Backend* backend = nullptr;
  Store* store = nullptr;
  Helpers* helpers = nullptr;
  std::function<bool(const Progress&)> progress{};  // counts only the runs that were missing
  Notify notify{};
};

struct SweepOutcome {
  Results results;  // in seed order; `best` starts with the best run, if there is any run
  std::uint64_t resumed_runs = 0;
  std::int64_t new_evaluations = 0;
  double seconds = 0;
  bool stopped = false;
};

// Throws an InputError unless there are from 1 to limits::kSeeds, all below 2^63.
void check_seeds(SeedRange seeds);

// Part `index` (from 1) of `count` consecutive parts.
SeedRange shard_of(SeedRange seeds, std::uint64_t index, std::uint64_t count);

// If every device fails, what was finished is saved and a ResourceError is thrown.
SweepOutcome run_sweep(const Experiment& experiment, SeedRange seeds, const SweepContext& context);

}  // namespace scarab

// Runs experiments for the commands sweep, compare and reproduce.
#pragma once

#include "src/cli/arguments.hpp"
#include "src/cli/console.hpp"
#include "src/study/study.hpp"

namespace scarab::cli {

// Every algorithm on every problem. A problem that is named twice runs once.
std::vector<Experiment> plan_experiments(const std::vector<Problem>& problems,
                                         const std::vector<Algorithm>& algorithms,
                                         const SweepOptions& options);

// Holds the back end, the store and the progress bar over any number of studies.
class Campaign {
 public:
  Campaign(const Arguments& arguments, std::uint64_t seeds);

  // Announces work to come, so that the progress bar spans all of it.
  void expect(const std::vector<Experiment>& experiments);

  // After an interrupt the study holds what was finished, and nothing more runs.
  Study run(const std::vector<Experiment>& experiments);

  // Adds the bounds that the arguments ask for, by default in a small share of the runs' time.
  void bound(Study& study) const;

  // Writes --csv, or after an interrupt says what was kept and how to go on.
  void conclude(const Study& study) const;

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] const Backend& backend() const { return backend_; }
  [[nodiscard]] std::uint64_t resumed_runs() const { return resumed_runs_; }
  [[nodiscard]] double evaluations_per_second() const { return new_evaluations_ / seconds_; }

 private:
  Entry run_one(const Experiment& experiment, const Label& label);

  const Arguments* arguments_;
  SeedRange seeds_;
  Backend backend_;
  std::unique_ptr<Store> store_;
  ProgressBar bar_;
  double expected_work_ = 0, finished_work_ = 0;
  double new_evaluations_ = 0, seconds_ = 0;
  std::uint64_t resumed_runs_ = 0;
  bool stopped_ = false;
};

}  // namespace scarab::cli

// The worker threads of one process. Each asks for seeds, runs them, audits them and hands them in.
#pragma once

#include <thread>

#include "src/experiment/results.hpp"
#include "src/sweep/backend.hpp"

namespace scarab {

struct Failure {
  std::string message;
  bool is_internal = false;  // a fault of scarab's, which ends the sweep; else the device's
};

// Where workers get their seeds. Any thread may call it.
class WorkSource {
 public:
  WorkSource() = default;
  WorkSource(const WorkSource&) = delete;
  WorkSource& operator=(const WorkSource&) = delete;
  virtual ~WorkSource() = default;

  // Waits while others hold seeds that they may yet give back. Empty when there is no more work.
  virtual SeedRange take(int worker, std::uint64_t most) = 0;
  virtual void deliver(Results results) = 0;
  virtual void give_back(SeedRange seeds, const Failure& failure) = 0;
};

struct Assignment {
  std::uint64_t seeds = 0;      // about how many this process will get
  std::uint64_t curve_end = 0;  // curves are wanted of the seeds below it
  double batch_seconds = 0;     // batches grow until they take this long
};

class Crew {
 public:
  Crew(const Backend& backend, const CompiledExperiment& compiled, Assignment assignment,
       WorkSource& source, const Notify& notify);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() { stop_ = true; }  // the source must wake any worker that waits in take()

  [[nodiscard]] bool is_working() const { return working_ > 0; }

 private:
  void work(int worker, kernels::Runner& runner);

  const CompiledExperiment* compiled_;
  Assignment assignment_;
  WorkSource* source_;
  std::uint64_t batch_limit_;
  std::vector<std::unique_ptr<kernels::Runner>> runners_;
  std::atomic<bool> stop_ = false;
  std::atomic<std::size_t> working_;
  std::vector<std::jthread> threads_;  // last, so that they end first
};

}  // namespace scarab

// The one list of seeds that are still to run, and the results that have come in.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>

#include "src/sweep/crew.hpp"

namespace scarab {

class Board final : public WorkSource {
 public:
  explicit Board(const std::vector<SeedRange>& seeds) : waiting_(seeds.begin(), seeds.end()) {}

  SeedRange take(int worker, std::uint64_t most) override;
  void deliver(Results results) override;
  void give_back(SeedRange seeds, const Failure& failure) override;

  // Nothing where take() would wait.
  std::optional<SeedRange> try_take(std::uint64_t most);

  // From now on there is no more work for anyone.
  void close();

  struct News {
    Results results;
    std::vector<Failure> failures;
    bool is_complete = false;
  };

  // What has come in since the last call. Returns early once the work is complete.
  News collect(std::chrono::milliseconds patience);

 private:
  [[nodiscard]] bool is_complete() const { return waiting_.empty() && in_flight_ == 0; }
  std::optional<SeedRange> next(std::uint64_t most);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<SeedRange> waiting_;
  std::uint64_t in_flight_ = 0;
  bool closed_ = false;
  News news_;
};

}  // namespace scarab

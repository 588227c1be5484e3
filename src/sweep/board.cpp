#include "src/sweep/board.hpp"

#include <utility>

namespace scarab {

std::optional<SeedRange> Board::next(std::uint64_t most) {
  if (closed_ || is_complete()) return SeedRange{};
  if (waiting_.empty()) return std::nullopt;
  SeedRange& front = waiting_.front();
  const SeedRange taken{front.first, std::min(front.count, most)};
  front = {taken.end(), front.count - taken.count};
  if (front.count == 0) waiting_.pop_front();
  in_flight_ += taken.count;
  return taken;
}

SeedRange Board::take(int /*worker*/, std::uint64_t most) {
  std::unique_lock lock(mutex_);
  while (true) {
    if (const std::optional<SeedRange> seeds = next(most)) return *seeds;
    changed_.wait(lock);
  }
}

std::optional<SeedRange> Board::try_take(std::uint64_t most) {
  const std::scoped_lock lock(mutex_);
  return next(most);
}

void Board::deliver(Results results) {
  const std::scoped_lock lock(mutex_);
  in_flight_ -= results.runs.size();
  news_.results.absorb(std::move(results));
  if (is_complete()) changed_.notify_all();
}

void Board::give_back(SeedRange seeds, const Failure& failure) {
  const std::scoped_lock lock(mutex_);
  in_flight_ -= seeds.count;
  if (seeds.count > 0) waiting_.push_front(seeds);
  news_.failures.push_back(failure);
  changed_.notify_all();
}

void Board::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

Board::News Board::collect(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  news_.is_complete = changed_.wait_for(lock, patience, [this] { return is_complete(); });
  return std::exchange(news_, {});
}

}  // namespace scarab

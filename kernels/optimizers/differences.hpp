// For each agent, the difference of two others that each lane chose for itself.
#pragma once

#include <algorithm>

#include "kernels/optimizers/population.hpp"

namespace scarab::SCARAB_TARGET {

// Each lane of a pack pulls its own cache line, so going agent by agent would stream most of the
// population through the cache for every agent. A pack subtracts ahead of time instead, a few
// columns at once. A single lane has no such cost, and subtracts on demand.
class Differences {
 public:
  static constexpr bool kIsPrepared = kLanes > 1;

  struct Pair {
    Real first, second;
  };

  struct View {
    PickedRow first, second;
    Row prepared;

    SCARAB_INLINE Real operator[](int at) const {
      if constexpr (kIsPrepared) return prepared[at];
      return first[at] - second[at];
    }
  };

  // `room` is a population whose row an agent does not write before it has read its difference.
  SCARAB_INLINE Differences(Rows from, Rows room) : from_(from), room_(room) {}

  // pair_of(agent) gives a Pair.
  SCARAB_INLINE void prepare(int agents, int dimension, auto pair_of) const {
    if constexpr (kIsPrepared) {
      for (int first = 0; first < agents; first += kAgents) {
        const int count = std::min(agents - first, int{kAgents});
        std::array<Picks, kAgents> picks;
        for (int agent = 0; agent < count; ++agent) {
          const Pair pair = pair_of(first + agent);
          picks[agent] = {from_.pick(pair.first).offsets, from_.pick(pair.second).offsets};
        }
        subtract_all<3>(picks.data(), first, count, dimension);
      }
    }
  }

  [[nodiscard]] SCARAB_INLINE View view(int agent, auto pair_of) const {
    const Pair pair = kIsPrepared ? Pair{0.0, 0.0} : pair_of(agent);
    return {from_.pick(pair.first), from_.pick(pair.second), room_[agent]};
  }

 private:
  static constexpr int kAgents = 32;

  struct Picks {
    Offsets first, second;
  };

  template <int Columns>
  SCARAB_INLINE void subtract_all(const Picks* picks, int first, int count, int dimension) const {
    int at = 0;
    for (; at + Columns <= dimension; at += Columns) subtract<Columns>(picks, first, count, at);
    for (; at < dimension; ++at) subtract<1>(picks, first, count, at);
  }

  template <int Columns>
  SCARAB_INLINE void subtract(const Picks* picks, int first, int count, int at) const {
    for (int part = 0; part < kVectors; ++part) {
      for (int agent = 0; agent < count; ++agent) {
        subtract_gathered<Columns>(picks[agent].first, picks[agent].second, part, &from_[0][at],
                                   &room_[first + agent][at]);
      }
    }
  }

  Rows from_, room_;
};

}  // namespace scarab::SCARAB_TARGET

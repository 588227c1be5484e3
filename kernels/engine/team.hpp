// The threads that share a tile: one on the CPU, the warps of a block on the GPU.
// Every member runs the same optimizer code and takes its share of each pass.
#pragma once

#include "kernels/math/rows.hpp"

namespace scarab::SCARAB_TARGET {

#ifdef __CUDACC__
SCARAB_INLINE int team_member() { return static_cast<int>(threadIdx.y); }
SCARAB_INLINE int team_size() { return static_cast<int>(blockDim.y); }
SCARAB_INLINE void team_wait() { __syncthreads(); }
SCARAB_INLINE bool any_in_tile(Mask mask) { return __any_sync(~0U, mask ? 1 : 0) != 0; }
#else
SCARAB_INLINE int team_member() { return 0; }
SCARAB_INLINE int team_size() { return 1; }
SCARAB_INLINE void team_wait() {}
SCARAB_INLINE bool any_in_tile(Mask mask) { return any(mask); }
#endif

// Deals out a tile's workspace. Without memory it only counts, which is how the host sizes one.
class Arena {
 public:
  SCARAB_INLINE Arena(Real* memory, int members, int dimension)
      : memory_{memory}, members_(members), dimension_(dimension) {}

  SCARAB_INLINE Row cells(std::ptrdiff_t count) {
    const std::ptrdiff_t first = used_;
    used_ += count;
    return kStride == 1 && memory_.data == nullptr ? memory_ : memory_.from(first);
  }

  SCARAB_INLINE Row row() { return cells(dimension_); }

  // An odd pitch keeps a column's elements in different sets of the cache.
  SCARAB_INLINE Rows rows(int count) { return table(count, dimension_ | 1); }

  SCARAB_INLINE Rows row_per_member(int length) { return table(members_, length); }

  // Cells of which each member has a copy, so that it may update them without waiting.
  SCARAB_INLINE Row private_cells(int count) { return row_per_member(count)[team_member()]; }

  [[nodiscard]] SCARAB_INLINE std::ptrdiff_t used() const { return used_; }

 private:
  SCARAB_INLINE Rows table(int count, std::ptrdiff_t pitch) {
    return {cells(count * pitch), pitch};
  }

  Row memory_;
  int members_, dimension_;
  std::ptrdiff_t used_ = 0;
};

}  // namespace scarab::SCARAB_TARGET

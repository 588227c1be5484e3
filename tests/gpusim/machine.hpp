// Threads, blocks and the launch of a grid.
#pragma once

#include "tests/gpusim/memory.hpp"

namespace gpusim {

struct Block {
  const Memory* global = nullptr;
  std::vector<Thread> threads;
  std::vector<std::uint8_t> shared;
  std::uint32_t static_bytes = 0, dynamic_bytes = 0;
};

struct Thread {
  struct Caller {
    const Instruction* call;
    const Function* function;
    std::uint64_t* registers;
  };

  std::uint64_t* registers = nullptr;
  const Instruction* next = nullptr;
  Wait wait = Wait::none;
  bool carry = false;
  std::uint32_t index = 0;
  const Function* function = nullptr;
  Block* block = nullptr;
  std::vector<std::uint64_t> stack;
  std::vector<Caller> callers;
  std::uint64_t posted = 0;  // what this thread brings to a barrier or a warp operation
  std::uint32_t members = 0;

  [[nodiscard]] std::uint64_t value(const Operand& operand) const {
    return registers[operand.slot] + operand.offset;
  }

  std::uint8_t* locate(Space space, std::uint64_t address, std::uint64_t size) {
    if (address & (size - 1)) throw Fault("misaligned address");
    if (space == Space::global || space == Space::constant)
      return block->global->access(address, size);
    const std::uint64_t shared =
        space == Space::shared ? static_cast<std::uint32_t>(address)
                               : address - reinterpret_cast<std::uint64_t>(block->shared.data());
    if (space == Space::shared || shared < block->shared.size()) {
      if (shared + size <= block->static_bytes ||
          (shared >= kDynamicShared && shared + size <= kDynamicShared + block->dynamic_bytes))
        return block->shared.data() + shared;
      throw Fault("access outside shared memory");
    }
    if (address - reinterpret_cast<std::uint64_t>(stack.data()) < stack.size() * 8)
      return reinterpret_cast<std::uint8_t*>(address);
    if (space == Space::local) throw Fault("access outside local memory");
    return block->global->access(address, size);
  }
};

// Sums over the sampled warps.
struct WarpSample {
  std::uint64_t lane_steps = 0, warp_steps = 0, requested_bytes = 0, useful_bytes = 0,
                sector_bytes = 0;
};

struct Launch {
  std::array<std::uint32_t, 3> grid, block;
  std::uint32_t dynamic_shared = 0;
  std::vector<std::uint8_t> parameters;  // laid out as the entry's frame
  bool reverse = false;
  WarpSample* sample = nullptr;
};

void launch(const Kernel& kernel, const Launch& request);

}  // namespace gpusim

// Runs a grid block by block; each thread runs until it exits or has to wait for others.
#include "tests/gpusim/machine.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace gpusim {
namespace {

// For one warp: the address (or 0) of every execution of every instruction, lane by lane.
using Trace = std::unordered_map<const Instruction*, std::array<std::vector<std::uint64_t>, 32>>;

template <bool Traced>
void advance(Thread& thread, Trace* trace) {
  while (thread.wait == Wait::none) {
    const Instruction& instruction = *thread.next++;
    if (!(thread.value(instruction.guard) & 1)) continue;
    ++instruction.executed;
    if constexpr (Traced) {
      const auto& address =
          instruction.operands[instruction.name[0] == 'l' ? instruction.width : 0];
      (*trace)[&instruction][thread.index].push_back(
          instruction.global_bytes ? thread.value(address) : 0);
    }
    instruction.run(thread, instruction);
  }
}

// The n-th execution of an instruction by each lane counts as one step of the warp.
void summarize(const Trace& trace, WarpSample& sample) {
  for (const auto& [instruction, lanes] : trace) {
    std::size_t steps = 0;
    for (const auto& lane : lanes) {
      steps = std::max(steps, lane.size());
      sample.lane_steps += lane.size();
      sample.requested_bytes += lane.size() * instruction->global_bytes;
    }
    sample.warp_steps += steps;
    for (std::size_t step = 0; instruction->global_bytes && step < steps; ++step) {
      std::set<std::uint64_t> addresses, sectors;
      for (const auto& lane : lanes)
        if (step < lane.size()) addresses.insert(lane[step]), sectors.insert(lane[step] / 32);
      if (addresses.size() == 1) continue;  // a broadcast
      sample.useful_bytes += addresses.size() * instruction->global_bytes;
      sample.sector_bytes += sectors.size() * 32;
    }
  }
}

void start(Thread& thread, const Function& entry, const Launch& request, std::uint64_t block,
           std::vector<std::vector<std::uint64_t>>& spare_stacks) {
  if (!spare_stacks.empty()) {
    thread.stack.swap(spare_stacks.back());
    spare_stacks.pop_back();
  }
  thread.stack.resize(entry.stack_words);
  thread.registers = thread.stack.data();
  thread.function = &entry;
  thread.next = entry.code.data();
  thread.registers[kZero] = 0;
  thread.registers[kFrame] =
      reinterpret_cast<std::uint64_t>(thread.registers + entry.register_words());
  std::ranges::copy(request.parameters, reinterpret_cast<std::uint8_t*>(thread.registers[kFrame]));
  std::uint64_t rest = thread.index;
  for (int axis = 0; axis < 3; ++axis) {
    thread.registers[kThread + axis] = rest % request.block[axis];
    thread.registers[kBlockSize + axis] = request.block[axis];
    thread.registers[kBlock + axis] = block % request.grid[axis];
    thread.registers[kGridSize + axis] = request.grid[axis];
    rest /= request.block[axis];
    block /= request.grid[axis];
  }
  const std::uint32_t bit = 1U << thread.index % 32;
  thread.registers[kLane] = thread.index % 32;
  thread.registers[kWarp] = thread.index / 32;
  thread.registers[kOwnLane] = bit;
  thread.registers[kLanesBelow] = bit - 1;
  thread.registers[kLanesUpTo] = bit | (bit - 1);
  thread.registers[kLanesAbove] = ~(bit | (bit - 1));
  thread.registers[kLanesFrom] = ~(bit - 1);
}

void resume(const std::vector<Thread*>& group) {
  for (Thread* thread : group)
    if (thread->next[-1].inner) thread->next[-1].inner(*thread, thread->next[-1]);
  for (Thread* thread : group) thread->wait = Wait::none;
}

// Lets go every group whose members have all arrived; false if there is none.
bool release(Block& block) {
  bool released = false;
  std::vector<Thread*> group;
  for (Thread& thread : block.threads) {
    if (thread.wait != Wait::warp) continue;
    group.clear();
    bool complete = true;
    const std::size_t first = std::size_t{thread.index} / 32 * 32;
    for (std::uint32_t lane = 0; complete && lane < 32 && first + lane < block.threads.size();
         ++lane) {
      Thread& other = block.threads[first + lane];
      if (!(thread.members >> lane & 1) || other.wait == Wait::exited) continue;
      complete = other.wait == Wait::warp && other.members == thread.members;
      group.push_back(&other);
    }
    if (complete && !group.empty()) resume(group), released = true;
  }
  if (released) return true;
  group.clear();
  for (Thread& thread : block.threads) {
    if (thread.wait == Wait::warp) throw Fault("deadlock: a warp operation waits for absent lanes");
    if (thread.wait == Wait::block) group.push_back(&thread);
  }
  for (const Thread* thread : group)
    if (thread->next != group[0]->next)
      throw Fault("threads of one block wait at different barriers");
  resume(group);
  return !group.empty();
}

void run_until_it_waits(Thread& thread, std::uint64_t block, Trace* trace) try {
  trace != nullptr ? advance<true>(thread, trace) : advance<false>(thread, trace);
} catch (const Fault& fault) {
  throw Fault(std::string(fault.what()) + " (" + thread.next[-1].name + ", block " +
              std::to_string(block) + ", thread " + std::to_string(thread.index) + ")");
}

// Only the first warp is traced.
void run_block(Block& block, const Function& entry, const Launch& request, std::uint64_t id,
               Trace* trace) {
  std::vector<std::vector<std::uint64_t>> spare_stacks;
  const std::size_t size = block.threads.size();
  do {
    for (std::size_t at = 0; at < size; ++at) {
      Thread& thread = block.threads[request.reverse ? size - 1 - at : at];
      if (thread.wait != Wait::none) continue;
      if (!thread.next) start(thread, entry, request, id, spare_stacks);
      run_until_it_waits(thread, id, thread.index < 32 ? trace : nullptr);
      if (thread.wait == Wait::exited) spare_stacks.push_back(std::move(thread.stack));
    }
  } while (release(block));
}

}  // namespace

void launch(const Kernel& kernel, const Launch& request) {
  const std::uint32_t size = request.block[0] * request.block[1] * request.block[2];
  const std::uint64_t blocks = std::uint64_t{request.grid[0]} * request.grid[1] * request.grid[2];
  Block block{&memory(), std::vector<Thread>(size),
              std::vector<std::uint8_t>(kDynamicShared + request.dynamic_shared),
              kernel.shared_bytes, request.dynamic_shared};
  for (std::uint64_t turn = 0; turn < blocks; ++turn) {
    const std::uint64_t id = request.reverse ? blocks - 1 - turn : turn;
    std::fill_n(block.shared.begin(), block.static_bytes, 0xFF);
    std::fill_n(block.shared.begin() + kDynamicShared, block.dynamic_bytes, 0xFF);
    for (std::uint32_t at = 0; at < size; ++at)
      block.threads[at] = Thread{.index = at, .block = &block};
    const bool sampled = request.sample && turn % 5 == 0;
    Trace trace;
    run_block(block, *kernel.entry, request, id, sampled ? &trace : nullptr);
    if (sampled) summarize(trace, *request.sample);
  }
}

}  // namespace gpusim

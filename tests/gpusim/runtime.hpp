// The state behind the CUDA runtime calls, which are preloaded in place of libcudart's.
// All work is done synchronously.
#pragma once

#include <cuda_runtime_api.h>
#include <cxxabi.h>
#include <unistd.h>

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "tests/gpusim/machine.hpp"

namespace gpusim {

using Graph = std::vector<std::function<cudaError_t()>>;

inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text && *text ? std::strtoull(text, nullptr, 10) : otherwise;
}

template <class T>
T field(const std::uint8_t* at) {
  T value;
  std::memcpy(static_cast<void*>(&value), at, sizeof value);
  return value;
}

// The first PTX entry of a fat binary; nvcc lists the lowest architecture first.
std::string embedded_ptx(const std::uint8_t* fatbin);

struct Image {
  const std::uint8_t* fatbin;
  std::optional<Module> parsed;

  const Module& module() {
    if (!parsed) parsed.emplace(embedded_ptx(fatbin));
    return *parsed;
  }
};

struct Symbol {
  Image* image;
  std::string name;
  std::optional<Kernel> decoded;
  std::uint32_t dynamic_limit = 0;
  std::uint64_t launches = 0, threads = 0;
  WarpSample sample;

  const Kernel& kernel() {
    if (!decoded) decoded = image->module().decode(name);
    return *decoded;
  }
  [[nodiscard]] std::string readable() const {
    const std::unique_ptr<char, void (*)(void*)> text(
        abi::__cxa_demangle(name.c_str(), nullptr, nullptr, nullptr), std::free);
    return text ? text.get() : name;
  }
};

struct State {
  std::recursive_mutex mutex;
  std::map<const void*, Symbol> symbols;
  std::uint64_t launches = 0;
  std::array<cudaError_t, 256> sticky{};  // by device
};

inline State& state() {
  static auto* instance = new State;
  return *instance;
}

struct CallConfiguration {
  dim3 grid, block;
  std::size_t shared;
  void* stream;
};

inline thread_local cudaError_t last_error = cudaSuccess;
inline thread_local int current_device = 0;
inline thread_local std::unique_ptr<Graph> capture;
inline thread_local std::vector<CallConfiguration> configurations;

constexpr std::uint32_t kSharedDefault = 48 * 1024, kSharedOptIn = 64 * 1024;
inline std::uint64_t capacity() { return setting("GPUSIM_MEMORY_MB", 2048) << 20; }
inline std::uint64_t address(const void* pointer) {
  return reinterpret_cast<std::uint64_t>(pointer);
}

// Every call: takes the lock, records the error, and ends the process on a fault.
cudaError_t api(auto body) try {
  const std::scoped_lock lock(state().mutex);
  memory().device = current_device;
  cudaError_t result =
      setting("GPUSIM_DEVICES", 1) ? state().sticky[current_device] : cudaErrorNoDevice;
  if (result == cudaSuccess) {
    if constexpr (std::is_void_v<decltype(body())>)
      body();
    else
      result = body();
  }
  if (result != cudaSuccess) last_error = result;
  return result;
} catch (const std::exception& fault) {
  std::fflush(nullptr);
  std::fprintf(stderr, "gpusim: %s\n", fault.what());
  _exit(86);
}

inline cudaError_t enqueue(std::function<cudaError_t()> work) {
  if (!capture) return work();
  capture->push_back(std::move(work));
  return cudaSuccess;
}

}  // namespace gpusim

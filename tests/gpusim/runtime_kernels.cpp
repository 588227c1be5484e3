// The runtime calls that register and launch kernels.
#include "tests/gpusim/runtime.hpp"

using namespace gpusim;

namespace {

cudaError_t run_kernel(Symbol& symbol, const Launch& request) {
  if (++state().launches == setting("GPUSIM_FAIL_LAUNCH", 0)) {
    state().sticky[current_device] =
        cudaErrorLaunchFailure;  // seen by the next call, as on a device
    return cudaSuccess;
  }
  ++symbol.launches;
  symbol.threads += std::uint64_t{request.grid[0]} * request.grid[1] * request.grid[2] *
                    request.block[0] * request.block[1] * request.block[2];
  try {
    launch(symbol.kernel(), request);
  } catch (const Fault& fault) {
    throw Fault(fault.what() + (" in " + symbol.readable()));
  }
  return cudaSuccess;
}

cudaError_t launch_kernel(const void* function, dim3 grid, dim3 block, void** arguments,
                          std::size_t shared) {
  return api([&] {
    Symbol& symbol = state().symbols.at(function);
    const Kernel& kernel = symbol.kernel();
    const std::uint64_t threads = std::uint64_t{block.x} * block.y * block.z;
    if (!threads || threads > kernel.entry->max_threads || block.z > 64 || !grid.x || !grid.y ||
        !grid.z || grid.x > 0x7FFFFFFF || grid.y > 65535 || grid.z > 65535)
      return cudaErrorInvalidConfiguration;
    if (shared > std::max(symbol.dynamic_limit, kSharedDefault - kernel.shared_bytes))
      return cudaErrorInvalidValue;
    Launch request{{grid.x, grid.y, grid.z},
                   {block.x, block.y, block.z},
                   static_cast<std::uint32_t>(shared),
                   {},
                   setting("GPUSIM_REVERSE", 0) != 0,
                   std::getenv("GPUSIM_PROFILE") ? &symbol.sample : nullptr};
    for (const Variable& parameter : kernel.entry->parameters) {
      request.parameters.resize(parameter.address + parameter.size);
      std::memcpy(&request.parameters[parameter.address], *arguments++, parameter.size);
    }
    return enqueue([&symbol, request] { return run_kernel(symbol, request); });
  });
}

}  // namespace

extern "C" {

// The calls that nvcc generates.
void** __cudaRegisterFatBinary(void* wrapper) {
  return reinterpret_cast<void**>(
      new Image{field<const std::uint8_t*>(static_cast<std::uint8_t*>(wrapper) + 8), {}});
}
void __cudaRegisterFatBinaryEnd(void** /*unused*/) {}
void __cudaUnregisterFatBinary(void** /*unused*/) {}
char __cudaInitModule(void** /*unused*/) { return 1; }
void __cudaRegisterFunction(void** image, const char* handle, char* /*unused*/, const char* name,
                            ...) {
  state().symbols.emplace(handle, Symbol{reinterpret_cast<Image*>(image), name});
}
void __cudaRegisterVar(void** image, char* handle, char* /*unused*/, const char* name, ...) {
  __cudaRegisterFunction(image, handle, nullptr, name);
}
unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, size_t shared, void* stream) {
  configurations.push_back({grid, block, shared, stream});
  return 0;
}
cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, size_t* shared, void** stream) {
  const CallConfiguration call = configurations.back();
  configurations.pop_back();
  *grid = call.grid, *block = call.block, *shared = call.shared, *stream = call.stream;
  return cudaSuccess;
}
cudaError_t __cudaGetKernel(const void** kernel, const void* handle) {
  return *kernel = handle, cudaSuccess;
}
cudaError_t __cudaLaunchKernel(const void* function, dim3 grid, dim3 block, void** arguments,
                               size_t shared, cudaStream_t /*unused*/) {
  return launch_kernel(function, grid, block, arguments, shared);
}

// Kernels.
cudaError_t cudaLaunchKernel(const void* function, dim3 grid, dim3 block, void** arguments,
                             size_t shared, cudaStream_t /*unused*/) {
  return launch_kernel(function, grid, block, arguments, shared);
}
cudaError_t cudaLaunchKernelExC(const cudaLaunchConfig_t* call, const void* function,
                                void** arguments) {
  return launch_kernel(function, call->gridDim, call->blockDim, arguments, call->dynamicSmemBytes);
}
cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* function) {
  return api([&] {
    if (setting("GPUSIM_NO_CODE", 0) != 0) return cudaErrorNoKernelImageForDevice;
    Symbol& symbol = state().symbols.at(function);
    *attributes = {};
    attributes->ptxVersion = attributes->binaryVersion = symbol.image->module().target;
    attributes->sharedSizeBytes = symbol.kernel().shared_bytes;
    attributes->maxThreadsPerBlock = static_cast<int>(symbol.kernel().entry->max_threads);
    attributes->maxDynamicSharedSizeBytes =
        static_cast<int>(kSharedDefault - attributes->sharedSizeBytes);
    attributes->numRegs = 64;
    return cudaSuccess;
  });
}

cudaError_t cudaFuncSetAttribute(const void* function, cudaFuncAttribute attribute, int value) {
  return api([&] {
    if (attribute != cudaFuncAttributeMaxDynamicSharedMemorySize) return cudaSuccess;
    Symbol& symbol = state().symbols.at(function);
    if (value + symbol.kernel().shared_bytes > kSharedOptIn) return cudaErrorInvalidValue;
    symbol.dynamic_limit = value;
    return cudaSuccess;
  });
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* blocks,
                                                                   const void* /*unused*/, int size,
                                                                   size_t /*unused*/,
                                                                   unsigned /*unused*/) {
  return api([&] { *blocks = std::min(16, 1024 / size); });
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, const void* /*unused*/,
                                                          int size, size_t /*unused*/) {
  return api([&] { *blocks = std::min(16, 1024 / size); });
}

}  // extern "C"

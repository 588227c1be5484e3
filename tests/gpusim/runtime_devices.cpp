// The runtime calls about devices: compute capability 7.5, the lowest that CUDA 13 supports.
#include "tests/gpusim/runtime.hpp"

using namespace gpusim;

namespace {

int driver_version() { return static_cast<int>(setting("GPUSIM_DRIVER", CUDART_VERSION)); }

}  // namespace

extern "C" {

cudaError_t cudaGetDeviceCount(int* count) {
  if (driver_version() < CUDART_VERSION) return cudaErrorInsufficientDriver;
  *count = static_cast<int>(setting("GPUSIM_DEVICES", 1));
  return api([] {});
}
cudaError_t cudaGetDevice(int* device) {
  return api([&] { *device = current_device; });
}

cudaError_t cudaSetDevice(int device) {
  const bool exists = static_cast<std::uint64_t>(device) < setting("GPUSIM_DEVICES", 1);
  if (exists) current_device = device;
  return api([&] { return exists ? cudaSuccess : cudaErrorInvalidDevice; });
}
cudaError_t cudaDriverGetVersion(int* version) { return *version = driver_version(), cudaSuccess; }
cudaError_t cudaRuntimeGetVersion(int* version) { return *version = CUDART_VERSION, cudaSuccess; }
cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*unused*/) {
  return api([&] {
    *properties = {};
    std::strcpy(properties->name, "gpusim (simulated device)");
    properties->major = 7;
    properties->minor = 5;
    properties->totalGlobalMem = capacity();
    properties->totalConstMem = 65536;
    properties->multiProcessorCount = 2;
    properties->warpSize = 32;
    properties->maxThreadsPerBlock = properties->maxThreadsPerMultiProcessor = 1024;
    properties->sharedMemPerBlock = kSharedDefault;
    properties->regsPerBlock = properties->regsPerMultiprocessor = 65536;
    properties->sharedMemPerBlockOptin = properties->sharedMemPerMultiprocessor = kSharedOptIn;
    properties->maxThreadsDim[0] = properties->maxThreadsDim[1] = 1024;
    properties->maxThreadsDim[2] = 64;
    properties->maxGridSize[0] = 0x7FFFFFFF;
    properties->maxGridSize[1] = properties->maxGridSize[2] = 65535;
  });
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int /*unused*/) {
  return api([&] {
    static const std::map<cudaDeviceAttr, int> known = {
        {cudaDevAttrComputeCapabilityMajor, 7},
        {cudaDevAttrComputeCapabilityMinor, 5},
        {cudaDevAttrMultiProcessorCount, 2},
        {cudaDevAttrWarpSize, 32},
        {cudaDevAttrMaxThreadsPerBlock, 1024},
        {cudaDevAttrMaxThreadsPerMultiProcessor, 1024},
        {cudaDevAttrMaxGridDimX, 0x7FFFFFFF},
        {cudaDevAttrMaxGridDimY, 65535},
        {cudaDevAttrMaxGridDimZ, 65535},
        {cudaDevAttrMaxSharedMemoryPerBlock, kSharedDefault},
        {cudaDevAttrMaxSharedMemoryPerBlockOptin, kSharedOptIn},
        {cudaDevAttrMaxSharedMemoryPerMultiprocessor, kSharedOptIn}};
    *value = known.contains(attribute) ? known.at(attribute) : 0;
  });
}

cudaError_t cudaGetLastError() { return std::exchange(last_error, state().sticky[current_device]); }
cudaError_t cudaPeekAtLastError() { return last_error; }
cudaError_t cudaDeviceSynchronize() {
  return api([] {});
}

}  // extern "C"

// Checks the simulator: `selftest` compares device results with the host's;
// `selftest N` commits fault N, which must end the process.
#include <curand_kernel.h>
#include <thrust/device_vector.h>
#include <thrust/extrema.h>
#include <thrust/host_vector.h>
#include <thrust/scan.h>
#include <thrust/sort.h>

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <random>

int failures = 0;
void expect(bool holds, const char* what) {
  if (!holds) ++failures, std::printf("FAILED: %s\n", what);
}

struct Results {
  double exact[6], library[6];
  long long integer[6];
};

__host__ __device__ Results compute(double x, long long wholes) {
  const double y = fabs(x) + 0.1;
  return {{fma(x, x, -y), x / y + x * y, sqrt(y), rint(x) + floor(x), float(x) * 3.1f + 1,
           double(wholes)},
          {sin(x * 1e9), cos(x), tan(x), exp(x / 50), log(y), pow(y, 1.7)},
          {wholes / 7, wholes % 1001, wholes >> 13, int(wholes) / -9, static_cast<long long>(x),
           short(wholes) * 3}};
}

__global__ void arithmetic(const double* x, const long long* wholes, Results* out, int count) {
  const int at = blockIdx.x * blockDim.x + threadIdx.x;
  if (at < count) out[at] = compute(x[at], wholes[at]);
}

__global__ void philox(uint4* out) {
  *out = curand_Philox4x32_10({0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344},
                              {0xa4093822, 0x299f31d0});
}

__global__ void block_sum(const long long* wholes, unsigned long long* total) {
  extern __shared__ long long partial[];
  long long sum = wholes[blockIdx.x * blockDim.x + threadIdx.x] >> 20;
  for (int step = 16; step; step /= 2) sum += __shfl_xor_sync(~0u, sum, step);
  if (threadIdx.x % 32 == 0) partial[threadIdx.x / 32] = sum;
  __syncthreads();
  if (threadIdx.x == 0) atomicAdd(total, partial[0] + partial[1]);
}

__global__ void write_one(double* cells, int at) { cells[at] = 1; }

__global__ void split_barrier(int* cells) {
  if (threadIdx.x % 2)
    cells[0] = __syncthreads_or(cells[1]);
  else
    __syncthreads();
}

void commit_fault(int which) {
  double *device, host[4];
  cudaMalloc(&device, sizeof host);
  if (which == 1) write_one<<<1, 1>>>(device, 4);
  if (which == 2) write_one<<<1, 1>>>(host, 0);
  if (which == 3) cudaFree(device), write_one<<<1, 1>>>(device, 0);
  if (which == 4) std::printf("%g\n", *device);
  if (which == 5) split_barrier<<<1, 64>>>(reinterpret_cast<int*>(device));
  if (which == 6) cudaSetDevice(1), write_one<<<1, 1>>>(device, 0);
}

int main(int count, char** words_given) {
  if (count > 1) return commit_fault(std::atoi(words_given[1])), 0;
  constexpr int kCount = 64 * 300;
  std::mt19937_64 random(1);
  thrust::host_vector<double> x(kCount);
  thrust::host_vector<long long> wholes(kCount);
  for (int at = 0; at < kCount; ++at)
    x[at] = std::normal_distribution(0., 300.)(random), wholes[at] = random();
  thrust::device_vector<double> device_x = x;
  thrust::device_vector<long long> device_wholes = wholes;

  thrust::device_vector<Results> out(kCount);
  arithmetic<<<kCount / 128 + 1, 128>>>(device_x.data().get(), device_wholes.data().get(),
                                        out.data().get(), kCount);
  const thrust::host_vector<Results> got = out;
  bool exact = true, close = true, integer = true;
  for (int at = 0; at < kCount; ++at) {
    const Results want = compute(x[at], wholes[at]);
    for (int part = 0; part < 6; ++part) {
      exact &= got[at].exact[part] == want.exact[part];
      close &= fabs(got[at].library[part] - want.library[part]) <= 1e-15 * fabs(want.library[part]);
      integer &= got[at].integer[part] == want.integer[part];
    }
  }
  expect(exact, "IEEE arithmetic, bit for bit");
  expect(close, "math library, within 1e-15");
  expect(integer, "integer arithmetic");

  thrust::device_vector<uint4> words(1);
  philox<<<1, 1>>>(words.data().get());
  const uint4 word = words[0];
  expect(
      word.x == 0xd16cfe09 && word.y == 0x94fdcceb && word.z == 0x5001e420 && word.w == 0x24126ea1,
      "Philox");

  thrust::device_vector<unsigned long long> total(1);
  block_sum<<<kCount / 64, 64, 16>>>(device_wholes.data().get(), total.data().get());
  expect(total[0] == std::accumulate(wholes.begin(), wholes.end(), 0ull,
                                     [](auto sum, auto value) { return sum + (value >> 20); }),
         "shuffles, shared memory and atomics");

  expect(*thrust::min_element(device_x.begin(), device_x.end()) ==
             *std::min_element(x.begin(), x.end()),
         "min_element");
  thrust::sort(device_x.begin(), device_x.end());
  std::sort(x.begin(), x.end());
  expect(thrust::host_vector<double>(device_x) == x, "sort");
  thrust::inclusive_scan(device_wholes.begin(), device_wholes.end(), device_wholes.begin(),
                         cuda::std::bit_xor{});
  std::partial_sum(wholes.begin(), wholes.end(), wholes.begin(), std::bit_xor{});
  expect(thrust::host_vector<long long>(device_wholes) == wholes, "scan");

  write_one<<<1, 2048>>>(device_x.data().get(), 0);
  expect(cudaGetLastError() == cudaErrorInvalidConfiguration, "an oversized block is refused");
  std::printf("%d failed\n", failures);
  return failures;
}

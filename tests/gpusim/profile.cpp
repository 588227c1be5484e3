// Writes GPUSIM_PROFILE as the process ends.
#include <fstream>

#include "tests/gpusim/runtime.hpp"

namespace gpusim {
namespace {

__attribute__((destructor)) void write_profile() {
  const char* path = std::getenv("GPUSIM_PROFILE");
  if (!path || !state().launches) return;
  std::ofstream out(path);
  out << "launches\tthreads\tinstructions\tfp64\tfp32\tunrounded\tapproximate\tbytes_read\t"
         "bytes_written\tlocal_bytes\tlane_use\tcoalescing\ttraffic\tkernel\n";
  for (const auto& [handle, symbol] : state().symbols) {
    if (!symbol.launches) continue;
    std::array<std::uint64_t, 8> sum{};
    for (const auto& [name, function] : symbol.decoded->functions)
      for (const Instruction& instruction : function.code) {
        const auto has = [&](const char* part) {
          return instruction.name.find(part) != std::string::npos;
        };
        const bool math = !has("ld.") && !has("st.") && !has("mov.") && !has("selp.");
        const bool fusable = has("mul.f") || has("add.f") || has("sub.f");
        const std::uint64_t weight[] = {1,
                                        math && has("f64"),
                                        math && has("f32"),
                                        fusable,
                                        has("approx"),
                                        has("ld.") ? instruction.global_bytes : 0u,
                                        has("ld.") ? 0u : instruction.global_bytes,
                                        instruction.local_bytes};
        for (std::size_t at = 0; at < sum.size(); ++at)
          sum[at] += weight[at] * instruction.executed;
      }
    const WarpSample& sample = symbol.sample;
    out << symbol.launches << '\t' << symbol.threads << '\t';
    for (const std::uint64_t total : sum) out << total << '\t';
    out << sample.lane_steps / (32.0 * sample.warp_steps) << '\t'
        << (sample.sector_bytes ? double(sample.useful_bytes) / sample.sector_bytes : 1) << '\t'
        << std::uint64_t(double(sum[5] + sum[6]) * sample.sector_bytes /
                         std::max<std::uint64_t>(sample.requested_bytes, 1))
        << '\t' << symbol.readable() << '\n';
  }
}

}  // namespace
}  // namespace gpusim

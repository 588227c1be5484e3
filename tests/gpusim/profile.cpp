// Writes GPUSIM_PROFILE as the process ends.
#include <fstream>

#include "tests/gpusim/runtime.hpp"

namespace gpusim {
namespace {

double ratio(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(std::max<std::uint64_t>(whole, 1));
}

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
        const std::array<std::uint64_t, 8> weight{1,
                                                  math && has("f64"),
                                                  math && has("f32"),
                                                  fusable,
                                                  has("approx"),
                                                  has("ld.") ? instruction.global_bytes : 0U,
                                                  has("ld.") ? 0U : instruction.global_bytes,
                                                  instruction.local_bytes};
        for (std::size_t at = 0; at < sum.size(); ++at)
          sum[at] += weight[at] * instruction.executed;
      }
    const WarpSample& sample = symbol.sample;
    out << symbol.launches << '\t' << symbol.threads << '\t';
    for (const std::uint64_t total : sum) out << total << '\t';
    out << ratio(sample.lane_steps, 32 * sample.warp_steps) << '\t'
        << (sample.sector_bytes ? ratio(sample.useful_bytes, sample.sector_bytes) : 1) << '\t'
        << static_cast<std::uint64_t>(static_cast<double>(sum[5] + sum[6]) *
                                      ratio(sample.sector_bytes, sample.requested_bytes))
        << '\t' << symbol.readable() << '\n';
  }
}

}  // namespace
}  // namespace gpusim

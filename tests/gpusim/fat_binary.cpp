#include <dlfcn.h>

#include "tests/gpusim/runtime.hpp"

namespace gpusim {

std::string embedded_ptx(const std::uint8_t* fatbin) {
  const std::uint8_t* entry = fatbin + field<std::uint16_t>(fatbin + 6);
  for (const std::uint8_t* end = entry + field<std::uint64_t>(fatbin + 8); entry < end;) {
    const char* payload = reinterpret_cast<const char*>(entry + field<std::uint32_t>(entry + 4));
    const auto size = field<std::uint64_t>(entry + 8);
    if (field<std::uint16_t>(entry) != 1) {
      entry = reinterpret_cast<const std::uint8_t*>(payload) + size;
      continue;
    }
    std::string text(field<std::uint64_t>(entry + 56), '\0');
    if (text.empty()) return {payload, strnlen(payload, size)};
    using Decompress = std::size_t(void*, std::size_t, const void*, std::size_t);
    auto* zstd =
        reinterpret_cast<Decompress*>(dlsym(dlopen("libzstd.so.1", RTLD_NOW), "ZSTD_decompress"));
    if (!zstd ||
        zstd(text.data(), text.size(), payload, field<std::uint32_t>(entry + 16)) != text.size())
      throw Fault("cannot unpack the PTX: compile with --compress-mode=none");
    return text;
  }
  throw Fault("the program holds no PTX: add a virtual architecture such as 75-virtual");
}

}  // namespace gpusim

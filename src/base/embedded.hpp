// The files of data/, compiled in by cmake/Embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace scarab {

struct EmbeddedFile {
  std::string_view path;  // below data/
  std::string_view text;
};

// In natural order.
std::span<const EmbeddedFile> embedded_files();

// Empty if there is no such file.
inline std::string_view embedded_text(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return file.text;
  }
  return {};
}

}  // namespace scarab

#include <fmt/format.h>

#include "src/cli/console.hpp"
#include "src/cli/output.hpp"

namespace scarab::cli {

Exit run_merge_command(const Arguments& arguments) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const bool is_new = !fs::exists(arguments.out, ignored);
  Store store(arguments.out, Store::Access::write);
  try {
    const std::uint64_t added = store.merge(arguments.stores);
    arguments.json ? print_json({{"store", arguments.out}, {"new_runs", added}})
                   : print(fmt::format("{} new runs in {}\n", added, arguments.out));
  } catch (const Error&) {
    if (is_new && fs::file_size(arguments.out, ignored) == 0) fs::remove(arguments.out, ignored);
    throw;
  }
  return Exit::done;
}

}  // namespace scarab::cli

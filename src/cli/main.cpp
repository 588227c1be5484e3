#include <csignal>
#include <filesystem>

#include "src/cli/arguments.hpp"
#include "src/cli/console.hpp"
#include "src/io/text_file.hpp"

namespace scarab::cli {
namespace {

// Only for files that the command has read without fault, and that can be read again.
void warn_of_code_pages(const Arguments& arguments) {
  for (const std::string& name : arguments.problems) {
    std::error_code ignored;
    if (std::ranges::count(built_in_system_names(), name) > 0) continue;
    if (!std::filesystem::is_regular_file(name, ignored) || !is_in_a_code_page(read_bytes(name)))
      continue;
    say(name +
        " is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8");
  }
}

Exit run(int count, const char* const* words, std::optional<OtherRanks>& ranks) {
  std::signal(SIGXFSZ, SIG_IGN);  // so that a quota gives an error, as a full disk does
  if (std::unique_ptr<Transport> transport = join_cluster()) {
    if (transport->place().rank != 0) {
      linger_on_interrupts();
      work_for_rank_zero(*transport);
      return Exit::done;
    }
    ranks.emplace(std::move(transport));
  }
  Arguments arguments = parse_arguments(count, words);
  arguments.ranks = ranks ? &*ranks : nullptr;
  const Exit status = arguments.command != nullptr ? arguments.command(arguments) : Exit::done;
  warn_of_code_pages(arguments);
  return status;
}

Exit run_and_explain(int count, const char* const* words) {
  std::optional<OtherRanks> ranks;  // outlives the message: a launcher may end all once they go
  try {
    return run(count, words, ranks);
  } catch (const InputError& error) {
    say(error.what());
    return Exit::bad_input;
  } catch (const ResourceError& error) {
    say(error.what());
  } catch (const std::bad_alloc&) {
    say("out of memory");
  } catch (const std::exception& error) {
    say(std::string("internal error: ") + error.what());
  }
  return Exit::failed;
}

}  // namespace
}  // namespace scarab::cli

int main(int count, char** words) {
  return static_cast<int>(scarab::cli::run_and_explain(count, words));
}

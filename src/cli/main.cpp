#include <csignal>

#include "src/cli/arguments.hpp"
#include "src/cli/console.hpp"

namespace scarab::cli {
namespace {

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
  return arguments.command != nullptr ? arguments.command(arguments) : Exit::done;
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

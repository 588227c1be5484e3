#include "src/cli/output.hpp"
#include "src/cli/stored.hpp"

namespace scarab::cli {

Exit run_export_command(const Arguments& arguments) {
  const Store store(arguments.stores[0], Store::Access::read);
  const std::vector<Chosen> chosen = choose_experiments(store, arguments.experiments);
  check_outputs(arguments, {arguments.csv});
  RunsFile file(arguments.csv);
  std::uint64_t runs = 0;
  for (const Chosen& each : chosen) {
    file.begin(each.label);
    store.visit_runs(each.id, kEverySeed, [&](const RunResult& run) {
      file.write(run);
      ++runs;
    });
  }
  file.commit();
  if (arguments.json) print_json({{"csv", arguments.csv}, {"runs", runs}});
  return Exit::done;
}

}  // namespace scarab::cli

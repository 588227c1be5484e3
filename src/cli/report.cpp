#include "src/base/errors.hpp"
#include "src/cli/output.hpp"
#include "src/cli/stored.hpp"
#include "src/report/study_report.hpp"

namespace scarab::cli {

Exit run_report_command(const Arguments& arguments) {
  const Store store(arguments.stores[0], Store::Access::read);
  Study study;
  for (const auto& [id, experiment, label] : choose_experiments(store, arguments.experiments)) {
    Results results = store.load(id);
    if (!results.runs.empty()) study.entries.emplace_back(label, experiment, std::move(results));
  }
  if (study.entries.empty()) fail("{}: there are no runs to report", store.path());
  prepare_folder(arguments.out);
  if (!arguments.no_bound)
    study.prove({.time_limit = arguments.bound_seconds.value_or(SolveOptions().time_limit)});
  publish(study_report(study), arguments.out);
  if (arguments.json) print_json({{"out", arguments.out}, {"experiments", study.entries.size()}});
  return Exit::done;
}

}  // namespace scarab::cli

#include <fmt/format.h>

#include "src/cli/console.hpp"
#include "src/cli/output.hpp"

namespace scarab::cli {
namespace {

// Short, but through both kernels and every kind of constraint, with a ragged last tile.
std::vector<RunResult> sample_runs(const Backend& backend) {
  std::vector<RunResult> runs;
  for (const char* algorithm : {"mdbo", "hho"}) {
    const Experiment experiment =
        make_experiment(make_problem(load_system("chped7-poz")), parse_algorithm(algorithm),
                        {.population = 7, .iterations = 4});
    std::ranges::copy(run_sweep(experiment, {0, 33}, {.backend = &backend}).results.runs,
                      std::back_inserter(runs));
  }
  return runs;
}

std::string self_test(const Backend& backend, const std::vector<RunResult>& reference) {
  try {
    return sample_runs(backend) == reference ? "passed" : "FAILED: its results differ";
  } catch (const Error& error) {
    return std::string("FAILED: ") + error.what();
  }
}

}  // namespace

Exit run_devices_command(const Arguments& arguments) {
  const std::vector<RunResult> reference = sample_runs(Backend({"scalar", 1}));
  const BackendSurvey survey = survey_backends();
  Table table{"", "", "", {"back end", "self-test against scalar"}};
  Json list = Json::array();
  bool all_pass = true;
  for (const BackendRequest& request : survey.usable) {
    const Backend backend(request);
    const std::string verdict = self_test(backend, reference);
    all_pass = all_pass && verdict == "passed";
    table.rows.push_back({backend.description(), verdict});
    list.push_back({{"backend", backend.name()},
                    {"description", backend.description()},
                    {"passed", verdict == "passed"}});
  }
  for (const std::string& obstacle : survey.obstacles)
    table.rows.push_back({"cuda", "not available: " + obstacle});
  arguments.json ? print_json({{"backends", list}, {"unavailable", survey.obstacles}})
                 : print(format_plain(table));
  return all_pass ? Exit::done : Exit::failed;
}

}  // namespace scarab::cli

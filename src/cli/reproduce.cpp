#include "src/cli/campaign.hpp"
#include "src/cli/output.hpp"
#include "src/report/reproduction.hpp"

namespace scarab::cli {
namespace {

constexpr std::uint64_t kStandardSeeds = 48;  // whole tiles at every SIMD width
constexpr std::int64_t kDboBudget = 9'030;    // what 300 iterations of 30 beetles spend
constexpr std::int64_t kMdboBudget = 36'030;
constexpr std::size_t kScalableFunctions = 13;
constexpr const char* kPaperOptimizers = "mdbo,dbo,scso,avoa,sca,hho,gwo,lca,zoa,woa";
constexpr const char* kAblations =
    "mdbo,mdbo:fdb=off,mdbo:chaos=off,mdbo:local=off,mdbo:printed=on,dbo";

struct Part {
  Study Reproduction::* study;
  std::vector<Experiment> experiments;
};

std::vector<Part> plan_parts(const std::vector<Problem>& cec) {
  const auto load = [](const std::vector<std::string>& names, bool shift = false) {
    return load_problems(names, {.shift = shift}).problems;
  };
  const auto plan = [](const std::vector<Problem>& problems, const char* algorithms,
                       std::optional<std::int64_t> budget = std::nullopt) {
    return plan_experiments(problems, parse_algorithms(algorithms), {.evaluations = budget});
  };
  const auto classic = load({"classic"});
  const auto systems =
      load({"chped4", "chped7", "chped7-loss", "chped7-poz", "chped24", "chped48-poz"});
  auto shifted = load({"classic"}, true);
  shifted.resize(kScalableFunctions);
  auto ablated = load({"chped7-poz", "chped24", "chped48-poz", "F5", "F8", "F9"});
  std::ranges::move(load({"F5", "F8", "F9"}, true), std::back_inserter(ablated));
  return {{&Reproduction::classic, plan(classic, kPaperOptimizers)},
          {&Reproduction::cec, plan(cec, kPaperOptimizers)},
          {&Reproduction::dispatch, plan(systems, kPaperOptimizers)},
          {&Reproduction::equal_functions, plan(classic, "all", kDboBudget)},
          {&Reproduction::equal_dispatch, plan(systems, "all", kMdboBudget)},
          {&Reproduction::shifted, plan(shifted, "all", kDboBudget)},
          {&Reproduction::ablation, plan(ablated, kAblations, kMdboBudget)}};
}

Json table_json(const Table& table) {
  Json rows = Json::array();
  for (const std::vector<Cell>& row : table.rows) {
    Json& object = rows.emplace_back();
    for (std::size_t at = 0; at < row.size(); ++at) {
      const Cell& cell = row[at];
      object[table.headings[at]] =
          cell.is_number ? parse_json(cell.exact.empty() ? "null" : cell.exact) : Json(cell.shown);
    }
  }
  return rows;
}

}  // namespace

Exit run_reproduce_command(const Arguments& arguments) {
  const ProblemList cec = load_problems({"cec2019_paper"}, arguments.problem_options);
  const std::vector<Part> parts = plan_parts(cec.problems);
  prepare_folder(arguments.out);
  Reproduction studies;
  if (!cec.left_out.empty()) say(studies.left_out = explain_left_out(cec.left_out));
  Campaign campaign(arguments, arguments.seeds.value_or(kStandardSeeds));
  for (const Part& part : parts) campaign.expect(part.experiments);
  for (const Part& part : parts) {
    Study& study = studies.*part.study = campaign.run(part.experiments);
    if (campaign.stopped()) {
      campaign.conclude(study);
      return Exit::interrupted;
    }
    study.proofs = studies.dispatch.proofs;
    campaign.bound(study);
  }
  Report report = reproduction_report(studies);
  const Table summary = report.sections[0].tables[0];
  publish(std::move(report), arguments.out);
  arguments.json
      ? print_json(
            {{"out", arguments.out}, {"left_out", cec.left_out}, {"summary", table_json(summary)}})
      : print(describe_table(summary));
  return Exit::done;
}

}  // namespace scarab::cli

#include <fmt/format.h>

#include <cmath>

#include "src/cli/console.hpp"
#include "src/cli/output.hpp"
#include "src/io/dispatch_file.hpp"

namespace scarab::cli {
namespace {

std::string describe_solution(const System& system, const Solution& solution) {
  constexpr std::array kMeanings{
      "no dispatch is cheaper by more than the gap", "stopped before the gap was reached",
      "no dispatch can meet the demand", "stopped before a dispatch was found"};
  std::string text =
      fmt::format("{}: {} ({}), in {:.2f} s\n", system.name, status_name(solution.status),
                  kMeanings.at(static_cast<std::size_t>(solution.status)), solution.seconds);
  if (!solution.dispatch.empty()) text += fmt::format("  cost         {:.4f} $/h\n", solution.cost);
  if (std::isfinite(solution.lower_bound))
    text += "  lower bound  " + describe_bound(solution.lower_bound) + "\n";
  if (solution.dispatch.empty()) return text;
  return text + fmt::format("  gap          {:.2g}\n\n", solution.gap) +
         describe_dispatch(system, solution.dispatch);
}

}  // namespace

Exit run_solve_command(const Arguments& arguments) {
  const System system = load_system(arguments.problems[0], arguments.problem_options.changes);
  check_outputs(arguments, {arguments.dispatch});
  catch_interrupts();
  SolveOptions options = arguments.solve;
  options.cancel = interrupted;
  const Solution solution = solve(system, options);
  if (!arguments.dispatch.empty() && !solution.dispatch.empty()) {
    write_file(arguments.dispatch, format_dispatch_csv(system, solution.dispatch));
  }
  if (arguments.json) {
    Json object{{"problem", system.name},
                {"status", status_name(solution.status)},
                {"cost", solution.cost},
                {"lower_bound", solution.lower_bound},
                {"gap", solution.gap},
                {"seconds", solution.seconds},
                {"dispatch", dispatch_json(solution.dispatch)}};
    add_unit_names(object["dispatch"], system);
    print_json(object);
  } else {
    print(describe_solution(system, solution));
  }
  if (interrupted()) return Exit::interrupted;
  return solution.dispatch.empty() ? Exit::infeasible : Exit::done;
}

}  // namespace scarab::cli

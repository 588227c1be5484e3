#include <cmath>

#include "src/base/errors.hpp"
#include "src/cli/console.hpp"
#include "src/cli/output.hpp"
#include "src/exact/tolerance.hpp"
#include "src/io/dispatch_file.hpp"
#include "src/io/text_file.hpp"
#include "src/study/claim.hpp"

namespace scarab::cli {
namespace {

constexpr double kDispatchBoundSeconds = 2;
constexpr double kClaimSeconds = 10;

// The same findings for both forms of output.
struct Findings {
  Json object = Json::object();
  std::string text;
  bool holds = true;
};

void add_distance(Findings& findings, const System& system, const Audit& checked,
                  const Solution& proof) {
  if (!std::isfinite(proof.lower_bound)) return;
  check_against_bound(system, checked.cost, checked.max_violation, proof.lower_bound);
  const double excess = checked.cost - proof.lower_bound;
  const double gap = gap_to(proof.lower_bound, checked.cost);
  findings.object.update({{"lower_bound", proof.lower_bound},
                          {"bound_status", status_name(proof.status)},
                          {"gap", gap}});
  const std::string bound = describe_bound(proof.lower_bound);
  if (excess < -5e-5) {
    findings.text += fmt::format(
        "It costs {:.4f} $/h less than the bound of {}, which only its violations make possible.\n",
        -excess, bound);
  } else {
    const bool is_tight = proof.status == SolveStatus::optimal;
    findings.text += fmt::format(
        "It is {}{:.4f} $/h ({:.4f} %) above the optimum; no dispatch costs less than {}.\n",
        is_tight ? "" : "at most ", std::max(excess, 0.0), 100 * gap, bound);
  }
}

void audit_dispatch(Findings& findings, const System& system, const Arguments& arguments) {
  const Dispatch dispatch = within(arguments.dispatch, [&] {
    return parse_dispatch(read_bytes(arguments.dispatch), system, arguments.schedule);
  });
  const Audit checked = audit(system, dispatch, arguments.tolerance);
  findings.object.update(audit_json(checked));
  findings.text += describe_audit(system, checked);
  findings.holds = checked.feasible;
  if (!checked.feasible || arguments.no_bound) return;
  add_distance(
      findings, system, checked,
      solve(system, {.time_limit = arguments.bound_seconds.value_or(kDispatchBoundSeconds)}));
}

std::string describe_verdict(const ClaimVerdict& verdict) {
  const Solution& solution = verdict.solution;
  if (solution.status == SolveStatus::infeasible)
    return "not attainable: the system has no feasible dispatch at all";
  if (!verdict.attainable) {
    return fmt::format(
        "undecided: the cheapest dispatch found costs {:.4f} $/h, and the bound is {}. A longer "
        "--bound-time or a smaller --tolerance may settle it",
        solution.cost, describe_bound(solution.lower_bound));
  }
  if (*verdict.attainable)
    return fmt::format("attainable: an audited dispatch costs {:.4f} $/h", solution.cost);
  return "not attainable: no feasible dispatch costs so little. The proven lower bound is " +
         describe_bound(solution.lower_bound);
}

void test_claim(Findings& findings, const System& system, Printed claim,
                const Arguments& arguments) {
  const ClaimVerdict verdict =
      judge_claim(system, claim, arguments.tolerance,
                  {.time_limit = arguments.bound_seconds.value_or(kClaimSeconds)});
  findings.object.update({{"claim", claim.value},
                          {"attainable", verdict.attainable ? Json(*verdict.attainable) : Json()},
                          {"lower_bound", verdict.solution.lower_bound},
                          {"bound_status", status_name(verdict.solution.status)},
                          {"best_cost", verdict.solution.cost}});
  findings.text +=
      fmt::format("The claim of {} $/h is {}.\n", claim.value, describe_verdict(verdict));
  findings.holds = findings.holds && verdict.attainable.value_or(false);
}

}  // namespace

Exit run_verify_command(const Arguments& arguments) {
  const bool has_claim = !arguments.claim.empty();
  if (arguments.dispatch.empty() && !has_claim)
    fail("verify needs a dispatch file, or --claim COST");
  if (has_claim && arguments.no_bound)
    fail("--claim needs the bound, so it does not go with --no-bound");
  const Printed claim =
      has_claim ? within("--claim", [&] { return read_printed(arguments.claim); }) : Printed();
  const System system = load_system(arguments.problems[0], arguments.problem_options.changes);
  Findings findings;
  findings.object["problem"] = system.name;
  if (!arguments.dispatch.empty()) audit_dispatch(findings, system, arguments);
  if (has_claim) test_claim(findings, system, claim, arguments);
  arguments.json ? print_json(findings.object) : print(findings.text);
  return findings.holds ? Exit::done : Exit::infeasible;
}

}  // namespace scarab::cli

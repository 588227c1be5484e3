#include "src/report/study_report.hpp"

#include <fmt/format.h>

#include "src/model/audit.hpp"
#include "src/report/study_figures.hpp"
#include "src/report/study_tables.hpp"

namespace scarab {
namespace {

void add_best_dispatch(Section& section, const std::vector<const Entry*>& entries,
                       const Solution* proof) {
  const Entry* winner = nullptr;
  const Answer* answer = nullptr;
  for (const Entry* entry : entries) {
    if (!entry->best || (answer != nullptr && !ranks_before(entry->best->run, answer->run)))
      continue;
    winner = entry;
    answer = &*entry->best;
  }
  if (answer == nullptr) return;
  const System& system = *winner->system();
  const Audit checked = audit(system, answer->dispatch());
  Table table = dispatch_table(system, answer->dispatch());
  table.name += "-" + winner->label.problem;
  table.title = checked.feasible ? "Best dispatch" : "Least infeasible dispatch";
  table.note = fmt::format(
      "By {}, seed {}, in {} evaluations. The audit finds it {}, with a largest violation of "
      "{:.2g} and losses of {:.4f} MW.",
      winner->label.algorithm, answer->run.seed, answer->run.evaluations,
      checked.feasible ? "feasible" : "INFEASIBLE", checked.max_violation, checked.losses);
  section.tables.push_back(std::move(table));
  const bool is_proven = proof != nullptr && proof->status == SolveStatus::optimal;
  std::ranges::move(region_figures(*winner, is_proven ? proof->dispatch : Dispatch()),
                    std::back_inserter(section.figures));
}

}  // namespace

Section overview_section(const Study& study, std::string title, const std::string& prefix) {
  Section section{std::move(title), {}, {results_table(study), duels_table(duels_of(study))}};
  if (const std::optional<Ranking> ranking = ranking_of(study)) {
    section.tables.push_back(ranking_table(study, *ranking));
    section.figures.push_back(ranking_figure(study, *ranking));
  }
  section.tables.push_back(gaps_table(study));
  std::erase_if(section.tables, [](const Table& table) { return table.rows.empty(); });
  for (Table& table : section.tables) table.name.insert(0, prefix);
  for (Figure& figure : section.figures) figure.name.insert(0, prefix);
  return section;
}

Section problem_section(const Study& study, const std::string& problem) {
  const std::vector<const Entry*> entries = study.entries_of(problem);
  const Solution* proof = study.proof_of(problem);
  Section section{problem};
  for (const std::optional<Figure>& figure :
       {convergence_figure(entries), box_figure(entries),
        proof != nullptr ? gaps_figure(entries, proof->lower_bound) : std::nullopt}) {
    if (figure) section.figures.push_back(*figure);
  }
  if (entries[0]->system() != nullptr) add_best_dispatch(section, entries, proof);
  return section;
}

Report study_report(const Study& study) {
  const std::vector<std::string> problems = study.problems();
  Report report{problems.size() == 1 ? "Optimizers on " + problems[0]
                                     : fmt::format("Optimizers on {} problems", problems.size()),
                {overview_section(study, "Overview")}};
  for (const std::string& problem : problems)
    report.sections.push_back(problem_section(study, problem));
  return report;
}

}  // namespace scarab

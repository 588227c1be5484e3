#include "src/study/paper.hpp"

#include <charconv>
#include <cmath>

#include "src/base/embedded.hpp"
#include "src/base/text.hpp"
#include "src/io/csv.hpp"
#include "src/io/dispatch_file.hpp"
#include "src/io/numbers.hpp"
#include "src/stats/inference.hpp"

namespace scarab {
namespace {

constexpr std::uint64_t kPaperRuns = 25;
constexpr double kLevel = 0.01;

std::optional<Printed> printed_if_any(std::string_view cell) {
  return cell.empty() ? std::nullopt : std::optional(read_printed(cell));
}

// The paper's tables drop zeros at the end, so "3" is 3.00000 and "0" is exactly 0.
double table_rounding(const Printed& number) {
  return std::min(number.rounding, 5e-3 * std::abs(number.value)) *
         (number.value == std::round(number.value) && std::abs(number.value) < 1e3 ? 1e-3 : 1);
}

Agreement compare_means(const Statistics& own, const Printed& mean,
                        const std::optional<Printed>& deviation) {
  const double rounding = table_rounding(mean);
  const Statistics paper{
      .feasible_runs = kPaperRuns,
      .mean = std::clamp(own.mean, mean.value - rounding, mean.value + rounding),
      .standard_deviation = deviation ? deviation->value : own.standard_deviation};
  if (own.mean == paper.mean || welch_p(own, paper) >= kLevel) return Agreement::agrees;
  return own.mean < paper.mean ? Agreement::lower : Agreement::higher;
}

// The chance that the best `count` of all runs are scarab's, if both come from one distribution.
double chance_of_leading(std::size_t count, std::size_t runs) {
  double chance = 1;
  for (std::size_t at = 0; at < count; ++at) {
    chance *= static_cast<double>(runs - at) / static_cast<double>(runs + kPaperRuns - at);
  }
  return chance;
}

Agreement compare_bests(const Entry& entry, const Printed& best) {
  const auto below = [&](double limit) {
    return static_cast<std::size_t>(std::ranges::count_if(
        entry.runs, [&](const RunResult& run) { return run.feasible() && run.cost < limit; }));
  };
  const std::size_t runs = entry.runs.size();
  if (chance_of_leading(below(best.value - best.rounding), runs) < kLevel / 2)
    return Agreement::lower;
  const double trailing = 1 - chance_of_leading(below(best.value + best.rounding) + 1, runs);
  return trailing < kLevel / 2 ? Agreement::higher : Agreement::agrees;
}

}  // namespace

Printed read_printed(std::string_view text) {
  text = trim(text);
  NumberStyle style(',');
  style.observe(text);
  const double value = style.read(text);
  const std::size_t end = std::min(text.find_first_of("eE"), text.size());
  int exponent = 0;
  const std::string tail = replace_all(text.substr(std::min(end + 1, text.size())), "+", "");
  std::from_chars(tail.data(), tail.data() + tail.size(), exponent);
  const std::size_t mark = text.substr(0, end).find_last_of(".,");
  const bool has_decimals = mark != std::string_view::npos && text.find(text[mark]) == mark;
  const double decimals = has_decimals ? static_cast<double>(end - mark - 1) : 0;
  return {value, 0.5 * std::pow(10.0, exponent - decimals)};
}

std::vector<PaperResult> paper_results() {
  const auto is_known = [](const std::string& key) {
    return key == "problem" || key == "optimizer";
  };
  std::vector<PaperResult> results;
  for (const CsvRow& row : parse_csv(embedded_text("paper/results.csv"), is_known, "").rows) {
    const std::string suite = row[1].starts_with("CEC") ? "cec2019_paper:" : "";
    results.push_back({suite + std::string(row[1]), to_lower(row[2]), printed_if_any(row[3]),
                       printed_if_any(row[4]), printed_if_any(row[6])});
  }
  return results;
}

Agreement agreement_of(const Entry& entry, const PaperResult& paper) {
  std::optional<Printed> deviation = paper.deviation;
  if (deviation && deviation->value == 0 && paper.mean && paper.best) {
    // The paper's squares underflowed; this is the most that its runs can have spread.
    deviation->value = std::sqrt(kPaperRuns) * (paper.mean->value - paper.best->value);
  }
  if (paper.mean) return compare_means(entry.statistics, *paper.mean, deviation);
  return compare_bests(entry, paper.best.value_or(Printed()));
}

Dispatch paper_schedule(const System& system, const std::string& algorithm) {
  return parse_dispatch(embedded_text("paper/schedules_" + system.name + ".csv"), system,
                        algorithm);
}

}  // namespace scarab

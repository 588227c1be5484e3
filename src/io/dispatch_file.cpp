#include "src/io/dispatch_file.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"
#include "src/io/csv.hpp"
#include "src/io/numbers.hpp"
#include "src/io/text_file.hpp"
#include "src/model/units.hpp"

namespace scarab {
namespace {

constexpr std::size_t kAbsent = std::string::npos;

const std::map<std::string, std::string>& dispatch_columns() {
  static const std::map<std::string, std::string> kNames{
      {"unit", "unit"},       {"unitno", "unit"},        {"unitnumber", "unit"}, {"no", "unit"},
      {"id", "unit"},         {"name", "name"},          {"unitname", "name"},   {"power", "power"},
      {"p", "power"},         {"poweroutput", "power"},  {"heat", "heat"},       {"h", "heat"},
      {"heatoutput", "heat"}, {"optimizer", "optimizer"}};
  return kNames;
}

// "7", or "7.0" as a data frame writes it.
std::optional<std::size_t> as_unit_number(std::string_view cell) {
  std::size_t number = 0;
  const auto [stop, error] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
  const std::string_view rest = cell.substr(static_cast<std::size_t>(stop - cell.data()));
  const bool is_whole =
      rest.empty() || rest == ".0" || rest == ",0" || rest == ".00" || rest == ",00";
  return error == std::errc() && is_whole ? std::optional(number) : std::nullopt;
}

class DispatchReader {
 public:
  DispatchReader(std::string_view text, const System& system)
      : system_(&system),
        table_(parse_csv(
            text, [](const std::string& key) { return dispatch_columns().contains(key); },
            "the columns unit,power,heat")),
        style_(table_.delimiter) {
    within(fmt::format("line {}", table_.header.line), [&] { name_columns(); });
    for (std::size_t unit = 0; unit < count_units(system); ++unit) {
      if (!unit_name(system, unit).empty()) by_name_.emplace(unit_name(system, unit), unit);
    }
  }

  void keep_schedule(const std::string& schedule) {
    std::erase_if(table_.rows, [&](const CsvRow& row) {
      return to_lower(cell(row, "optimizer")) != to_lower(schedule);
    });
    if (table_.rows.empty()) fail("no row has the optimizer {}", in_quotes(schedule));
  }

  Dispatch read() {
    const std::vector<const CsvRow*> rows = row_of_each_unit();
    for (const CsvRow* row : rows) {
      within(fmt::format("line {}", row->line), [&] {
        style_.observe(cell(*row, "power"));
        style_.observe(cell(*row, "heat"));
      });
    }
    Dispatch dispatch;
    for (const CsvRow* row : rows) {
      const UnitKind kind = unit_kind(*system_, dispatch.size());
      within(fmt::format("line {}: {}", row->line, describe_unit(*system_, dispatch.size())), [&] {
        dispatch.push_back({output(*row, "power", kind != UnitKind::heat),
                            output(*row, "heat", kind != UnitKind::power)});
      });
    }
    return dispatch;
  }

 private:
  // Other columns, such as a unit's cost, are left alone.
  void name_columns() {
    for (std::size_t at = 0; at < table_.header.cells.size(); ++at) {
      const auto found = dispatch_columns().find(heading_key(table_.header[at]));
      if (found == dispatch_columns().end()) continue;
      const std::string& name = found->second;
      if (name == "power" || name == "heat") check_heading_unit(table_.header[at]);
      if (!columns_.emplace(name, at).second) fail("two columns both mean '{}'", name);
    }
    if (!columns_.contains("name")) require_column("unit");
    if (count_power_makers(*system_) > 0) require_column("power");
    if (count_units(*system_) > system_->power_units.size()) require_column("heat");
  }

  void require_column(const std::string& name) const {
    if (columns_.contains(name)) return;
    for (const std::string& heading : table_.header.cells) {
      const std::string hint = suggestion(heading_key(heading), {name});
      if (!hint.empty()) fail("unknown column {}{}", in_quotes(heading), hint);
    }
    fail("there is no column '{}'", name);
  }

  [[nodiscard]] std::string_view cell(const CsvRow& row, const std::string& column) const {
    return row[columns_.contains(column) ? columns_.at(column) : kAbsent];
  }

  [[nodiscard]] std::optional<std::size_t> named(std::string_view cell) const {
    const auto found = by_name_.find(unguarded(cell));
    return found == by_name_.end() ? std::nullopt : std::optional(found->second);
  }

  [[nodiscard]] std::optional<std::size_t> unit_of(const CsvRow& row) const {
    const std::string_view label = cell(row, "unit");
    const std::optional<std::size_t> by_name =
        named(cell(row, "name").empty() ? label : cell(row, "name"));
    const std::optional<std::size_t> number = as_unit_number(label);
    if (!number) return by_name;
    if (by_name && *by_name + 1 != *number) {
      fail(
          "the row's number is {}, but its name is that of {}; use a column 'name' alone to go "
          "by names",
          *number, describe_unit(*system_, *by_name));
    }
    if (*number < 1 || *number > count_units(*system_)) {
      fail("there is no unit {}: the system's are numbered 1 to {}", *number,
           count_units(*system_));
    }
    return *number - 1;
  }

  [[noreturn]] void fail_on_unknown(const CsvRow& row) const {
    const std::string_view label = cell(row, cell(row, "unit").empty() ? "name" : "unit");
    if (label.empty()) fail("the row names no unit");
    std::vector<std::string> names;
    names.reserve(by_name_.size());
    for (const auto& entry : by_name_) names.push_back(entry.first);
    fail("there is no unit {}{}", in_quotes(label), suggestion(label, names));
  }

  [[nodiscard]] std::vector<const CsvRow*> row_of_each_unit() const {
    std::vector<const CsvRow*> rows(count_units(*system_));
    std::size_t found = 0;
    for (const CsvRow& row : table_.rows) {
      within(fmt::format("line {}", row.line), [&] {
        const std::optional<std::size_t> unit = unit_of(row);
        if (!unit) {
          // Totals and remarks may follow the last unit, in any language.
          const bool is_total = heading_key(cell(row, "unit")).starts_with("total");
          if (found < rows.size() && !is_total) fail_on_unknown(row);
          return;
        }
        if (rows[*unit] != nullptr) {
          fail("unit {} is on line {} already{}", *unit + 1, rows[*unit]->line,
               columns_.contains("optimizer") ? "; pick one schedule with --schedule" : "");
        }
        rows[*unit] = &row;
        ++found;
      });
    }
    const auto missing = static_cast<std::size_t>(std::ranges::find(rows, nullptr) - rows.begin());
    if (missing < rows.size()) {
      fail("{} is missing: the file has {} of the system's {} units",
           describe_unit(*system_, missing), found, rows.size());
    }
    return rows;
  }

  [[nodiscard]] double output(const CsvRow& row, const std::string& column, bool applies) const {
    const std::string_view text = cell(row, column);
    if (is_blank(text) && applies) fail("{} is missing", column);
    const double value = is_blank(text) ? 0 : within(column, [&] { return style_.read(text); });
    if (std::abs(value) > limits::kCoefficient) {
      fail("{} is {}, past the limit of {:g}", column, value, limits::kCoefficient);
    }
    return value;
  }

  const System* system_;
  CsvTable table_;
  NumberStyle style_;
  std::map<std::string, std::size_t> columns_, by_name_;
};

}  // namespace

Dispatch parse_dispatch(std::string_view bytes, const System& system, const std::string& schedule) {
  DispatchReader reader(decode_text(bytes), system);
  if (!schedule.empty()) reader.keep_schedule(schedule);
  return reader.read();
}

std::string format_dispatch_csv(const System& system, const Dispatch& dispatch) {
  const bool named = has_unit_names(system);
  std::string text = named ? "unit,power,heat,name\n" : "unit,power,heat\n";
  for (std::size_t unit = 0; unit < dispatch.size(); ++unit) {
    const UnitKind kind = unit_kind(system, unit);
    text += fmt::format("{},{},{}{}\n", unit + 1,
                        kind == UnitKind::heat ? "" : fmt::to_string(dispatch[unit].power),
                        kind == UnitKind::power ? "" : fmt::to_string(dispatch[unit].heat),
                        named ? "," + csv_text(unit_name(system, unit)) : "");
  }
  return text;
}

}  // namespace scarab

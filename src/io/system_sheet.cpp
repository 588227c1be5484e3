#include "src/io/system_sheet.hpp"

#include <algorithm>

#include "src/base/errors.hpp"
#include "src/base/text.hpp"
#include "src/io/pair_list.hpp"

namespace scarab {
namespace {

// The standard name of each heading that is understood.
const std::map<std::string, std::string>& column_names() {
  static const auto kNames = [] {
    std::map<std::string, std::string> names{{"kind", "type"},
                                             {"unittype", "type"},
                                             {"unitname", "name"},
                                             {"unit", "unit"},
                                             {"no", "unit"},
                                             {"id", "unit"},
                                             {"minimum", "min"},
                                             {"maximum", "max"},
                                             {"pmin", "pmin"},
                                             {"pmax", "pmax"},
                                             {"hmin", "hmin"},
                                             {"hmax", "hmax"},
                                             {"constant", "const"},
                                             {"amplitude", "valve_amplitude"},
                                             {"frequency", "valve_frequency"},
                                             {"poz", "zones"},
                                             {"prohibitedzones", "zones"},
                                             {"corners", "region"},
                                             {"previous", "ramp_previous"},
                                             {"powerdemand", "power"},
                                             {"heatdemand", "heat"},
                                             {"comment", "comment"},
                                             {"comments", "comment"},
                                             {"note", "comment"},
                                             {"notes", "comment"},
                                             {"remark", "comment"},
                                             {"remarks", "comment"},
                                             {"b0", "B0"},
                                             {"b00", "B00"}};
    for (const std::string& column : system_columns()) names[heading_key(column)] = column;
    return names;
  }();
  return kNames;
}

bool is_loss_column(const std::string& key) {
  return key.size() > 1 && (key[0] == 'b' || key[0] == 'B') && key[1] != '0' &&
         key.find_first_not_of("0123456789", 1) == std::string::npos;
}

bool is_lettered_cost(const std::string& key) {
  static const std::set<std::string> kLetters{"a",  "b",     "c",    "d",     "e", "f", "ai", "bi",
                                              "ci", "alpha", "beta", "gamma", "α", "β", "γ"};
  return kLetters.contains(key);
}

bool is_text(const std::string& column) {
  return column == "type" || column == "name" || column == "unit" || column == "comment";
}

bool is_list(const std::string& column) { return column == "zones" || column == "region"; }

std::string standard_name(const std::string& heading) {
  const std::string key = heading_key(heading);
  if (is_loss_column(key)) return "B" + key.substr(1);
  if (is_lettered_cost(key)) {
    fail(
        "column {} is ambiguous, since papers disagree on which of a, b and c is the constant; "
        "name the cost columns const, p, p2, p3, h, h2 and ph after what they multiply, and the "
        "valve's valve_amplitude and valve_frequency",
        in_quotes(heading));
  }
  const auto found = column_names().find(key);
  if (found != column_names().end()) return found->second;
  const std::string hint = suggestion(heading, system_columns());
  fail("unknown column {}{}", in_quotes(heading),
       hint.empty() ? "; a column of remarks must be headed 'comment'" : hint);
}

bool is_known(const std::string& key) {
  return column_names().contains(key) || is_lettered_cost(key);
}

}  // namespace

const std::vector<std::string>& system_columns() {
  static const std::vector<std::string> kColumns{"type",
                                                 "name",
                                                 "power",
                                                 "heat",
                                                 "min",
                                                 "max",
                                                 "const",
                                                 "p",
                                                 "p2",
                                                 "p3",
                                                 "h",
                                                 "h2",
                                                 "ph",
                                                 "valve_amplitude",
                                                 "valve_frequency",
                                                 "zones",
                                                 "ramp_previous",
                                                 "ramp_up",
                                                 "ramp_down",
                                                 "region"};
  return kColumns;
}

SystemSheet::SystemSheet(std::string_view text)
    : table_(parse_csv(text, is_known,
                       "columns such as type,name,min,max,const,p,p2 "
                       "(`scarab systems show chped7 --format csv` prints a template)")),
      plain_(table_.delimiter),
      in_lists_(',') {
  within(fmt::format("line {}", table_.header.line), [&] { name_columns(); });
  find_decimal_marks();
}

void SystemSheet::name_columns() {
  for (std::size_t at = 0; at < table_.header.cells.size(); ++at) {
    const std::string& heading = table_.header.cells[at];
    if (heading_key(heading).empty()) {
      // Only a first column may go without a heading: data frames put their index there.
      const auto is_filled = [at](const CsvRow& row) { return !row[at].empty(); };
      if (at > 0 && std::ranges::any_of(table_.rows, is_filled)) {
        fail("column {} has cells but no heading", at + 1);
      }
      continue;
    }
    const std::string name = standard_name(heading);
    if (!is_text(name)) check_heading_unit(heading);
    if (!columns_.emplace(name, at).second && name != "comment") {
      fail("two columns both mean '{}'", name);
    }
  }
}

void SystemSheet::find_decimal_marks() {
  for (const CsvRow& row : table_.rows) {
    for (const auto& entry : columns_) {
      const std::string& column = entry.first;
      const std::string_view cell = row[entry.second];
      if (is_text(column) || is_blank(cell)) continue;
      within(fmt::format("line {}: {}", row.line, column), [&] {
        if (!is_list(column)) {
          plain_.observe(cell);
          return;
        }
        for (const auto& pair : split_pairs(unguarded(cell))) {
          for (const std::string& number : pair) in_lists_.observe(number);
        }
      });
    }
  }
  // Points in a list say nothing of the plain numbers: they survive a spreadsheet set to commas.
  in_lists_.adopt_for_lists(plain_);
}

std::vector<SystemSheet::Row> SystemSheet::rows() const {
  std::vector<Row> all;
  all.reserve(table_.rows.size());
  for (const CsvRow& cells : table_.rows) all.emplace_back(*this, cells);
  return all;
}

std::size_t SystemSheet::count_loss_columns() const {
  return static_cast<std::size_t>(std::ranges::count_if(
      columns_, [](const auto& entry) { return is_loss_column(entry.first); }));
}

std::string_view SystemSheet::Row::cell(const std::string& column) const {
  const auto found = sheet_->columns_.find(column);
  return found == sheet_->columns_.end() ? "" : (*cells_)[found->second];
}

std::string SystemSheet::Row::text(const std::string& column) const {
  return unguarded(cell(column));
}

bool SystemSheet::Row::has(const std::string& column) const { return !is_blank(cell(column)); }

std::optional<double> SystemSheet::Row::find(const std::string& column) {
  if (!has(column)) return std::nullopt;
  read_.insert(column);
  return within(column, [&] { return sheet_->plain_.read(cell(column)); });
}

std::vector<std::array<double, 2>> SystemSheet::Row::pairs(const std::string& column) {
  std::vector<std::array<double, 2>> numbers;
  if (!has(column)) return numbers;
  read_.insert(column);
  within(column, [&] {
    for (const auto& [first, second] : split_pairs(text(column))) {
      numbers.push_back({sheet_->in_lists_.read(first), sheet_->in_lists_.read(second)});
    }
  });
  return numbers;
}

void SystemSheet::Row::check_rest(const std::string& type) const {
  for (const auto& entry : sheet_->columns_) {
    const std::string& column = entry.first;
    if (is_text(column) || !has(column) || read_.contains(column)) continue;
    if (is_list(column) || Row(*sheet_, *cells_).number(column) != 0) {
      fail("{}: does not apply to a row of type '{}'; leave it empty", column, type);
    }
  }
}

}  // namespace scarab

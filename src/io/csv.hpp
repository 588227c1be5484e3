// Tables as spreadsheets save them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace scarab {

struct CsvRow {
  std::size_t line = 0;
  std::vector<std::string> cells;  // trimmed; empty ones at the end are dropped

  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
};

struct CsvTable {
  char delimiter = ',';
  CsvRow header;
  std::vector<CsvRow> rows;  // no empty rows, comments or repeats of the header
};

// A heading in lower case, with only its letters and digits, and without a unit such as "(MW)".
std::string heading_key(std::string_view heading);

// Throws an InputError if the heading names a unit other than scarab's, such as kW.
void check_heading_unit(std::string_view heading);

// The header is the early line with the most known headings, under the delimiter that gives the
// most. `expected` describes it, for the error when there is none.
CsvTable parse_csv(std::string_view text, const std::function<bool(const std::string&)>& is_known,
                   std::string_view expected);

// A cell that a spreadsheet shows as this text, and never runs as a formula.
std::string csv_text(std::string_view text);

// Undoes csv_text's guard against formulas.
std::string unguarded(std::string_view cell);

}  // namespace scarab

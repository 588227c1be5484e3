// A table, and its forms for a terminal, a spreadsheet, LaTeX and HTML.
#pragma once

#include <string>
#include <vector>

namespace scarab {

struct Cell {
  Cell(std::string text = "") : shown(std::move(text)) {}
  Cell(const char* text) : shown(text) {}

  std::string shown;
  std::string exact;  // a number in full, for CSV
  bool is_number = false;
  bool is_strong = false;
};

// A number that is not finite shows as a dash.
Cell fixed_cell(double value, int decimals);
Cell digits_cell(double value, int digits);
Cell count_cell(double whole_number);
Cell strong_if(bool condition, Cell cell);

struct Table {
  std::string name;  // of its files
  std::string title;
  std::string note;
  std::vector<std::string> headings;
  std::vector<std::vector<Cell>> rows{};
};

// The headings and rows only.
std::string format_plain(const Table& table);
std::string format_csv(const Table& table);

std::string format_latex(const Table& table);
std::string format_html(const Table& table);

std::string html_text(std::string_view text);

}  // namespace scarab

#include "src/report/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "src/base/text.hpp"
#include "src/io/csv.hpp"

namespace scarab {
namespace {

constexpr std::size_t kLatexRowsPerPage = 40;

Cell number_cell(double value, std::string shown) {
  Cell cell(std::isfinite(value) ? std::move(shown) : "-");
  cell.is_number = true;
  if (std::isfinite(value)) cell.exact = fmt::format("{}", value);
  return cell;
}

bool is_numeric(const Table& table, std::size_t column) {
  return std::ranges::any_of(table.rows, [&](const auto& row) { return row[column].is_number; });
}

// The headings, then the rows.
std::vector<std::vector<Cell>> all_rows(const Table& table) {
  std::vector<std::vector<Cell>> rows{{table.headings.begin(), table.headings.end()}};
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());
  return rows;
}

std::string escaped(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string result;
  for (const char letter : text) {
    const auto found = escapes.find(letter);
    result += found == escapes.end() ? std::string_view(&letter, 1) : found->second;
  }
  return result;
}

std::string latex_text(std::string_view text) {
  // A bracket or star at the start of a row would be read as an argument of the line break before.
  static const std::map<char, std::string_view> kEscapes{{'\\', "\\textbackslash{}"},
                                                         {'~', "\\textasciitilde{}"},
                                                         {'^', "\\textasciicircum{}"},
                                                         {'<', "\\textless{}"},
                                                         {'>', "\\textgreater{}"},
                                                         {'|', "\\textbar{}"},
                                                         {'&', "\\&"},
                                                         {'%', "\\%"},
                                                         {'$', "\\$"},
                                                         {'#', "\\#"},
                                                         {'_', "\\_"},
                                                         {'{', "\\{"},
                                                         {'}', "\\}"},
                                                         {'[', "{[}"},
                                                         {']', "{]}"},
                                                         {'*', "{*}"},
                                                         {'`', "\\textasciigrave{}"},
                                                         {'\n', " "}};
  return replace_all(escaped(text, kEscapes), "--", "-{}-{}");
}

std::string latex_row(const std::vector<Cell>& row) {
  std::vector<std::string> cells;
  for (const Cell& cell : row) {
    const std::string text =
        cell.exact.empty() ? latex_text(cell.shown) : replace_all(cell.shown, "-", "$-$");
    cells.push_back(cell.is_strong ? "\\textbf{" + text + "}" : text);
  }
  return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
}

}  // namespace

Cell fixed_cell(double value, int decimals) {
  return number_cell(value, fmt::format("{:.{}f}", value, decimals));
}

Cell digits_cell(double value, int digits) {
  return number_cell(value, fmt::format("{:.{}g}", value, digits));
}

Cell count_cell(double whole_number) {
  return number_cell(whole_number, with_thousands(std::round(whole_number)));
}

Cell strong_if(bool condition, Cell cell) {
  cell.is_strong = condition;
  return cell;
}

std::string format_plain(const Table& table) {
  const std::vector<std::vector<Cell>> rows = all_rows(table);
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, text_width(row[column].shown));
    const bool to_right = is_numeric(table, column);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const std::string& shown = rows[at][column].shown;
      const std::string padding(width - text_width(shown), ' ');
      lines[at] += "  " + (to_right ? padding + shown : shown + padding);
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

std::string format_csv(const Table& table) {
  std::string text;
  for (const auto& row : all_rows(table)) {
    std::vector<std::string> cells;
    cells.reserve(row.size());
    for (const Cell& cell : row)
      cells.push_back(cell.is_number ? cell.exact : csv_text(cell.shown));
    text += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return text;
}

std::string format_latex(const Table& table) {
  const bool is_long = table.rows.size() > kLatexRowsPerPage;
  const char* kind = is_long ? "longtable" : "tabular";
  std::string columns;
  for (std::size_t at = 0; at < table.headings.size(); ++at)
    columns += is_numeric(table, at) ? 'r' : 'l';
  std::string text = fmt::format(
      "% {}{}\n\\begin{{{}}}{{{}}}\n\\hline\n{}\\hline{}\n", latex_text(table.title),
      is_long ? " (needs the package longtable)" : "", kind, columns,
      latex_row({table.headings.begin(), table.headings.end()}), is_long ? "\\endhead" : "");
  for (const auto& row : table.rows) text += latex_row(row);
  return text + fmt::format("\\hline\n\\end{{{}}}\n", kind);
}

std::string format_html(const Table& table) {
  std::string text = "<table>\n<thead><tr>";
  for (std::size_t at = 0; at < table.headings.size(); ++at) {
    text += fmt::format("<th{}>{}</th>", is_numeric(table, at) ? " class=\"n\"" : "",
                        html_text(table.headings[at]));
  }
  text += "</tr></thead>\n";
  for (const auto& row : table.rows) {
    text += "<tr>";
    for (const Cell& cell : row) {
      const std::string shown = html_text(cell.shown);
      text += fmt::format("<td{}>{}</td>", cell.is_number ? " class=\"n\"" : "",
                          cell.is_strong ? "<b>" + shown + "</b>" : shown);
    }
    text += "</tr>\n";
  }
  return text + "</table>\n";
}

std::string html_text(std::string_view text) {
  static const std::map<char, std::string_view> kEscapes{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  return escaped(text, kEscapes);
}

}  // namespace scarab

#include "src/io/csv.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"

namespace scarab {
namespace {

constexpr std::size_t kHeaderLines = 100;
constexpr std::size_t kMostRows = 10 * limits::kUnits;
constexpr std::size_t kMostColumns = 1U << 15U;  // twice a spreadsheet's

class Scanner {
 public:
  Scanner(std::string_view text, char delimiter, std::size_t line)
      : text_(text), delimiter_(delimiter), line_(line) {}

  [[nodiscard]] bool at_end() const { return text_.empty(); }
  [[nodiscard]] std::size_t width() const { return width_; }  // of the last row, with empty cells
  [[nodiscard]] bool unclosed() const { return unclosed_; }

  CsvRow row() {
    CsvRow result{line_, {}};
    for (bool more = true; more && result.cells.size() <= kMostColumns;) {
      result.cells.push_back(cell());
      more = text_.starts_with(delimiter_);
      skip(1);
    }
    ++line_;
    width_ = result.cells.size();
    while (!result.cells.empty() && result.cells.back().empty()) result.cells.pop_back();
    result.cells.shrink_to_fit();
    return result;
  }

 private:
  void skip(std::size_t count) { text_.remove_prefix(std::min(count, text_.size())); }

  std::string cell() {
    skip(text_.find_first_not_of(' '));
    std::string value = text_.starts_with('"') ? quoted() : "";
    const std::array ends{delimiter_, '\n'};
    const std::size_t end = text_.find_first_of(std::string_view(ends.data(), ends.size()));
    value += text_.substr(0, end);
    skip(end);
    return std::string(trim(value));
  }

  std::string quoted() {
    std::string value;
    while (true) {
      skip(1);
      const std::size_t quote = text_.find('"');
      unclosed_ = quote == std::string_view::npos;
      value += text_.substr(0, quote);
      skip(unclosed_ ? quote : quote + 1);
      if (!text_.starts_with('"')) break;
      value += '"';
    }
    line_ += static_cast<std::size_t>(std::ranges::count(value, '\n'));
    return value;
  }

  std::string_view text_;
  char delimiter_;
  std::size_t line_, width_ = 0;
  bool unclosed_ = false;
};

struct HeaderPlace {
  std::string_view text;
  char delimiter = ',';
  std::size_t line = 0, known = 0;
};

HeaderPlace find_header(std::string_view text,
                        const std::function<bool(const std::string&)>& is_known) {
  HeaderPlace best;
  for (std::size_t line = 1; line <= kHeaderLines && !text.empty(); ++line) {
    for (const char delimiter : {',', ';', '\t', '|'}) {
      std::set<std::string> known;
      for (const std::string& cell : Scanner(text.substr(0, 4096), delimiter, line).row().cells) {
        if (is_known(heading_key(cell))) known.insert(heading_key(cell));
      }
      if (known.size() > best.known) best = {text, delimiter, line, known.size()};
    }
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  }
  return best;
}

// The name and the unit of "Pmin (MW)", "Pmin [MW]", "Pmin / MW" or "Pmin_MW".
std::pair<std::string, std::string> split_heading(std::string_view heading) {
  const std::string lower = to_lower(heading);
  std::size_t cut = lower.find_first_of("([/");
  const std::size_t last_word = lower.find_last_of(" _");
  if (cut == std::string::npos && last_word != std::string::npos) {
    const std::string word = lower.substr(last_word + 1);
    if (word.starts_with("mw") || word.starts_with("kw") || word.starts_with("gw")) cut = last_word;
  }
  return {lower.substr(0, cut), cut == std::string::npos ? "" : lower.substr(cut)};
}

bool is_alphanumeric(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

void check_size(const CsvTable& table, const Scanner& scanner, std::size_t line,
                std::size_t cells) {
  if (scanner.unclosed()) fail("line {}: a quote is opened and never closed", line);
  if (scanner.width() > kMostColumns)
    fail("line {}: passes the limit of {} columns", line, kMostColumns);
  if (cells > limits::kFileValues) fail("passes the limit of {} cells", limits::kFileValues);
  if (table.rows.size() > kMostRows) fail("passes the limit of {} rows", kMostRows);
}

}  // namespace

std::string heading_key(std::string_view heading) {
  std::string key = replace_all(replace_all(split_heading(heading).first, "²", "2"), "³", "3");
  // Letters outside ASCII stay, so that Greek coefficients remain apart.
  std::erase_if(key, [](char letter) {
    return static_cast<unsigned char>(letter) < 0x80 && !is_alphanumeric(letter);
  });
  return replace_all(key, "\u00A0", "");
}

void check_heading_unit(std::string_view heading) {
  static const std::set<std::string> kAccepted{
      "",    "1",     "2",   "3",   "mw",   "mwe",  "mwel",  "mwt",    "mwth",
      "mwh", "mwthh", "mw2", "mw3", "mw2h", "mw3h", "mwth2", "mwth2h", "th",
      "el",  "h",     "hr",  "rad", "per",  "usd",  "eur",   "gbp",    "rs"};
  std::string unit = split_heading(heading).second;
  const bool is_share = unit.find('%') != std::string::npos;
  std::ranges::replace_if(unit, [](char letter) { return !is_alphanumeric(letter); }, ' ');
  const auto is_accepted = [](const std::string& word) { return kAccepted.contains(word); };
  if (is_share || !std::ranges::all_of(split(unit, " "), is_accepted)) {
    fail("column {} is in a unit that scarab does not convert; give MW, MWth and $/h",
         in_quotes(heading));
  }
}

CsvTable parse_csv(std::string_view text, const std::function<bool(const std::string&)>& is_known,
                   std::string_view expected) {
  const HeaderPlace place = find_header(text, is_known);
  if (place.known < 2) fail("found no header; expected {}", expected);
  Scanner scanner(place.text, place.delimiter, place.line);
  CsvTable table{place.delimiter, scanner.row(), {}};
  check_size(table, scanner, place.line, 0);
  const std::size_t header_width = scanner.width();
  std::size_t first_width = 0;
  for (std::size_t cells = 0; !scanner.at_end();) {
    CsvRow row = scanner.row();
    check_size(table, scanner, row.line, cells += std::max<std::size_t>(row.cells.size(), 1));
    const bool is_comment = row.cells.size() == 1 && row[0].starts_with('#');
    if (row.cells.empty() || is_comment || row.cells == table.header.cells) continue;
    if (table.rows.empty()) first_width = scanner.width();
    // An unquoted decimal comma pushes the cells after it along, even if only empty ones fall off.
    const bool is_uneven = place.delimiter == ',' && scanner.width() != first_width &&
                           std::max(scanner.width(), first_width) > header_width;
    if (row.cells.size() > table.header.cells.size() || is_uneven) {
      fail("line {}: the row has more cells than the header's {}; is a comma not in quotes?",
           is_uneven && first_width > scanner.width() ? table.rows[0].line : row.line,
           table.header.cells.size());
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::string csv_text(std::string_view text) {
  std::string cell = (looks_like_formula(text) ? "'" : "") + std::string(text);
  if (cell.find_first_of(",;\t\"\n\r") == std::string::npos) return cell;
  return '"' + replace_all(cell, "\"", "\"\"") + '"';
}

std::string unguarded(std::string_view cell) {
  return std::string(cell.substr(cell.starts_with('\'') && looks_like_formula(cell) ? 1 : 0));
}

}  // namespace scarab

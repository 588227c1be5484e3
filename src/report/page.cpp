#include "src/report/page.hpp"

#include <fmt/format.h>

#include <cctype>
#include <set>

#include "scarab/base.hpp"
#include "src/base/embedded.hpp"
#include "src/io/output_file.hpp"
#include "src/io/text_file.hpp"

namespace scarab {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLongestFileName = 80;

// Users' text may be part of a name, which must stay in its folder and replace no other.
void make_file_name(std::string& name, std::set<std::string>& taken) {
  std::string plain;
  for (const unsigned char letter : name.substr(0, kLongestFileName)) {
    const bool is_kept = letter < 128 && (std::isalnum(letter) != 0 || letter == '_');
    if (is_kept || !plain.ends_with('-'))
      plain += is_kept ? static_cast<char>(std::tolower(letter)) : '-';
  }
  if (plain.ends_with('-')) plain.pop_back();
  name = plain;
  for (int copy = 2; !taken.insert(name).second; ++copy) name = fmt::format("{}-{}", plain, copy);
}

// As an image, an SVG keeps its identifiers to itself and can run no script.
std::string data_address(std::string_view svg) {
  std::string address = "data:image/svg+xml,";
  for (const unsigned char letter : svg) {
    const bool is_plain =
        letter >= ' ' && letter < 127 &&
        std::string_view("\"#%&<>").find(static_cast<char>(letter)) == std::string_view::npos;
    address +=
        is_plain ? std::string(1, static_cast<char>(letter)) : fmt::format("%{:02X}", letter);
  }
  return address;
}

std::string table_html(const Table& table) {
  return fmt::format(
      "<h3>{0}</h3>\n<p class=\"note\">{1} <a href=\"tables/{2}.csv\">CSV</a> "
      "<a href=\"tables/{2}.tex\">LaTeX</a></p>\n<div class=\"scroll\">{3}</div>\n",
      html_text(table.title), html_text(table.note), table.name, format_html(table));
}

std::string figure_html(const Figure& figure, const fs::path& folder) {
  const fs::path path = folder / (figure.name + ".svg");
  std::error_code ignored;
  if (!fs::exists(path, ignored)) return "";
  return fmt::format(
      "<figure><img alt=\"{0}\" src=\"{1}\"><figcaption>{0} <a href=\"figures/{2}.svg\">SVG</a> "
      "<a href=\"figures/{2}.pdf\">PDF</a></figcaption></figure>\n",
      html_text(figure.caption), data_address(read_bytes(path)), figure.name);
}

std::string page_html(const Report& report, const fs::path& figure_folder,
                      const std::string& obstacle) {
  std::string contents;
  std::string body = obstacle.empty() ? "" : "<p>Figures are missing: " + obstacle + ".</p>\n";
  for (std::size_t at = 0; at < report.sections.size(); ++at) {
    const Section& section = report.sections[at];
    contents += fmt::format("<a href=\"#part{}\">{}</a>\n", at, html_text(section.title));
    body += fmt::format("<h2 id=\"part{}\">{}</h2>\n", at, html_text(section.title));
    for (const std::string& paragraph : section.paragraphs)
      body += "<p>" + html_text(paragraph) + "</p>\n";
    for (const Table& table : section.tables) body += table_html(table);
    body += "<div class=\"figures\">\n";
    for (const Figure& figure : section.figures) body += figure_html(figure, figure_folder);
    body += "</div>\n";
  }
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>\n{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n<nav>\n{2}</"
      "nav>\n{3}"
      "<footer>Written by scarab {4}.</footer>\n</body>\n</html>\n",
      html_text(report.title), embedded_text("report.css"), contents, body, version());
}

}  // namespace

std::string write_report(Report report, const fs::path& folder) {
  prepare_folder(folder / "tables");
  prepare_folder(folder / "figures");
  std::set<std::string> table_names;
  std::set<std::string> figure_names;
  std::vector<const Figure*> figures;
  for (Section& section : report.sections) {
    for (Table& table : section.tables) {
      make_file_name(table.name, table_names);
      write_file(folder / "tables" / (table.name + ".csv"), format_csv(table));
      write_file(folder / "tables" / (table.name + ".tex"), format_latex(table));
    }
    for (Figure& figure : section.figures) {
      make_file_name(figure.name, figure_names);
      figures.push_back(&figure);
    }
  }
  std::string obstacle = draw_figures(figures, folder / "figures");
  write_file(folder / "index.html", page_html(report, folder / "figures", obstacle));
  return obstacle;
}

}  // namespace scarab

// A report: one HTML page that needs no other file, and its tables and figures as files.
#pragma once

#include "src/report/gnuplot.hpp"
#include "src/report/table.hpp"

namespace scarab {

struct Section {
  std::string title;
  std::vector<std::string> paragraphs{};
  std::vector<Table> tables{};
  std::vector<Figure> figures{};
};

struct Report {
  std::string title;
  std::vector<Section> sections;
};

// Writes index.html, tables/ and figures/. Returns why figures are missing, or nothing.
std::string write_report(Report report, const std::filesystem::path& folder);

}  // namespace scarab

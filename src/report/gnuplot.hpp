// Figures as gnuplot scripts, and drawing them.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace scarab {

struct Figure {
  std::string name;  // of its files: letters, digits, '-' and '_'
  std::string caption;
  std::string data;               // data blocks
  std::string commands;           // run once for each format
  int width = 760, height = 440;  // pixels
};

// A string that gnuplot draws as it is, and never runs.
std::string gnuplot_text(std::string_view text);

// Writes each figure's script into the folder, and draws it there as SVG and PDF.
// Returns why it could not draw them, or nothing.
std::string draw_figures(const std::vector<const Figure*>& figures,
                         const std::filesystem::path& folder);

}  // namespace scarab

// The cells of a system's CSV file by their columns' standard names, as text or as numbers.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>

#include "src/io/csv.hpp"
#include "src/io/numbers.hpp"

namespace scarab {

// The template's columns, before those of the losses.
const std::vector<std::string>& system_columns();

class SystemSheet {
 public:
  explicit SystemSheet(std::string_view text);

  // One row. It remembers what was read, so that a number in the wrong column is not lost.
  class Row {
   public:
    Row(const SystemSheet& sheet, const CsvRow& cells) : sheet_(&sheet), cells_(&cells) {}

    [[nodiscard]] std::size_t line() const { return cells_->line; }
    [[nodiscard]] std::string text(const std::string& column) const;
    [[nodiscard]] bool has(const std::string& column) const;
    std::optional<double> find(const std::string& column);
    double number(const std::string& column) { return find(column).value_or(0); }
    std::vector<std::array<double, 2>> pairs(const std::string& column);

    // Throws an InputError if a cell that was not read holds anything but 0.
    void check_rest(const std::string& type) const;

   private:
    [[nodiscard]] std::string_view cell(const std::string& column) const;

    const SystemSheet* sheet_;
    const CsvRow* cells_;
    std::set<std::string> read_;
  };

  [[nodiscard]] std::vector<Row> rows() const;
  [[nodiscard]] bool has_column(const std::string& column) const {
    return columns_.contains(column);
  }
  [[nodiscard]] std::size_t count_loss_columns() const;  // B1, B2, ...

 private:
  void name_columns();
  void find_decimal_marks();

  CsvTable table_;
  std::map<std::string, std::size_t> columns_;
  // A spreadsheet rewrites the marks of plain numbers but not those in lists, so they may differ.
  NumberStyle plain_, in_lists_;
};

}  // namespace scarab

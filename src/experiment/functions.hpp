// The benchmark functions. See docs/functions.md.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernels/problems/table_image.hpp"

namespace scarab {

// All that defines one.
struct Function {
  std::string name;  // "F5" or "cec2019:CEC04"
  int dimension = 0;
  bool shifted = false;
  std::vector<double> cec_shift{}, cec_matrix{};  // as in the competition's files
};

struct FunctionInfo {
  std::string name;
  kernels::Formula formula;
  int dimension;
  kernels::Range bounds;
  std::vector<double> optimum{};  // classic functions only; one number stands for all coordinates
  double scale = 1, bias = 0;
  int cec_file = 0;  // the number in its data files' names, if it has any

  [[nodiscard]] bool is_classic() const { return name.starts_with('F'); }
  [[nodiscard]] bool is_scalable() const { return is_classic() && optimum.size() == 1; }
  [[nodiscard]] std::string suite() const {
    return is_classic() ? "classic" : name.substr(0, name.find(':'));
  }
};

const std::vector<FunctionInfo>& function_catalogue();

// In any case; null if there is none.
const FunctionInfo* find_function(std::string_view name);

kernels::TableImage function_tables(const Function& function);

}  // namespace scarab

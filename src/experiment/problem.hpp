// What an optimizer is run on: a system or a benchmark function.
#pragma once

#include <memory>

#include "src/experiment/functions.hpp"
#include "src/io/system_file.hpp"

namespace scarab {

struct Problem {
  std::shared_ptr<const System> system{};  // null for a function
  Function function{};

  [[nodiscard]] const std::string& name() const { return system ? system->name : function.name; }
};

Problem make_problem(System system);

// Each applies to the problems that it can, and must apply to one at least.
struct ProblemOptions {
  SystemChanges changes{};
  std::optional<int> dimension{};
  bool shift = false;
  std::string cec_data{};  // a folder; empty for $SCARAB_CEC_DATA
};

struct ProblemList {
  std::vector<Problem> problems;
  std::vector<std::string> left_out;  // for want of the competition's files
};

// Names of systems, functions and whole suites, and paths. Throws InputError.
ProblemList load_problems(const std::vector<std::string>& names, const ProblemOptions& options);

// Says what was left out, and where the files are published.
std::string explain_left_out(const std::vector<std::string>& names);

}  // namespace scarab

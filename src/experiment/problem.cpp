#include "src/experiment/problem.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"
#include "src/io/numbers.hpp"
#include "src/io/text_file.hpp"

namespace scarab {
namespace {

namespace fs = std::filesystem;

std::vector<double> read_first_numbers(const fs::path& path, std::size_t count) {
  return within(path.string(), [&] {
    std::istringstream words(decode_text(read_bytes(path)));
    std::vector<std::string> found;
    NumberStyle style(',');
    for (std::string word; found.size() < count && words >> word;) {
      style.observe(found.emplace_back(word));
    }
    if (found.size() < count) fail("expected {} numbers, found {}", count, found.size());
    std::vector<double> numbers;
    numbers.reserve(count);
    for (const std::string& word : found) numbers.push_back(style.read(word));
    return numbers;
  });
}

fs::path cec_folder(const ProblemOptions& options) {
  const char* variable = std::getenv("SCARAB_CEC_DATA");
  const fs::path folder =
      options.cec_data.empty() && variable != nullptr ? variable : options.cec_data;
  std::error_code ignored;
  const bool is_parent = !folder.empty() && fs::is_directory(folder / "input_data", ignored);
  return is_parent ? folder / "input_data" : folder;
}

void add_function(const FunctionInfo& info, const ProblemOptions& options, ProblemList& list) {
  Function function{
      info.name, info.is_scalable() ? options.dimension.value_or(info.dimension) : info.dimension,
      options.shift && info.is_classic()};
  if (info.cec_file != 0) {
    const fs::path folder = cec_folder(options);
    if (folder.empty()) {
      list.left_out.push_back(info.name);
      return;
    }
    const auto size = static_cast<std::size_t>(info.dimension);
    function.cec_shift =
        read_first_numbers(folder / fmt::format("shift_data_{}.txt", info.cec_file), size);
    function.cec_matrix =
        read_first_numbers(folder / fmt::format("M_{}_D10.txt", info.cec_file), size * size);
  }
  list.problems.push_back({nullptr, std::move(function)});
}

void add_named(const std::string& name, const ProblemOptions& options, ProblemList& list) {
  std::vector<std::string> function_names;
  bool found = false;
  const FunctionInfo* single = find_function(name);
  for (const FunctionInfo& info : function_catalogue()) {
    function_names.insert(function_names.end(), {info.name, info.suite()});
    if (&info != single && info.suite() != to_lower(name)) continue;
    add_function(info, options, list);
    found = true;
  }
  if (found) return;
  if (find_function("cec2019:" + name) != nullptr) {
    fail("{0}: say which suite, cec2019:{0} (official) or cec2019_paper:{0}", name);
  }
  list.problems.push_back(make_problem(load_system(name, options.changes, function_names)));
}

void check_options_apply(const ProblemOptions& options, const std::vector<Problem>& problems) {
  const auto none = [&](auto applies) { return std::ranges::none_of(problems, applies); };
  if (options.changes.any() &&
      none([](const Problem& problem) { return problem.system != nullptr; })) {
    fail("--power-demand, --heat-demand and --copies apply to systems, not to functions");
  }
  if (options.shift && none([](const Problem& problem) { return problem.function.shifted; })) {
    fail("--shift applies to the functions F1 to F23");
  }
  if (options.dimension && none([&](const Problem& problem) {
        return problem.function.dimension == options.dimension;
      })) {
    fail("--dimension applies to the functions F1 to F13; the size of {} is fixed",
         problems[0].name());
  }
}

}  // namespace

Problem make_problem(System system) { return {std::make_shared<const System>(std::move(system))}; }

ProblemList load_problems(const std::vector<std::string>& names, const ProblemOptions& options) {
  if (options.dimension && (*options.dimension < 1 || *options.dimension > limits::kDimension)) {
    fail("--dimension must be from 1 to {}, not {}", limits::kDimension, *options.dimension);
  }
  ProblemList list;
  for (const std::string& name : names) add_named(name, options, list);
  if (list.problems.empty()) fail("{}", explain_left_out(list.left_out));
  check_options_apply(options, list.problems);
  return list;
}

std::string explain_left_out(const std::vector<std::string>& names) {
  return fmt::format(
      "left out {}, for want of the CEC-2019 shift and rotation files. They are published at "
      "https://github.com/P-N-Suganthan/CEC2019; name their input_data folder with --cec-data DIR "
      "or SCARAB_CEC_DATA",
      fmt::join(names, ", "));
}

}  // namespace scarab

#include <fmt/format.h>

#include "src/cli/console.hpp"
#include "src/cli/output.hpp"

namespace scarab::cli {
namespace {

std::string standard_of(const kernels::ParameterInfo& parameter) {
  if (parameter.kind != kernels::ParameterKind::toggle)
    return fmt::format("{}", parameter.standard);
  return parameter.standard != 0 ? "on" : "off";
}

}  // namespace

Exit run_optimizers_command(const Arguments& arguments) {
  Table table{"", "", "", {"optimizer", "least population", "parameter", "meaning"}};
  Json list = Json::array();
  for (const kernels::OptimizerInfo& info : kernels::optimizer_catalogue()) {
    table.rows.push_back({std::string(info.name), count_cell(info.least_population), "", ""});
    Json parameters = Json::object();
    for (const kernels::ParameterInfo& parameter : info.parameters) {
      if (!parameters.empty()) table.rows.emplace_back(table.headings.size());
      table.rows.back()[2] = fmt::format("{}={}", parameter.name, standard_of(parameter));
      table.rows.back()[3] = std::string(parameter.meaning);
      parameters[std::string(parameter.name)] = parameter.standard;
    }
    list.push_back({{"name", info.name},
                    {"least_population", info.least_population},
                    {"parameters", parameters}});
  }
  arguments.json ? print_json({{"optimizers", list}}) : print(format_plain(table));
  return Exit::done;
}

}  // namespace scarab::cli

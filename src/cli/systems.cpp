#include <fmt/format.h>

#include "src/base/errors.hpp"
#include "src/cli/console.hpp"
#include "src/cli/output.hpp"
#include "src/io/system_csv.hpp"
#include "src/io/system_json.hpp"
#include "src/model/units.hpp"

namespace scarab::cli {
namespace {

std::string features_of(const System& system) {
  std::vector<const char*> features;
  const auto some = [&](auto has) { return std::ranges::any_of(system.power_units, has); };
  if (some([](const PowerUnit& unit) { return unit.valve.amplitude != 0; }))
    features.push_back("valve points");
  if (some([](const PowerUnit& unit) { return !unit.zones.empty(); })) features.push_back("zones");
  if (some([](const PowerUnit& unit) { return unit.ramp.has_value(); }))
    features.push_back("ramps");
  if (system.losses) features.push_back("losses");
  return fmt::format("{}", fmt::join(features, ", "));
}

}  // namespace

Exit run_systems_command(const Arguments& arguments) {
  Table table{"", "", "", {"name", "power-only", "CHP", "heat-only", "MW", "MWth", "features"}};
  Json list = Json::array();
  const auto count = [](const auto& units) {
    return count_cell(static_cast<double>(units.size()));
  };
  for (const std::string& name : built_in_system_names()) {
    const System system = load_system(name);
    table.rows.push_back({name, count(system.power_units), count(system.chp_units),
                          count(system.heat_units), digits_cell(system.power_demand, 9),
                          digits_cell(system.heat_demand, 9), features_of(system)});
    list.push_back({{"name", name},
                    {"units", count_units(system)},
                    {"power_demand", system.power_demand},
                    {"heat_demand", system.heat_demand},
                    {"description", system.description}});
  }
  arguments.json ? print_json({{"systems", list}}) : print(format_plain(table));
  return Exit::done;
}

Exit run_show_command(const Arguments& arguments) {
  if (arguments.json && arguments.format == "csv") fail("--json does not go with --format csv");
  const System system = load_system(arguments.problems[0], arguments.problem_options.changes);
  print(arguments.format == "csv" ? format_system_csv(system) : format_system_json(system));
  return Exit::done;
}

}  // namespace scarab::cli

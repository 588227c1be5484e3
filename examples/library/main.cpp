// Builds a system in code, sweeps it, proves its optimum and audits the answer.
#include <iostream>
#include <scarab/scarab.hpp>

namespace {

scarab::System make_system() {
  scarab::System system{.name = "example", .power_demand = 200, .heat_demand = 115};
  system.power_units = {{.name = "Steam",
                         .min = 10,
                         .max = 150,
                         .cost = {.constant = 25, .p = 20, .p2 = 0.008},
                         .valve = {.amplitude = 100, .frequency = 0.042},
                         .zones = {{20, 30}}}};
  system.chp_units = {
      {.name = "Cogeneration",
       .cost = {.constant = 2650, .p = 14.5, .p2 = 0.0345, .h = 4.2, .h2 = 0.03, .ph = 0.031},
       .region = {{98.8, 0}, {81, 104.8}, {215, 180}, {247, 0}}}};
  system.heat_units = {{.name = "Boiler", .min = 0, .max = 200, .cost = {.h = 23.4}}};
  return system;
}

bool show_progress(const scarab::Progress& progress) {
  std::cout << progress.finished << " of " << progress.total << " runs\n";
  return true;  // false would stop the sweep
}

}  // namespace

int main() try {
  const scarab::System system = make_system();
  const scarab::SweepResult swept =
      scarab::sweep(system, {.seeds = 256, .progress = show_progress});
  const scarab::Solution solution = scarab::solve(system);
  const scarab::Audit audit = scarab::audit(system, swept.dispatch);
  std::cout << "best run " << audit.cost << " $/h, mean " << swept.statistics.mean
            << " $/h, proven bound " << solution.lower_bound << " $/h\n";
  return audit.feasible && audit.cost - solution.lower_bound < 0.1 ? 0 : 1;
} catch (const scarab::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}

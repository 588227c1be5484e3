// What the command line says. Each command reads its own part.
#pragma once

#include "scarab/solve.hpp"
#include "src/cluster/ranks.hpp"
#include "src/experiment/problem.hpp"

namespace scarab::cli {

enum class Exit : std::uint8_t {
  done = 0,
  infeasible = 1,
  bad_input = 2,
  failed = 3,
  interrupted = 130,
};

struct Shard {
  std::uint64_t index = 1, count = 1;
};

struct Arguments {
  Exit (*command)(const Arguments&) = nullptr;  // null after --help and --version
  std::vector<std::string> problems;
  ProblemOptions problem_options;
  SweepOptions sweep;
  std::string algorithms = "all";
  std::optional<std::uint64_t> seeds;
  std::vector<int> devices;
  Shard shard;
  SolveOptions solve;
  std::optional<double> bound_seconds;
  bool no_bound = false;
  double tolerance = kFeasibilityTolerance;
  std::string claim, schedule;
  std::string csv, dispatch, out, format = "json";
  std::vector<std::string> stores;
  std::vector<std::int64_t> experiments;
  double bench_seconds = 1.5;
  bool json = false;
  OtherRanks* ranks = nullptr;  // under an MPI launcher
};

// Prints the help or the version if they are asked for. Throws InputError.
Arguments parse_arguments(int count, const char* const* words);

Exit run_sweep_command(const Arguments& arguments);
Exit run_solve_command(const Arguments& arguments);
Exit run_verify_command(const Arguments& arguments);
Exit run_compare_command(const Arguments& arguments);
Exit run_reproduce_command(const Arguments& arguments);
Exit run_report_command(const Arguments& arguments);
Exit run_experiments_command(const Arguments& arguments);
Exit run_export_command(const Arguments& arguments);
Exit run_merge_command(const Arguments& arguments);
Exit run_systems_command(const Arguments& arguments);
Exit run_show_command(const Arguments& arguments);
Exit run_optimizers_command(const Arguments& arguments);
Exit run_devices_command(const Arguments& arguments);
Exit run_bench_command(const Arguments& arguments);

}  // namespace scarab::cli

#include <fmt/format.h>

#include "scarab/scarab.hpp"
#include "tests/support/program.hpp"

namespace scarab::testing {
namespace {

TEST(Sweep, ARunDependsOnItsSeedAlone) {
  const System system = load_system("chped7-poz");
  SweepOptions options{.seeds = 70,
                       .first_seed = (1ULL << 40U) - 30,
                       .iterations = 8,
                       .backend = "scalar",
                       .threads = 1};
  const std::vector<RunResult> expected = sweep(system, options).runs;
  EXPECT_NE(expected[0].cost, expected[1].cost);
  options.backend = "simd";
  for (const int count : {1, 3, 4, 5, 7, 8, 9, 11, 12, 13, 23, 24, 25, 49}) {
    options.batch = count;
    options.threads = 1 + (count % 3);
    EXPECT_EQ(sweep(system, options).runs, expected) << count;
    SweepOptions part = options;
    part.first_seed += 20;
    part.seeds = count;
    EXPECT_THAT(sweep(system, part).runs, ::testing::ElementsAreArray(&expected[20], count));
  }
}

TEST(Sweep, TheHighWordOfASeedCounts) {
  const System system = load_system("chped24");
  EXPECT_NE(
      sweep(system, {.seeds = 1, .first_seed = 5, .iterations = 3}).best_run.cost,
      sweep(system, {.seeds = 1, .first_seed = 5 + (1ULL << 32U), .iterations = 3}).best_run.cost);
}

TEST(Sweep, TheProgressCallbackCanStopIt) {
  const SweepResult result =
      sweep(load_system("chped7"),
            {.seeds = 10'000'000, .iterations = 30, .progress = [](const Progress& progress) {
               return progress.finished == 0;
             }});
  EXPECT_TRUE(result.stopped);
  EXPECT_GT(result.runs.size(), 0);
  EXPECT_EQ(result.statistics.feasible_runs, result.runs.size());
}

TEST(Sweep, TakesTenThousandUnits) {
  System system = load_system("chped4");
  system.power_units.resize(9997, system.power_units[0]);
  const SweepResult result = sweep(system, {.seeds = 2, .population = 4, .iterations = 2});
  EXPECT_EQ(result.dispatch.size(), 10'000);
  EXPECT_TRUE(audit(system, result.dispatch).feasible);
}

using OlderCpu = ProgramTest;

TEST_F(OlderCpu, RunsTheSameBinaryToTheSameBytes) {
  if (!is_installed("qemu-x86_64") || !std::filesystem::exists("/lib64/ld-linux-x86-64.so.2"))
    GTEST_SKIP() << "needs qemu-user on x86-64";
  const std::string arguments = "compare chped7-poz F10 --seeds 5 --iterations 5 --backend simd";
  const std::string expected = csv(arguments);
  for (const auto& [cpu, backend] : {std::pair{"Nehalem", "scalar"}, {"Haswell", "simd"}}) {
    const std::string emulator = fmt::format("qemu-x86_64 -cpu {}", cpu);
    EXPECT_EQ(csv(arguments, emulator), expected) << cpu;
    EXPECT_EQ(json("sweep chped4 --seeds 1 --iterations 1 --backend simd", emulator)["backend"],
              backend);
  }
}

}  // namespace
}  // namespace scarab::testing

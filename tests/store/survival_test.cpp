// Sweeps that are killed, interrupted, or spread over MPI ranks.
#include <fmt/format.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "tests/support/program.hpp"
#include "tests/support/random_system.hpp"

namespace scarab::testing {
namespace {

class Survival : public ProgramTest {
 protected:
  // The runs are ended long before this many are done, however fast the machine is.
  const std::string endless_ =
      "sweep chped24 --iterations 40 --no-bound --backend scalar --seeds 100000000 --store runs.db";

  void expect_a_resume_to_equal_an_unbroken_sweep() const {
    const std::string sweep = fmt::format("sweep chped24 --iterations 40 --no-bound --seeds {}",
                                          await_runs("runs.db", 0) + 500);
    EXPECT_EQ(csv(sweep + " --store runs.db"), csv(sweep));
  }
};

TEST_F(Survival, KillsAtRandomMomentsLoseNothingCommitted) {
  Dice dice(4);
  std::uint64_t kept = 0;
  for (int round = 0; round < 8; ++round) {
    const pid_t process = start(endless_);
    if (round % 2 == 0) kept = await_runs("runs.db", kept);
    std::this_thread::sleep_for(std::chrono::milliseconds(dice.whole(0, 1100)));
    kill(process, SIGKILL);
    EXPECT_EQ(finish(process).status, 128 + SIGKILL);
    EXPECT_GE(await_runs("runs.db", 0), kept);
  }
  expect_a_resume_to_equal_an_unbroken_sweep();
}

TEST_F(Survival, AnInterruptSavesPrintsAndSaysHowToResume) {
  std::uint64_t kept = 0;
  for (const int signal : {SIGINT, SIGTERM}) {
    const pid_t process = start(endless_ + " --json --csv whole.csv");
    kept = await_runs("runs.db", kept);
    kill(process, signal);
    const Outcome outcome = finish(process);
    EXPECT_EQ(outcome.status, 130);
    EXPECT_THAT(outcome.error, HasSubstr("the same command resumes"));
    kept = await_runs("runs.db", 0);
    EXPECT_EQ(parse_json(outcome.out)["runs"], kept);
    EXPECT_FALSE(exists("whole.csv"));
  }
}

class Mpi : public Survival {
 protected:
  void SetUp() override {
    const auto module = std::filesystem::path(SCARAB_PROGRAM).replace_filename("libscarab_mpi.so");
    if (!is_installed("mpirun") || !std::filesystem::exists(module))
      GTEST_SKIP() << "built without MPI";
  }

  const std::string launcher_ = "mpirun --allow-run-as-root --oversubscribe -n 3";
};

TEST_F(Mpi, ThreeRanksGiveTheBytesOfOne) {
  const std::string study =
      "compare chped7-poz F9 --algorithms mdbo,hho --seeds 700 --iterations 30";
  EXPECT_EQ(csv(study + " --store runs.db", launcher_), csv(study));
  EXPECT_EQ(json("sweep chped7 --seeds 2", launcher_)["runs"], 2);
}

TEST_F(Mpi, AMistakeIsReportedOnce) {
  const Outcome outcome = run("sweep chped9000", launcher_);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.error, HasSubstr("no such"));
  EXPECT_EQ(outcome.error.find("no such"), outcome.error.rfind("no such"));
}

TEST_F(Mpi, ASweepResumesAfterARankIsKilled) {
  const pid_t launcher =
      start(endless_, launcher_ + R"( sh -c 'echo $$ >rank$OMPI_COMM_WORLD_RANK; exec "$0" "$@"')");
  EXPECT_GT(await_runs("runs.db", 0), 0);
  kill(std::stoi(read("rank2")), SIGKILL);
  EXPECT_NE(finish(launcher).status, 0);
  expect_a_resume_to_equal_an_unbroken_sweep();
}

}  // namespace
}  // namespace scarab::testing

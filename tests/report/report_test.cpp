#include <fmt/format.h>

#include "src/io/system_json.hpp"
#include "src/report/table.hpp"
#include "src/study/paper.hpp"
#include "tests/support/program.hpp"

namespace scarab::testing {
namespace {

using Reports = ProgramTest;

TEST(Tables, TextStaysTextInEveryForm) {
  const Table table{"t",
                    "title",
                    "",
                    {"name", "value"},
                    {{"=A1 <b> & 5% _x_ \\input{y}", fixed_cell(-1.0 / 3, 2)}}};
  EXPECT_EQ(format_csv(table), "name,value\n'=A1 <b> & 5% _x_ \\input{y},-0.3333333333333333\n");
  EXPECT_THAT(format_html(table), HasSubstr("<td>=A1 &lt;b&gt; &amp; 5%"));
  EXPECT_THAT(
      format_latex(table),
      HasSubstr(R"(\textless{}b\textgreater{} \& 5\% \_x\_ \textbackslash{}input\{y\} & $-$0.33)"));
}

TEST_F(Reports, HoldEveryKindOfTableAndFigure) {
  if (!is_installed("gnuplot")) GTEST_SKIP() << "no gnuplot";
  const Outcome outcome =
      run("compare chped7 F1 --algorithms mdbo,mdbo:fdb=off,de --seeds 9 --out out --backend simd");
  EXPECT_EQ(outcome.error, "scarab: the report is out/index.html\n");
  for (const char* figure : {"convergence-chped7", "convergence-f1", "box-f1", "friedman",
                             "gaps-chped7", "regions-chped7"}) {
    EXPECT_THAT(read(fmt::format("out/figures/{}.svg", figure)), HasSubstr("</svg>"));
    EXPECT_THAT(read(fmt::format("out/figures/{}.pdf", figure)), HasSubstr("%%EOF"));
  }
  for (const char* table : {"results", "wilcoxon", "friedman", "gaps"}) {
    EXPECT_THAT(read(fmt::format("out/tables/{}.csv", table)), HasSubstr("evaluations"));
    EXPECT_THAT(read(fmt::format("out/tables/{}.tex", table)), HasSubstr("\\end{tabular}"));
  }
  EXPECT_THAT(read("out/index.html"), HasSubstr("src=\"data:image/svg+xml,"));
}

TEST_F(Reports, ASystemsNameRunsNothingAndLeavesNoFolder) {
  if (!is_installed("gnuplot")) GTEST_SKIP() << "no gnuplot";
  System system = load_system("chped4");
  system.name = system.chp_units[0].name = "../x'; `touch ran` \"@a_b^{c} %s &#x <script>\\";
  write("plant.json", format_system_json(system));
  EXPECT_THAT(run("compare plant.json --algorithms dbo,de --seeds 3 --out out").error,
              Not(HasSubstr("gnuplot")));
  EXPECT_FALSE(exists("ran") || exists("out/figures/ran"));
  EXPECT_THAT(read("out/index.html"), Not(HasSubstr("<script")));
  const std::string figure = read("out/figures/box-x-touch-ran-a_b-c-s-x-script.svg");
  EXPECT_THAT(figure, HasSubstr("../x'; `touch ran` \"@a_b^{c} %s &amp;"));
  EXPECT_THAT(figure, Not(HasSubstr("<script")));
}

TEST_F(Reports, WithoutGnuplotTheTablesAreStillWritten) {
  succeed("compare chped4 --algorithms dbo,de --seeds 3 --store runs.db --out direct",
          "PATH=/nonexistent");
  const Outcome outcome = run("report runs.db --out stored", "PATH=/nonexistent");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.error, HasSubstr("gnuplot is not installed"));
  EXPECT_THAT(read("stored/index.html"), HasSubstr("<table>"));
  EXPECT_EQ(read("stored/tables/results.csv"), read("direct/tables/results.csv"));
}

TEST_F(Reports, ReproduceRunsWhatItCanAndSaysWhatItLeftOut) {
  const Json result = json("reproduce --seeds 4 --out out", "PATH=/nonexistent SCARAB_CEC_DATA=");
  EXPECT_EQ(result["left_out"].size(), 7);
  ASSERT_EQ(result["summary"].size(), 7);
  const Json& classic = result["summary"][0];
  EXPECT_EQ(
      classic["agree"].get<int>() + classic["lower"].get<int>() + classic["higher"].get<int>(),
      230);
  EXPECT_THAT(read("out/tables/schedules.csv"), HasSubstr("unit 19 is 2.91 outside its region"));
  EXPECT_THAT(read("out/index.html"), HasSubstr("P-N-Suganthan/CEC2019"));
}

TEST(Agreement, IsWithinSamplingErrorAndRounding) {
  Results results;
  for (int at = 0; at < 100; ++at) results.runs.push_back({.cost = 1000 + (at / 10.0)});
  const Entry entry(
      {}, make_experiment(make_problem(load_system("chped4")), parse_algorithm("dbo"), {}),
      results);
  const auto by_mean = [&](const char* mean) {
    return agreement_of(entry, {.mean = read_printed(mean)});
  };
  const auto by_best = [&](const char* best) {
    return agreement_of(entry, {.best = read_printed(best)});
  };
  EXPECT_EQ(by_mean("1005.9"), Agreement::agrees);
  EXPECT_EQ(by_mean("1008.1"), Agreement::lower);
  EXPECT_EQ(by_mean("1002.1"), Agreement::higher);
  EXPECT_EQ(by_best("1000.45"), Agreement::agrees);
  EXPECT_EQ(by_best("1004.55"), Agreement::lower);
}

}  // namespace
}  // namespace scarab::testing

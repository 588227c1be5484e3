#include "src/io/dispatch_file.hpp"

#include "src/base/text.hpp"
#include "tests/io/saved_forms.hpp"
#include "tests/support/program.hpp"

namespace scarab::testing {
namespace {

const std::string kSchedule = "unit,power,heat\n1,-0.25,\n2,160.5,40\n3,40,75.75\n4,,0\n";
const Dispatch kOutputs{{-0.25, 0}, {160.5, 40}, {40, 75.75}, {0, 0}};

Dispatch dispatch_in(const std::string& bytes) {
  return parse_dispatch(bytes, load_system("chped4"));
}

TEST(DispatchFile, EverySavedFormGivesTheCleanFilesDispatch) {
  for (const auto& [name, bytes] : sheet_forms(kSchedule))
    EXPECT_EQ(dispatch_in(bytes), kOutputs) << name;
  EXPECT_EQ(dispatch_in(kSchedule + "Total,200.25,115.75\n"), kOutputs);
  EXPECT_EQ(dispatch_in(kSchedule + ",200.25,115.75\n"), kOutputs);
  EXPECT_EQ(dispatch_in(replace_all(kSchedule, "power,heat", "Power (MW),Heat (MWth)")), kOutputs);
}

TEST(DispatchFile, ReadsBackWhatItWritesAndGoesByNames) {
  System system = load_system("chped4");
  system.power_units[0].name = "=Mill, east";
  const Dispatch dispatch{{0.1 + 0.2, 0}, {1.234, 1e-17}, {40, 75}, {0, 1.0 / 3}};
  EXPECT_EQ(parse_dispatch(format_dispatch_csv(system, dispatch), system), dispatch);
  EXPECT_EQ(parse_dispatch(replace_all(kSchedule, "\n1,", "\n\"=Mill, east\","), system), kOutputs);
}

TEST(DispatchFile, AMistakeIsNeverReadInSilence) {
  const auto fault = [](const char* from, const char* to) {
    return refusal_of([&] { dispatch_in(replace_all(kSchedule, from, to)); });
  };
  EXPECT_THAT(fault("4,,0\n", ""), HasSubstr("unit 4 is missing"));
  EXPECT_THAT(fault("3,40", "2,40"), HasSubstr("unit 2 is on line 3 already"));
  EXPECT_THAT(fault("4,,0", "5,,0"), HasSubstr("there is no unit 5"));
  EXPECT_THAT(fault("160.5,40", "160.5,"), HasSubstr("line 3: unit 2: heat is missing"));
  EXPECT_THAT(fault("160.5", "160,5"), HasSubstr("more cells"));
  EXPECT_THAT(fault("power", "powre"), HasSubstr("did you mean 'power'"));
}

}  // namespace
}  // namespace scarab::testing

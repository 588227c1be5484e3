#include "src/io/system_file.hpp"

#include <fmt/format.h>

#include "src/base/text.hpp"
#include "src/io/system_csv.hpp"
#include "src/io/system_json.hpp"
#include "src/io/text_file.hpp"
#include "src/model/validate.hpp"
#include "tests/fuzz/readers.hpp"
#include "tests/io/saved_forms.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_system.hpp"

namespace scarab::testing {
namespace {

const std::string kSheet =
    "type,name,power,heat,min,max,const,p,p2,h,zones,region\n"
    "demand,,150.5,40,,,,,,,,\n"
    "power,Mühle,,,10,125.5,60,18.5,-0.003,,40..50,\n"
    "chp,Engine,,,,,1250,36,0.0435,0.6,,44/0 40/75 110.2/135.6 125.8/0\n"
    "heat,Boiler,,,0,200,950,,,2.0109,,\n";

const std::string kDocument = R"({"demand": {"power": 50},
 "power_units": [{"name": "Mühle", "min": 10, "max": 80, "cost": {"p": 2.5}}]}
)";

std::string meaning_of(const std::string& bytes) { return format_system_json(parse_system(bytes)); }

std::string edited(const std::string& text, const char* from, const char* to) {
  EXPECT_THAT(text, HasSubstr(from));
  return replace_all(text, from, to);
}

std::string fault_in(const std::string& bytes) {
  return refusal_of([&] { parse_system(bytes); });
}

TEST(SystemFile, ACleanSheetIsReadAsWritten) {
  const System system = parse_system(kSheet);
  EXPECT_EQ(system.power_demand, 150.5);
  EXPECT_EQ(system.power_units[0].name, "Mühle");
  EXPECT_EQ(system.power_units[0].cost.p2, -0.003);
  EXPECT_EQ(system.power_units[0].zones[0].high, 50);
  EXPECT_THAT(system.chp_units[0].region, ::testing::Contains(Output{110.2, 135.6}));
  EXPECT_EQ(system.heat_units[0].cost.h, 2.0109);
}

TEST(SystemFile, EverySavedFormGivesTheCleanFilesSystem) {
  for (const auto& [name, bytes] : sheet_forms(kSheet))
    EXPECT_EQ(meaning_of(bytes), meaning_of(kSheet)) << name;
  for (const auto& [name, bytes] : text_forms(kDocument))
    EXPECT_EQ(meaning_of(bytes), meaning_of(kDocument)) << name;
}

TEST(SystemFile, HeadingsKeywordsAndCornersMayVary) {
  for (const auto& [from, to] :
       {std::pair{"min,max", "Pmin (MW),Maximum [MW]"},
        {"chp,", "CHP,"},
        {"demand,", "Demand,"},
        {"44/0 40/75 110.2/135.6 125.8/0", "125.8/0 110.2/135.6 40/75 44/0"},
        {"125.8/0", "125.8/0 44/0"}}) {
    EXPECT_EQ(meaning_of(edited(kSheet, from, to)), meaning_of(kSheet)) << to;
  }
}

TEST(SystemFile, BothFormsReadBackToTheIdenticalSystem) {
  std::vector<System> systems;
  for (const std::string& name : built_in_system_names()) systems.push_back(load_system(name));
  Dice dice(7);
  for (const char* name :
       {"=1+1", "a,b", "\"quoted\"; semi", "'tick", "-5", "Süd <1>", "#3", "total"}) {
    System& system = systems.emplace_back(random_system(dice, {3, 2, 1, true}));
    system.name = system.description = system.power_units[0].name = name;
    normalize(system);
  }
  for (const System& system : systems) {
    const std::string expected = format_system_json(system);
    EXPECT_EQ(meaning_of(expected), expected);
    EXPECT_EQ(meaning_of(format_system_csv(system)), expected);
    EXPECT_THAT(format_system_csv(system), Not(HasSubstr(",=")));
  }
}

TEST(SystemFile, WhatIsAmbiguousIsRefused) {
  const std::string whole_numbers = "type;power;min;max;p\ndemand;50;;;\npower;;10;1,234;2\n";
  EXPECT_THAT(fault_in(whole_numbers), HasSubstr("'1,234' is ambiguous"));
  EXPECT_EQ(parse_system(edited(whole_numbers, ";10;", ";0,5;")).power_units[0].max, 1.234);
  EXPECT_EQ(parse_system(edited(whole_numbers, ";10;", ";0.5;")).power_units[0].max, 1234);
  EXPECT_THAT(fault_in(edited(kSheet, "const,p,p2", "a,b,c")), HasSubstr("papers disagree"));
  EXPECT_THAT(fault_in(edited(kSheet, ",max,", ",max (kW),")), HasSubstr("does not convert"));
  EXPECT_THAT(fault_in("PK\x03\x04 and so on"), HasSubstr("Save As"));
}

TEST(SystemFile, AMistakeNamesItsPlaceAndField) {
  EXPECT_THAT(fault_in(edited(kSheet, "125.5", "12x")),
              ::testing::ContainsRegex("line 3.*max.*12x"));
  EXPECT_THAT(fault_in(edited(kSheet, "125.5", "NaN")), ::testing::ContainsRegex("line 3.*max"));
  EXPECT_THAT(fault_in(edited(kSheet, "region", "regoin")), HasSubstr("did you mean 'region'"));
  EXPECT_THAT(fault_in(edited(kSheet, "heat,Boiler", "haet,Boiler")),
              HasSubstr("did you mean 'heat'"));
  EXPECT_THAT(fault_in(edited(kDocument, "\"cost\"", "\"cots\"")),
              ::testing::ContainsRegex("unit 1.*did you mean 'cost'"));
  EXPECT_THAT(fault_in(edited(kDocument, "80", "NaN")), HasSubstr("line 2"));
  EXPECT_THAT(fault_in(edited(kDocument, "\"max\"", "\"min\"")), HasSubstr("appears twice"));
  EXPECT_THAT(fault_in(edited(kDocument, "{\"demand", "{\"format\": 2, \"demand")),
              HasSubstr("upgrade scarab"));
  EXPECT_THAT(fault_in(""), HasSubstr("empty"));
}

TEST(SystemFile, PastALimitComesARefusal) {
  EXPECT_THAT(fault_in("{\"a\":" + std::string(1'000'000, '[')), HasSubstr("nesting limit"));
  EXPECT_THAT(fault_in(edited(kDocument, "{\"demand", "{\"copies\": 1e9, \"demand")),
              HasSubstr("copies"));
  std::string zones;
  std::string corners;
  std::string units = kSheet;
  for (int at = 0; at < 300; ++at) {
    zones += fmt::format("{0}.25..{0}.5 ", at);
    corners += fmt::format("{}/{} ", at, at * at);
  }
  for (int at = 0; at < 10'000; ++at) units += "heat,,,,0,1\n";
  EXPECT_THAT(fault_in(replace_all(kSheet, "40..50", zones)), HasSubstr("limit of 256 zones"));
  EXPECT_THAT(fault_in(replace_all(kSheet, "44/0 ", corners)), HasSubstr("limit of 256 corners"));
  EXPECT_THAT(fault_in(units), HasSubstr("limit of 10000"));
  EXPECT_THAT(refusal_of([] { load_system("/dev/zero"); }), HasSubstr("size limit"));
}

// A quick stand-in for scripts/fuzz.
TEST(SystemFile, ADamagedFileIsRefusedOrReadsBack) {
  Dice dice(8);
  constexpr std::string_view kBytes = ",;.-/\"'\n\t =0179e{}[]:\xC3\xFF";
  for (int trial = 0; trial < 3000; ++trial) {
    std::string bytes = trial % 3 == 0 ? kDocument : kSheet;
    for (int edit = dice.whole(1, 3); edit > 0; --edit) {
      bytes.replace(dice.whole(0, static_cast<int>(bytes.size()) - 1), dice.whole(0, 2),
                    dice.whole(0, 2), kBytes[dice.whole(0, kBytes.size() - 1)]);
    }
    ASSERT_NO_THROW(exercise_readers(bytes)) << bytes;
  }
}

}  // namespace
}  // namespace scarab::testing

#include <algorithm>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"
#include "src/io/system_csv.hpp"
#include "src/io/system_sheet.hpp"
#include "src/model/units.hpp"
#include "src/model/validate.hpp"

namespace scarab {
namespace {

using Row = SystemSheet::Row;

std::string name_of(const Row& row) {
  return row.text("name").empty() ? row.text("unit") : row.text("name");
}

std::string type_of(const Row& row) {
  static const std::map<std::string, std::string> kTypes{
      {"power", "power"},      {"poweronly", "power"}, {"thermal", "power"}, {"chp", "chp"},
      {"cogeneration", "chp"}, {"heat", "heat"},       {"heatonly", "heat"}, {"boiler", "heat"},
      {"demand", "demand"},    {"load", "demand"},     {"system", "system"}, {"note", "note"},
      {"losses", "losses"},    {"loss", "losses"},     {"total", "total"},   {"totals", "total"}};
  const std::string type = row.text("type");
  if (type.empty() && !row.text("comment").empty() && name_of(row).empty()) return "comment";
  if (type.empty()) fail("type is empty; write power, chp, heat, demand or losses");
  const auto found = kTypes.find(heading_key(type));
  if (found != kTypes.end()) return found->second;
  const std::vector<std::string> choices{"power",  "chp",    "heat", "demand",
                                         "losses", "system", "note"};
  const std::string hint = suggestion(type, choices);
  fail("unknown type {}{}", in_quotes(type),
       hint.empty() ? fmt::format("; the types are {}", fmt::join(choices, ", ")) : hint);
}

// The first of the columns that is filled. A second one is caught as a cell that does not apply.
double required(Row& row, std::initializer_list<const char*> columns) {
  for (const char* column : columns) {
    if (const std::optional<double> value = row.find(column)) return *value;
  }
  fail("{} is missing", *std::rbegin(columns));
}

PowerUnit read_power_unit(Row& row) {
  PowerUnit unit{name_of(row),
                 required(row, {"pmin", "min"}),
                 required(row, {"pmax", "max"}),
                 {row.number("const"), row.number("p"), row.number("p2"), row.number("p3")},
                 {row.number("valve_amplitude"), row.number("valve_frequency")}};
  for (const auto& [low, high] : row.pairs("zones")) unit.zones.push_back({low, high});
  if (row.has("ramp_previous") || row.has("ramp_up") || row.has("ramp_down")) {
    unit.ramp = {required(row, {"ramp_previous"}), required(row, {"ramp_up"}),
                 required(row, {"ramp_down"})};
  }
  return unit;
}

ChpUnit read_chp_unit(Row& row) {
  ChpUnit unit{name_of(row),
               {row.number("const"), row.number("p"), row.number("p2"), row.number("h"),
                row.number("h2"), row.number("ph")}};
  for (const auto& [power, heat] : row.pairs("region")) unit.region.push_back({power, heat});
  return unit;
}

HeatUnit read_heat_unit(Row& row) {
  return {name_of(row),
          required(row, {"hmin", "pmin", "min"}),
          required(row, {"hmax", "pmax", "max"}),
          {row.number("const"), row.number("h"), row.number("h2")}};
}

class SheetReader {
 public:
  explicit SheetReader(std::string_view text) : sheet_(text) {
    if (!sheet_.has_column("type")) {
      fail("there is no 'type' column to say which rows are power, chp, heat and demand");
    }
  }

  System read() && {
    for (Row row : sheet_.rows()) {
      within(fmt::format("line {}", row.line()), [&] { read_row(row); });
    }
    if (!seen_.contains("demand")) {
      fail("there is no row of type 'demand', with the demand in the columns power and heat");
    }
    if (has_losses_) system_.losses = gather_losses();
    return std::move(system_);
  }

 private:
  struct LossRow {
    std::vector<double> quadratic;
    double linear = 0;
  };

  void read_row(Row& row) {
    const std::string type = type_of(row);
    if (type == "total") return;
    const bool is_single = type == "demand" || type == "system" || type == "losses";
    if (!seen_.insert(type).second && is_single) fail("a second row of type '{}'", type);
    if (type == "power") {
      out_of_order_ = out_of_order_ || !system_.chp_units.empty();
      system_.power_units.push_back(read_power_unit(row));
      power_losses_.push_back(read_loss_row(row));
    } else if (type == "chp") {
      system_.chp_units.push_back(read_chp_unit(row));
      chp_losses_.push_back(read_loss_row(row));
    } else if (type == "heat") {
      system_.heat_units.push_back(read_heat_unit(row));
    } else if (type == "demand") {
      if (!row.has("power") && !row.has("heat")) fail("the demand's power and heat are both empty");
      system_.power_demand = row.number("power");
      system_.heat_demand = row.number("heat");
    } else if (type == "losses") {
      has_losses_ = true;
      constant_loss_ = row.number("B00");
    } else if (type == "system") {
      system_.name = row.text("name");
    } else if (type == "note") {
      system_.description += (system_.description.empty() ? "" : ", ") + row.text("name");
    }
    if (count_units(system_) > limits::kUnits) fail("passes the limit of {} units", limits::kUnits);
    row.check_rest(type);
  }

  LossRow read_loss_row(Row& row) {
    if (loss_columns_ > 0 &&
        std::max(loss_columns_, count_power_makers(system_)) > limits::kUnitsWithLosses) {
      fail("passes the limit of {} units with losses", limits::kUnitsWithLosses);
    }
    LossRow losses{.quadratic = {}, .linear = row.number("B0")};
    has_losses_ = has_losses_ || row.has("B0") || loss_columns_ > 0;
    // A blank is not taken for 0: it may be the unwritten half of a symmetric matrix.
    for (std::size_t column = 1; column <= loss_columns_; ++column) {
      losses.quadratic.push_back(required(row, {fmt::format("B{}", column).c_str()}));
    }
    return losses;
  }

  Losses gather_losses() {
    const std::size_t makers = count_power_makers(system_);
    if (makers > limits::kUnitsWithLosses) {
      fail("passes the limit of {} units with losses", limits::kUnitsWithLosses);
    }
    if (loss_columns_ > 0 && loss_columns_ != makers) {
      fail("losses: the columns run to B{}, but {} units make power", loss_columns_, makers);
    }
    if (loss_columns_ > 0 && out_of_order_) {
      fail("losses: list the power rows before the chp rows, so that column Bn belongs to row n");
    }
    Losses losses{.b00 = constant_loss_};
    for (std::vector<LossRow>* rows : {&power_losses_, &chp_losses_}) {
      for (LossRow& row : *rows) {
        losses.b.push_back(std::move(row.quadratic));
        losses.b.back().resize(makers);
        losses.b0.push_back(row.linear);
      }
    }
    return losses;
  }

  SystemSheet sheet_;
  std::size_t loss_columns_ = sheet_.count_loss_columns();
  System system_;
  std::set<std::string> seen_;
  std::vector<LossRow> power_losses_, chp_losses_;
  double constant_loss_ = 0;
  bool has_losses_ = false, out_of_order_ = false;
};

}  // namespace

System system_from_csv(std::string_view text) {
  System system = SheetReader(text).read();
  validate_units(system);
  normalize(system);
  return system;
}

}  // namespace scarab

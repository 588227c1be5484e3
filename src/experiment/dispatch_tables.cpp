#include "src/experiment/dispatch_tables.hpp"

#include <cmath>
#include <numbers>

#include "src/model/region.hpp"

namespace scarab {
namespace {

using kernels::ProblemTables;
using kernels::Range;

class TableBuilder {
 public:
  explicit TableBuilder(const System& system)
      : heat_makers_(system.chp_units.size() + system.heat_units.size()) {
    for (std::size_t unit = 0; unit < count_power_makers(system); ++unit) {
      const Span power = unit_box(system, unit).power;
      box_.push_back({power.low, power.high});
    }
    for (std::size_t unit = system.power_units.size(); unit < count_units(system); ++unit) {
      const Span heat = unit_box(system, unit).heat;
      box_.push_back({heat.low, heat.high});
      widen(system_.heat_total, box_.back());
    }
    for (const PowerUnit& unit : system.power_units) add(unit);
    for (const ChpUnit& unit : system.chp_units) add(unit);
    for (const HeatUnit& unit : system.heat_units) add(unit);
    if (system.losses) add(*system.losses);
    system_.power_demand = system.power_demand;
    system_.heat_demand = system.heat_demand;
  }

  [[nodiscard]] kernels::TableImage image(kernels::ProblemKind kind, double penalty_weight) const {
    ProblemTables scalars{};
    scalars.kind = kind;
    scalars.dimension = static_cast<int>(box_.size());
    scalars.scratch = static_cast<int>((2 * chp_.size()) + loss_linear_.size());
    scalars.dispatch = system_;
    scalars.dispatch.penalty_weight = penalty_weight;
    kernels::TableImage image(scalars);
    image.add(box_, [](ProblemTables& to) -> auto& { return to.box; });
    image.add(power_, [](ProblemTables& to) -> auto& { return to.dispatch.power; });
    image.add(chp_, [](ProblemTables& to) -> auto& { return to.dispatch.chp; });
    image.add(heat_, [](ProblemTables& to) -> auto& { return to.dispatch.heat; });
    image.add(stretches_, [](ProblemTables& to) -> auto& { return to.dispatch.stretches; });
    image.add(slabs_, [](ProblemTables& to) -> auto& { return to.dispatch.slabs; });
    image.add(edges_, [](ProblemTables& to) -> auto& { return to.dispatch.edges; });
    image.add(loss_matrix_, [](ProblemTables& to) -> auto& { return to.dispatch.loss_matrix; });
    image.add(loss_linear_, [](ProblemTables& to) -> auto& { return to.dispatch.loss_linear; });
    return image;
  }

 private:
  static void widen(Range& total, Range part) {
    total = {total.low + part.low, total.high + part.high};
  }

  template <class Table>
  static kernels::Slice slice_after(const Table& table, std::size_t count) {
    return {static_cast<int>(table.size()), static_cast<int>(count)};
  }

  void add(const PowerUnit& unit) {
    const Range limits = box_[power_.size()];
    const std::vector<Span> allowed = allowed_stretches(unit);
    const double rate = unit.valve.frequency * std::numbers::inv_pi;
    power_.push_back({unit.cost.p, unit.cost.p2, unit.cost.p3, std::abs(unit.valve.amplitude),
                      -rate, (rate * unit.min) - 0.5, slice_after(stretches_, allowed.size())});
    for (const Span& stretch : allowed) stretches_.push_back({stretch.low, stretch.high});
    if (allowed.front() != Span{limits.low, limits.high}) system_.has_zones = true;
    widen(system_.power_only_total, limits);
    system_.fixed_cost += unit.cost.constant;
    ++system_.power_count;
  }

  void add(const ChpUnit& unit) {
    const std::vector<Output> corners = normal_region(unit.region);
    const std::vector<Trapezoid> pieces = split_region(corners);
    const auto overlap = [](const Trapezoid& below, const Trapezoid& above) {
      return below.heat.high != above.heat.low || below.top != above.bottom;
    };
    chp_.push_back({unit.cost.p, unit.cost.p2, unit.cost.h, unit.cost.h2, unit.cost.ph,
                    box_[box_.size() - heat_makers_ + chp_.size()],
                    slice_after(slabs_, pieces.size()), slice_after(edges_, corners.size()),
                    std::ranges::adjacent_find(pieces, overlap) == pieces.end()});
    for (const auto& [heat, bottom, top] : pieces) {
      slabs_.push_back({heat.low, heat.high, heat.width(), bottom.low,
                        (top.low - bottom.low) / heat.width(), bottom.high,
                        (top.high - bottom.high) / heat.width()});
    }
    Output from = corners.back();
    for (const Output& to : corners) {
      const double across = to.power - from.power;
      const double up = to.heat - from.heat;
      edges_.push_back({from.power, from.heat, across, up, 1 / ((across * across) + (up * up))});
      from = to;
    }
    system_.fixed_cost += unit.cost.constant;
    ++system_.chp_count;
  }

  void add(const HeatUnit& unit) {
    heat_.push_back({unit.cost.h, unit.cost.h2});
    system_.fixed_cost += unit.cost.constant;
    ++system_.heat_count;
  }

  void add(const Losses& losses) {
    const std::size_t count = losses.b.size();
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t column = 0; column < count; ++column) {
        loss_matrix_.push_back(0.5 * (losses.b[row][column] + losses.b[column][row]));
      }
    }
    loss_linear_ = losses.b0;
    loss_linear_.resize(count);
    system_.loss_constant = losses.b00;
    system_.has_losses = true;
  }

  std::size_t heat_makers_;
  kernels::DispatchTables system_{};
  std::vector<Range> box_, stretches_;
  std::vector<kernels::PowerEntry> power_;
  std::vector<kernels::ChpEntry> chp_;
  std::vector<kernels::HeatEntry> heat_;
  std::vector<kernels::Slab> slabs_;
  std::vector<kernels::Edge> edges_;
  std::vector<double> loss_matrix_, loss_linear_;
};

}  // namespace

kernels::TableImage dispatch_tables(const System& system, Constraints constraints,
                                    double penalty_weight) {
  using kernels::ProblemKind;
  return TableBuilder(system).image(constraints == Constraints::repair
                                        ? ProblemKind::repaired_dispatch
                                        : ProblemKind::penalized_dispatch,
                                    penalty_weight);
}

Dispatch to_dispatch(const System& system, std::span<const double> candidate) {
  const std::size_t makers = count_power_makers(system);
  Dispatch dispatch(count_units(system));
  for (std::size_t at = 0; at < makers; ++at) dispatch[at].power = candidate[at] + 0.0;
  for (std::size_t at = makers; at < candidate.size(); ++at) {
    dispatch[at - system.chp_units.size()].heat = candidate[at] + 0.0;
  }
  return dispatch;
}

}  // namespace scarab

// The definition of `DynamicFluid::chart`: the p-h and T-s charts of engineers, with their isolines.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/values.hpp"
#include "binodal/runtime/detail/chart_fluid.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {
namespace chart_extent {

/// A chart reaches to these multiples of the critical point's values, and down to this share of its pressure.
inline constexpr double hottest = 1.35;
inline constexpr double highest = 4.0;
inline constexpr double lowest = 2e-4;
/// A family has about so many lines.
inline constexpr double line_count = 12.0;

}  // namespace chart_extent

/// Round values between `low` and `high`, each times `scale`.
inline std::vector<double> round_values(double low, double high, double scale = 1.0) {
  const double rough = (high - low) / chart_extent::line_count;
  if (!(rough > 0.0)) return {};
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  double step = 10.0 * decade;
  for (const double factor : {5.0, 2.0, 1.0}) step = factor * decade >= rough ? factor * decade : step;
  std::vector<double> values;
  for (double k = std::ceil(low / step); k * step <= high; ++k) values.push_back(k * step * scale);
  return values;
}

class ChartLines {
 public:
  ChartLines(const Engine& engine, const CurveOptions& options)
      : fluid_(engine),
        molar_mass_(engine.molar_mass),
        points_(checked_points(options)),
        basis_(options.basis),
        checkpoint_(options.checkpoint),
        columns_({ColumnPlan::plain("line"), Key::temperature, Key::molar_density, Key::pressure, Key::quality,
                  Key::molar_enthalpy, Key::molar_entropy, ColumnPlan::plain("line_value"), ColumnPlan::plain("piece")},
                 molar_mass_) {
    const StatePoint<double>& critical = fluid_.critical;
    const double floor = fluid_.range.T_min;
    const double least_pressure = chart_extent::lowest * critical.p;
    const auto triple = floor > 0.0 ? find({Variable::T, floor}, {Variable::quality, 0.0}) : std::nullopt;
    cold_ =
        triple && triple->p > least_pressure ? *triple : flash({Variable::p, least_pressure}, {Variable::quality, 0.0});
    T_max_ = std::min(chart_extent::hottest * std::max(critical.T, fluid_.warmest), fluid_.range.T_max);
    p_max_ = std::min(chart_extent::highest * critical.p, fluid_.range.p_max);
  }

  Columns draw(Chart axes, std::vector<double> isolines) {
    for (const std::size_t side : {0U, 1U}) edges_[side] = add_quality(static_cast<double>(side));
    for (int tenths = 2; tenths < 10; tenths += 2) add_quality(tenths / 10.0);
    const State corner = flash({Variable::T, T_max_}, {Variable::p, cold_.p});
    if (axes == Chart::p_h) {
      add_family(Variable::T, isolines.empty() ? round_values(cold_.T, T_max_) : isolines);
      add_family(Variable::s, round_values(cold_.mass_entropy, corner.mass_entropy, molar_mass_));
    } else {
      add_family(Variable::p, isolines.empty() ? round_pressures() : isolines);
      add_family(Variable::h, round_values(cold_.mass_enthalpy, corner.mass_enthalpy, molar_mass_));
    }
    return columns_.finish();
  }

 private:
  [[nodiscard]] State flash(const Given& a, const Given& b) const { return fluid_.flash(a, b); }

  [[nodiscard]] std::optional<State> find(const Given& a, const Given& b) const {
    return if_exists([&] { return flash(a, b); });
  }

  [[nodiscard]] std::vector<double> round_pressures() const {
    std::vector<double> pressures;
    for (double decade = std::pow(10.0, std::floor(std::log10(cold_.p))); decade < p_max_; decade *= 10.0) {
      for (const double p : {decade, 3.0 * decade}) {
        if (p > cold_.p && p <= p_max_) pressures.push_back(p);
      }
    }
    return pressures;
  }

  /// A new piece starts with each line, and after each gap in one.
  void add_line(std::string_view name, double value, const std::vector<std::optional<State>>& states) {
    if (checkpoint_) checkpoint_();
    bool is_joined = false;
    for (const std::optional<State>& s : states) {
      const bool is_shown = s && s->is_in_range && s->T <= T_max_ * (1.0 + input_rounding);
      if (is_shown && !is_joined) ++piece_;
      is_joined = is_shown;
      if (is_shown)
        columns_.add(
            {name, s->T, s->molar_density, s->p, s->quality, s->molar_enthalpy, s->molar_entropy, value, piece_});
    }
  }

  std::vector<std::optional<State>> add_quality(double quality) {
    std::vector<std::optional<State>> states = fluid_.quality_line(quality, basis_, cold_, points_);
    add_line("quality", quality, states);
    return states;
  }

  static double value_of(Variable variable, const State& s) {
    return std::array{s.T, s.p, s.molar_density, s.molar_enthalpy, s.molar_entropy}.at(
        static_cast<std::size_t>(variable));
  }

  /// Where a line of a `fixed` value meets the edge of the dome at the quality 0 or 1.
  [[nodiscard]] std::vector<State> corners_of(const Given& fixed, std::size_t side) const {
    const auto quality = static_cast<double>(side);
    if (fixed.variable <= Variable::p) return fluid_.states_at(fixed, quality, Basis::molar);
    const Variable along = fluid_.along();
    const auto at = [&](double place) { return flash({along, place}, {Variable::quality, quality}); };
    const auto excess = [&](const State& state) { return value_of(fixed.variable, state) - fixed.value; };
    std::vector<State> corners;
    for (std::size_t k = 1; k < edges_[side].size(); ++k) {
      const std::optional<State>& a = edges_[side][k - 1];
      const std::optional<State>& b = edges_[side][k];
      if (!a || !b || (excess(*a) < 0.0) == (excess(*b) < 0.0)) continue;
      const Bracket<double> bracket{value_of(along, *a), value_of(along, *b), excess(*a), excess(*b)};
      const auto corner = unless_refused([&] {
        return at(find_root<double>([&](double place) { return excess(at(place)); }, bracket, "a corner of a line"));
      });
      if (corner) corners.push_back(*corner);
    }
    return corners;
  }

  /// An isobar runs along T and any other line along p. It has its corners where it meets the saturation curve.
  [[nodiscard]] std::vector<std::optional<State>> isoline(const Given& fixed) const {
    const bool is_isobar = fixed.variable == Variable::p;
    const Values steps =
        is_isobar ? Values(cold_.T, T_max_, points_) : Values(std::log(cold_.p), std::log(p_max_), points_);
    std::vector<std::pair<double, std::optional<State>>> points;
    for (std::size_t k = 0; k < steps.size(); ++k) {
      const Given along = is_isobar ? Given{Variable::T, steps[k]} : Given{Variable::p, std::exp(steps[k])};
      points.emplace_back(along.value, find(fixed, along));
    }
    for (const std::size_t side : is_isobar ? std::array{0U, 1U} : std::array{1U, 0U}) {
      for (const State& corner : corners_of(fixed, side)) {
        const double place = is_isobar ? corner.T : corner.p;
        const auto after =
            std::find_if(points.begin(), points.end(), [&](const auto& point) { return point.first > place; });
        if (after != points.begin()) points.emplace(after, place, corner);
      }
    }
    std::vector<std::optional<State>> states;
    states.reserve(points.size());
    for (const auto& point : points) states.push_back(point.second);
    return states;
  }

  void add_family(Variable variable, const std::vector<double>& values) {
    const std::string_view name =
        std::array{"isotherm", "isobar", "", "isenthalp", "isentrope"}.at(static_cast<std::size_t>(variable));
    for (const double value : values) {
      std::vector<std::optional<State>> states = isoline({variable, value});
      // The two families of a chart end on different edges, which leaves room for their tags.
      if (variable == Variable::T || variable == Variable::h) std::reverse(states.begin(), states.end());
      add_line(name, value, states);
    }
  }

  ChartFluid fluid_;
  double molar_mass_;
  std::size_t points_;
  Basis basis_;  ///< Of the lines of quality
  std::function<void()> checkpoint_;
  std::array<std::vector<std::optional<State>>, 2> edges_;
  ColumnBuilder columns_;
  State cold_{};  ///< The saturated liquid in the lower corner
  double T_max_, p_max_;
  double piece_ = 0.0;
};

}  // namespace detail

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.
BINODAL_RUNTIME Columns DynamicFluid::chart(Chart axes, std::span<const double> isolines,
                                            const CurveOptions& options) const {
  engine_->require_ideal_gas();
  engine_->require_molar_mass();
  return detail::ChartLines(*engine_, options).draw(axes, {isolines.begin(), isolines.end()});
}

}  // namespace binodal

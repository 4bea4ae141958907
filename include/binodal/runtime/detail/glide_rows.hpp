// The saturation table of a mixture or of a pseudo-pure fluid, whose liquid and vapour are at different states.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"

namespace binodal::detail {

/// The derivative of a key in T along a line of saturation.
inline ColumnPlan slope_plan(Key key, const std::string& suffix) {
  const KeyInfo& info = info_of(key);
  const std::string symbol = "d" + info.symbol + suffix;
  const std::string unit = info.unit + "/K";
  const std::string heading = symbol + "_dT" + info.heading.substr(info.symbol.size()) + "_K";
  return {{info.name + suffix + "_slope", unit, heading, label_with_unit(symbol + "/dT", unit)}, info.mass_power};
}

inline constexpr std::array phase_transport_keys{Key::viscosity, Key::thermal_conductivity, Key::prandtl_number};

/// The columns that every saturation table has.
inline std::vector<ColumnPlan> saturation_plans(const CurveOptions& options) {
  std::vector<ColumnPlan> all{Key::temperature,
                              Key::pressure,
                              {Key::molar_density, "_liquid"},
                              {Key::molar_density, "_vapor"},
                              {{"molar_latent_heat", "J/mol", "latent_heat_J_mol", "latent heat (J/mol)"}, -1},
                              {Key::molar_enthalpy, "_liquid"},
                              {Key::molar_enthalpy, "_vapor"},
                              {Key::molar_entropy, "_liquid"},
                              {Key::molar_entropy, "_vapor"}};
  if (options.with_slopes) {
    all.push_back(slope_plan(Key::pressure, ""));
    for (const Key key : {Key::molar_density, Key::molar_enthalpy}) {
      for (const char* suffix : {"_liquid", "_vapor"}) all.push_back(slope_plan(key, suffix));
    }
  }
  if (!options.with_transport) return all;
  for (const Key key : phase_transport_keys) {
    for (const char* suffix : {"_liquid", "_vapor"}) all.emplace_back(key, suffix);
  }
  all.emplace_back(Key::surface_tension);
  return all;
}

/// Appends the cells of those last columns, for a saturated `liquid` and `vapor`.
inline void add_transport_cells(const Engine& engine, const StateRecord& liquid, const StateRecord& vapor,
                                std::vector<ColumnCell>& row, NoticeLog& log) {
  const auto add = [&](Key key, const StateRecord& state) {
    row.emplace_back(StateReader(engine, state).value_or_nan(info_of(key)));
    engine.note_key(info_of(key), state, log);
  };
  for (const Key key : phase_transport_keys) {
    add(key, liquid);
    add(key, vapor);
  }
  add(Key::surface_tension, liquid);
}

/// Null for a mixture.
inline const BlendLines* blend_lines_of(const Engine& engine) {
  const auto* pure = dynamic_cast<const PureEngine*>(&engine);
  return pure != nullptr && pure->is_blend() ? &*pure->equation().phase_lines().blend : nullptr;
}

/// The critical point that the bubble and dew lines of a mixture meet at.
inline StatePoint<double> critical_point_of(const MixtureEngine& fluid) {
  const std::vector<StatePoint<double>> points = mixture::critical_points(fluid.choice.equation, fluid.feed());
  if (points.empty())
    fail(ErrorCode::no_such_state, {"the mixture has no critical point for its lines to end at; ask for its envelope"});
  return points.back();
}

/// T and p are the liquid's, at its bubble point. The vapour is at its dew point, at the same T or the same p.
class GlideRows {
 public:
  /// For so many rows.
  GlideRows(const Engine& engine, const CurveOptions& options, std::size_t count)
      : columns(plans(options), engine.molar_mass),
        engine_(&engine),
        options_{.expected_count = 3 * count},
        with_slopes_(options.with_slopes),
        with_transport_(options.with_transport) {
    engine.require_flash(Variable::p, Variable::quality, options_);
    columns.checkpoint = options.checkpoint;
  }

  ColumnBuilder columns;

  void add(const Given& given) {
    const StateRecord liquid = edge_at(given, 0.0);
    const StateRecord vapor = edge_at(given, 1.0);
    const auto dew_T = [&] {
      return given.variable == Variable::p ? vapor.T : edge_at({Variable::p, liquid.p}, 1.0).T;
    };
    add(liquid, vapor, if_exists(dew_T).value_or(not_a_number));
  }

  /// By rising temperature, from where the liquid is cold to where the lines end.
  void add_whole_curve(std::size_t count) {
    constexpr double lowest_share = 0.5;
    const BlendLines* lines = blend_lines_of(*engine_);
    const StatePoint<double> end = lines != nullptr
                                       ? StatePoint<double>{std::min(lines->bubble.T_r, lines->dew.T_r), 0.0, 0.0}
                                       : critical_point_of(mixture_engine(*engine_, "a glide"));
    const double start = std::max(engine_->identity.range.T_min, lowest_share * end.T);
    std::vector<double> temperatures;
    for (std::size_t k = count - 1; k > 0; --k) {
      const double depth = static_cast<double>(k) / static_cast<double>(count - 1);
      // The steps shrink towards the end, where the lines bend.
      temperatures.push_back(std::lerp(end.T, start, depth * std::sqrt(depth)));
    }
    if (lines != nullptr) temperatures.push_back(end.T);
    columns.for_each(temperatures, [&](double T) { add({Variable::T, T}); });
    if (lines != nullptr) return;
    const StateRecord critical = engine_->flash({Variable::T, end.T}, {Variable::rho, end.rho}, options_);
    add(critical, critical, critical.T);
  }

 private:
  static std::vector<ColumnPlan> plans(const CurveOptions& options) {
    std::vector<ColumnPlan> all = saturation_plans(options);
    all.insert(
        all.begin() + 2,
        {{Key::temperature, "_dew"}, {Key::pressure, "_dew"}, NamedColumn{"glide", "K", "glide_K", "glide (K)"}});
    return all;
  }

  /// Of several dew points, it is the one at the lowest pressure or the highest temperature, where the gas first meets
  /// them. Of several bubble points it is the warmest, or that at the highest pressure.
  [[nodiscard]] StateRecord edge_at(const Given& given, double quality) const {
    const std::vector<StateRecord> all = engine_->all_states(given, {Variable::quality, quality}, options_);
    if (all.empty()) return engine_->flash(given, {Variable::quality, quality}, options_);
    return given.variable == Variable::T && quality == 1.0 ? all.front() : all.back();
  }

  void add(const StateRecord& liquid, const StateRecord& vapor, double dew_T) {
    const auto energies_of = [&](const StateRecord& state) {
      return engine_->has_ideal_gas() ? state.energies : Energies();
    };
    const Energies low = energies_of(liquid);
    const Energies high = energies_of(vapor);
    std::vector<ColumnCell> row{liquid.T,   liquid.p,  vapor.T,        vapor.p, dew_T - liquid.T,
                                liquid.rho, vapor.rho, high.h - low.h, low.h,   high.h,
                                low.s,      high.s};
    if (with_slopes_) {
      const std::array<double, 3> of_liquid = slopes_at(liquid, true);
      const std::array<double, 3> of_vapor = slopes_at(vapor, false);
      row.insert(row.end(), {of_liquid[0], of_liquid[1], of_vapor[1], of_liquid[2], of_vapor[2]});
    }
    if (with_transport_) add_transport_cells(*engine_, liquid, vapor, row, columns.log);
    engine_->note(liquid, columns.log);
    engine_->note(vapor, columns.log);
    columns.add(row);
  }

  /// The derivatives of p, rho and h in T along the line of this `edge`; NaN where it has none.
  [[nodiscard]] std::array<double, 3> slopes_at(const StateRecord& edge, bool is_bubble) const {
    const auto find = [&] {
      const std::vector<StateRecord> phases = engine_->phases_of(edge);
      const auto is_whole = [](const StateRecord& phase) { return phase.molar_share == 1.0; };
      const auto bulk = std::find_if(phases.begin(), phases.end(), is_whole);
      if (bulk == phases.end()) fail(ErrorCode::no_such_state, {"the liquid has several phases"});
      const StateDerivatives own = engine_->derivatives(*bulk);
      const double p_slope = line_slope(edge, own, is_bubble);
      const auto along = [&](Variable variable) {
        return own.partial(variable, Variable::T, Variable::p) +
               own.partial(variable, Variable::p, Variable::T) * p_slope;
      };
      return std::array{p_slope, along(Variable::rho), engine_->has_ideal_gas() ? along(Variable::h) : not_a_number};
    };
    return if_exists(find).value_or(std::array{not_a_number, not_a_number, not_a_number});
  }

  /// dp/dT. A mixture's line is where the surfaces p(T, rho) of one phase and of two meet.
  [[nodiscard]] double line_slope(const StateRecord& edge, const StateDerivatives& one, bool is_bubble) const {
    if (const BlendLines* lines = blend_lines_of(*engine_))
      return (is_bubble ? lines->bubble : lines->dew).slope(edge.T);
    const StateDerivatives two = engine_->derivatives(edge);
    const auto by_T = [](const StateDerivatives& d) { return d.partial(Variable::p, Variable::T, Variable::rho); };
    const auto by_rho = [](const StateDerivatives& d) { return d.partial(Variable::p, Variable::rho, Variable::T); };
    return (by_T(two) * by_rho(one) - by_T(one) * by_rho(two)) / (by_rho(one) - by_rho(two));
  }

  const Engine* engine_;
  FlashOptions options_;
  bool with_slopes_, with_transport_;
};

}  // namespace binodal::detail

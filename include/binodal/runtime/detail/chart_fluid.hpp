// What a chart asks of a pure fluid or of a mixture: its states, and its lines of quality.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/io/values.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"
#include "binodal/runtime/detail/glide_rows.hpp"

namespace binodal::detail {

class ChartFluid {
 public:
  explicit ChartFluid(const Engine& engine) : range(engine.identity.range) {
    if (const auto* pure = dynamic_cast<const PureEngine*>(&engine)) {
      flashes_ = &pure->flashes(Preparation::curve);
      critical = flashes_->critical();
      const DynamicModel& model = pure->caloric_equation();
      range.T_max = std::min(model.valid_range().T_max, model.cp_T_max());
      range.p_max = model.valid_range().p_max;
      const BlendLines* lines = blend_lines_of(engine);
      top_ = lines != nullptr ? Given{Variable::p, std::min(lines->bubble.p_r, lines->dew.p_r)}
                              : Given{Variable::T, critical.T};
      return;
    }
    const MixtureEngine& mixed = mixture_engine(engine, "a glide");
    blend_ = &mixed.blend();
    critical = critical_point_of(mixed);
    range.T_max = std::min(range.T_max, mixed.fluid().valid_range().T_max);
    const mixture::Envelope edge = mixture::envelope(mixed.choice.equation, mixed.feed());
    top_ = {Variable::p, std::max(critical.p, edge.has_cricondenbar ? edge.cricondenbar.p : 0.0)};
    warmest = edge.cricondentherm.T;
  }

  /// The inputs and the quality are molar.
  [[nodiscard]] State flash(const Given& a, const Given& b) const {
    return blend_ != nullptr ? blend_->flash(a, b).whole() : flashes_->flash(a, b, Basis::molar, std::nullopt);
  }

  /// The variable that the lines of quality are followed in.
  [[nodiscard]] Variable along() const { return top_.variable; }

  /// The states of a `quality` on this `basis` at a temperature or a pressure, by rising temperature.
  [[nodiscard]] std::vector<State> states_at(const Given& given, double quality, Basis basis) const {
    const auto find = [&] {
      if (blend_ == nullptr) return flashes_->all_states(given, {Variable::quality, quality}, Basis::molar);
      std::vector<State> states;
      for (const mixture::CaloricFlash& state : blend_->all_states(given, {Variable::quality, quality}, basis))
        states.push_back(state.whole());
      return states;
    };
    return unless_refused(find).value_or(std::vector<State>());
  }

  /// From the `cold` corner of the chart to the critical point, at about so many `points`. A mixture's line may pass
  /// the critical pressure and come back.
  [[nodiscard]] std::vector<std::optional<State>> quality_line(double quality, Basis basis, const State& cold,
                                                               std::size_t points) const {
    const Values shares(1.0, 0.0, points);
    std::vector<std::optional<State>> line;
    std::vector<State> returning;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      const double depth = shares[k] * shares[k];
      const double place = along() == Variable::T ? top_.value - (top_.value - cold.T) * depth
                                                  : top_.value * std::pow(cold.p / top_.value, depth);
      std::vector<State> states = states_at({along(), place}, quality, basis);
      if (states.empty() && blend_ != nullptr && place >= critical.p) break;
      const double last_T = line.empty() || !line.back() ? infinity : line.back()->T;
      if (states.size() > 1 && last_T > 0.5 * (states.front().T + states.back().T))
        std::reverse(states.begin(), states.end());
      line.push_back(states.empty() ? std::nullopt : std::optional(states.front()));
      if (states.size() > 1 && place > critical.p) returning.push_back(states.back());
    }
    line.insert(line.end(), returning.rbegin(), returning.rend());
    if (blend_ == nullptr) return line;
    line.push_back(if_exists([&] { return flash({Variable::T, critical.T}, {Variable::rho, critical.rho}); }));
    if (line.back()) line.back()->quality = quality;
    return line;
  }

  ValidRange range;
  StatePoint<double> critical{};
  double warmest = 0.0;  ///< K; the highest temperature of a mixture's two phases

 private:
  const Flashes* flashes_ = nullptr;
  const mixture::Blend* blend_ = nullptr;
  Given top_{};  ///< Where the lines of quality end
};

}  // namespace binodal::detail

// What a binary mixture's model gives for each point of vapour-liquid equilibrium. As for a pure fluid's density, the
// answer is on the datum's own branch, whether or not the model would rather split the liquid there.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/detail/predictor.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/tie_curve.hpp"

namespace binodal::detail::mix {

class BinaryPredictor {
 public:
  explicit BinaryPredictor(const MixtureView& view) : feed_(require_binary(view), {0.5, 0.5}) {}

  Prediction operator()(const Datum& datum) {
    try {
      const bool is_dew = datum.property == Property::dew_pressure;
      const double p = datum.property == Property::vapor_composition ? datum.p : datum.value;
      if (is_dew || datum.T != last_.T || datum.x != last_.x || last_.property == Property::dew_pressure) {
        tie_.reset();
        critical_.reset();
        last_ = datum;
        solve(datum.T, shift_of(datum.x), is_dew, p);
      }
      const auto value_of = [&](const Tie& tie) {
        return datum.property == Property::vapor_composition ? tie.w[0] : tie.p;
      };
      if (tie_) return {value_of(*tie_), not_a_number, ""};
      return {not_a_number, critical_ ? value_of(*critical_) : not_a_number,
              join({"the model has no ", is_dew ? "dew" : "bubble", " point at T = ", datum.T, " K and x = ", datum.x,
                    critical_ ? ", which is beyond its critical point" : " on a curve from either pure liquid"})};
    } catch (const Error& error) {
      last_.T = 0.0;
      return {not_a_number, not_a_number, error.what()};
    }
  }

 private:
  /// The place of the liquid's ln(x1 / x2) among a tie's unknowns.
  static constexpr Index shift = TieSolver::binary_shift;
  /// Beyond this, a phase is pure to rounding.
  static constexpr double pure_shift = 34.0;
  static constexpr int max_substitutions = 8;
  /// An isotherm takes some fifty nodes; with absurd trial parameters it could take thousands.
  static constexpr int max_walk = 250;

  static double shift_of(double x) {
    return x <= 0.0 || x >= 1.0 ? std::copysign(pure_shift, x - 0.5)
                                : std::clamp(std::log(x / (1.0 - x)), -pure_shift, pure_shift);
  }

  /// Newton's method from the datum is enough but near a critical point. A dew point may have a retrograde twin.
  void solve(double T, double wanted, bool is_dew, double p) {
    TieSolver solver(*feed_.model, feed_.z, Held::temperature, T);
    if (!is_dew) tie_ = bubble_point(solver, T, wanted, p);
    for (const double end : {std::copysign(pure_shift + 1.0, wanted), -std::copysign(pure_shift + 1.0, wanted)}) {
      if (tie_) return;
      if (const std::optional<Tie> start = bubble_point(solver, T, end, p)) walk(solver, *start, wanted, is_dew, p);
    }
  }

  /// Without a pressure to start from, it takes a liquid that is compressed enough to exist.
  std::optional<Tie> bubble_point(TieSolver& solver, double T, double at, double p) {
    Point liquid{{}, {at, 0.0}, {}};
    liquid.scale_logarithms();
    const double compressed = 0.1 * feed_.model->set(T, liquid.x) * feed_.model->R * T;
    for (const double start : {p, 0.5 * compressed, 0.05 * compressed}) {
      Isobar isobar(*feed_.model, T, start);
      if (!(start > 0.0) || !isobar.place(liquid, Side::liquid)) continue;
      Point vapor{{}, {}, {0.0, 0.0}};
      bool is_placed = true;
      for (int count = 0; count < max_substitutions && is_placed; ++count) {
        vapor.ln_x = {liquid.ln_f(0) - vapor.ln_phi[0], liquid.ln_f(1) - vapor.ln_phi[1]};
        const double change = vapor.scale_logarithms();
        isobar = Isobar(*feed_.model, T,
                        isobar.p * std::exp(count == 0 && start == p && change > -0.7 && change < 0.7 ? 0.0 : change));
        is_placed = isobar.place(liquid, Side::liquid) && isobar.place(vapor, Side::vapor);
        if (count > 0 && std::abs(change) < 0.01) break;
      }
      std::optional<Tie> tie =
          is_placed ? solver.solve(solver.unknowns_of(T, liquid, vapor), shift, at, 20) : std::nullopt;
      if (tie && tie->p > 0.0 && tie->gap() > 0.3 && tie->packing_incipient < 0.8 * tie->packing_bulk &&
          is_convex(*tie))
        return tie;
    }
    return std::nullopt;
  }

  /// Whether the pressure of each phase rises with its density.
  [[nodiscard]] bool is_convex(const Tie& tie) const {
    feed_.model->set(tie.T, tie.z);
    if (!(pressure_at(*feed_.model, tie.rho_bulk).slope > 0.0)) return false;
    feed_.model->set(tie.T, tie.w);
    return pressure_at(*feed_.model, tie.rho_incipient).slope > 0.0;
  }

  /// Along the isotherm from a pure liquid, keeping the tie of the `wanted` composition that is nearest to `p`.
  void walk(TieSolver& solver, Tie last, double wanted, bool is_dew, double p) {
    const double start = last.X(shift);
    if (last.tangent(shift) * start > 0.0) last.turn();
    const auto excess = [&](const Tie& tie) { return tie.X(shift) + (is_dew ? tie.X(0) - tie.X(1) : 0.0) - wanted; };
    const auto slope = [&](const Tie& tie) {
      return tie.tangent(shift) + (is_dew ? tie.tangent(0) - tie.tangent(1) : 0.0);
    };
    if (excess(last) * start <= 0.0) tie_ = last;
    double step = tracing::first_step;
    for (int count = 0; count < max_walk; ++count) {
      std::optional<Tie> next = next_tie(solver, last, step);
      if (!next || !is_convex(*next) || next->packing_incipient > 0.8) return;
      const Stretch stretch(solver, last, *next);
      const bool is_last = passes_critical(last, *next);
      const double end = is_last ? stretch.critical_share() : 1.0;
      for (const double share : stretch.roots(excess, slope, end)) {
        const Tie tie = stretch.at(share);
        if (!tie_ || std::abs(tie.p - p) < std::abs(tie_->p - p)) tie_ = tie;
      }
      if (is_last) critical_ = stretch.at(end);
      if (is_last || (tie_ && !is_dew) || next->X(shift) * start < -start * start) return;
      last = std::move(*next);
    }
  }

  Feed feed_;
  Datum last_{Property::bubble_pressure, 0.0};
  std::optional<Tie> tie_, critical_;
};

inline std::vector<Prediction> predict_binary(const MixtureView& model, std::span<const Datum> data) {
  BinaryPredictor predictor(model);
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (const Datum& datum : data) predictions.push_back(predictor(datum));
  return predictions;
}

inline void validate_binary(std::span<const Datum> data) {
  for (const Datum& datum : data) {
    validate(datum);
    if (!is_of_mixture(datum.property))
      fail(ErrorCode::invalid_input, {"a ", name_of(datum.property), " is a datum of a pure fluid, not of a mixture"});
  }
}

}  // namespace binodal::detail::mix

// The definition for binary_predictor.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/detail/binary_predictor.hpp"
#include "binodal/fit/detail/liquid_predictor.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/tie_curve.hpp"

namespace binodal::detail::mix {

/// The density at the T and p of a `datum`, or the pressure at its T and density, for the composition `x`.
inline Prediction predict_one_phase(Evaluator& model, const Vector& x, const Datum& datum) {
  // A root that is further off than this factor is of the other phase.
  constexpr double other_phase = 3.0;
  try {
    Point phase = Point::of(x);
    const double limit = model.set(datum.T, phase.x);
    if (datum.property == Property::pressure)
      return {datum.rho * model.R * datum.T * (1.0 + model.along_density(datum.rho)[1]), not_a_number, ""};
    std::optional<double> nearest;
    const auto distance = [&](double rho) { return std::abs(std::log(rho / datum.value)); };
    for (const Root root : {Root::liquid, Root::vapor}) {
      phase.packing = datum.value / limit;
      if (datum.p > 0.0 && Isobar(model, datum.T, datum.p).place(phase, root) &&
          (!nearest || distance(phase.rho) < distance(*nearest)))
        nearest = phase.rho;
    }
    if (nearest && distance(*nearest) < std::log(other_phase)) return {*nearest, not_a_number, ""};
    return {not_a_number, nearest.value_or(not_a_number),
            join({"the model has no such phase at T = ", datum.T, " K and p = ", datum.p, " Pa"})};
  } catch (const Error& error) {
    return {not_a_number, not_a_number, error.what()};
  }
}

class BinaryPredictor {
 public:
  explicit BinaryPredictor(const MixtureView& view) : feed_(require_binary(view), {0.5, 0.5}) {}

  Prediction operator()(const Datum& datum) {
    if (!is_of_mixture(datum.property)) return predict_one_phase(*feed_.model, {datum.x, 1.0 - datum.x}, datum);
    try {
      if (datum.property == Property::liquid_composition) return tie_lines_(*feed_.model, datum);
      if (datum.property == Property::excess_enthalpy) return predict_excess_enthalpy(*feed_.model, datum);
      const bool is_dew = datum.property == Property::dew_pressure;
      const double p = datum.property == Property::vapor_composition ? datum.p : datum.value;
      if (is_dew || datum.T != last_.T || datum.x != last_.x || last_.property == Property::dew_pressure) {
        tie_.reset();
        critical_.reset();
        last_ = datum;
        solve(datum.T, shift_of(datum.x), is_dew, p);
      }
      const auto value_of = [&](const Tie& tie) {
        return datum.property == Property::vapor_composition ? tie.incipient.x[0] : tie.p;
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
  /// The start of a bubble point gets so many substitutions, which end below this change of ln p.
  static constexpr int max_substitutions = 8;
  static constexpr double last_substitution = 0.01;
  /// The datum's own pressure is kept for the first of them if it is this close in ln p.
  static constexpr double close_pressure = 0.7;
  /// Values of p / (max_density R T) at which a liquid is compressed enough to exist.
  static constexpr std::array<double, 2> compressed{0.05, 0.005};
  /// A vapour has at most this share of its liquid's packing, and along the isotherm at most this packing.
  static constexpr double vapor_packing = 0.8;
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
      std::optional<Tie> start = bubble_point(solver, T, end, p);
      if (!start) start = bubble_point(solver, T, end, pressure_within_loop(T, end));
      if (start) walk(solver, *start, wanted, is_dew, p);
    }
  }

  /// In Pa, or zero if the isotherm has no loop. Near its critical point a fluid has both phases only there.
  [[nodiscard]] double pressure_within_loop(double T, double at) const {
    Point fluid{{}, {at, 0.0}, {}};
    fluid.scale_logarithms();
    const MixtureIsotherm isotherm(*feed_.model, T, fluid.x);
    if (!isotherm.has_states()) return 0.0;
    PhaseBranches branches(isotherm, fluid.x);
    const std::optional<PressurePoint> liquid = branches.liquid_start();
    return liquid ? 0.5 * (std::max(liquid->P, 0.0) + branches.vapor_end().P) * isotherm.pressure_unit() : 0.0;
  }

  /// Without a pressure to start from, it takes a liquid that is compressed enough to exist.
  std::optional<Tie> bubble_point(TieSolver& solver, double T, double at, double p) {
    Point liquid{{}, {at, 0.0}, {}};
    liquid.scale_logarithms();
    const double unit = feed_.model->set(T, liquid.x) * feed_.model->R * T;
    for (const double start : {p, compressed[0] * unit, compressed[1] * unit}) {
      Isobar isobar(*feed_.model, T, start);
      if (!(start > 0.0) || !isobar.place(liquid, Root::liquid)) continue;
      Point vapor{{}, {}, {0.0, 0.0}};
      bool is_placed = true;
      for (int count = 0; count < max_substitutions && is_placed; ++count) {
        vapor.ln_x = {liquid.ln_f(0) - vapor.ln_phi[0], liquid.ln_f(1) - vapor.ln_phi[1]};
        const double change = vapor.scale_logarithms();
        const bool keeps_pressure = count == 0 && start == p && std::abs(change) < close_pressure;
        isobar = Isobar(*feed_.model, T, keeps_pressure ? p : isobar.p * std::exp(change));
        is_placed = isobar.place(liquid, Root::liquid) && isobar.place(vapor, Root::vapor);
        if (count > 0 && std::abs(change) < last_substitution) break;
      }
      std::optional<Tie> tie = is_placed ? solver.solve(solver.unknowns_of(T, liquid, vapor), shift, at) : std::nullopt;
      if (tie && tie->p > 0.0 && tie->gap() > tracing::near_critical_gap &&
          tie->incipient.packing < vapor_packing * tie->bulk.packing && has_phases(*tie))
        return tie;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_phases(const Tie& tie) const {
    return is_phase(*feed_.model, tie.T, tie.bulk.rho, tie.bulk.x) &&
           is_phase(*feed_.model, tie.T, tie.incipient.rho, tie.incipient.x);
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
      std::optional<Tie> next = next_tie(solver, last, step, {.crosses_critical_points = true, .stays_convex = false});
      if (!next || !has_phases(*next) || next->incipient.packing > vapor_packing) return;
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
  TieLinePredictor tie_lines_;
  Datum last_{Property::bubble_pressure, 0.0};
  std::optional<Tie> tie_, critical_;
};

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE std::vector<Prediction> predict_binary(const MixtureView& model, std::span<const Datum> data) {
  BinaryPredictor predictor(model);
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (const Datum& datum : data) predictions.push_back(predictor(datum));
  return predictions;
}

BINODAL_DEFINE std::vector<Prediction> predict_densities(const MixtureView& model, const mixture::Fractions& z,
                                                         std::span<const Datum> data) {
  const Feed feed(model, z);
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (const Datum& datum : data) {
    validate(datum);
    if (datum.property != Property::density)
      fail(ErrorCode::invalid_input,
           {"a mixture of one composition is compared with densities, not with a ", name_of(datum.property)});
    predictions.push_back(predict_one_phase(*feed.model, feed.z, datum));
  }
  return predictions;
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::detail::mix

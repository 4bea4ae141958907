// What a binary's model gives for a tie line of two liquids, and for an excess enthalpy.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "binodal/fit/detail/predictor.hpp"
#include "binodal/mixtures/solvers/detail/description.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/numerics/detail/roots.hpp"

namespace binodal::detail::mix {

/// The liquids of all compositions at one T and p, as functions of their shift, ln(x1 / x2). Their Gibbs energy has
/// the slope ln(f1 / f2) in x1, and two liquids coexist where it has a common tangent.
class BinaryLiquids {
 public:
  BinaryLiquids(Evaluator& model, double T, double p) : isobar_(model, T, p) {}

  /// x1 x2 times the second derivative of the Gibbs energy over R T. It is 1 in an ideal solution, and negative where
  /// the liquid must part.
  double stiffness(double shift) {
    const Point liquid = at(shift);
    isobar_.composition_slopes(liquid, slopes_);
    return 1.0 + liquid.x[0] * liquid.x[1] * (slopes_[0] - slopes_[1] - slopes_[2] + slopes_[3]);
  }

  /// The first component's mole fractions in the two liquids, the lower first; nothing if they mix in all proportions.
  std::optional<std::array<double, 2>> split() {
    const double softest = softest_shift();
    if (!(stiffness(softest) < 0.0)) return std::nullopt;
    const std::array limits{spinodal(softest, -1.0), spinodal(softest, 1.0)};
    const auto pair_at = [&](double slope) {
      return std::array{with_slope(slope, limits[0], -1.0), with_slope(slope, limits[1], 1.0)};
    };
    const auto mismatch = [&](double slope) {
      const std::array<Point, 2> pair = pair_at(slope);
      return pair[0].ln_f(1) - pair[1].ln_f(1);
    };
    const double slope = find_root<double>(mismatch, slope_at(limits[1]), slope_at(limits[0]), "a tie line", rounding);
    const std::array<Point, 2> pair = pair_at(slope);
    for (const Point& liquid : pair) {
      const double miss = std::abs(liquid.ln_f(0) - pair[0].ln_f(0)) + std::abs(liquid.ln_f(1) - pair[0].ln_f(1));
      if (!(miss < accuracy) || is_thin_gas(*isobar_.model, isobar_.T, isobar_.p, liquid)) fail_without_liquids();
    }
    return std::array{pair[0].x[0], pair[1].x[0]};
  }

 private:
  /// The least stiffness is looked for at so many shifts to each side, so far apart, and then between the nearest.
  static constexpr int scanned = 12;
  static constexpr double spacing = 0.5;
  static constexpr int refinements = 3;
  /// No fraction that a double holds has a greater shift.
  static constexpr double farthest = 640.0;
  /// In the logarithms of fugacities.
  static constexpr double rounding = 1e-14;
  static constexpr double accuracy = 1e-8;

  [[noreturn]] void fail_without_liquids() const {
    fail(ErrorCode::no_such_state,
         {"at T = ", isobar_.T, " K and p = ", isobar_.p, " Pa the model has a vapour in place of one of the liquids"});
  }

  Point at(double shift) {
    Point liquid{{}, {shift, 0.0}, {}};
    liquid.scale_logarithms();
    if (!isobar_.place(liquid, Root::liquid)) isobar_.fail_without_phase();
    return liquid;
  }

  double slope_at(double shift) {
    const Point liquid = at(shift);
    return liquid.ln_f(0) - liquid.ln_f(1);
  }

  double softest_shift() {
    std::pair least{infinity, 0.0};
    for (int k = -scanned; k <= scanned; ++k) least = std::min(least, {stiffness(k * spacing), k * spacing});
    double width = spacing;
    for (int count = 0; count < refinements && least.first >= 0.0; ++count) {
      const double below = stiffness(least.second - width);
      const double above = stiffness(least.second + width);
      const double bend = below - 2.0 * least.first + above;
      if (!(bend > 0.0)) break;
      const double vertex = least.second + std::clamp(0.5 * (below - above) / bend, -1.0, 1.0) * width;
      least = std::min(least, {stiffness(vertex), vertex});
      width *= 0.25;
    }
    return least.second;
  }

  /// The root of `f` beyond `start`, in the `direction` in which it turns positive.
  double root_beyond(FunctionView<double> f, double start, double direction) {
    double value = f(start);
    for (double step = spacing; value < 0.0; step *= 2.0) {
      if (step > farthest) fail_without_liquids();
      const double next = start + direction * step;
      const double next_value = f(next);
      if (next_value >= 0.0) return find_root<double>(f, {start, next, value, next_value}, "a liquid", rounding);
      start = next;
      value = next_value;
    }
    return start;
  }

  double spinodal(double softest, double direction) {
    return root_beyond([&](double shift) { return stiffness(shift); }, softest, direction);
  }

  /// The liquid beyond the spinodal's `limit` at which the Gibbs energy has this `slope`.
  Point with_slope(double slope, double limit, double direction) {
    return at(root_beyond([&](double shift) { return direction * (slope_at(shift) - slope); }, limit, direction));
  }

  Isobar isobar_;
  Vector slopes_;
};

/// Keeps the last tie line, whose other end is usually asked for next.
class TieLinePredictor {
 public:
  Prediction operator()(Evaluator& model, const Datum& datum) {
    BinaryLiquids liquids(model, datum.T, datum.p);
    if (std::pair(datum.T, datum.p) != place_) {
      split_ = liquids.split();
      place_ = {datum.T, datum.p};
    }
    const bool is_alone = datum.x == datum.value;
    if (split_) {
      const double other = is_alone ? 0.5 * ((*split_)[0] + (*split_)[1]) : datum.x;
      return {(*split_)[datum.value > other ? 1 : 0], not_a_number, ""};
    }
    // A tie line of negative length, which shrinks as the liquid softens, leads a fit to where it parts.
    const double middle = is_alone ? 0.5 : 0.5 * (datum.value + datum.x);
    const double stiffness = std::max(liquids.stiffness(std::log(middle / (1.0 - middle))), 0.0);
    return {not_a_number, middle - std::copysign(0.5 * std::sqrt(stiffness), datum.value - middle),
            join({"the model's liquids mix in all proportions at T = ", datum.T, " K and p = ", datum.p, " Pa"})};
  }

 private:
  std::pair<double, double> place_ = {};
  std::optional<std::array<double, 2>> split_;
};

/// In J/mol. Two liquids make a liquid, and two vapours a vapour.
inline Prediction predict_excess_enthalpy(Evaluator& model, const Datum& datum) {
  Isobar isobar(model, datum.T, datum.p);
  const auto placed = [&](const Vector& x, Root root) {
    Point phase = Point::of(x);
    if (!isobar.place(phase, root)) isobar.fail_without_phase();
    return phase;
  };
  const auto is_vapor = [&](const Point& phase) {
    return vapor_among(model, datum.T, datum.p, {&phase, 1}).has_value();
  };
  const auto residual_enthalpy = [&](const Point& phase) {
    if (datum.phase != Phase::stable && is_vapor(phase) != (datum.phase == Phase::vapor))
      fail(ErrorCode::no_such_state,
           {"the model has no ", name_of(datum.phase), " with x = ", std::round(1e6 * phase.x[0]) / 1e6,
            " at T = ", datum.T, " K and p = ", datum.p, " Pa"});
    Derivatives derivatives;
    model.set(datum.T, phase.x);
    model.derive(phase.rho, Order::temperature, derivatives);
    return model.R * datum.T * (isobar.P / phase.rho - 1.0 - derivatives.a_T);
  };
  Root root = datum.phase == Phase::vapor ? Root::vapor : Root::liquid;
  if (datum.phase == Phase::stable) root = Root::stable;
  const Point first = placed({1.0, 0.0}, root);
  const Point second = placed({0.0, 1.0}, root);
  if (root == Root::stable && is_vapor(first) == is_vapor(second)) root = is_vapor(first) ? Root::vapor : Root::liquid;
  const double apart = datum.x * residual_enthalpy(first) + (1.0 - datum.x) * residual_enthalpy(second);
  return {residual_enthalpy(placed({datum.x, 1.0 - datum.x}, root)) - apart, not_a_number, ""};
}

}  // namespace binodal::detail::mix

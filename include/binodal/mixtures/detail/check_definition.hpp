// The checks behind `check_model` of a mixture. Each kind of finding is reported once, at the first state that shows
// it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/check.hpp"
#include "binodal/mixtures/solvers/detail/liquid_branch.hpp"

namespace binodal {
namespace detail::mix {
namespace inspection {

/// The sampled states, in units of the pseudo-critical temperature and density: gas and liquid, and the fluid above.
inline constexpr std::array<std::array<double, 2>, 4> states{{{0.75, 0.02}, {0.75, 2.3}, {1.15, 1.1}, {2.1, 1.7}}};
inline constexpr double highest_packing = 0.8;
/// Without such a point: the temperatures that are tried, in the model's own unit, and the packing that stands for it.
inline constexpr std::array<double, 4> usual_temperatures{300.0, 1.0, 1e-3, 1e5};
inline constexpr double usual_packing = 0.2;
/// The share of the critical density that stands for zero, and how far from zero the model may be there.
inline constexpr double vacuum = 1e-14;
inline constexpr double vacuum_agreement = 1e-6;
/// The relative step of a difference, the share by which it may miss a derivative, and the factor on its own error.
inline constexpr double step = 1e-4;
inline constexpr double agreement = 1e-5;
inline constexpr double safety = 10.0;
/// A branch that ends with a reduced slope above this, more than this share below max_density, ends at a pole.
inline constexpr double pole_slope = 1e9;
inline constexpr double pole_distance = 1e-7;
/// The share of the other components beside an almost pure one.
inline constexpr double impurity = 1e-3;

}  // namespace inspection

class MixtureInspection {
 public:
  explicit MixtureInspection(const MixtureView& view) : view_(view) {}

  ModelReport run() {
    const std::size_t n = view_.components();
    try {
      feed_.emplace(view_, std::vector<double>(n, 1.0 / static_cast<double>(n)));
    } catch (const std::exception& error) {
      report(Kind::constants, true, {error.what()});
      return report_;
    }
    model_ = feed_->model.get();
    const ModelTraits& traits = model_->traits;
    if (!(traits.range.T_min <= traits.range.T_max && traits.range.p_max > 0.0))
      report(Kind::constants, true, {"valid_range is empty"});
    if (!traits.labels.empty() && traits.labels.size() != n)
      report(Kind::labels, true, {"component_labels has ", traits.labels.size(), " entries for ", n, " components"});
    check_composition(feed_->z, "equal fractions");
    for (std::size_t i = 0; i < n && n > 1; ++i) {
      Vector x(n, inspection::impurity / static_cast<double>(n - 1));
      x[i] = 1.0 - inspection::impurity;
      check_composition(x, "almost pure " + model_->name(i));
    }
    return report_;
  }

 private:
  enum class Kind : std::uint8_t { constants, labels, critical, value, vacuum, derivative, pole, branch, unfinished };

  void report(Kind kind, bool is_fault, Message text) {
    if (reported_.insert(kind).second) report_.findings.push_back({is_fault, join(text) + where_});
  }

  void check_composition(const Vector& x, const std::string& name) {
    where_ = ", with " + name;
    try {
      std::optional<StatePoint<double>> centre = pseudo_critical_point(*model_, x);
      const bool has_critical = centre.has_value();
      if (!centre) report(Kind::critical, false, {"no critical point was found"});
      for (const double T : inspection::usual_temperatures) {
        if (centre) break;
        const double rho = inspection::usual_packing * model_->set(T, x);
        if (rho > 0.0 && math::is_finite(value_at(T, rho, x))) centre = {T, rho, 0.0};
      }
      if (!centre)
        return report(Kind::value, true, {"max_density is not positive, or residual_helmholtz has no finite value"});
      for (const auto& [reduced_T, reduced_rho] : inspection::states) {
        const double T = reduced_T * centre->T;
        const double rho = std::min(reduced_rho * centre->rho, inspection::highest_packing * model_->set(T, x));
        check_vacuum(T, inspection::vacuum * centre->rho, x);
        check_derivatives(T, rho, x);
        if (reduced_T > 1.0) check_pole(T, x);
        if (reduced_T < 1.0 && has_critical && report_.is_ok()) check_branches(T, x);
      }
    } catch (const std::exception& error) {
      report(Kind::unfinished, false, {"one check was left unfinished: ", error.what()});
    }
  }

  [[nodiscard]] double value_at(double T, double rho, const Vector& x) const {
    return model_->along(Series(T), Series(rho), x, Vector(x.size(), 0.0))[0];
  }

  void check_vacuum(double T, double rho, const Vector& x) {
    const double a = value_at(T, rho, x);
    if (std::abs(a) < inspection::vacuum_agreement) return;
    report(Kind::vacuum, true,
           {"residual_helmholtz must tend to 0 at zero density, being the residual part over n R T, but is ", a,
            " at T = ", T, " K"});
  }

  /// Against the differences of `f`, a function of the relative change of its variable.
  void check_derivative(double exact, FunctionView<double> f, const std::string& name, double T, double rho) {
    const auto central = [&](double step) { return (f(step) - f(-step)) / (2.0 * step); };
    const double coarse = central(inspection::step);
    const double fine = central(0.5 * inspection::step);
    const double allowed =
        inspection::agreement * (1.0 + std::abs(fine)) + inspection::safety * std::abs(coarse - fine);
    if (!math::is_finite(coarse + fine) || std::abs(exact - fine) <= allowed) return;
    report(Kind::derivative, true,
           {"value_of drops derivatives, and a loop may stop before they converge: a ", name, " is ", exact,
            " in reduced form, but differences give ", fine, ", at T = ", T, " K and rho = ", rho, " mol/m3"});
  }

  void check_derivatives(double T, double rho, const Vector& x) {
    const std::size_t n = x.size();
    if (!math::is_finite(value_at(T, rho, x)))
      return report(Kind::value, true,
                    {"residual_helmholtz has no finite value at T = ", T, " K and rho = ", rho, " mol/m3"});
    const auto derivatives_at = [&](double at_T, double at_rho, const Vector& at_x, Order order) {
      Derivatives d;
      model_->set(at_T, at_x);
      model_->derive(at_rho, order, d);
      return d;
    };
    const Derivatives here = derivatives_at(T, rho, x, Order::temperature);
    check_derivative(
        here.a_T, [&](double h) { return value_at(T * (1.0 + h), rho, x); }, "derivative in the temperature", T, rho);
    check_derivative(
        here.a_T_T, [&](double h) { return derivatives_at(T * (1.0 + h), rho, x, Order::temperature).a_T / (1.0 + h); },
        "second derivative in the temperature", T, rho);
    model_->set(T, x);
    check_derivative(
        model_->along_density(rho)[1], [&](double h) { return value_at(T, rho * (1.0 + h), x); },
        "derivative in the density", T, rho);
    for (std::size_t i = 0; i < n; ++i) {
      // The composition after adding a share `h` of the component's own amount.
      const auto moved = [&](double h) {
        Vector fractions = x;
        fractions[i] *= 1.0 + h;
        for (double& fraction : fractions) fraction /= 1.0 + h * x[i];
        return fractions;
      };
      const auto energy = [&](double h) { return (1.0 + h * x[i]) * value_at(T, rho * (1.0 + h * x[i]), moved(h)); };
      const auto potential = [&](double h) {
        return derivatives_at(T, rho * (1.0 + h * x[i]), moved(h), Order::gradient).mu[i];
      };
      check_derivative(x[i] * here.mu[i], energy, "derivative in the amount of " + model_->name(i), T, rho);
      check_derivative(x[i] * here.h[i * n + i], potential, "second derivative in the amount of " + model_->name(i), T,
                       rho);
    }
  }

  void check_pole(double T, const Vector& x) {
    const MixtureIsotherm isotherm(*model_, T, x);
    const double goal = 1.0 - inspection::pole_distance;
    const PressurePoint end = follow_branch(isotherm, point_at(isotherm, 0.0), goal);
    if (end.x == goal || !(end.slope > inspection::pole_slope)) return;
    report(Kind::pole, true,
           {"max_density is ", isotherm.density_unit(), " mol/m3, but must be that of the pressure's pole, ",
            end.x * isotherm.density_unit(), " mol/m3, at T = ", T, " K"});
  }

  void check_branches(double T, const Vector& x) {
    const Branches<double> branches = all_branches(MixtureIsotherm(*model_, T, x));
    if (branches.is_plain() || model_->traits.has_second_liquid) return;
    const std::optional<Branch<double>> liquid = traced_liquid(*model_, T, x);
    if (liquid && liquid->low.x == branches.all.back().low.x) return;
    const bool is_vouched = model_->traits.is_densest_branch_liquid;
    report(Kind::branch, false,
           {"the densest branch does not continue from the critical point; it is ",
            is_vouched ? "the liquid, as densest_branch_is_liquid declares"
                       : "no phase, unless the model declares has_second_liquid",
            ", at T = ", T, " K"});
  }

  MixtureView view_;
  std::optional<Feed> feed_;
  Evaluator* model_ = nullptr;
  std::string where_;
  std::set<Kind> reported_;
  ModelReport report_;
};

}  // namespace detail::mix

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE ModelReport check_model(const MixtureView& model) { return detail::mix::MixtureInspection(model).run(); }

}  // namespace binodal

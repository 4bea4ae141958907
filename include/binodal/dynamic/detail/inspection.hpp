// The checks behind `check_model`. Each kind of fault is reported once, at the first state that shows it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "binodal/core/detail/short_text.hpp"
#include "binodal/dynamic/model.hpp"
#include "binodal/dynamic/model_report.hpp"
#include "binodal/solvers/detail/isotherm/phases.hpp"
#include "binodal/solvers/detail/isotherm/zero_density.hpp"
#include "binodal/solvers/detail/saturation/closings.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal::detail {
namespace inspection {

/// The sampled states, in units of the critical point: gas and liquid below Tc, and the whole fluid above. None is at
/// Tc itself, where a piecewise formula has its seam.
inline constexpr std::array<std::array<double, 2>, 8> states{
    {{0.75, 0.02}, {2.1, 0.3}, {0.9, 0.1}, {1.15, 1.1}, {0.75, 2.3}, {1.4, 0.01}, {0.9, 2.0}, {2.1, 1.7}}};
inline constexpr std::array<double, 5> temperatures{0.5, 0.75, 0.9, 1.15, 2.1};
/// Without a critical point: the temperatures in K that are tried, and the share of max_density that stands for rho_c.
inline constexpr std::array<double, 4> usual_temperatures{300.0, 1.0, 1e-3, 1e5};
inline constexpr double usual_density = 0.2;
/// Two ways to one number may differ by this share; a published equation with rounded constants does.
inline constexpr double agreement = 1e-8;
/// The relative step of a difference, and the share by which it may miss a derivative besides its own error.
inline constexpr double step = 1e-4;
inline constexpr double difference_agreement = 1e-5;
/// A difference's own error is taken as this many times what halving its step changes.
inline constexpr double safety = 10.0;
/// The share of the critical density that stands for zero.
inline constexpr double vacuum = 1e-20;
/// Rounding is looked for from this share of it down to that, in steps of the next ratio.
inline constexpr double thin_gas = 1e-7;
inline constexpr double thinning = 0.1;
/// A branch that ends with a reduced slope above this, more than this share below max_density, ends at a pole.
inline constexpr double pole_slope = 1e9;
inline constexpr double pole_distance = 1e-7;
/// `temperature_scale` must be within this factor of the critical temperature.
inline constexpr double scale_factor = 1.25;

}  // namespace inspection

using SampleValues = std::array<double, inspection::states.size()>;

struct SampleStates {
  SampleValues T, rho;
};

/// What needs the model's own type or the caller's lanes.
struct OtherForms {
  FunctionView<SampleStates, SampleValues> batch_pressures;
  FunctionView<StatePoint<double>, double> compressibility;  ///< Of a model that has both functions, or else NaN
};

template <std::same_as<DynamicModel> Model>
class Inspection {
 public:
  Inspection(const Model& model, const OtherForms& forms) : model_(&model), forms_(&forms) {}

  ModelReport run() {
    if (!check_constants() || !choose_states()) return report_;
    for (const auto check :
         {&Inspection::check_zero_density, &Inspection::check_thin_gas, &Inspection::check_second_virial,
          &Inspection::check_derivatives, &Inspection::check_other_forms, &Inspection::check_lanes,
          &Inspection::check_poles, &Inspection::check_branches}) {
      try {
        (this->*check)();
      } catch (const std::exception& error) {
        note({"one check was left unfinished: ", error.what()});
      }
    }
    return report_;
  }

 private:
  void fault(Message text) { report_.findings.push_back({true, join(text)}); }
  void note(Message text) { report_.findings.push_back({false, join(text)}); }
  [[nodiscard]] bool is_helmholtz() const { return model_->erased().is_helmholtz; }
  [[nodiscard]] const char* function() const { return is_helmholtz() ? "residual_helmholtz" : "compressibility"; }

  /// The model's function itself, not its `isotherm`.
  [[nodiscard]] Jet<double> jet(double T, double rho, int order) const {
    return model_->erased().own_function(Jet<double>::temperature(T, order), Jet<double>::density(rho, order));
  }

  /// Its value and its slope at zero density.
  [[nodiscard]] std::array<double, 2> at_zero_density(double T) const {
    const auto function = [&](const Jet<double>& rho) { return model_->erased().own_function(T, rho); };
    ZeroDensitySeries<double> series(function, 1, model_->max_density(T));
    return {series.coefficient(0, 0), series.coefficient(0, 1)};
  }

  static bool differ(double a, double b, double allowed) {
    return std::abs(a - b) > allowed || math::is_finite(a) != math::is_finite(b);
  }

  bool check_constants() {
    const ValidRange& range = model_->valid_range();
    if (!(range.T_min <= range.T_max && range.p_max > 0.0)) fault({"valid_range is empty"});
    if (!(model_->gas_constant() > 0.0 && math::is_finite(model_->gas_constant()))) {
      fault({"gas_constant must be positive and finite, but is ", model_->gas_constant()});
      return false;
    }
    return true;
  }

  bool choose_states() {
    const double scale = model_->temperature_scale();
    const auto search = [&](const TemperatureRange& range) {
      return unless_refused([&] { return find_critical_point_in(*model_, range); });
    };
    if (scale > 0.0) critical_ = search(search_range(*model_, closing::ladder_ratio));
    if (!critical_) critical_ = search(widest_range);
    if (scale < 0.0 ||
        (critical_ && scale > 0.0 && std::abs(std::log(critical_->T / scale)) > std::log(inspection::scale_factor))) {
      fault({"temperature_scale is ", scale, " K, but must be within 20% of the critical temperature, ",
             critical_ ? critical_->T : not_a_number, " K"});
    }
    if (!critical_) note({"no critical point was found"});
    std::array<double, 1 + inspection::usual_temperatures.size()> trials{critical_ ? critical_->T : scale};
    std::copy(inspection::usual_temperatures.begin(), inspection::usual_temperatures.end(), trials.begin() + 1);
    std::string cause;
    for (const double T : trials) {
      try {
        if (T > 0.0 && take_scales(T, cause)) return true;
      } catch (const std::exception& error) {
        if (cause.empty()) cause = error.what();
      }
    }
    fault({"the model gives no state to check: ", cause});
    return false;
  }

  bool take_scales(double T, std::string& cause) {
    const double limit = checked_max_density(*model_, T);
    const double lowest = model_->min_density();
    if (!(lowest >= 0.0 && lowest < limit))
      fail(ErrorCode::invalid_input, {"min_density, ", lowest, " mol/m3, is not from zero to max_density"});
    T_ = T;
    rho_ = critical_ ? critical_->rho : inspection::usual_density * limit;
    bool has_value = false;
    for (std::size_t k = 0; k < inspection::states.size(); ++k) {
      states_.T[k] = inspection::states[k][0] * T;
      const double top = unless_refused([&] { return model_->max_density(states_.T[k]); }).value_or(0.0);
      // A model may refuse temperatures of its own accord.
      if (!(top > lowest)) states_.T[k] = T;
      const double room = (top > lowest ? top : limit) - lowest;
      states_.rho[k] = lowest + std::min(inspection::states[k][1] * rho_, (1.0 - inspection::usual_density) * room);
      has_value = has_value || math::is_finite(jet(states_.T[k], states_.rho[k], 0).value());
    }
    if (!has_value && cause.empty()) cause = join({function(), " has no finite value near T = ", T, " K"});
    if (has_value && !(model_->singular_density() >= 0.0 && model_->singular_density() < limit))
      fault({"singular_density, ", model_->singular_density(), " mol/m3, is not below max_density"});
    return has_value;
  }

  void check_zero_density() {
    if (model_->min_density() > 0.0) return;
    for (const double T : states_.T) {
      double limit = at_zero_density(T)[0];
      if (!math::is_finite(limit)) limit = jet(T, inspection::vacuum * rho_, 0).value();
      if (!differ(limit, is_helmholtz() ? 0.0 : 1.0, inspection::agreement)) continue;
      return fault({function(), " must tend to ", is_helmholtz() ? 0 : 1, " at zero density, but tends to ", limit,
                    " at T = ", T, " K",
                    is_helmholtz() ? "; it is the residual part alone, divided by n R T" : "; it is p / (rho R T)"});
    }
  }

  /// Terms in the volume that cancel leave their rounding, which in a thin gas outgrows what they add up to.
  void check_thin_gas() {
    if (model_->min_density() > 0.0) return;
    const auto [at_zero, B] = at_zero_density(T_);
    if (!math::is_finite(at_zero + B)) return;
    for (double rho = inspection::thin_gas * rho_; rho > inspection::vacuum * rho_; rho *= inspection::thinning) {
      if (!differ(jet(T_, rho, 0).value(), at_zero + B * rho, inspection::agreement)) continue;
      return note({"the terms of ", function(), " cancel at zero density, so states below about ", short_text(rho, 1),
                   " mol/m3 have fewer than 8 digits, and lose one more for each further factor of 10"});
    }
  }

  /// Whether `exact` is not the limit of `difference(step)`.
  static bool misses(double exact, FunctionView<double> difference, double size) {
    const double coarse = difference(inspection::step);
    const double fine = difference(inspection::step / 2.0);
    const double allowed =
        inspection::difference_agreement * (size + std::abs(fine)) + inspection::safety * std::abs(coarse - fine);
    return math::is_finite(coarse + fine) && differ(exact, fine, allowed);
  }

  void check_second_virial() {
    if (model_->min_density() > 0.0) return;
    for (const double T : states_.T) {
      const std::array<double, 2> at_zero = at_zero_density(T);
      const double B = at_zero[1];
      if (!math::is_finite(B)) return note({"there is no finite second virial coefficient at T = ", T, " K"});
      const double unit = 1.0 / (std::abs(B) + 1.0 / rho_);
      const auto secant = [&](double step) { return (jet(T, step * unit, 0).value() - at_zero[0]) / step; };
      if (!misses(B * unit, secant, 1.0)) continue;
      return fault({"at zero density and T = ", T, " K, the derivative of ", function(), " in density is ", B,
                    " m3/mol, but its values give ", secant(inspection::step) / unit, " m3/mol", advice});
    }
  }

  void check_derivatives() {
    for (std::size_t k = 0; k < states_.T.size(); ++k) {
      const double T = states_.T[k];
      const double rho = states_.rho[k];
      const Jet<double> here = jet(T, rho, 2);
      // Each derivative to second order, from differences of the one below it: {i, j, whether in T}.
      for (const auto& term : {std::array{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {1, 0, 0}, {1, 0, 1}}) {
        const int i = term[0];
        const int j = term[1];
        const bool in_T = term[2] == 1;
        const auto lower = [&](double share) {
          const double ratio = in_T ? 1.0 + share : 1.0;
          return jet(T * ratio, in_T ? rho : rho * (1.0 + share), i + j).coefficient(i, j) * std::pow(rho, j) /
                 std::pow(ratio, i);
        };
        const auto central = [&](double step) { return (lower(step) - lower(-step)) / (2.0 * step); };
        const double exact = std::pow(rho, j) *
                             (in_T ? (i + 1) * here.coefficient(i + 1, j) : (j + 1) * rho * here.coefficient(i, j + 1));
        if (!misses(exact, central, rho / rho_)) continue;
        return fault({"a ", i + j == 0 ? "first" : "second", " derivative of ", function(), " in ",
                      in_T ? "temperature" : "density", " at T = ", T, " K and rho = ", rho, " mol/m3 is ", exact,
                      " in reduced form, but differences give ", central(inspection::step), advice});
      }
    }
  }

  void check_other_forms() {
    bool has_isotherm_fault = false;
    for (std::size_t k = 0; k < states_.T.size(); ++k) {
      const StatePoint<double> at{states_.T[k], states_.rho[k], 0.0};
      const Jet<double> own = jet(at.T, at.rho, 1);
      const double bound = Formula<Model, double>(*model_, at.T).value(at.rho);
      if (!has_isotherm_fault && differ(own.value(), bound, inspection::agreement * (1.0 + std::abs(bound)))) {
        has_isotherm_fault = true;
        fault({"isotherm(T)(rho) gives ", bound, " but ", function(), " gives ", own.value(), " at T = ", at.T,
               " K and rho = ", at.rho, " mol/m3"});
      }
      const double Z = is_helmholtz() ? forms_->compressibility(at) : not_a_number;
      const double derived = 1.0 + at.rho * own.coefficient(0, 1);
      if (math::is_finite(Z) && differ(Z, derived, inspection::agreement * (1.0 + std::abs(Z)))) {
        return fault({"compressibility gives ", Z, " but residual_helmholtz, which the solvers use, gives Z = ",
                      derived, " at T = ", at.T, " K and rho = ", at.rho, " mol/m3"});
      }
    }
  }

  void check_lanes() {
    const SampleValues batch = forms_->batch_pressures(states_);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const double T = states_.T[k];
      const double rho = states_.rho[k];
      const double p = unless_refused([&] { return pressure(*model_, T, rho); }).value_or(not_a_number);
      if (!differ(p, batch[k], inspection::agreement * (std::abs(p) + rho * model_->gas_constant() * T))) continue;
      return fault({"on SIMD lanes the pressure at T = ", T, " K and rho = ", rho, " mol/m3 is ", batch[k],
                    " Pa, but alone it is ", p, " Pa; the function must treat each lane by itself"});
    }
  }

  void check_poles() {
    for (const double reduced_T : inspection::temperatures) {
      // Below Tc a pole may lie between the phases, where it does no harm.
      if (critical_ && reduced_T < 1.0) continue;
      const double T = reduced_T * T_;
      if (!unless_refused([&] { return checked_max_density(*model_, T); })) continue;
      const auto line = isotherm_of(*model_, T);
      const IsothermPoint<double> end = follow_branch(line, point_at(line, 0.0), 1.0 - inspection::pole_distance);
      if (end.x == 1.0 - inspection::pole_distance || !(end.slope > inspection::pole_slope)) continue;
      return fault({"max_density is ", line.density_unit(), " mol/m3 at T = ", T, " K, but the pressure has a pole at ",
                    end.x * line.density_unit(), " mol/m3; return that density"});
    }
  }

  void check_branches() {
    if (!critical_ || !report_.is_ok()) return;
    LiquidTrace trace;
    for (const double reduced_T : inspection::temperatures) {
      const double T = reduced_T * T_;
      if (T < model_->valid_range().T_min || !unless_refused([&] { return checked_max_density(*model_, T); })) continue;
      const auto line = isotherm_of(*model_, T);
      const Branches<double> branches = all_branches(line);
      const std::size_t liquid = branches.is_plain()
                                     ? branches.all.size() - 1
                                     : branch_holding(branches, trace.liquid_at(*model_, T).value_or(0.0));
      if (liquid + 1 == branches.all.size()) continue;
      const double start = branches.all[liquid + 1].low.x * line.density_unit();
      if (model_->densest_branch_is_liquid())
        return fault({"densest_branch_is_liquid is true, but at T = ", T, " K a branch beyond the liquid starts at ",
                      start, " mol/m3"});
      note({"at T = ", T, " K a branch beyond the liquid starts at ", start, " mol/m3; it is ",
            model_->has_second_liquid() ? "a phase, as the model declares"
                                        : "no phase, unless the model declares has_second_liquid"});
      break;
    }
    const std::vector<StatePoint<double>> points = all_closings(*model_);
    for (std::size_t k = 1; k < points.size(); ++k)
      note({"a further critical point lies at T = ", points[k].T, " K, rho = ", points[k].rho,
            " mol/m3 and p = ", points[k].p, " Pa"});
    if (points.size() == 1 && model_->has_second_liquid())
      note({"has_second_liquid is true, but no second critical point was found"});
  }

  static constexpr const char* advice =
      "; value_of drops derivatives, and a loop may stop before they converge: see implicit_root";

  const Model* model_;
  const OtherForms* forms_;
  ModelReport report_;
  std::optional<StatePoint<double>> critical_;
  double T_ = 0.0;    ///< K
  double rho_ = 0.0;  ///< mol/m3
  SampleStates states_{};
};

template <std::same_as<DynamicModel> Model>
ModelReport inspect(const Model& model, const OtherForms& forms) {
  return Inspection<Model>(model, forms).run();
}

#ifdef BINODAL_SEPARATE_COMPILATION
extern template ModelReport inspect(const DynamicModel&, const OtherForms&);
#endif

}  // namespace binodal::detail

// What a model gives for each data point.
#pragma once

#include <algorithm>
#include <cmath>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/fit/data.hpp"
#include "binodal/fit/gas_constants.hpp"
#include "binodal/potentials/dilute_gas.hpp"
#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/density.hpp"
#include "binodal/solvers/helmholtz.hpp"
#include "binodal/solvers/pressure.hpp"

namespace binodal::detail {

struct Prediction {
  double value = not_a_number;
  /// Where there is no value, the nearest thing to one, which shows a fit the way back; or else NaN.
  double stand_in = not_a_number;
  std::string failure;
};

/// Keeps the collision integrals from one trial of a fit to the next, for as long as the potential's shape stays the
/// same.
class CollisionCache {
 public:
  template <PairPotential Potential>
  const CollisionIntegrals& of(const Potential& potential, double low, double high) {
    const RadialPotential u(potential);
    std::vector<double> shape = u.steps();
    shape.push_back(u.core());
    for (int k = 0; k < 64; ++k) shape.push_back(u(0.8 * std::pow(1.03, k)));
    if (!omega_ || shape != shape_ || low < omega_->lowest_reduced_temperature() ||
        high > omega_->highest_reduced_temperature()) {
      // A second call means a fit, whose range will move again.
      const double room = omega_ ? 2.0 : 1.0;
      omega_.emplace(potential, std::max(low / room, 1e-3), high * room);
      shape_ = shape;
    }
    return *omega_;
  }

 private:
  std::vector<double> shape_;
  std::optional<CollisionIntegrals> omega_;
};

template <class Model>
DiluteGas dilute_gas_of(const Model& model, double T_min, double T_max, const GasConstants& gas,
                        CollisionCache& cache) {
  if constexpr (declares_interaction<Model>) {
    const auto pair = read_interaction(model);
    const CollisionIntegrals& omega =
        cache.of(pair.potential, 0.999 * T_min / pair.epsilon_over_k, 1.001 * T_max / pair.epsilon_over_k);
    return {pair, omega, gas.molar_mass, gas.ideal_gas.value_or(IdealGas::constant(2.5))};
  } else if constexpr (requires { model.model().index(); }) {
    return model.model().visit([&](const auto& kind) { return dilute_gas_of(kind, T_min, T_max, gas, cache); });
  } else {
    fail(ErrorCode::no_such_state, {"the model has no pair potential, so no transport properties"});
  }
}

template <EquationOfState Model>
class Predictor {
 public:
  Predictor(const Model& model, std::span<const Datum> data, const GasConstants& gas, CollisionCache& cache)
      : model_(&model), data_(data), gas_(&gas), cache_(&cache) {}

  Prediction operator()(const Datum& datum) {
    Prediction result;
    try {
      result.value = predict(datum);
    } catch (const std::exception& error) {
      result.failure = error.what();
      result.stand_in = unless_refused([&] { return stand_in(datum); }).value_or(not_a_number);
    }
    return result;
  }

  /// In mol/m3, for a datum of one phase.
  double density_of(const Datum& datum) {
    if (datum.p != 0.0) return find_density(*model_, datum.T, datum.p, branch_of(datum), trace_);
    if (datum.rho != 0.0) {
      require_state(*model_, datum.T, datum.rho);
      return datum.rho;
    }
    const Saturation<double>& state = saturation_at(datum.T);
    return datum.phase == Phase::liquid ? state.rho_liquid : state.rho_vapor;
  }

 private:
  const std::optional<StatePoint<double>>& critical() {
    if (!knows_critical_) critical_ = unless_refused([&] { return critical_of<double>(*model_, trace_); });
    knows_critical_ = true;
    return critical_;
  }

  /// A measured liquid stays a liquid, whichever phase the model would call stable there.
  Phase branch_of(const Datum& datum) {
    const auto& point = critical();
    const double rho = datum.property == Property::density ? datum.value : datum.rho;
    if (!point || datum.T >= point->T) return Phase::stable;
    if (datum.property == Property::compressibility && rho == 0.0 && datum.phase == Phase::stable)
      return datum.p > datum.value * point->rho * gas_constant_of(*model_) * datum.T ? Phase::liquid : Phase::vapor;
    if (rho == 0.0) return datum.phase;
    return rho > point->rho ? Phase::liquid : Phase::vapor;
  }

  const Saturation<double>& saturation_at(double T) {
    if (saturated_T_ == T) return saturation_;
    try {
      saturation_ = find_saturation(*model_, T, trace_);
    } catch (const Error&) {
      // A table's last row is often the critical point as it was published.
      const auto& point = critical();
      if (!point || std::abs(T / point->T - 1.0) > input_rounding) throw;
      saturation_ = as_saturation(*point);
    }
    saturated_T_ = T;
    return saturation_;
  }

  const DiluteGas& transport() {
    if (transport_) return *transport_;
    double low = infinity;
    double high = 0.0;
    for (const Datum& datum : data_) {
      if (!is_transport(datum.property)) continue;
      low = std::min(low, datum.T);
      high = std::max(high, datum.T);
    }
    return transport_.emplace(dilute_gas_of(*model_, low, high, *gas_, *cache_));
  }

  /// The dilute gas answers a datum at a state only if that is as thin.
  void require_thin(const Datum& datum) {
    constexpr double thin_packing = 0.005;
    if (has_state(datum) && density_of(datum) > thin_packing * model_->max_density(datum.T))
      fail(ErrorCode::invalid_input,
           {"a ", name_of(datum.property), " of a dense fluid is compared with the model's Transport"});
  }

  /// cv / R of the ideal gas, from the model's own part or else the caller's.
  [[nodiscard]] double ideal_cv(double T) const {
    const auto cv_of = [&](const auto& part) {
      const Taylor<double, 2> a(part.ideal_helmholtz(Taylor<double, 2>::variable(T, T)));
      return -2.0 * (a[1] + a[2]);
    };
    if constexpr (requires { model_->has_ideal_gas(); }) {
      if (model_->has_ideal_gas()) return cv_of(*model_);
    } else if constexpr (IdealGasPart<Model>) {
      return cv_of(*model_);
    }
    if (!gas_->ideal_gas) fail(ErrorCode::invalid_input, {"this property needs the fluid's ideal-gas heat capacity"});
    return cv_of(*gas_->ideal_gas);
  }

  double caloric(const Datum& datum) {
    const double T = datum.T;
    const double R = gas_constant_of(*model_);
    const double M = gas_->molar_mass > 0.0 ? gas_->molar_mass : molar_mass_or(*model_, 0.0);
    const double ideal = ideal_cv(T);
    const ResidualDerivatives<double> a = residual_derivatives(*model_, T, density_of(datum));
    const double cv = ideal - 2.0 * a.a_T - a.a_T_T;
    if (datum.property == Property::cv) return R * cv;
    const double by_rho = 1.0 + 2.0 * a.a_rho + a.a_rho_rho;
    const double by_T = 1.0 + a.a_rho + a.a_T_rho;
    if (!(by_rho > 0.0 && cv > 0.0))
      fail(ErrorCode::no_such_state, {"the model is not stable at the state of the datum at T = ", T, " K"});
    if (datum.property == Property::cp) return R * (cv + by_T * by_T / by_rho);
    if (!(M > 0.0)) fail(ErrorCode::invalid_input, {"the speed of sound needs the fluid's molar mass"});
    return std::sqrt(R * T / M * (by_rho + by_T * by_T / cv));
  }

  double predict(const Datum& datum) {
    switch (datum.property) {
      case Property::density:
        return find_density(*model_, datum.T, datum.p, branch_of(datum), trace_);
      case Property::pressure:
        return pressure(*model_, datum.T, datum.rho);
      case Property::vapor_pressure:
        return saturation_at(datum.T).p;
      case Property::liquid_density:
        return saturation_at(datum.T).rho_liquid;
      case Property::vapor_density:
        return saturation_at(datum.T).rho_vapor;
      case Property::second_virial:
        return virial_coefficient<2>(*model_, datum.T);
      case Property::enthalpy_of_vaporization: {
        const Saturation<double>& state = saturation_at(datum.T);
        return state.T * vapor_pressure_slope(*model_, state) * (1.0 / state.rho_vapor - 1.0 / state.rho_liquid);
      }
      case Property::speed_of_sound:
      case Property::cp:
      case Property::cv:
        return caloric(datum);
      case Property::compressibility: {
        const double rho = density_of(datum);
        return (datum.p != 0.0 ? datum.p : pressure(*model_, datum.T, rho)) /
               (rho * gas_constant_of(*model_) * datum.T);
      }
      case Property::surface_tension:
        fail(ErrorCode::invalid_input, {"a surface tension is compared with the model's Transport"});
      case Property::viscosity:
        require_thin(datum);
        return transport().viscosity(datum.T);
      case Property::thermal_conductivity:
        require_thin(datum);
        if (!gas_->ideal_gas)
          fail(ErrorCode::invalid_input, {"the conductivity needs the gas's ideal-gas heat capacity"});
        return transport().thermal_conductivity(datum.T);
      case Property::bubble_pressure:
      case Property::dew_pressure:
      case Property::vapor_composition:
      case Property::liquid_composition:
      case Property::excess_enthalpy:
        fail(ErrorCode::invalid_input,
             {"a ", name_of(datum.property), " is a datum of a mixture; see mixture::compare"});
      default: {
        const auto& known = critical();
        const StatePoint<double> point = known ? *known : critical_of<double>(*model_, trace_);
        if (datum.property == Property::critical_temperature) return point.T;
        return datum.property == Property::critical_pressure ? point.p : point.rho;
      }
    }
  }

  /// The end of the datum's branch, or the coexistence curve carried on past the model's critical point.
  double stand_in(const Datum& datum) {
    const auto& known = critical();
    if (!known) return not_a_number;
    const StatePoint<double> point = *known;
    if (datum.property == Property::density) {
      const auto isotherm = isotherm_of(*model_, datum.T);
      const Phases<double> branches = find_phases(*model_, isotherm, trace_);
      if (!branches.liquid) return not_a_number;
      const bool is_liquid = datum.value > point.rho;
      const IsothermPoint<double>& end = is_liquid ? branches.liquid->low : branches.vapor.high;
      // Steep, as the branch itself is at its end, so that a fit does not find it cheap to lose the point.
      return (end.x + 20.0 * (datum.p / isotherm.pressure_unit() - end.P)) * isotherm.density_unit();
    }
    const double excess = datum.T / point.T - 1.0;
    if (excess < 0.0) return not_a_number;
    if (datum.property == Property::vapor_pressure)
      return point.p + vapor_pressure_slope(*model_, as_saturation(point)) * (datum.T - point.T);
    if (datum.property == Property::enthalpy_of_vaporization) return -datum.value * excess;
    if (datum.property == Property::liquid_density) return point.rho * (1.0 - excess);
    return datum.property == Property::vapor_density ? point.rho * (1.0 + excess) : not_a_number;
  }

  const Model* model_;
  std::span<const Datum> data_;
  const GasConstants* gas_;
  CollisionCache* cache_;
  LiquidTrace trace_;
  bool knows_critical_ = false;
  std::optional<StatePoint<double>> critical_;
  double saturated_T_ = 0.0;
  Saturation<double> saturation_{};
  std::optional<DiluteGas> transport_;
};

template <EquationOfState Model>
std::vector<Prediction> predict_all(const Model& model, std::span<const Datum> data, const GasConstants& gas,
                                    CollisionCache& cache) {
  Predictor<Model> predictor(model, data, gas, cache);
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (const Datum& datum : data) predictions.push_back(predictor(datum));
  return predictions;
}

}  // namespace binodal::detail

#ifdef BINODAL_SEPARATE_COMPILATION
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a keyword.
#define BINODAL_DYNAMIC_PREDICTIONS(linkage)                                                                        \
  linkage template DiluteGas detail::dilute_gas_of(const DynamicModel&, double, double, const GasConstants&,        \
                                                   detail::CollisionCache&);                                        \
  linkage template std::vector<detail::Prediction> detail::predict_all(const DynamicModel&, std::span<const Datum>, \
                                                                       const GasConstants&, detail::CollisionCache&);
// NOLINTEND(bugprone-macro-parentheses)

namespace binodal {

BINODAL_DYNAMIC_PREDICTIONS(extern)

}  // namespace binodal
#endif

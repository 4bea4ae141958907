// An equilibrium state with its first derivatives, which have one form for one phase and for two.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "binodal/core/error.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal::detail {

/// Molar values in SI. For one phase `quality` is not used. For two, the derivatives are those in equilibrium.
struct Equilibrium {
  double T, rho, p, u, s;
  double cv;
  double dp_dT, dp_drho;
  bool has_two_phases = false;
  double quality = 0.0;

  [[nodiscard]] double h() const { return u + p / rho; }
  [[nodiscard]] bool is_finite() const { return math::is_finite(p + u + s); }

  /// dp/drho at constant entropy, J/mol
  [[nodiscard]] double isentropic_slope() const { return dp_drho + T * dp_dT * dp_dT / (rho * rho * cv); }
};

inline constexpr Equilibrium no_equilibrium{not_a_number, not_a_number, not_a_number, not_a_number,
                                            not_a_number, not_a_number, not_a_number, not_a_number};

/// A variable with its derivatives in ln T and ln rho.
struct Partials {
  double value, by_T, by_rho;
};

inline Partials partials_of(Variable variable, const Equilibrium& e) {
  switch (variable) {
    case Variable::T:
      return {e.T, e.T, 0.0};
    case Variable::p:
      return {e.p, e.T * e.dp_dT, e.rho * e.dp_drho};
    case Variable::rho:
      return {e.rho, 0.0, e.rho};
    case Variable::h:
      return {e.h(), e.T * (e.cv + e.dp_dT / e.rho), e.dp_drho - e.T * e.dp_dT / e.rho};
    case Variable::s:
      return {e.s, e.cv, -e.dp_dT / e.rho};
    case Variable::u:
      return {e.u, e.T * e.cv, (e.p - e.T * e.dp_dT) / e.rho};
    default:
      return {e.quality, not_a_number, not_a_number};
  }
}

/// The relative changes of T and density that Newton's method takes from `e` towards two given values.
inline std::array<double, 2> newton_step(const Equilibrium& e, const Given& first, const Given& second) {
  const Partials a = partials_of(first.variable, e);
  const Partials b = partials_of(second.variable, e);
  const double determinant = a.by_T * b.by_rho - a.by_rho * b.by_T;
  return {((first.value - a.value) * b.by_rho - a.by_rho * (second.value - b.value)) / determinant,
          (a.by_T * (second.value - b.value) - (first.value - a.value) * b.by_T) / determinant};
}

/// What an error in the variable is measured against, with the gas constant `R`: energies have no natural zero.
inline double scale_of(Variable variable, const Equilibrium& e, double R) {
  const double size = math::abs(partials_of(variable, e).value);
  if (variable == Variable::s) return size + R;
  return variable == Variable::h || variable == Variable::u ? size + R * e.T : size;
}

struct VariableName {
  const char *name, *unit;
};

inline VariableName words_for(Variable variable) {
  constexpr std::array<VariableName, 7> names{{{"the temperature", "K"},
                                               {"the pressure", "Pa"},
                                               {"the density", "mol/m3"},
                                               {"the enthalpy", "J/mol"},
                                               {"the entropy", "J/(mol K)"},
                                               {"the internal energy", "J/mol"},
                                               {"the quality", ""}}};
  return names.at(static_cast<std::size_t>(variable));
}

[[noreturn]] inline void refuse_h_with_u() {
  fail(ErrorCode::invalid_input, {"the enthalpy and the internal energy do not settle a state; give another pair"});
}

/// The lever rule: the vapour's share at the overall density `rho`. It may lie outside 0 to 1.
inline double quality_between(double rho_liquid, double rho_vapor, double rho) {
  return (rho_liquid - rho) / (rho_liquid - rho_vapor) * rho_vapor / rho;
}

/// Two phases in equilibrium at the pressure `p`.
struct Coexisting {
  Equilibrium liquid, vapor;
  double p;

  /// Closer than this share of their density, the phases' differences have fewer digits than their derivatives.
  static constexpr double merged = 1e-5;

  /// dp/dT along the curve, by Clapeyron's equation.
  [[nodiscard]] double curve_slope() const {
    if (liquid.rho - vapor.rho < merged * liquid.rho) return 0.5 * (liquid.dp_dT + vapor.dp_dT);
    return (vapor.s - liquid.s) / (1.0 / vapor.rho - 1.0 / liquid.rho);
  }

  [[nodiscard]] Equilibrium at_quality(double quality) const {
    const auto mean = [&](double of_liquid, double of_vapor) {
      return (1.0 - quality) * of_liquid + quality * of_vapor;
    };
    // Each phase is also compressed along its side of the curve.
    const double slope = curve_slope();
    const auto capacity = [&](const Equilibrium& phase) {
      const double excess = (slope - phase.dp_dT) / phase.rho;
      const double compression = phase.T * excess * excess / phase.dp_drho;
      // Within rounding of the critical point this is 0 / 0.
      return compression > 0.0 && compression < infinity ? phase.cv + compression : phase.cv;
    };
    return {liquid.T,
            1.0 / mean(1.0 / liquid.rho, 1.0 / vapor.rho),
            p,
            mean(liquid.u, vapor.u),
            mean(liquid.s, vapor.s),
            mean(capacity(liquid), capacity(vapor)),
            slope,
            0.0,
            true,
            quality};
  }

  /// The quality at which the density, energy, enthalpy or entropy has this value. It may lie outside 0 to 1.
  [[nodiscard]] double quality_of(const Given& given) const {
    if (given.variable == Variable::rho) return quality_between(liquid.rho, vapor.rho, given.value);
    const double low = partials_of(given.variable, liquid).value;
    return (given.value - low) / (partials_of(given.variable, vapor).value - low);
  }

  /// The derivative of `variable` in T along the curve, at a constant `quality`.
  [[nodiscard]] double slope_of(Variable variable, double quality) const {
    const double slope = curve_slope();
    if (variable == Variable::p) return slope;
    const double rho = 1.0 / ((1.0 - quality) / liquid.rho + quality / vapor.rho);
    const auto of_phase = [&](const Equilibrium& phase) {
      const Partials x = partials_of(variable, phase);
      const double change = x.by_T / phase.T + x.by_rho * (slope - phase.dp_dT) / (phase.rho * phase.dp_drho);
      // It is the volumes that add.
      return variable == Variable::rho ? change * (rho / phase.rho) * (rho / phase.rho) : change;
    };
    return (1.0 - quality) * of_phase(liquid) + quality * of_phase(vapor);
  }
};

}  // namespace binodal::detail

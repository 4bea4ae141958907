// Recipes that give a model the critical point of a substance, and its state at 0.7 Tc if the model has parameters to
// spare. All are templates, even those for one model, so that a program compiles only the ones that it uses, and they
// solve on a `DynamicModel`, so that they share one copy of the solvers.
#pragma once

#include <cmath>
#include <concepts>
#include <numbers>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/fluids/detail/published.hpp"
#include "binodal/fluids/recipe.hpp"
#include "binodal/models/cubic.hpp"
#include "binodal/models/dieterici_family.hpp"
#include "binodal/models/guevara.hpp"
#include "binodal/models/lennard_jones_johnson.hpp"
#include "binodal/models/lennard_jones_kolafa_nezbeda.hpp"
#include "binodal/models/lennard_jones_thol.hpp"
#include "binodal/models/pc_saft.hpp"
#include "binodal/models/shifted_cubic.hpp"
#include "binodal/models/variational.hpp"
#include "binodal/models/virial_series.hpp"
#include "binodal/models/yukawa.hpp"
#include "binodal/solvers/saturation.hpp"

namespace binodal {
namespace detail {

/// The factors on a model's energies and volumes that move its critical point to a substance's (Tc, pc).
struct Rescaling {
  double energy, volume;
};

template <EquationOfState Model>
Rescaling rescaling_to(const Model& model, const Substance& fluid) {
  require_critical_constants(fluid);
  const StatePoint<double> own = critical_point(DynamicModel(model));
  return {fluid.Tc / own.T, fluid.Tc / own.T * own.p / fluid.pc};
}

/// The saturated liquid at 0.7 Tc in mol/m3: the substance's own, or Rackett's estimate from its critical density.
inline double liquid_density_of(const Substance& fluid) {
  require_non_negative("the substance's liquid density", fluid.rho_liquid, "mol/m3");
  if (fluid.rho_liquid > 0.0) return fluid.rho_liquid;
  return fluid.rho_c * std::pow(fluid.pc / (fluid.rho_c * gas_constant * fluid.Tc), -std::pow(0.3, 2.0 / 7.0));
}

/// The root of an increasing `f` between `low` and `high`, sought outwards from `start`, since models fail at the
/// extremes.
inline double nearest_root(FunctionView<double> f, double start, double low, double high, const char* what) {
  Bracket<double> bracket{start, start, f(start), 0.0};
  const double edge = bracket.f_a > 0.0 ? low : high;
  for (int count = 0; count < 60; ++count) {
    bracket.b = bracket.a + 0.15 * (edge - bracket.a);
    bracket.f_b = f(bracket.b);
    if (bracket.f_a * bracket.f_b <= 0.0) return find_root<double>(f, bracket, what, 1e-14);
    bracket.a = bracket.b;
    bracket.f_a = bracket.f_b;
  }
  fail(ErrorCode::no_such_state, {"no value of ", what, " from ", low, " to ", high, " matches the substance"});
}

}  // namespace detail

/// Constant a and b from (Tc, pc).
template <class Repulsion, class Attraction>
struct Recipe<TwoParameterEquation<Repulsion, Attraction>> {
  using Model = TwoParameterEquation<Repulsion, Attraction>;  ///< What it builds

  static Model build(const Substance& fluid) {
    const auto [energy, volume] = detail::rescaling_to(Model({.a = 1.0, .b = 1.0}), fluid);
    return Model({.a = energy * volume, .b = volume});
  }
};

/// The set-up with which Sadus (2002) computes virial coefficients: a from (Tc, pc), b from the measured critical
/// density, and b proportional to T^(-1/3). It misses the critical point.
template <HasRecipe Model>
  requires std::same_as<typename Model::Parameters, TwoParameters>
Model sadus_setup(const Substance& fluid) {
  detail::require_critical_constants(fluid, true);
  const Model plain = model_for<Model>(fluid);
  return Model({.a = plain.parameters().a,
                .b = plain.parameters().b * critical_point(DynamicModel(plain)).rho / fluid.rho_c,
                .T_b = fluid.Tc});
}

template <class Form>
struct Recipe<Cubic<Form>> {
  static Cubic<Form> build(const Substance& fluid) { return Cubic<Form>({fluid.Tc, fluid.pc, fluid.acentric}); }
};

/// The shift that gives the liquid's density at 0.7 Tc, or none if that cannot be estimated. Twu's M and N are usual
/// values, and L gives the cubic's own alpha at 0.7 Tc; a published set is better.
template <class Form, class Set>
struct Recipe<ShiftedCubic<Form, Set>> {
  static ShiftedCubic<Form, Set> build(const Substance& fluid) {
    detail::require_critical_constants(fluid);
    const DynamicModel plain = Cubic<Form>({fluid.Tc, fluid.pc, fluid.acentric});
    const bool knows_liquid = fluid.rho_liquid != 0.0 || fluid.rho_c != 0.0;
    const double c = knows_liquid
                         ? 1.0 / saturation(plain, 0.7 * fluid.Tc).rho_liquid - 1.0 / detail::liquid_density_of(fluid)
                         : 0.0;
    if constexpr (std::same_as<Set, TwuParameters>) {
      constexpr double M = 0.87;
      constexpr double N = 2.0;
      const double L =
          (std::log(Form::alpha(0.7, fluid.acentric)) - N * (M - 1.0) * std::log(0.7)) / (1.0 - std::pow(0.7, N * M));
      return ShiftedCubic<Form, Set>({fluid.Tc, fluid.pc, L, M, N, c});
    } else {
      return ShiftedCubic<Form, Set>({fluid.Tc, fluid.pc, fluid.acentric, c});
    }
  }
};

/// The depth and diameter from (Tc, pc).
template <class Form>
struct Recipe<LennardJonesFluid<Form>> {
  static LennardJonesFluid<Form> build(const Substance& fluid) {
    const auto [energy, volume] = detail::rescaling_to(LennardJonesFluid<Form>({120.0, 3.4e-10}), fluid);
    return LennardJonesFluid<Form>({120.0 * energy, 3.4e-10 * std::cbrt(volume)});
  }
};

/// The paper's set for argon, and otherwise z = 1.8 with the depth and diameter from (Tc, pc).
template <class Gamma>
struct Recipe<BasicYukawa<Gamma>> {
  static BasicYukawa<Gamma> build(const Substance& fluid) {
    constexpr YukawaParameters argon{.epsilon_over_k = 122.0, .sigma = 3.405e-10, .z = 1.8};
    if (fluid.name == "argon") return BasicYukawa<Gamma>(argon);
    const auto [energy, volume] = detail::rescaling_to(BasicYukawa<Gamma>(argon), fluid);
    return BasicYukawa<Gamma>({argon.epsilon_over_k * energy, argon.sigma * std::cbrt(volume), argon.z});
  }
};

/// A constant depth and diameter from (Tc, pc).
template <std::same_as<Variational> Model>
struct Recipe<Model> {
  static Model build(const Substance& fluid) {
    const auto [energy, volume] = detail::rescaling_to(Model({120.0, 3.4e-10}), fluid);
    return Model({120.0 * energy, 3.4e-10 * std::cbrt(volume)});
  }
};

/// B2 of a non-polar gas by the correlation of C. Tsonopoulos, AIChE J. 20 (1974) 263, up to about half the critical
/// density.
template <std::same_as<VirialSeries> Model>
struct Recipe<Model> {
  static Model build(const Substance& fluid) {
    detail::require_critical_constants(fluid);
    const double w = fluid.acentric;
    const double volume = gas_constant * fluid.Tc / fluid.pc;
    std::vector<double> c{0.1445 + 0.0637 * w,  -0.33, -0.1385 + 0.331 * w, -0.0121 - 0.423 * w, 0, 0, 0, 0,
                          -0.000607 - 0.008 * w};
    for (std::size_t k = 0; k < c.size(); ++k) c[k] *= volume * std::pow(fluid.Tc, static_cast<double>(k));
    return Model({{c}, 1.75 / volume});
  }
};

/// The critical point, with the depth from the acentric factor and alpha from the liquid density at 0.7 Tc. Where that
/// density is not known, it is estimated by Rackett's equation.
template <std::same_as<Guevara> Model>
struct Recipe<Model> {
  static Model build(const Substance& fluid) {
    detail::require_critical_constants(fluid, true);
    const double Zc = fluid.pc / (fluid.rho_c * gas_constant * fluid.Tc);
    const double rho_liquid = detail::liquid_density_of(fluid);
    const double log_p = std::log(fluid.pc) - std::numbers::ln10 * (1.0 + fluid.acentric);
    const auto make = [&](double alpha, double depth) {
      return Model({fluid.Tc, fluid.pc, fluid.rho_c, alpha, depth});
    };
    const auto with_vapor_pressure = [&](double alpha) {
      const auto gap = [&](double depth) {
        return log_p - std::log(saturation(DynamicModel(make(alpha, depth)), 0.7 * fluid.Tc).p);
      };
      return make(alpha, detail::nearest_root(gap, 0.25, -12.0, 12.0, "the Guevara equation's depth"));
    };
    const auto gap = [&](double alpha) {
      return 1.0 - saturation(DynamicModel(with_vapor_pressure(alpha)), 0.7 * fluid.Tc).rho_liquid / rho_liquid;
    };
    const double lowest = std::max(1.0 - Zc, 0.0);
    const double start = lowest + 0.35 * (1.0 - lowest);
    return with_vapor_pressure(detail::nearest_root(gap, start, lowest, 1.0, "the Guevara equation's alpha"));
  }
};

/// The published set, or else the chain length from the acentric factor and the rest from (Tc, pc).
template <std::same_as<PcSaft> Model>
struct Recipe<Model> {
  static Model build(const Substance& fluid) {
    if (const auto* row = detail::find_row(detail::pc_saft_table, fluid.name)) {
      return Model({row->m, row->sigma / 1e10, row->epsilon_over_k});
    }
    const auto with_critical_point = [&](double m) {
      const auto [energy, volume] = detail::rescaling_to(Model({m, 3.5e-10, 150.0}), fluid);
      return Model({m, 3.5e-10 * std::cbrt(volume), 150.0 * energy});
    };
    const auto gap = [&](double m) {
      return -1.0 - std::log10(saturation(DynamicModel(with_critical_point(m)), 0.7 * fluid.Tc).p / fluid.pc) -
             fluid.acentric;
    };
    // No chain length reaches the acentric factor of helium, a quantum fluid, which gets single spheres.
    if (gap(0.7) > 0.0) return with_critical_point(1.0);
    return with_critical_point(detail::nearest_root(gap, 1.5, 0.69, 25.0, "PC-SAFT's segment number"));
  }
};

}  // namespace binodal

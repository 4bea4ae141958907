// The multiparameter Helmholtz form of reference equations, with tau = T_r / T and delta = rho / rho_r:
//
//   a = sum of n tau^t delta^d exp(-g delta^l - eta (delta - epsilon)^2) F(tau)  +  sum of n Delta^b delta psi
//   F = exp(-g_tau tau^m - beta (tau - gamma)^2),  or for a term with b_tau:  exp(1 / (beta (tau - gamma)^2 + b_tau))
//
// The second sum is the non-analytic term of W. Wagner and A. Pruss, J. Phys. Chem. Ref. Data 31 (2002) 387. Units are
// SI and molar, with the equation's own gas constant. Its range is its `valid_range()`. reference.hpp has the
// published ones, and io/fluid_file.hpp reads one from a file.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/implicit.hpp"
#include "binodal/core/phase_lines.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/models/detail/multiparameter_expansion.hpp"
#include "binodal/models/detail/multiparameter_sums.hpp"

namespace binodal {

/// A reference equation in the multiparameter Helmholtz form, with its ideal-gas part.
class Multiparameter final {
 public:
  static constexpr std::size_t max_terms = 80;            ///< The most terms that an equation may have
  static constexpr int max_power = 31;                    ///< The highest whole power of the density in a term
  static constexpr bool densest_branch_is_liquid = true;  ///< Its `max_density` ends before further loops.

  /// One term of the residual part, with the symbols at the top of this file.
  struct Term {
    double n, t;                               ///< Its factor, and its power of tau
    int d;                                     ///< Its power of delta
    int l = 0;                                 ///< The power of delta in its exponential
    double g = 0.0, eta = 0.0, epsilon = 0.0;  ///< The other constants of its exponential in delta
    /// The constants of its factor F(tau).
    double g_tau = 0.0, m = 0.0, beta = 0.0, gamma = 0.0, b_tau = 0.0;
    double d_fraction = 0.0, l_fraction = 0.0;  ///< Added to `d` and `l`, for exponents that are not whole
  };

  /// Delta = theta^2 + B s^a, theta = 1 - tau + A s^(1 / (2 beta)), psi = exp(-C s - D (tau - 1)^2), s = (delta - 1)^2
  struct CriticalTerm {
    double n, a, b, beta, A, B, C, D;  ///< Its constants, in the symbols of Wagner and Pruss
  };

  /// A_ideal / (n R T) = ln(delta) + the sum of the terms below.
  struct IdealPart {
    /// A term that is a power of tau.
    struct Power {
      double n, t;  ///< n tau^t
    };
    /// A term of the Planck-Einstein kind.
    struct Exponential {
      double n, c, d, theta;  ///< n ln(c + d exp(theta tau))
    };
    double log_tau = 0.0;                   ///< times ln(tau)
    double tau_log_tau = 0.0;               ///< times tau ln(tau)
    std::vector<Power> powers;              ///< The terms that are powers of tau.
    std::vector<Exponential> exponentials;  ///< The terms of the Planck-Einstein kind
  };

  struct Parameters {
    std::string name;                          ///< The fluid's name
    double T_r;                                ///< K
    double rho_r;                              ///< mol/m3
    double gas_constant;                       ///< J/(mol K)
    double molar_mass;                         ///< kg/mol
    std::vector<Term> terms;                   ///< The analytic terms of the residual part
    std::vector<CriticalTerm> critical_terms;  ///< Its terms that are not analytic at the critical point.
    IdealPart ideal;                           ///< The ideal-gas part
  };

  /// Throws if a parameter is not physical.
  BINODAL_LAZY
  explicit Multiparameter(Parameters parameters, const ValidRange& range = {}, PhaseLines lines = {})
      : p_(std::move(parameters)), range_(range), lines_(std::move(lines)) {
    detail::require_positive("the reducing temperature", p_.T_r, "K");
    detail::require_positive("the reducing density", p_.rho_r, "mol/m3");
    detail::require_positive("the gas constant", p_.gas_constant, "J/(mol K)");
    detail::require_positive("the molar mass", p_.molar_mass, "kg/mol");
    if (p_.terms.size() > max_terms) {
      detail::fail(ErrorCode::invalid_input,
                   {"the equation has ", p_.terms.size(), " terms; at most ", max_terms, " are supported"});
    }
    plan();
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }
  [[nodiscard]] const PhaseLines& phase_lines() const { return lines_; }
  [[nodiscard]] double gas_constant() const { return p_.gas_constant; }
  /// In kg/mol.
  [[nodiscard]] double molar_mass() const { return p_.molar_mass; }
  [[nodiscard]] double temperature_scale() const { return p_.T_r; }
  [[nodiscard]] double singular_density() const { return p_.critical_terms.empty() ? 0.0 : p_.rho_r; }

  /// Room for any liquid when cold and for the highest stated pressure when hot, and no more: beyond, a fit can do
  /// anything.
  [[nodiscard]] double max_density(double T) const {
    return p_.rho_r * (cold_limit + (hot_limit_ - cold_limit) / (1.0 + detail::whole_power(p_.T_r / T, 4)));
  }

  /// The result refers to this model, which must outlive it.
  template <class Temperature>
  [[nodiscard]] auto isotherm(const Temperature& T) const {
    const Temperature tau = p_.T_r / T;
    return AtTemperature<Temperature>{this, tau, sums_.temperature_factors(tau)};
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }

  template <class Temperature>
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    using std::exp;
    using std::log;
    using std::pow;
    const Temperature tau = p_.T_r / T;
    Temperature a = (p_.ideal.log_tau + p_.ideal.tau_log_tau * tau) * log(tau) - log_rho_r_;
    for (const auto& [n, t] : p_.ideal.powers) a = a + n * pow(tau, t);
    for (const auto& [n, c, d, theta] : p_.ideal.exponentials) {
      a = a + n * (theta > 0.0 ? theta * tau + log(d + c * exp(-theta * tau)) : log(c + d * exp(theta * tau)));
    }
    return a;
  }

  /// \internal The second derivatives at `T` in K and `rho` in mol/m3, for doubles or lanes.
  template <class Number>
  [[nodiscard]] BINODAL_INLINE ResidualDerivatives<Number> residual_expansion(const Number& T,
                                                                              const Number& rho) const {
    return expansion_.at(Number(p_.T_r / T), Number(rho / p_.rho_r));
  }

  /// \internal Likewise, as `detail::ideal_expansion_of`.
  template <class Number>
  [[nodiscard]] BINODAL_INLINE std::array<Number, 3> ideal_expansion(const Number& T, bool needs_value) const {
    std::array<Number, 3> a = detail::ideal_expansion_of(p_.ideal, Number(p_.T_r / T), needs_value);
    a[0] = a[0] - log_rho_r_;
    return a;
  }

 private:
  using Sums = detail::MultiparameterSums<Term, CriticalTerm, max_terms, max_power>;

  static constexpr double cold_limit = 4.3;

  template <class Temperature>
  struct AtTemperature {
    const Multiparameter* model;
    Temperature tau;
    std::array<Temperature, max_terms> factors;

    auto operator()(const auto& rho) const {
      if constexpr (detail::total_order<Temperature> == 0) {
        return model->sums_.sum(tau, factors, rho / model->p_.rho_r);
      } else {
        return model->sums_.sum_apart(tau, factors, rho / model->p_.rho_r);
      }
    }

    template <std::size_t count>
      requires std::same_as<Temperature, Taylor<double, 0>>
    [[nodiscard]] detail::DensitySlopes<count> slopes_at(std::array<double, count> rho) const {
      for (double& delta : rho) delta /= model->p_.rho_r;
      return model->sums_.sum_slopes(tau, factors, rho);
    }
  };

  BINODAL_LAZY
  void plan() {
    for (const Term& term : p_.terms) {
      detail::require_finite("a term's exponent of tau", term.t);
      if (std::min(term.d, term.l) < 0 || std::max(term.d, term.l) > max_power) {
        detail::fail(ErrorCode::invalid_input, {"a term's exponents of delta must lie between 0 and ", max_power});
      }
      detail::require_non_negative("the fraction of an exponent", std::min(term.d_fraction, term.l_fraction));
    }
    Sums::sort_into_groups(p_.terms);
    sums_ = {p_.terms, p_.critical_terms};
    expansion_ = {p_.terms, p_.critical_terms};
    log_rho_r_ = std::log(p_.rho_r);
    double delta = 3.0;
    while (delta < 12.0 && detail::math::is_finite(range_.p_max)) {
      const double rho = delta * p_.rho_r;
      const double Z = 1.0 + residual_helmholtz(p_.T_r, Taylor<double, 1>::variable(rho, rho))[1];
      if (!(rho * p_.gas_constant * p_.T_r * Z < range_.p_max)) break;
      delta += 0.05;
    }
    hot_limit_ = std::max(cold_limit, 1.25 * delta);
  }

  Parameters p_;
  ValidRange range_;
  PhaseLines lines_;
  Sums sums_;
  double hot_limit_ = cold_limit;
  double log_rho_r_ = 0.0;
  detail::MultiparameterExpansion<Term, CriticalTerm, max_terms, max_power> expansion_;
};

}  // namespace binodal

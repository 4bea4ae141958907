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
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/phase_lines.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/models/detail/multiparameter_expansion.hpp"
#include "binodal/models/detail/multiparameter_slopes.hpp"

namespace binodal {

class Multiparameter final {
 public:
  static constexpr std::size_t max_terms = 80;
  static constexpr int max_power = 31;
  static constexpr bool densest_branch_is_liquid = true;  ///< Its `max_density` ends before further loops.

  struct Term {
    double n, t;
    int d;
    int l = 0;
    double g = 0.0, eta = 0.0, epsilon = 0.0;
    double g_tau = 0.0, m = 0.0, beta = 0.0, gamma = 0.0, b_tau = 0.0;
    double d_fraction = 0.0, l_fraction = 0.0;  ///< Added to `d` and `l`, for exponents that are not whole
  };

  /// Delta = theta^2 + B s^a, theta = 1 - tau + A s^(1 / (2 beta)), psi = exp(-C s - D (tau - 1)^2), s = (delta - 1)^2
  struct CriticalTerm {
    double n, a, b, beta, A, B, C, D;
  };

  /// A_ideal / (n R T) = ln(delta) + the sum of the terms below.
  struct IdealPart {
    struct Power {
      double n, t;  ///< n tau^t
    };
    struct Exponential {
      double n, c, d, theta;  ///< n ln(c + d exp(theta tau))
    };
    double log_tau = 0.0;      ///< times ln(tau)
    double tau_log_tau = 0.0;  ///< times tau ln(tau)
    std::vector<Power> powers;
    std::vector<Exponential> exponentials;
  };

  struct Parameters {
    std::string name;
    double T_r;           ///< K
    double rho_r;         ///< mol/m3
    double gas_constant;  ///< J/(mol K)
    double molar_mass;    ///< kg/mol
    std::vector<Term> terms;
    std::vector<CriticalTerm> critical_terms;
    IdealPart ideal;
  };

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
    return AtTemperature<Temperature>{this, tau, temperature_factors(tau)};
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
  static constexpr double cold_limit = 4.3;

  /// A term's power of tau as a whole power times one of the few distinct remainders.
  struct Split {
    std::size_t whole, remainder, d;
    bool ends_group;  ///< Whether the next term has another exponential of delta.
  };

  template <class Temperature>
  struct AtTemperature {
    const Multiparameter* model;
    Temperature tau;
    std::array<Temperature, max_terms> factors;

    auto operator()(const auto& rho) const { return model->sum(tau, factors, rho / model->p_.rho_r); }

    template <std::size_t count>
      requires std::same_as<Temperature, Taylor<double, 0>>
    [[nodiscard]] detail::DensitySlopes<count> slopes_at(std::array<double, count> rho) const {
      for (double& delta : rho) delta /= model->p_.rho_r;
      return model->sum_slopes(tau, factors, rho);
    }
  };

  static bool is_fractional(const Term& term) { return term.d_fraction != 0.0 || term.l_fraction != 0.0; }
  static auto group_of(const Term& term) {
    return std::tuple(is_fractional(term), term.l, term.g, term.eta, term.epsilon);
  }

  BINODAL_LAZY
  void plan() {
    std::sort(p_.terms.begin(), p_.terms.end(), [](const Term& a, const Term& b) { return group_of(a) < group_of(b); });
    for (std::size_t i = 0; i < p_.terms.size(); ++i) {
      const Term& term = p_.terms[i];
      detail::require_finite("a term's exponent of tau", term.t);
      if (std::min(term.d, term.l) < 0 || std::max(term.d, term.l) > max_power) {
        detail::fail(ErrorCode::invalid_input, {"a term's exponents of delta must lie between 0 and ", max_power});
      }
      detail::require_non_negative("the fraction of an exponent", std::min(term.d_fraction, term.l_fraction));
      if (!is_fractional(term)) whole_terms_ = i + 1;
      const double whole = term.t >= 0.0 && term.t <= max_power ? std::floor(term.t) : 0.0;
      const auto known = static_cast<std::size_t>(std::find(remainders_.begin(), remainders_.end(), term.t - whole) -
                                                  remainders_.begin());
      if (known == remainders_.size()) remainders_.push_back(term.t - whole);
      splits_.push_back({static_cast<std::size_t>(whole), known, static_cast<std::size_t>(term.d),
                         i + 1 == p_.terms.size() || group_of(term) != group_of(p_.terms[i + 1])});
      if (splits_.back().ends_group && !is_fractional(term)) group_ends_.push_back(i + 1);
      if (term.g_tau != 0.0 || term.beta != 0.0 || term.b_tau != 0.0) damped_.push_back(i);
      tau_order_ = std::max(tau_order_, splits_.back().whole);
      delta_order_ = std::max(delta_order_, static_cast<std::size_t>(std::max(term.d, term.l)));
    }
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

  template <class Number>
  struct Powers {
    std::array<Number, max_power + 1> of;

    Powers(const Number& x, std::size_t order) {
      of[0] = Number(1);
      of[1] = x;
      for (std::size_t k = 2; k <= order; ++k) of[k] = of[k / 2] * of[k - k / 2];
    }
  };

  /// For a plain number, with all its exponentials taken together.
  [[nodiscard, gnu::flatten]] std::array<Taylor<double, 0>, max_terms> temperature_factors(
      const Taylor<double, 0>& reduced) const {
    const double tau = reduced[0];
    const double log_tau = std::log(tau);
    std::array<double, max_power + 1> whole;
    detail::fill_powers(whole, tau, tau_order_);
    std::array<double, 2 * max_terms + detail::exponential_stride> e;
    std::size_t count = 0;
    for (const double remainder : remainders_) e[count++] = remainder * log_tau;
    for (const std::size_t i : damped_) {
      const Term& term = p_.terms[i];
      const double bell = term.beta * (tau - term.gamma) * (tau - term.gamma);
      e[count++] = (term.b_tau == 0.0 ? -bell : 1.0 / (bell + term.b_tau)) -
                   (term.g_tau == 0.0 ? 0.0 : term.g_tau * std::exp(term.m * log_tau));
    }
    detail::exponentiate(e.data(), count);
    std::array<Taylor<double, 0>, max_terms> factors{};
    for (std::size_t i = 0; i < splits_.size(); ++i)
      factors[i][0] = p_.terms[i].n * whole[splits_[i].whole] * e[splits_[i].remainder];
    for (std::size_t k = 0; k < damped_.size(); ++k) factors[damped_[k]][0] *= e[remainders_.size() + k];
    return factors;
  }

  template <class Temperature>
  [[nodiscard]] std::array<Temperature, max_terms> temperature_factors(const Temperature& tau) const {
    using std::exp;
    using std::log;
    const Temperature log_tau = log(tau);
    const Powers<Temperature> whole(tau, tau_order_);
    std::array<Temperature, max_terms> remainder;
    for (std::size_t k = 0; k < remainders_.size(); ++k) {
      remainder[k] = remainders_[k] == 0.0 ? Temperature(1) : exp(remainders_[k] * log_tau);
    }
    std::array<Temperature, max_terms> factors{};
    for (std::size_t i = 0; i < splits_.size(); ++i) {
      const Term& term = p_.terms[i];
      factors[i] = term.n * whole.of[splits_[i].whole] * remainder[splits_[i].remainder];
      if (term.g_tau != 0.0) factors[i] = factors[i] * exp(-term.g_tau * exp(term.m * log_tau));
      if (term.beta == 0.0 && term.b_tau == 0.0) continue;
      const Temperature bell = term.beta * (tau - term.gamma) * (tau - term.gamma);
      factors[i] = factors[i] * exp(term.b_tau == 0.0 ? -bell : 1.0 / (bell + term.b_tau));
    }
    return factors;
  }

  /// What the solvers spend their time in, inlined even in a quick build.
  template <int N>
  [[nodiscard, gnu::flatten]] Taylor<double, N> sum(const Taylor<double, 0>& tau,
                                                    const std::array<Taylor<double, 0>, max_terms>& factors,
                                                    const Taylor<double, N>& delta) const {
    using Series = Taylor<double, N>;
    const Powers<Series> power(delta, delta_order_);
    const auto exponent_of = [&](const Term& term) {
      const Series plain = -term.g * power.of[static_cast<std::size_t>(term.l)];
      return term.eta == 0.0 ? plain : Series(plain - term.eta * (delta - term.epsilon) * (delta - term.epsilon));
    };
    std::array<double, max_terms + detail::exponential_stride> e;
    for (std::size_t g = 0; g < group_ends_.size(); ++g) e[g] = exponent_of(p_.terms[group_ends_[g] - 1])[0];
    detail::exponentiate(e.data(), group_ends_.size());
    Series total(0);
    for (std::size_t g = 0, i = 0; g < group_ends_.size(); ++g) {
      Series group(0);
      for (; i < group_ends_[g]; ++i) group = group + factors[i] * power.of[splits_[i].d];
      total = total + group * detail::exponential_from(e[g], exponent_of(p_.terms[i - 1]));
    }
    if (whole_terms_ < splits_.size()) total = total + fractional_sum(factors, delta);
    return p_.critical_terms.empty() ? total : total + critical_sum(tau, delta);
  }

  /// The same at many densities.
  template <std::size_t count>
  [[nodiscard, gnu::noinline]] detail::DensitySlopes<count> sum_slopes(
      const Taylor<double, 0>& tau, const std::array<Taylor<double, 0>, max_terms>& factors,
      const std::array<double, count>& delta) const {
    detail::SlopeSums<count, max_power> sums(delta, delta_order_);
    for (std::size_t i = 0; i < whole_terms_; ++i) {
      sums.add_power(factors[i][0], splits_[i].d);
      if (splits_[i].ends_group) sums.close_group(p_.terms[i]);
    }
    for (std::size_t k = 0; k < count && (whole_terms_ < splits_.size() || !p_.critical_terms.empty()); ++k) {
      const auto series = Taylor<double, 2>::variable(delta[k], delta[k]);
      Taylor<double, 2> rest = critical_sum(tau, series);
      if (whole_terms_ < splits_.size()) rest += fractional_sum(factors, series);
      sums.total.first[k] += rest[1];
      sums.total.second[k] += rest[1] + 2.0 * rest[2];
    }
    return sums.total;
  }

  template <class Temperature, class Density>
  [[nodiscard]] auto sum(const Temperature& tau, const std::array<Temperature, max_terms>& factors,
                         const Density& delta) const -> decltype(tau * delta) {
    using std::exp;
    using Result = decltype(tau * delta);
    const Powers<Density> power(delta, delta_order_);
    Result total(0);
    Result group(0);
    for (std::size_t i = 0; i < whole_terms_; ++i) {
      const Term& term = p_.terms[i];
      group = group + factors[i] * power.of[static_cast<std::size_t>(term.d)];
      if (!splits_[i].ends_group) continue;
      Density exponent = -term.g * power.of[static_cast<std::size_t>(term.l)];
      if (term.eta != 0.0) exponent = exponent - term.eta * (delta - term.epsilon) * (delta - term.epsilon);
      total = total + (term.g == 0.0 && term.eta == 0.0 ? group : group * exp(exponent));
      group = Result(0);
    }
    if (whole_terms_ < splits_.size()) total = total + fractional_sum(factors, delta);
    return p_.critical_terms.empty() ? total : total + critical_sum(tau, delta);
  }

  template <class Temperature, class Density>
  [[nodiscard, gnu::noinline]] auto fractional_sum(const std::array<Temperature, max_terms>& factors,
                                                   const Density& delta) const -> decltype(factors[0] * delta) {
    using std::exp;
    using std::pow;
    // As below, a tiny shift gives the powers their limits at zero.
    const Density x = delta + 1e-40;
    decltype(factors[0] * delta) total(0);
    for (std::size_t i = whole_terms_; i < splits_.size(); ++i) {
      const Term& term = p_.terms[i];
      const Density bell = term.eta * (delta - term.epsilon) * (delta - term.epsilon);
      total = total +
              factors[i] * (pow(x, term.d + term.d_fraction) * exp(-term.g * pow(x, term.l + term.l_fraction) - bell));
    }
    return total;
  }

  /// For doubles, with one logarithm for the powers of s, and without the terms that have faded.
  template <int N>
  [[nodiscard]] Taylor<double, N> critical_sum(const Taylor<double, 0>& tau, const Taylor<double, N>& delta) const {
    using Series = Taylor<double, N>;
    const Series s = (delta - 1.0) * (delta - 1.0) + 1e-40;
    const double t = tau[0] - 1.0;
    double log_s = 0.0;
    const auto power_of_s = [&](double k) { return detail::power_series(s, k, std::exp(k * log_s)); };
    Series in_theta(0);
    Series in_distance(0);
    Series total(0);
    const CriticalTerm* previous = nullptr;
    for (const CriticalTerm& term : p_.critical_terms) {
      const Series bell = term.C * s + term.D * t * t;
      if (bell[0] > detail::faded_bell) continue;
      if (previous == nullptr) log_s = std::log(s[0]);
      if (previous == nullptr || term.beta != previous->beta) in_theta = power_of_s(0.5 / term.beta);
      if (previous == nullptr || term.a != previous->a) in_distance = power_of_s(term.a);
      previous = &term;
      const Series theta = term.A * in_theta - t;
      total = total + term.n * exp(term.b * log(theta * theta + term.B * in_distance) - bell);
    }
    return total * delta;
  }

  template <class Temperature, class Density>
  [[nodiscard]] auto critical_sum(const Temperature& tau, const Density& delta) const -> decltype(tau * delta) {
    using std::exp;
    using std::pow;
    using Result = decltype(tau * delta);
    // The tiny shift gives the powers their limits at delta = 1, where their series would divide by zero.
    const Density s = (delta - 1.0) * (delta - 1.0) + 1e-40;
    Density in_theta(0);
    Density in_distance(0);
    Result total(0);
    const CriticalTerm* previous = nullptr;
    for (const CriticalTerm& term : p_.critical_terms) {
      // Neighbouring terms mostly share these exponents.
      if (previous == nullptr || term.beta != previous->beta) in_theta = pow(s, 0.5 / term.beta);
      if (previous == nullptr || term.a != previous->a) in_distance = pow(s, term.a);
      previous = &term;
      const Result theta = 1.0 - tau + term.A * in_theta;
      const Result psi = exp(-term.C * s - term.D * (tau - 1.0) * (tau - 1.0));
      total = total + term.n * pow(theta * theta + term.B * in_distance, term.b) * psi;
    }
    return total * delta;
  }

  Parameters p_;
  ValidRange range_;
  PhaseLines lines_;
  std::vector<Split> splits_;
  std::size_t whole_terms_ = 0;  ///< Those with whole exponents of delta come first.
  std::vector<std::size_t> group_ends_;
  std::vector<std::size_t> damped_;  ///< The terms with an exponential of tau
  std::vector<double> remainders_;
  std::size_t tau_order_ = 1;
  std::size_t delta_order_ = 1;
  double hot_limit_ = cold_limit;
  double log_rho_r_ = 0.0;
  detail::MultiparameterExpansion<Term, CriticalTerm, max_terms, max_power> expansion_;
};

}  // namespace binodal

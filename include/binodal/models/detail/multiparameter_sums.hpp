// The terms of a multiparameter equation along an isotherm, for any number type: first their factors in tau, and then
// their sum at each density. Terms with the same exponential of delta form a group, which takes it once.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/core/taylor_functions.hpp"
#include "binodal/models/detail/multiparameter_expansion.hpp"
#include "binodal/models/detail/multiparameter_slopes.hpp"

namespace binodal::detail {

template <class Term, class CriticalTerm, std::size_t max_terms, std::size_t max_power>
class MultiparameterSums {
 public:
  static void sort_into_groups(std::vector<Term>& terms) {
    std::sort(terms.begin(), terms.end(), [](const Term& a, const Term& b) { return group_of(a) < group_of(b); });
  }

  MultiparameterSums() = default;

  /// The `terms` are sorted into groups.
  MultiparameterSums(std::vector<Term> terms, std::vector<CriticalTerm> critical)
      : terms_(std::move(terms)), critical_(std::move(critical)) {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      const Term& term = terms_[i];
      if (!is_fractional(term)) whole_terms_ = i + 1;
      const SplitPower power = split_power(term.t, max_power, remainders_);
      splits_.push_back({power.whole, power.remainder, static_cast<std::size_t>(term.d),
                         i + 1 == terms_.size() || group_of(term) != group_of(terms_[i + 1])});
      if (splits_.back().ends_group && !is_fractional(term)) group_ends_.push_back(i + 1);
      if (term.g_tau != 0.0 || term.beta != 0.0 || term.b_tau != 0.0) damped_.push_back(i);
      tau_order_ = std::max(tau_order_, power.whole);
      delta_order_ = std::max(delta_order_, static_cast<std::size_t>(std::max(term.d, term.l)));
    }
  }

  /// For a plain number, with all its exponentials taken together.
  [[nodiscard, gnu::flatten]] std::array<Taylor<double, 0>, max_terms> temperature_factors(
      const Taylor<double, 0>& reduced) const {
    const double tau = reduced[0];
    const double log_tau = std::log(tau);
    std::array<double, max_power + 1> whole;
    fill_powers(whole, tau, tau_order_);
    std::array<double, 2 * max_terms + exponential_stride> e;
    std::size_t count = 0;
    for (const double remainder : remainders_) e[count++] = remainder * log_tau;
    for (const std::size_t i : damped_) {
      const Term& term = terms_[i];
      const double bell = term.beta * (tau - term.gamma) * (tau - term.gamma);
      e[count++] = (term.b_tau == 0.0 ? -bell : 1.0 / (bell + term.b_tau)) -
                   (term.g_tau == 0.0 ? 0.0 : term.g_tau * std::exp(term.m * log_tau));
    }
    exponentiate(e.data(), count);
    std::array<Taylor<double, 0>, max_terms> factors{};
    for (std::size_t i = 0; i < splits_.size(); ++i)
      factors[i][0] = terms_[i].n * whole[splits_[i].whole] * e[splits_[i].remainder];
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
      const Term& term = terms_[i];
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
    std::array<double, max_terms + exponential_stride> e;
    for (std::size_t g = 0; g < group_ends_.size(); ++g) e[g] = exponent_of(terms_[group_ends_[g] - 1])[0];
    exponentiate(e.data(), group_ends_.size());
    Series total(0);
    for (std::size_t g = 0, i = 0; g < group_ends_.size(); ++g) {
      Series group(0);
      for (; i < group_ends_[g]; ++i) group = group + factors[i] * power.of[splits_[i].d];
      total = total + group * exponential_from(e[g], exponent_of(terms_[i - 1]));
    }
    if (whole_terms_ < splits_.size()) total = total + fractional_sum(factors, delta);
    return critical_.empty() ? total : total + critical_sum(tau, delta);
  }

  /// The same at many densities.
  template <std::size_t count>
  [[nodiscard, gnu::noinline]] DensitySlopes<count> sum_slopes(const Taylor<double, 0>& tau,
                                                               const std::array<Taylor<double, 0>, max_terms>& factors,
                                                               const std::array<double, count>& delta) const {
    SlopeSums<count, max_power> sums(delta, delta_order_);
    for (std::size_t i = 0; i < whole_terms_; ++i) {
      sums.add_power(factors[i][0], splits_[i].d);
      if (splits_[i].ends_group) sums.close_group(terms_[i]);
    }
    for (std::size_t k = 0; k < count && (whole_terms_ < splits_.size() || !critical_.empty()); ++k) {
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
      const Term& term = terms_[i];
      group = group + factors[i] * power.of[static_cast<std::size_t>(term.d)];
      if (!splits_[i].ends_group) continue;
      Density exponent = -term.g * power.of[static_cast<std::size_t>(term.l)];
      if (term.eta != 0.0) exponent = exponent - term.eta * (delta - term.epsilon) * (delta - term.epsilon);
      total = total + (term.g == 0.0 && term.eta == 0.0 ? group : group * exp(exponent));
      group = Result(0);
    }
    if (whole_terms_ < splits_.size()) total = total + fractional_sum(factors, delta);
    return critical_.empty() ? total : total + critical_sum(tau, delta);
  }

  /// The same out of line. Inlined into a solver, long series in both variables would take half a minute to compile.
  template <class Temperature, class Density>
  [[nodiscard, gnu::noinline]] auto sum_apart(const Temperature& tau, const std::array<Temperature, max_terms>& factors,
                                              const Density& delta) const -> decltype(tau * delta) {
    const auto whole = [&] { return sum(tau, factors, delta); };
    if constexpr (sizeof(tau * delta) <= longest_flattened) {
      return call_flattened(whole);
    } else {
      return whole();
    }
  }

 private:
  /// The bytes of the series for a step along a curve. Longer ones are rarely asked for.
  static constexpr std::size_t longest_flattened = 6 * sizeof(double);

  struct Split {
    std::size_t whole, remainder, d;
    bool ends_group;  ///< Whether the next term has another exponential of delta.
  };

  template <class Number>
  struct Powers {
    std::array<Number, max_power + 1> of;

    Powers(const Number& x, std::size_t order) {
      of[0] = Number(1);
      of[1] = x;
      for (std::size_t k = 2; k <= order; ++k) of[k] = of[k / 2] * of[k - k / 2];
    }
  };

  static bool is_fractional(const Term& term) { return term.d_fraction != 0.0 || term.l_fraction != 0.0; }
  static auto group_of(const Term& term) {
    return std::tuple(is_fractional(term), term.l, term.g, term.eta, term.epsilon);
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
      const Term& term = terms_[i];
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
    const auto power_of_s = [&](double k) { return power_series(s, k, std::exp(k * log_s)); };
    Series in_theta(0);
    Series in_distance(0);
    Series total(0);
    const CriticalTerm* previous = nullptr;
    for (const CriticalTerm& term : critical_) {
      const Series bell = term.C * s + term.D * t * t;
      if (bell[0] > faded_bell) continue;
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
    for (const CriticalTerm& term : critical_) {
      // Neighbouring terms mostly share these exponents.
      if (previous == nullptr || term.beta != previous->beta) in_theta = pow(s, 0.5 / term.beta);
      if (previous == nullptr || term.a != previous->a) in_distance = pow(s, term.a);
      previous = &term;
      const Result theta = 1.0 - tau + term.A * in_theta;
      const Result bell = exp(-term.C * s - term.D * (tau - 1.0) * (tau - 1.0));
      total = total + term.n * pow(theta * theta + term.B * in_distance, term.b) * bell;
    }
    return total * delta;
  }

  std::vector<Term> terms_;
  std::vector<CriticalTerm> critical_;
  std::vector<Split> splits_;
  std::size_t whole_terms_ = 0;  ///< Those with whole exponents of delta come first.
  std::vector<std::size_t> group_ends_;
  std::vector<std::size_t> damped_;  ///< The terms with an exponential of tau
  std::vector<double> remainders_;
  std::size_t tau_order_ = 1;
  std::size_t delta_order_ = 1;
};

}  // namespace binodal::detail

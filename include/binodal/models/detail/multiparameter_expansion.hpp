// A multiparameter equation to second order in both variables, which is what a flash spends its time on.
//
// In ln tau and ln delta, a derivative of a power term is the term times its exponents. So each term is computed once,
// from shared powers, and added to six sums side by side; terms with one exponential share that, and all exponentials
// are taken together. This measured three times as fast as nested series.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>
#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/numerics/detail/exponentials.hpp"

namespace binodal::detail {

/// Where the bell of a critical term is below exp(-this), the term and its derivatives are far below rounding.
inline constexpr double faded_bell = 60.0;

/// Up to `order` at least.
template <class Number, std::size_t size>
  requires(size % 4 == 0)
BINODAL_INLINE void fill_powers(std::array<Number, size>& powers, const Number& x, std::size_t order) {
  const Number square = x * x;
  const Number fourth = square * square;
  std::array<Number, 4> run{Number(1.0), x, square, square * x};
  for (std::size_t first = 0; first <= order; first += run.size()) {
    for (std::size_t k = 0; k < run.size(); ++k) {
      powers[first + k] = run[k];
      run[k] = run[k] * fourth;
    }
  }
}

/// A power of tau as a whole power times one of the few distinct remainders.
struct SplitPower {
  std::size_t whole, remainder;
};

/// A remainder of `t` that is new is added to `remainders`.
inline SplitPower split_power(double t, std::size_t max_power, std::vector<double>& remainders) {
  const double whole = t >= 0.0 && t <= static_cast<double>(max_power) ? std::floor(t) : 0.0;
  std::size_t place = 0;
  while (place < remainders.size() && remainders[place] != t - whole) ++place;
  if (place == remainders.size()) remainders.push_back(t - whole);
  return {static_cast<std::size_t>(whole), place};
}

/// A function with its derivatives in x = ln tau and y = ln delta.
template <class Number>
struct LogDerivatives {
  Number f, x, y, xx, xy, yy;

  /// Adds `size` times a function whose logarithm has the derivatives in `g`.
  BINODAL_INLINE void add_exponential(const Number& size, const LogDerivatives& g) {
    *this = {f + size,
             x + size * g.x,
             y + size * g.y,
             xx + size * (g.xx + g.x * g.x),
             xy + size * (g.xy + g.x * g.y),
             yy + size * (g.yy + g.y * g.y)};
  }
};

template <class Term, class CriticalTerm, std::size_t max_terms, std::size_t max_power>
class MultiparameterExpansion {
 public:
  MultiparameterExpansion() = default;

  MultiparameterExpansion(std::vector<Term> terms, std::vector<CriticalTerm> critical)
      : critical_(std::move(critical)) {
    const auto key = [](const Term& t) {
      return std::tie(t.l, t.l_fraction, t.g, t.d_fraction, t.eta, t.epsilon, t.g_tau, t.m, t.beta, t.gamma, t.b_tau);
    };
    for (std::size_t first = 0; first < terms.size();) {
      const Term shape = terms[first];
      std::size_t last = first;
      for (std::size_t i = first; i < terms.size(); ++i) {
        if (key(terms[i]) == key(shape)) std::swap(terms[i], terms[last++]);
      }
      for (; first < last; ++first) add_power(terms[first]);
      const bool is_plain = shape.eta == 0.0 && shape.beta == 0.0 && shape.b_tau == 0.0;
      groups_.push_back(
          {shape, last, is_plain, shape.g_tau != 0.0 || shape.d_fraction != 0.0 || shape.l_fraction != 0.0});
      delta_order_ = std::max(delta_order_, static_cast<std::size_t>(shape.l));
    }
  }

  template <class Number>
  [[nodiscard]] BINODAL_INLINE ResidualDerivatives<Number> at(const Number& tau, const Number& delta) const {
    const Number log_tau = math::log(tau);
    std::array<Number, max_power + 1> tau_to;
    std::array<Number, max_power + 1> delta_to;
    fill_powers(tau_to, tau, tau_order_);
    fill_powers(delta_to, delta, delta_order_);
    std::array<Number, 2 * max_terms + exponential_stride> factors;
    std::array<std::array<Number, 4>, max_terms> slopes;
    const std::size_t count = remainders_.size();
    for (std::size_t k = 0; k < count; ++k) factors[k] = remainders_[k] * log_tau;
    for (std::size_t g = 0; g < groups_.size(); ++g)
      factors[count + g] = exponent_of(groups_[g], tau, log_tau, delta_to, slopes[g]);
    exponentiate(factors.data(), count + groups_.size());

    LogDerivatives<Number> a{0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
    const Power* term = powers_.data();
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      std::array<Number, sums_of<Number>> s;
      s.fill(Number(0.0));
      for (const Power* end = powers_.data() + groups_[g].end; term != end; ++term) {
        const Number value = tau_to[term->whole] * factors[term->remainder] * delta_to[term->d];
        BINODAL_UNROLL_ALL
        for (std::size_t k = 0; k < s.size(); ++k) s[k] = s[k] + value * term->weights[k];
      }
      const auto& [x, y, xx, yy] = slopes[g];
      const Number e = factors[count + g];
      const Number by_x = s[1] + x * s[0];
      const Number by_y = s[2] + y * s[0];
      a = {a.f + e * s[0],
           a.x + e * by_x,
           a.y + e * by_y,
           a.xx + e * (s[3] + x * (s[1] + by_x) + xx * s[0]),
           a.xy + e * (s[4] + y * s[1] + x * by_y),
           a.yy + e * (s[5] + y * (s[2] + by_y) + yy * s[0])};
    }
    if (!critical_.empty()) add_critical(tau, delta, a);
    return {a.f, -a.x, a.y, a.xx + a.x, -a.xy, a.yy - a.y};
  }

 private:
  /// For doubles the six sums are padded to whole registers.
  template <class Number>
  static constexpr std::size_t sums_of = sizeof(Number) == sizeof(double) ? 8 : 6;

  struct Power {
    std::array<double, 8> weights;  ///< n times 1, t, d, t^2, t d and d^2
    std::size_t whole, remainder, d;
  };

  struct Group {
    Term shape;
    std::size_t end;
    bool has_no_bell, is_rare;
  };

  void add_power(const Term& term) {
    const SplitPower power = split_power(term.t, max_power, remainders_);
    const double n = term.n;
    const double d = term.d;
    powers_.push_back({{n, n * term.t, n * d, n * term.t * term.t, n * term.t * d, n * d * d, 0.0, 0.0},
                       power.whole,
                       power.remainder,
                       static_cast<std::size_t>(term.d)});
    tau_order_ = std::max(tau_order_, powers_.back().whole);
    delta_order_ = std::max(delta_order_, powers_.back().d);
  }

  /// The logarithm of a group's common factor, and in `slopes` its derivatives by x, y, x twice and y twice.
  template <class Number>
  BINODAL_INLINE static Number exponent_of(const Group& group, const Number& tau, const Number& log_tau,
                                           const std::array<Number, max_power + 1>& delta_to,
                                           std::array<Number, 4>& slopes) {
    const Term& t = group.shape;
    const Number& delta = delta_to[1];
    Number value = -t.g * delta_to[static_cast<std::size_t>(t.l)];
    const double l = t.l + t.l_fraction;
    if (t.l_fraction != 0.0) value = value * math::exp(Number(t.l_fraction * math::log(delta)));
    slopes = {Number(0.0), l * value, Number(0.0), l * l * value};
    if (group.is_rare) {
      const Number in_tau = -t.g_tau * math::exp(Number(t.m * log_tau));
      if (t.d_fraction != 0.0) value = value + t.d_fraction * math::log(delta);
      slopes = {t.m * in_tau, slopes[1] + t.d_fraction, t.m * t.m * in_tau, slopes[3]};
      value = value + in_tau;
    }
    if (group.has_no_bell) return value;
    const Number apart = delta - t.epsilon;
    slopes[1] = slopes[1] - 2.0 * t.eta * delta * apart;
    slopes[3] = slopes[3] - 2.0 * t.eta * delta * (delta + apart);
    const Number off = tau - t.gamma;
    Number bell = t.beta * off * off;
    Number first = 2.0 * t.beta * tau * off;
    Number second = 2.0 * t.beta * tau * (tau + off);
    if (t.b_tau != 0.0) {
      const Number inverse = 1.0 / (bell + t.b_tau);
      second = (second - 2.0 * first * first * inverse) * inverse * inverse;
      first = first * inverse * inverse;
      bell = -inverse;
    }
    slopes[0] = slopes[0] - first;
    slopes[2] = slopes[2] - second;
    return value - t.eta * apart * apart - bell;
  }

  template <class Number>
  BINODAL_INLINE void add_critical(const Number& tau, const Number& delta, LogDerivatives<Number>& a) const {
    const Number x = delta - 1.0;
    const Number s = x * x + 1e-40;
    const Number t = tau - 1.0;
    const CriticalTerm* last = nullptr;
    Number log_s(0.0);
    Number in_theta(0.0);
    Number in_distance(0.0);
    const Number inverse_s = 1.0 / s;
    for (const CriticalTerm& c : critical_) {
      const Number bell = c.C * s + c.D * t * t;
      if (all(bell > faded_bell)) continue;
      const double k = 0.5 / c.beta;
      if (last == nullptr) log_s = math::log(s);
      if (last == nullptr || c.beta != last->beta) in_theta = math::exp(Number(k * log_s));
      if (last == nullptr || c.a != last->a) in_distance = math::exp(Number(c.a * log_s));
      last = &c;
      const Number theta = c.A * in_theta - t;
      const Number theta_d = 2.0 * k * c.A * in_theta * inverse_s;  // Its slope in delta, over x
      const Number rest_d = 2.0 * c.a * c.B * in_distance * inverse_s;
      const Number distance = theta * theta + c.B * in_distance;
      const Number inverse = 1.0 / distance;
      const Number by_d = (2.0 * theta * theta_d + rest_d) * x * inverse;
      const Number by_t = -2.0 * theta * inverse;
      const Number by_dd =
          (2.0 * theta_d * (theta_d * x * x + (2.0 * k - 1.0) * theta) + (2.0 * c.a - 1.0) * rest_d) * inverse;
      const Number in_x = tau * (c.b * by_t - 2.0 * c.D * t);
      const Number in_y = delta * (c.b * by_d - 2.0 * c.C * x);
      a.add_exponential(c.n * delta * math::exp(Number(c.b * math::log(distance) - bell)),
                        {0.0, in_x, in_y + 1.0, in_x + tau * tau * (c.b * (2.0 * inverse - by_t * by_t) - 2.0 * c.D),
                         tau * delta * c.b * (-2.0 * theta_d * x * inverse - by_t * by_d),
                         in_y + delta * delta * (c.b * (by_dd - by_d * by_d) - 2.0 * c.C)});
    }
  }

  std::vector<Power> powers_;
  std::vector<Group> groups_;
  std::vector<double> remainders_;
  std::vector<CriticalTerm> critical_;
  std::size_t tau_order_ = 1;
  std::size_t delta_order_ = 1;
};

/// The ideal part without ln(delta), as a series in the h of T (1 + h). Its value takes a logarithm for each mode, and
/// is wrong unless `needs_value`.
template <class Part, class Number>
BINODAL_INLINE std::array<Number, 3> ideal_expansion_of(const Part& part, const Number& tau, bool needs_value) {
  const Number log_tau = math::log(tau);
  const Number mixed = part.tau_log_tau * tau;
  Number f = (part.log_tau + mixed) * log_tau;
  Number x = part.log_tau + mixed * (1.0 + log_tau);
  Number xx = mixed * (2.0 + log_tau);
  for (const auto& [n, t] : part.powers) {
    Number term = t == 1.0 ? Number(n * tau) : Number(n);
    if (t != 0.0 && t != 1.0) term = n * math::exp(Number(t * log_tau));
    f = f + term;
    x = x + t * term;
    xx = xx + t * t * term;
  }
  constexpr std::size_t batch = 2 * exponential_stride;
  for (std::size_t first = 0; first < part.exponentials.size(); first += batch) {
    const std::size_t count = std::min(batch, part.exponentials.size() - first);
    std::array<Number, batch> e;
    for (std::size_t k = 0; k < count; ++k) e[k] = -std::abs(part.exponentials[first + k].theta) * tau;
    exponentiate(e.data(), count);
    for (std::size_t k = 0; k < count; ++k) {
      const auto& [n, c, d, theta] = part.exponentials[first + k];
      const bool rises = theta > 0.0;
      const Number lesser = (rises ? c : d) * e[k];
      const Number sum = (rises ? d : c) + lesser;
      const Number share = lesser / sum;
      const Number z = std::abs(theta) * tau;
      const Number slope = z * ((rises ? 1.0 : 0.0) - share);
      if (needs_value) f = f + n * (math::log(sum) + (rises ? 1.0 : 0.0) * z);
      x = x + n * slope;
      xx = xx + n * (slope + z * z * share * (1.0 - share));
    }
  }
  return {f, -x, 0.5 * (xx + x)};
}

}  // namespace binodal::detail

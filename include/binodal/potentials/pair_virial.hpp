// The second and third virial coefficients of any pair potential, by quadrature of its Mayer function f = exp(-u/kT)
// - 1.
#pragma once

#include <cmath>
#include <iosfwd>
#include <vector>

#include "binodal/numerics/detail/chebyshev.hpp"
#include "binodal/potentials/detail/radial.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

/// A virial coefficient and its temperature derivatives, in the units of the call.
struct PairVirial {
  double value, d_dT, d2_dT2;  ///< The coefficient, and its first and second derivatives in temperature
};

/// Prints the members with their names.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const PairVirial& B) {
  return out << "value = " << B.value << ", d_dT = " << B.d_dT << ", d2_dT2 = " << B.d2_dT2;
}

namespace detail {

using TemperatureSeries = Taylor<double, 2>;

inline TemperatureSeries mayer(const RadialPotential& u, const TemperatureSeries& beta, double r) {
  const double energy = u(r);
  return energy * beta[0] > 700.0 ? TemperatureSeries(-1.0) : expm1(-energy * beta);
}

inline std::vector<double> breaks_of(const RadialPotential& u) {
  std::vector<double> breaks = u.steps();
  breaks.push_back(u.core() > 0.0 ? u.core() : 1.0);
  return breaks;
}

/// B2 / b = -3 times the integral of f r^2.
inline TemperatureSeries reduced_second_virial(const RadialPotential& u, const TemperatureSeries& beta) {
  const auto integrand = [&](double r) { return mayer(u, beta, r) * (r * r); };
  // A short-ranged well lies close to the core, where a first panel over the whole stretch could miss it.
  std::vector<double> breaks = breaks_of(u);
  for (int k = 1; k <= 4; ++k) breaks.push_back(breaks[u.steps().size()] * (1.0 + std::pow(10.0, -k)));
  return -3.0 * (integrate_between(integrand, 0.0, u.tail_start(), breaks, 1e-13) +
                 integrate_tail(integrand, u.tail_start(), 1e-13, "the second virial coefficient"));
}

/// F(t), the integral of f r from t to infinity, as one expansion between each two breaks and one in 1 / t for the
/// tail.
class MayerMoment {
 public:
  MayerMoment(const RadialPotential& u, const TemperatureSeries& beta) : ends_(breaks_of(u)) {
    const auto integrand = [&](double r) { return mayer(u, beta, r) * r; };
    const auto tail = [&](double t) { return integrate_tail(integrand, t, 1e-12, "the third virial coefficient"); };
    ends_.push_back(u.tail_start());
    std::sort(ends_.begin(), ends_.end());
    const double tolerance = 1e-11 * (1.0 + magnitude(integrate_between(integrand, 0.0, ends_.back(), ends_, 1e-6)));
    const auto sample = [&](const TemperatureSeries& F) {
      return PiecewiseChebyshev::Sample{{F[0], F[1], F[2], 0.0}, {tolerance, tolerance, tolerance, tolerance}};
    };
    parts_.resize(ends_.size() + 1);
    parts_.back() = {[&](double y) { return sample(y > 1e-12 ? tail(1.0 / y) : 0.0); }, 0.0, 1.0 / ends_.back(), 1};
    TemperatureSeries outer = tail(ends_.back());
    for (std::size_t k = ends_.size(); k-- > 0;) {
      const double start = k == 0 ? 0.0 : ends_[k - 1];
      const auto F = [&](double t) { return outer + integrate_between(integrand, t, ends_[k], {}, 1e-12); };
      parts_[k] = {[&](double t) { return sample(F(t)); }, start, ends_[k], 1};
      outer = F(start);
    }
  }

  TemperatureSeries operator()(double t) const {
    std::size_t k = 0;
    while (k < ends_.size() && t > ends_[k]) ++k;
    const PiecewiseChebyshev::Values values = parts_[k](k == ends_.size() ? 1.0 / t : t);
    TemperatureSeries F = TemperatureSeries::variable(values[0], values[1]);
    F[2] = values[2];
    return F;
  }

 private:
  std::vector<double> ends_;
  std::vector<PiecewiseChebyshev> parts_;
};

/// B3 / b^2 = -12 times the integral over s < r of f(r) f(s) r s [F(r - s) - F(r + s)].
inline TemperatureSeries reduced_third_virial(const RadialPotential& u, const TemperatureSeries& beta) {
  constexpr double tolerance = 1e-8;
  if (!detail::math::is_finite(magnitude(reduced_second_virial(u, beta)))) return not_a_number;
  const MayerMoment F(u, beta);
  const std::vector<double> breaks = breaks_of(u);
  const auto outer = [&](double r) {
    const TemperatureSeries f = mayer(u, beta, r);
    if (magnitude(f) == 0.0) return f;
    std::vector<double> cuts;
    for (const double b : breaks) cuts.insert(cuts.end(), {b, r - b, b - r});
    for (int k = 0; std::ldexp(u.tail_start(), 2 * k) < r; ++k) {
      cuts.insert(cuts.end(), {std::ldexp(u.tail_start(), 2 * k), r - std::ldexp(u.tail_start(), 2 * k)});
    }
    const auto inner = [&](double s) { return mayer(u, beta, s) * s * (F(r - s) - F(r + s)); };
    return f * r * integrate_between(inner, 0.0, r, cuts, tolerance);
  };
  std::vector<double> kinks;
  for (const double a : breaks) {
    kinks.insert(kinks.end(), {a, 0.5 * a});
    for (const double b : breaks) kinks.insert(kinks.end(), {a + b, a - b});
  }
  return -12.0 * (integrate_between(outer, 0.0, u.tail_start(), kinks, tolerance) +
                  integrate_tail(outer, u.tail_start(), tolerance, "the third virial coefficient"));
}

template <int N, PairPotential Potential, class Covolume>
PairVirial pair_virial(const Potential& potential, const TemperatureSeries& beta, const Covolume& b) {
  const RadialPotential u(potential);
  const TemperatureSeries B = N == 2 ? b * reduced_second_virial(u, beta) : b * b * reduced_third_virial(u, beta);
  if (!detail::math::is_finite(magnitude(B))) {
    fail(ErrorCode::no_such_state,
         {"the integral for B", N, " diverges or overflows at kT / epsilon = ", 1.0 / beta[0]});
  }
  return {B[0], B[1], 2.0 * B[2]};
}

}  // namespace detail

/// B_N / b^(N-1) for N = 2 or 3, with b = 2 pi N_A sigma^3 / 3, at the reduced temperature kT / epsilon.
template <int N, PairPotential Potential>
  requires(N == 2 || N == 3)
PairVirial pair_virial(const Potential& potential, double reduced_T) {
  detail::require_positive("the reduced temperature", reduced_T);
  return detail::pair_virial<N>(potential, 1.0 / detail::TemperatureSeries::variable(reduced_T), 1.0);
}

/// B_N in (m3/mol)^(N-1) for N = 2 or 3, at `T` in K. The derivatives include that of the core.
template <int N, PairPotential Potential, CorePolicy Core>
  requires(N == 2 || N == 3)
PairVirial pair_virial(const Interaction<Potential, Core>& pair, double T) {
  pair.validate();
  detail::require_positive("the temperature", T, "K");
  const auto temperature = detail::TemperatureSeries::variable(T);
  return detail::pair_virial<N>(pair.potential, pair.epsilon_over_k / temperature, pair.covolume(temperature));
}

}  // namespace binodal

// The effective Lennard-Jones pair potential of a dense fluid, from its residual energies and entropies.
// Kermanpour, Parsafar and Mansoori (2004), Eq. 13, 19 and 24-27, with the corrections listed in docs/papers.md.
#pragma once

#include <array>
#include <cmath>
#include <iosfwd>
#include <numbers>
#include <span>
#include <vector>

#include "binodal/models/variational.hpp"
#include "binodal/numerics/detail/least_squares.hpp"
#include "binodal/numerics/detail/polynomial.hpp"

namespace binodal {

/// A state above the Boyle density. Residual parts are against the ideal gas at the same temperature and density.
struct DenseState {
  double rho;    ///< mol/m3
  double u_res;  ///< J/mol
  double s_res;  ///< J/(mol K)
};

/// The depth and the diameter of a Lennard-Jones potential.
struct PairFit {
  double epsilon_over_k;  ///< K
  double sigma;           ///< m
};

/// The potential of a dense fluid, by two routes.
struct EffectivePotential {
  PairFit from_entropy;  ///< With each state's diameter from its entropy
  PairFit iterated;      ///< With the diameters that minimise the Helmholtz energy of this very potential
  int iterations;        ///< How many the second route took
};

/// The diameter in m of the hard spheres that have the residual entropy `s_res` in J/(mol K) at `rho` in mol/m3.
inline double diameter_from_entropy(double rho, double s_res) {
  detail::require_positive("the density", rho, "mol/m3");
  const double s = s_res / gas_constant;
  // The root [2 - s - sqrt(4 - s)] / (3 - s), in a form that does not cancel.
  const double eta = -s / (2.0 - s + std::sqrt(4.0 - s));
  if (!(eta > 0.0 && eta < 0.7405) || detail::math::escapes_comparison(eta)) {
    detail::fail(ErrorCode::invalid_input, {"no hard-sphere fluid has a residual entropy of ", s_res,
                                            " J/(mol K): it must be negative, and above that of close packing"});
  }
  return std::cbrt(6.0 * eta / (std::numbers::pi * avogadro_constant * rho));
}

/// The residual internal energy in J/mol at `rho` in mol/m3, with hard spheres of diameter `d` in m as reference.
inline double variational_internal_energy(const PairFit& pair, double rho, double d) {
  detail::require_positive("the depth epsilon_over_k", pair.epsilon_over_k, "K");
  detail::require_positive("the diameter sigma", pair.sigma, "m");
  detail::require_non_negative("the density", rho, "mol/m3");
  detail::require_positive("the diameter d", d, "m");
  const double x = avogadro_constant * rho * d * d * d;
  const double sixth = detail::whole_power(pair.sigma / d, 6);
  return 8.0 * std::numbers::pi * x * gas_constant * pair.epsilon_over_k * sixth *
         (perturbation_integral<12>(x) * sixth - perturbation_integral<6>(x));
}

namespace detail {

/// The straight line of Eq. 24, whose slope is epsilon sigma^12 and whose intercept is -epsilon sigma^6.
template <class Diameter>
PairFit fit_pair_line(double T, std::span<const DenseState> states, const Diameter& diameter_of) {
  std::vector<std::vector<double>> rows;
  for (const DenseState& state : states) {
    const double d = diameter_of(state);
    const double x = avogadro_constant * state.rho * d * d * d;
    const double hard = CarnahanStarlingRepulsion::helmholtz(2.0 * std::numbers::pi / 3.0 * x);
    const double perturbation = (state.u_res - T * state.s_res) / gas_constant - T * hard;
    const double I6 = perturbation_integral<6>(x);
    const double sixth = whole_power(d * 1e9, 6);
    rows.push_back(
        {perturbation_integral<12>(x) / (sixth * I6), -1.0, perturbation * sixth / (8.0 * std::numbers::pi * x * I6)});
  }
  const std::vector<double> line = linear_fit(rows, 2, "an effective pair potential");
  if (!(line[0] > 0.0 && line[1] > 0.0)) {
    fail(ErrorCode::no_such_state,
         {"the states at T = ", T, " K fit no potential with a well; are they all above the Boyle density?"});
  }
  return {line[1] * line[1] / line[0], 1e-9 * std::pow(line[0] / line[1], 1.0 / 6.0)};
}

}  // namespace detail

/// epsilon and sigma from three or more `states` of the isotherm at `T` in K.
inline EffectivePotential effective_pair_potential(double T, std::span<const DenseState> states) {
  detail::require_positive("the temperature", T, "K");
  if (states.size() < 3) {
    detail::fail(ErrorCode::invalid_input,
                 {"too few points for an effective pair potential: ", states.size(), ", and it needs 3"});
  }
  const PairFit first =
      detail::fit_pair_line(T, states, [](const DenseState& s) { return diameter_from_entropy(s.rho, s.s_res); });
  PairFit pair = first;
  for (int count = 1; count <= 100; ++count) {
    const Variational model({pair.epsilon_over_k, pair.sigma});
    const PairFit next =
        detail::fit_pair_line(T, states, [&](const DenseState& s) { return model.hard_sphere_diameter(T, s.rho); });
    const double change =
        std::abs(next.epsilon_over_k / pair.epsilon_over_k - 1.0) + std::abs(next.sigma / pair.sigma - 1.0);
    pair = next;
    if (change < 1e-9) return {first, pair, count};
  }
  detail::fail(ErrorCode::no_convergence, {"the effective pair potential at T = ", T, " K does not settle"});
}

/// C = d / sigma at the reduced density N_A rho sigma^3.
struct CutoffPoint {
  double reduced_density, cutoff;  ///< N_A rho sigma^3, and C
};

/// C as a cubic in the reduced density.
struct CutoffCorrelation {
  std::array<double, 4> coefficients;  ///< From the constant up

  /// C at this reduced density.
  double operator()(double reduced_density) const { return detail::polynomial_at(coefficients, reduced_density); }
};

/// The `CutoffPoint` of one dense state.
inline CutoffPoint cutoff_point(const PairFit& pair, const DenseState& state) {
  return {avogadro_constant * state.rho * detail::whole_power(pair.sigma, 3),
          diameter_from_entropy(state.rho, state.s_res) / pair.sigma};
}

/// The `CutoffCorrelation` that fits `points` best.
inline CutoffCorrelation fit_cutoff_correlation(std::span<const CutoffPoint> points) {
  std::vector<std::vector<double>> rows;
  for (const auto& [x, cutoff] : points) rows.push_back({1.0, x, x * x, x * x * x, cutoff});
  const std::vector<double> c = detail::linear_fit(rows, 4, "the cut-off correlation");
  return {{c[0], c[1], c[2], c[3]}};
}

/// Prints the members with their names and units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const PairFit& pair) {
  return out << "epsilon_over_k = " << pair.epsilon_over_k << " K, sigma = " << pair.sigma << " m";
}

/// Prints both potentials.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const EffectivePotential& found) {
  return out << "from_entropy: " << found.from_entropy << "; iterated: " << found.iterated;
}

/// Prints the members with their names.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const CutoffPoint& point) {
  return out << "reduced_density = " << point.reduced_density << ", cutoff = " << point.cutoff;
}

/// Prints the coefficients, from the constant up.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const CutoffCorrelation& cubic) {
  out << "coefficients =";
  for (const double c : cubic.coefficients) out << ' ' << c;
  return out;
}

}  // namespace binodal

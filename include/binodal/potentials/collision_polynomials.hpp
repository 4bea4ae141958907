// The polynomial fits to collision integrals of G. A. Parsafar, M. Khanpour and A. A. Mohammadi, Chem. Phys. 326 (2006)
// 527, Eq. 11 and 12 with Tables 2 and 3. They are within about 1% of `CollisionIntegrals` at the tabulated ranges.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/core/error.hpp"
#include "binodal/numerics/detail/polynomial.hpp"

namespace binodal {
namespace detail {

inline std::size_t polynomial_row(int l, double reduced_T, double lowest) {
  if (l != 1 && l != 2)
    fail(ErrorCode::invalid_input, {"the polynomials give Omega(1, 1) and Omega(2, 2), not l = ", l});
  require_positive("the reduced temperature", reduced_T);
  if (reduced_T < lowest)
    fail(ErrorCode::invalid_input, {"the polynomial holds from kT / epsilon = ", lowest, " up, not at ", reduced_T});
  return static_cast<std::size_t>(l) - 1;
}

}  // namespace detail

/// Omega(`l`, `l`) of the Sutherland potential with exponent 6, for `l` = 1 or 2 and kT / epsilon from 0.25 up.
inline double sutherland_collision_polynomial(int l, double reduced_T) {
  constexpr std::array<std::array<double, 10>, 2> table{{
      {1.00014, 0.31205, 1.87524, -5.81541, 9.99791, -10.71868, 7.24213, -2.99283, 0.69041, -0.06809},
      {1.00007, 0.33600, 1.58426, -2.89715, 2.43445, -0.85739, -0.17984, 0.28312, -0.09880, 0.01213},
  }};
  return detail::polynomial_at(table[detail::polynomial_row(l, reduced_T, 0.25)], 0.5 / reduced_T);
}

/// Omega(`l`, `l`) of a square well, for `l` = 1 or 2, kT / epsilon from 1 up and `lambda` from 1.25 to 2.5. It is the
/// parabola in 1 / lambda through the paper's three columns.
inline double square_well_collision_polynomial(int l, double lambda, double reduced_T) {
  constexpr std::array<std::array<double, 6>, 6> table{{
      {0.99999, 0.55672, 1.37396, -2.16354, 1.52604, -0.42188},
      {0.99999, 0.38962, 0.49438, -0.95208, 0.67188, -0.17708},
      {0.99999, 0.21563, 0.29865, -0.89896, 0.81510, -0.26042},
      {0.99999, 0.68941, 1.25490, -0.48385, -0.65365, 0.43490},
      {0.99999, 0.31958, 1.20073, -1.75885, 1.13802, -0.29427},
      {0.99999, 0.18096, 0.80073, -1.59167, 1.20052, -0.33854},
  }};
  if (!detail::math::is_within(lambda, 1.25, 2.5))
    detail::reject("the polynomial's lambda", "between 1.25 and 2.5", lambda, "");
  const std::size_t row = 3 * detail::polynomial_row(l, reduced_T, 1.0);
  const auto column = [&](std::size_t k) { return detail::polynomial_at(table[row + k], 1.0 / reduced_T); };
  const double t = (1.0 / lambda - 0.6) / 0.2;
  return 0.5 * t * (t - 1.0) * column(0) + (1.0 - t * t) * column(1) + 0.5 * t * (t + 1.0) * column(2);
}

}  // namespace binodal

// Pade forms through tabulated points: ratios of two polynomials, by interpolation or by least squares.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "binodal/numerics/detail/least_squares.hpp"
#include "binodal/numerics/detail/polynomial.hpp"

namespace binodal {

/// (a0 + a1 t + ...) / (1 + b1 t + ...) with t = x - `center`.
struct Pade {
  std::vector<double> numerator;    ///< a0, a1 and so on
  std::vector<double> denominator;  ///< The coefficients of the denominator, from the constant up
  double center = 0.0;              ///< The x at which t is zero.
  std::vector<double> poles = {};   ///< Those between the lowest and the highest x of the fit
  double largest_error = 0.0;       ///< At the points of the fit

  /// The value at `x`.
  double operator()(double x) const {
    const double value = detail::polynomial_at(numerator, x - center) / detail::polynomial_at(denominator, x - center);
    if (!detail::math::is_finite(value))
      detail::fail(ErrorCode::no_such_state, {"the Pade form has no finite value at x = ", x});
    return value;
  }

  /// Empty unless there are poles inside the range.
  [[nodiscard]] std::string warning() const {
    std::string text;
    for (const double pole : poles)
      text += (text.empty() ? "the Pade form has poles inside the range of its points, at x = " : ", ") +
              detail::to_text(pole);
    return text;
  }
};

/// Prints the coefficients, from the constant up.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Pade& form) {
  out << "center = " << form.center << ", numerator =";
  for (const double c : form.numerator) out << ' ' << c;
  out << ", denominator =";
  for (const double c : form.denominator) out << ' ' << c;
  return out << ", largest_error = " << form.largest_error;
}

/// The [`m`/`n`] form about `center`. It passes through m + n + 1 points, and is the least-squares fit to more.
inline Pade fit_pade(std::span<const double> x, std::span<const double> y, std::size_t m, std::size_t n,
                     double center = 0.0) {
  if (x.size() != y.size())
    detail::fail(ErrorCode::invalid_input, {"array lengths differ: ", x.size(), " x and ", y.size(), " y"});
  if (m > 30 || n > 30) detail::fail(ErrorCode::invalid_input, {"the degrees of a Pade form must be at most 30"});
  const bool interpolates = x.size() == m + n + 1;
  Pade form{{0.0}, {1.0}, center};
  Pade best = form;
  double least = detail::infinity;
  // The first pass fits P - y Q, which is linear. Later ones are Gauss-Newton steps on P / Q - y itself.
  for (int pass = 0; pass < (interpolates ? 1 : 40); ++pass) {
    std::vector<std::vector<double>> rows(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double t = x[i] - center;
      const double Q = detail::polynomial_at(form.denominator, t);
      const double value = pass == 0 ? y[i] : detail::polynomial_at(form.numerator, t) / Q;
      for (std::size_t k = 0; k <= m; ++k) rows[i].push_back(std::pow(t, static_cast<double>(k)) / Q);
      for (std::size_t k = 1; k <= n; ++k) rows[i].push_back(-value * std::pow(t, static_cast<double>(k)) / Q);
      rows[i].push_back(y[i] - value + value / Q);
    }
    std::vector<double> c;
    try {
      c = detail::linear_fit(rows, m + n + 1, "a Pade form of these degrees");
    } catch (const Error&) {
      if (pass == 0) throw;
      break;
    }
    const auto middle = c.begin() + static_cast<std::ptrdiff_t>(m) + 1;
    form = {{c.begin(), middle}, {1.0}, center};
    form.denominator.insert(form.denominator.end(), middle, c.end());
    double squares = 0.0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double error = detail::polynomial_at(form.numerator, x[i] - center) /
                               detail::polynomial_at(form.denominator, x[i] - center) -
                           y[i];
      squares += error * error;
      form.largest_error = std::max(form.largest_error, std::abs(error));
    }
    if (squares < least) best = form;
    least = std::min(least, squares);
  }
  const double size =
      std::abs(*std::max_element(y.begin(), y.end(), [](double a, double b) { return std::abs(a) < std::abs(b); }));
  if (!detail::math::is_finite(least) || (interpolates && best.largest_error > 1e-7 * size)) {
    detail::fail(ErrorCode::no_such_state, {"no Pade form of these degrees passes through all the points"});
  }
  const auto [low, high] = std::minmax_element(x.begin(), x.end());
  for (const double t : detail::polynomial_roots(best.denominator, *low - center, *high - center))
    best.poles.push_back(t + center);
  return best;
}

}  // namespace binodal

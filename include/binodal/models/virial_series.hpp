// A truncated virial series whose coefficients are polynomials in 1 / T:
//
//   Z = 1 + B_2 rho + B_3 rho^2 + ...,    B_n = c_n0 + c_n1 / T + c_n2 / T^2 + ...
//
// Units are SI and molar. It is as good as its coefficients, and only at low density.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/valid_range.hpp"

namespace binodal {

/// A virial series whose coefficients are polynomials in 1 / T.
class VirialSeries final {
 public:
  struct Parameters {
    std::vector<std::vector<double>> coefficients;  ///< Row n - 2 holds c_n0, c_n1, ... in (m3/mol)^(n-1) K^k.
    double rho_max;                                 ///< Densities lie below this, mol/m3
  };

  /// Throws if a parameter is not physical.
  explicit VirialSeries(Parameters parameters, const ValidRange& range = {})
      : p_(std::move(parameters)), range_(range) {
    detail::require_positive("the density limit rho_max", p_.rho_max, "mol/m3");
    for (const std::vector<double>& row : p_.coefficients) {
      for (const double c : row) detail::require_finite("a virial coefficient", c);
    }
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }

  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const {
    const Temperature beta = 1.0 / T;
    decltype(beta * rho) a(0);
    for (std::size_t n = p_.coefficients.size(); n > 0; --n) {
      const std::vector<double>& row = p_.coefficients[n - 1];
      Temperature B(0);
      for (std::size_t k = row.size(); k > 0; --k) B = B * beta + row[k - 1];
      a = (a + B / static_cast<double>(n)) * rho;
    }
    return a;
  }

  [[nodiscard]] double max_density(double /*T*/) const { return p_.rho_max; }

 private:
  Parameters p_;
  ValidRange range_;
};

}  // namespace binodal

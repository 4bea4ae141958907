// Compositions as the calls on mixtures take them.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

#include "binodal/batch/arrays.hpp"
#include "binodal/core/error.hpp"
#include "binodal/mixtures/concepts.hpp"

namespace binodal::mixture {

/// Any contiguous range of doubles, an Eigen vector or a list in braces, which it borrows for one call.
class Fractions {
 public:
  /// Borrows a list, a range or an Eigen vector.
  Fractions(std::initializer_list<double> values) : values_(values.begin(), values.size()) {}

  template <class Range>
    requires std::convertible_to<const Range&, std::span<const double>>
  Fractions(const Range& values) : values_(values) {}

  template <class Array>
    requires detail::OtherArray<const Array&, const double>
  Fractions(const Array& values) : values_(detail::span_of<const double>(values)) {}

  /// Scaled to sum to 1. Throws unless they are the fractions of this many `components`.
  [[nodiscard]] std::vector<double> checked(std::size_t components) const {
    detail::require_components(components);
    if (values_.size() != components) {
      detail::fail(ErrorCode::invalid_input, {"the composition has the length ", values_.size(), ", but the model has ",
                                              components, " components"});
    }
    double sum = 0.0;
    for (std::size_t i = 0; i < components; ++i) {
      if (!detail::math::is_within(values_[i], 0.0, 1e300))
        detail::fail(ErrorCode::invalid_input,
                     {"the fraction of component ", i + 1, " must be finite and not negative, but is ", values_[i]});
      sum += values_[i];
    }
    if (!(std::abs(sum - 1.0) <= fraction_tolerance))
      detail::fail(ErrorCode::invalid_input,
                   {"the fractions must sum to 1 within ", fraction_tolerance, ", but their sum is ", sum});
    std::vector<double> scaled(values_.begin(), values_.end());
    for (double& x : scaled) x /= sum;
    return scaled;
  }

 private:
  std::span<const double> values_;
};

/// The mole fractions for these `mass_fractions`, with `molar_masses` in kg/mol.
inline std::vector<double> mole_fractions(const Fractions& mass_fractions, std::span<const double> molar_masses) {
  std::vector<double> x = mass_fractions.checked(molar_masses.size());
  double sum = 0.0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    detail::require_positive("a molar mass", molar_masses[i], "kg/mol");
    x[i] /= molar_masses[i];
    sum += x[i];
  }
  for (double& value : x) value /= sum;
  return x;
}

}  // namespace binodal::mixture

// Linear least squares. With BINODAL_SEPARATE_COMPILATION a file that calls it does not parse Eigen.
#pragma once

#include <cstddef>
#include <vector>

#include "binodal/core/error.hpp"

namespace binodal::detail {

/// Each row holds the values of the basis functions, and then the value to be matched. `what` names the fit in errors.
std::vector<double> linear_fit(const std::vector<std::vector<double>>& rows, std::size_t unknowns, const char* what);

}  // namespace binodal::detail

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/numerics/detail/least_squares_definition.hpp"
#endif

// The library's fits, with Eigen's solvers compiled once for all programs here.
#pragma once

#include <binodal/fit.hpp>
#include <binodal/pade.hpp>

namespace binodal::detail {

extern template Minimum minimize(const Objective&, const Eigen::VectorXd&, const std::vector<BoundedValue>&, int);
extern template Eigen::MatrixXd unit_covariance(Eigen::MatrixXd);
extern template std::vector<double> linear_fit(const std::vector<std::vector<double>>&, std::size_t, const char*);

}  // namespace binodal::detail

// The parameters of two components in a multi-fluid model. multi_fluid.hpp has the equation. None has a unit.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace binodal::mixture {

/// n tau^t delta^d exp(-delta^l - eta (delta - epsilon)^2 - beta (tau - gamma)^2 - beta_delta (delta - gamma_delta)),
/// without the delta^l if l is zero.
struct DepartureTerm {
  double n, t;                                 ///< Its factor, and its power of tau
  int d;                                       ///< Its power of delta
  int l = 0;                                   ///< The power of delta in its exponential
  double eta = 0.0, epsilon = 0.0;             ///< Of its bell in delta
  double beta = 0.0, gamma = 0.0;              ///< Of its bell in tau
  double beta_delta = 0.0, gamma_delta = 0.0;  ///< Of the linear part that GERG-2008's terms have
};

/// Two components with their parameters. The defaults are the rules of Lorentz and Berthelot.
struct Pair {
  std::size_t first, second;                  ///< The places of the components, counted from 0
  double beta_T = 1.0, gamma_T = 1.0;         ///< The skew and the size of their reducing temperature
  double beta_v = 1.0, gamma_v = 1.0;         ///< Those of their reducing volume
  double F = 0.0;                             ///< The factor of their departure function
  std::vector<DepartureTerm> departure = {};  ///< Its terms
  std::string source = {};                    ///< Where the values come from, in UTF-8
  bool is_estimated = false;                  ///< Whether they come from a rule, and not from data of this pair

  /// The same pair with its components in the other order, which inverts the betas.
  [[nodiscard]] Pair reversed() const {
    return {second, first, 1.0 / beta_T, gamma_T, 1.0 / beta_v, gamma_v, F, departure, source, is_estimated};
  }
};

}  // namespace binodal::mixture

// The Lennard-Jones fluid in SI, from an equation in its reduced variables:
//
//   T* = k T / epsilon,    rho* = N_A rho sigma^3
//
// The three equations have headers of their own. All are fits to simulations from about the triple point, T* = 0.69,
// up.
#pragma once

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"

namespace binodal {

/// The scales of the potential.
struct LennardJonesParameters {
  double epsilon_over_k;  ///< K
  double sigma;           ///< m
};

/// `Form` has the static functions `isotherm(T*)` and `max_density(T*)`.
template <class Form>
  requires requires { Form::max_density(1.0); }
class LennardJonesFluid final {
 public:
  using Parameters = LennardJonesParameters;

  explicit LennardJonesFluid(const Parameters& parameters) : p_(parameters) {
    detail::require_positive("the depth epsilon_over_k", p_.epsilon_over_k, "K");
    detail::require_positive("the diameter sigma", p_.sigma, "m");
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [volume = volume_, reduced = Form::isotherm(T / p_.epsilon_over_k)](const auto& rho) {
      return reduced(volume * rho);
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double T) const { return Form::max_density(T / p_.epsilon_over_k) / volume_; }
  [[nodiscard]] double temperature_scale() const { return 1.32 * p_.epsilon_over_k; }

 private:
  Parameters p_;
  double volume_ = avogadro_constant * p_.sigma * p_.sigma * p_.sigma;
};

}  // namespace binodal

// What a type must offer to be a mixture's equation of state.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <string>

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"

namespace binodal {

/// `residual_helmholtz(T, rho, x)` gives A_res / (n R T) at T in K, rho in mol/m3 and the mole fractions `x[i]`, all of
/// one number type. `max_density(T, x)` gives the density in mol/m3 that all states lie below, for doubles.
template <class Model>
concept MixtureModel = requires(const Model& model, Taylor<double, 3> number, std::span<const Taylor<double, 3>> x,
                                double T, std::span<const double> plain) {
  { model.components() } -> std::convertible_to<std::size_t>;
  { model.residual_helmholtz(number, number, x) } -> std::convertible_to<Taylor<double, 3>>;
  { model.max_density(T, plain) } -> std::convertible_to<double>;
};

namespace mixture {

inline constexpr std::size_t max_components = 100;  ///< A model with more is refused.
/// Mole fractions must sum to 1 within this; they are then scaled to it.
inline constexpr double fraction_tolerance = 1e-9;

/// What notices say of a component. A model's optional member `component_labels()` gives a `std::vector` of them.
struct ComponentLabel {
  std::string name;       ///< For notices, and to find a built-in substance by
  double T_triple = 0.0;  ///< K, or zero if it is not known
};

}  // namespace mixture

namespace detail {

inline void require_components(std::size_t count) {
  if (count == 0 || count > mixture::max_components)
    fail(ErrorCode::invalid_input, {"a mixture has from 1 to ", mixture::max_components, " components, not ", count});
}

}  // namespace detail
}  // namespace binodal

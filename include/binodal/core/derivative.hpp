// A derivative inside a model's formula, which itself has exact derivatives on every number type.
#pragma once

#include <type_traits>

#include "binodal/core/implicit_root.hpp"
#include "binodal/core/taylor_functions.hpp"

namespace binodal {

/// The derivative of `f(x, arguments...)` in its first argument, at `x`. Whatever else depends on T or rho must be
/// passed in `arguments`, not captured; they are held constant. Calls may be nested, for higher derivatives.
template <class Function, class Variable, class... Arguments>
auto derivative(const Function& f, const Variable& x, const Arguments&... arguments) {
  using Number = detail::NumberFor<Variable, Arguments...>;
  using Series = Taylor<Number, 1>;
  const auto value = f(Series::variable(Number(x), Number(1.0)), arguments...);
  static_assert(
      std::is_same_v<std::remove_cv_t<decltype(value)>, Series>,
      "binodal: the function of a derivative must depend on its first argument, and capture neither T nor rho");
  return value[1];
}

}  // namespace binodal

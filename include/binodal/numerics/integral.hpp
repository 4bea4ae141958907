// A definite integral inside a model's formula, with exact derivatives on every number type.
#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include "binodal/core/piecewise.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/numerics/detail/quadrature.hpp"

namespace binodal {
namespace detail {

/// The integral of `f` from 0 to 1, to full precision against that of its magnitude.
template <class Value, class Function>
[[gnu::noinline]] Value unit_integral(const Function& f) {
  using Real = ScalarOf<Value>;
  using Element = ElementOf<Real>;
  constexpr int samples = 8;
  Real scale(0);
  for (int k = 0; k < samples; ++k) scale = scale + magnitude(f(Element((k + 0.5) / samples))) / samples;
  // The nodes are the same in all lanes.
  const auto at_node = [&](const Real& node) -> Value { return f(static_cast<Element>(node)); };
  return integrate(at_node, Real(0), Real(1), scale, full_precision<Real>());
}

}  // namespace detail

/// The integral of `f(t)` from `from` to `to`, by adaptive Gauss-Legendre quadrature to full precision. The function
/// and both limits may depend on T and rho, and `to` may be infinite. `f` should be smooth, and is not called at the
/// limits. The result is NaN if the quadrature does not converge.
template <class Function, class From, class To>
auto integral(const Function& f, const From& from, const To& to) {
  using Limit = decltype(1.0 * from + to);
  using Value = typename detail::Promoted<decltype(f(std::declval<Limit>()) * std::declval<Limit>())>::type;
  using Element = detail::ElementOf<detail::ScalarOf<Value>>;
  // A series of order zero lets unqualified functions find a wider number.
  using Node =
      std::conditional_t<std::same_as<Element, double> || detail::rank<Value> == 0, Element, Taylor<Element, 0>>;
  const bool is_unbounded = detail::all(value_of(to) == detail::infinity);
  const Limit start(from);
  const Limit width = is_unbounded ? Limit(1.0) : Limit(to - start);
  return detail::unit_integral<Value>([&](const Element& share) {
    const Element stretch = is_unbounded ? Element(1 / (1 - share)) : Element(1);
    return Value(f(start + width * Node(Element(share * stretch))) * (width * Node(Element(stretch * stretch))));
  });
}

}  // namespace binodal

// Bracketed roots through Boost.Math, for any real type. With BINODAL_SEPARATE_COMPILATION, only binodal.hpp brings
// the definition that types other than double need, since Boost takes a tenth of a short file's time to compile.
#pragma once

#include <type_traits>

#include "binodal/core/error.hpp"
#include "binodal/core/scalar.hpp"
#include "binodal/numerics/detail/function_view.hpp"

namespace binodal::detail {

/// Two arguments of a function, in either order, with its values there.
template <RealNumber Real>
struct Bracket {
  Real a, b, f_a, f_b;
};

/// The root of `f` in a bracket over which it changes sign, to within `absolute` or rounding. `what` names the root.
template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, Bracket<Real> bracket, const char* what,
               const std::type_identity_t<Real>& absolute = Real(0));

#ifdef BINODAL_SEPARATE_COMPILATION
extern template double find_root<double>(FunctionView<double>, Bracket<double>, const char*, const double&);
#endif

/// The same, from the two ends alone.
template <RealNumber Real>
Real find_root(std::type_identity_t<FunctionView<Real>> f, const Real& a, const Real& b, const char* what,
               const std::type_identity_t<Real>& absolute = Real(0)) {
  return find_root<Real>(f, {a, b, f(a), f(b)}, what, absolute);
}

}  // namespace binodal::detail

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/numerics/detail/roots_definition.hpp"
#endif

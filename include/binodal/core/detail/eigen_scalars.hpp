// Lets Eigen mix plain numbers with those that a model is called with, as in a matrix of doubles times a vector of
// series. It needs no header of Eigen's, so it holds whichever is included first.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// Two different kinds of number, of which the one of higher rank takes the other as a constant.
template <class A, class B>
concept MixedScalars =
    (rank<A> > 0 && ConstantFor<B, A> && !std::integral<B>) || (rank<B> > 0 && ConstantFor<A, B> && !std::integral<A>);

}  // namespace binodal::detail

namespace Eigen {  // NOLINT(readability-identifier-naming): Eigen's own name.

template <typename ScalarA, typename ScalarB, typename BinaryOp>
struct ScalarBinaryOpTraits;

template <class A, class B, class Operation>
  requires binodal::detail::MixedScalars<A, B>
struct ScalarBinaryOpTraits<A, B, Operation> {
  using ReturnType = std::conditional_t<(binodal::detail::rank<A> > binodal::detail::rank<B>), A, B>;
};

}  // namespace Eigen

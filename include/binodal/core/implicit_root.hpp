// The root of an equation or of a small system inside a model's formula, with exact derivatives on every number type.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <span>
#include <tuple>
#include <type_traits>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/implicit.hpp"
#include "binodal/core/piecewise.hpp"

namespace binodal {
namespace detail {

/// From a poor guess Newton's method may only halve or double the root at each step, over the range of a double.
inline constexpr int max_implicit_steps = 1200;
/// A step that leads to no value, or further from the root, is halved at most so often.
inline constexpr int max_implicit_halvings = 40;
/// A root at zero is known only to so many roundings of its guess.
inline constexpr int zero_root_roundings = 16;

/// One entry for each of N unknowns, or with `std::dynamic_extent` for as many as are chosen at run time.
template <class Entry, std::size_t N>
using PerUnknown = std::conditional_t<N == std::dynamic_extent, std::vector<Entry>,
                                      std::array<Entry, N == std::dynamic_extent ? 0 : N>>;

template <std::size_t N, class Entry>
PerUnknown<Entry, N> per_unknown([[maybe_unused]] std::size_t count, const Entry& entry) {
  if constexpr (N == std::dynamic_extent) {
    return std::vector<Entry>(count, entry);
  } else {
    std::array<Entry, N> entries;
    entries.fill(entry);
    return entries;
  }
}

/// A small matrix in plain numbers or lanes, which Eigen does not take, with its rows exchanged lane by lane.
template <class Real, std::size_t N>
using SmallMatrix = PerUnknown<PerUnknown<Real, N>, N>;

template <class Real, std::size_t N>
SmallMatrix<Real, N> inverse_of(SmallMatrix<Real, N> matrix) {
  const std::size_t n = matrix.size();
  SmallMatrix<Real, N> inverse = matrix;
  for (std::size_t i = 0; i < n * n; ++i) inverse[i / n][i % n] = Real(i / n == i % n ? 1.0 : 0.0);
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = k + 1; i < n; ++i) {
      const MaskOf<Real> is_better = math::abs(matrix[i][k]) > math::abs(matrix[k][k]);
      for (std::size_t j = 0; j < 2 * n; ++j) {
        SmallMatrix<Real, N>& side = j < n ? matrix : inverse;
        const Real upper = side[k][j % n];
        side[k][j % n] = select(is_better, side[i][j % n], upper);
        side[i][j % n] = select(is_better, upper, side[i][j % n]);
      }
    }
    for (std::size_t i = 0; i < n; ++i) {
      const Real factor = matrix[i][k] / matrix[k][k];
      for (std::size_t j = 0; j < n && i != k; ++j) {
        matrix[i][j] = matrix[i][j] - factor * matrix[k][j];
        inverse[i][j] = inverse[i][j] - factor * inverse[k][j];
      }
    }
  }
  for (std::size_t i = 0; i < n * n; ++i) inverse[i / n][i % n] = inverse[i / n][i % n] / matrix[i / n][i / n];
  return inverse;
}

template <class Number, std::size_t N, class Matrix, class Residuals>
PerUnknown<Number, N> newton_steps(const Matrix& inverse, const Residuals& residuals) {
  const std::size_t n = inverse.size();
  PerUnknown<Number, N> steps = per_unknown<N>(n, Number(0.0));
  for (std::size_t i = 0; i < n; ++i) {
    steps[i] = Number(residuals[0]) * inverse[i][0];
    for (std::size_t j = 1; j < n; ++j) steps[i] = steps[i] + Number(residuals[j]) * inverse[i][j];
  }
  return steps;
}

template <class Real, std::size_t N>
struct PlainRoot {
  PerUnknown<Real, N> x;  ///< NaN where there is none
  SmallMatrix<Real, N> inverse_jacobian;
};

/// Damped Newton steps. `expand(x, j)` gives the residuals as series in unknown j.
template <class Real, std::size_t N, class Expand>
[[gnu::noinline]] PlainRoot<Real, N> plain_root(const Expand& expand, const PerUnknown<Real, N>& guess) {
  using Mask = MaskOf<Real>;
  using Vector = PerUnknown<Real, N>;
  const std::size_t n = guess.size();
  const Vector zeros = per_unknown<N>(n, Real(0));
  PlainRoot<Real, N> root{guess, per_unknown<N>(n, zeros)};
  const auto steps_at = [&](const Vector& x) {
    const auto series = expand(x, 0);
    Vector residuals = zeros;
    for (std::size_t i = 0; i < n; ++i) residuals[i] = series[i][0];
    return newton_steps<Real, N>(root.inverse_jacobian, residuals);
  };
  Mask is_solved(false);
  Mask is_lost(false);
  for (int count = 0; count < max_implicit_steps; ++count) {
    SmallMatrix<Real, N> jacobian = root.inverse_jacobian;
    for (std::size_t j = 0; j < n; ++j) {
      const auto series = expand(root.x, j);
      for (std::size_t i = 0; i < n; ++i) jacobian[i][j] = series[i][1];
    }
    root.inverse_jacobian = inverse_of<Real, N>(jacobian);
    if (all(is_solved || is_lost)) break;
    const Vector step = steps_at(root.x);
    const auto size_of = [&](const Vector& change) {
      Real size(0);
      for (std::size_t i = 0; i < n; ++i)
        size = size +
               math::abs(change[i]) / (math::abs(root.x[i]) + math::abs(step[i]) + std::numeric_limits<double>::min());
      return size;
    };
    // A step this short leaves an error below rounding.
    const Mask is_last = size_of(step) <= math::sqrt(epsilon<Real>()) / 4;
    Real share = select(is_solved || is_lost, Real(0), Real(1));
    Vector next = zeros;
    Mask is_taken(false);
    for (int halving = 0; halving < max_implicit_halvings && !all(is_taken); ++halving) {
      for (std::size_t i = 0; i < n; ++i) next[i] = select(share > 0.0, Real(root.x[i] - share * step[i]), root.x[i]);
      is_taken = is_solved || is_lost || is_last;
      if (!all(is_taken)) is_taken = is_taken || size_of(steps_at(next)) < size_of(step);
      share = select(is_taken, share, Real(share / 2.0));
    }
    Mask is_noise(true);
    for (std::size_t i = 0; i < n; ++i)
      is_noise = is_noise && math::abs(step[i]) <= math::abs(guess[i]) * Real(zero_root_roundings * epsilon<Real>());
    is_solved = is_solved || (!is_lost && (is_last || (!is_taken && is_noise)));
    is_lost = !is_solved && (is_lost || !is_taken);
    root.x = next;
  }
  for (Real& x : root.x) x = select(is_solved, x, Real(not_a_number));
  return root;
}

/// A plain `root` with all the derivatives that `Number` has, from `residuals(x)` in such numbers.
template <class Number, class Real, std::size_t N, class Residuals>
PerUnknown<Number, N> exact_root(const PlainRoot<Real, N>& root, [[maybe_unused]] const Residuals& residuals) {
  PerUnknown<Number, N> x = per_unknown<N>(root.x.size(), Number(0.0));
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = Number(root.x[i]);
  // With the Jacobian of the root, each step makes one more order exact.
  if constexpr (rank<Number> > 0) {
    for (int exact = 1; reaches_order(x[0], exact); ++exact) {
      const auto steps = newton_steps<Number, N>(root.inverse_jacobian, residuals(x));
      for (std::size_t i = 0; i < x.size(); ++i) x[i] = x[i] - steps[i];
    }
  }
  return x;
}

/// A vector, an array, a span or one of Eigen's matrices, which may be nested.
template <class T>
concept HasEntries = rank<T> == 0 && requires(const T& list) {
  typename T::value_type;
  list.size();
  list.data();
};

template <class T>
struct InnermostEntry {
  using type = T;
};

template <HasEntries T>
struct InnermostEntry<T> : InnermostEntry<std::remove_cv_t<typename T::value_type>> {};

/// The kind of number that an argument is, or holds.
template <class T>
using EntryOf = typename InnermostEntry<T>::type;

template <class... Arguments>
struct CommonNumber : Promoted<decltype((1.0 * ... * std::declval<EntryOf<Arguments>>()))> {};

/// The kind of number that a formula of these arguments has.
template <class... Arguments>
using NumberFor = typename CommonNumber<Arguments...>::type;

/// An argument without its derivatives, as a series of order zero so that unqualified functions find it.
template <class Argument>
auto without_derivatives(const Argument& argument) {
  const auto of_entry = [](const auto& entry) { return without_derivatives(entry); };
  if constexpr (std::is_arithmetic_v<EntryOf<Argument>>) {
    return argument;
  } else if constexpr (requires { argument.rows(); }) {
    return argument.unaryExpr([](const EntryOf<Argument>& entry) { return without_derivatives(entry); }).eval();
  } else if constexpr (HasEntries<Argument>) {
    std::vector<decltype(of_entry(argument[0]))> entries;
    entries.reserve(argument.size());
    for (const auto& entry : argument) entries.push_back(of_entry(entry));
    return entries;
  } else {
    return Taylor<ScalarOf<Argument>, 0>(value_of(argument));
  }
}

/// `implicit_root` for N unknowns, or with `std::dynamic_extent` for as many as the `guess` has.
template <std::size_t N, class Residuals, class Guess, class... Arguments>
auto root_of_system(const Residuals& residuals, const Guess& guess, const Arguments&... arguments) {
  using Number = NumberFor<Arguments...>;
  using Real = ScalarOf<Number>;
  using Tangent = Taylor<Real, 1>;
  const std::size_t n = guess.size();
  const auto listed = [n]<class Wanted>(PerUnknown<Wanted, N> list, const auto& values, std::type_identity<Wanted>) {
    if (static_cast<std::size_t>(values.size()) != n)
      fail(ErrorCode::invalid_input, {"implicit_root has ", n, " unknowns, but ", values.size(), " residuals"});
    for (std::size_t i = 0; i < n; ++i) list[i] = values[static_cast<decltype(values.size())>(i)];
    return list;
  };
  const std::tuple plain_arguments{without_derivatives(arguments)...};
  const auto expand = [&](const PerUnknown<Real, N>& x, std::size_t unknown) {
    PerUnknown<Tangent, N> series = per_unknown<N>(n, Tangent());
    for (std::size_t i = 0; i < n; ++i) series[i] = Tangent::variable(x[i], Real(i == unknown ? 1.0 : 0.0));
    const auto values = std::apply([&](const auto&... plain) { return residuals(series, plain...); }, plain_arguments);
    static_assert(std::is_same_v<std::remove_cvref_t<decltype(values[0])>, Tangent>,
                  "binodal: pass what depends on T or rho to implicit_root as an argument; do not capture it");
    return listed(series, values, std::type_identity<Tangent>());
  };
  PerUnknown<Real, N> start = per_unknown<N>(n, Real(0));
  for (std::size_t i = 0; i < n; ++i) start[i] = Real(value_of(guess[i]));
  if (n == 0) return per_unknown<N>(n, Number(0.0));
  return exact_root<Number>(plain_root<Real, N>(expand, start), [&](const auto& x) {
    return listed(x, residuals(x, arguments...), std::type_identity<Number>());
  });
}

}  // namespace detail

/// The x for which all of `residuals(x, arguments...)` vanish, by Newton's method from `guess`, with exact derivatives.
/// Whatever depends on T or rho must be passed in `arguments`, not captured; each is a number, or a vector or a matrix
/// of them. `residuals` takes a std::array of numbers and returns as many. The guess may depend on the state. The
/// result is NaN where it finds no root.
template <class Residuals, std::size_t N, class Guess = double, class... Arguments>
  requires(N > 0 && sizeof...(Arguments) > 0)
auto implicit_root(const Residuals& residuals, const std::array<Guess, N>& guess, const Arguments&... arguments) {
  return detail::root_of_system<N>(residuals, guess, arguments...);
}

/// The same for as many unknowns as the `guess` has at run time. `residuals` takes a std::vector.
template <class Residuals, class Guess, class... Arguments>
  requires(sizeof...(Arguments) > 0)
auto implicit_root(const Residuals& residuals, const std::vector<Guess>& guess, const Arguments&... arguments) {
  return detail::root_of_system<std::dynamic_extent>(residuals, guess, arguments...);
}

/// The same for one unknown, which `residual(x, arguments...)` takes as a number.
template <class Residual, class Guess = double, class... Arguments>
  requires(sizeof...(Arguments) > 0 && !detail::HasEntries<Guess>)
auto implicit_root(const Residual& residual, const Guess& guess, const Arguments&... arguments) {
  const auto as_system = [&](const auto& x, const auto&... values) { return std::array{residual(x[0], values...)}; };
  return implicit_root(as_system, std::array{guess}, arguments...)[0];
}

}  // namespace binodal

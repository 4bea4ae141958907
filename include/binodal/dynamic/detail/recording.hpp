// The listed operations of a tape, ready to be replayed on any kind of number.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "binodal/core/implicit_root.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/dynamic/detail/tape.hpp"
#include "binodal/numerics/integral.hpp"

namespace binodal::detail {

/// Room for numbers that are written before they are read. A few of them need no heap and no initial value, which
/// would take as long as a short formula.
template <class Number, std::size_t capacity>
class Scratch {
 public:
  explicit Scratch(std::size_t count) : is_small_(is_plain && count <= capacity) {
    if (!is_small_) large_.resize(count);
  }

  [[nodiscard]] Number* data() { return is_small_ ? reinterpret_cast<Number*>(small_.data()) : large_.data(); }
  [[nodiscard]] const Number* data() const {
    return is_small_ ? reinterpret_cast<const Number*>(small_.data()) : large_.data();
  }

 private:
  static constexpr bool is_plain = std::is_trivially_copyable_v<Number>;

  alignas(Number) std::array<std::byte, is_plain ? capacity * sizeof(Number) : 1> small_;
  std::vector<Number> large_;
  bool is_small_;
};

struct ImplicitEquation;

/// A function of some inputs and of some given values, which may be of a simpler kind of number. Its operations work
/// on slots: those of the inputs, then one that holds 1, and then as many as are in use at once.
struct Recording {
  struct Step : Operation {
    bool needs_value;  ///< For the derivatives of the results
  };

  std::size_t inputs = 0, slots = 1;
  std::vector<Step> steps = {};
  std::vector<Operand> results = {};
  std::vector<ImplicitEquation> equations;
  std::vector<bool> uses_input = {};

  [[nodiscard]] bool uses(std::size_t input) const { return uses_input[input]; }

  /// Writes the results to `out`. Without `wants_value` only their derivatives are right.
  template <class Number, class Given = Number>
  [[gnu::noinline]] void replay(const Number* in, Number* out, const Given* given = nullptr,
                                bool wants_value = true) const {
    inlined<ScalarOf<Number>>([&] { run_steps(in, out, given, wants_value); });
  }

  template <class Number, class Given>
  BINODAL_INLINE void run_steps(const Number* in, Number* out, const Given* given, bool wants_value) const;

  /// The one result of a function without given values.
  template <class Number>
  [[nodiscard]] Number of(const Number* in) const {
    Number result;
    replay(in, &result);
    return result;
  }
};

/// Its `residuals` are a function of the unknowns, and are given the `arguments`. The last of those are the guesses.
/// For an integral they are its two limits, and the one residual is the integrand.
struct ImplicitEquation {
  Recording residuals;
  std::vector<Operand> arguments;
  bool is_integral = false;

  [[nodiscard]] std::size_t unknowns() const { return residuals.inputs; }
};

template <class Number>
BINODAL_INLINE Number operand_in(const Number* slots, const Operand& x) {
  // Adding zero would cost a jet the orders that it has kept beyond a zero or a pole.
  if constexpr (!std::is_trivially_copyable_v<Number>) {
    if (x.offset == 0.0) return slots[x.node] * x.slope;
  }
  return slots[x.node] * x.slope + x.offset;
}

#define BINODAL_REPLAYED_FUNCTION(name, ...) \
  case Elementary::name:                     \
    if constexpr (rank<Number> == 0) {       \
      return math::name(x);                  \
    } else {                                 \
      return name(x);                        \
    }

template <class Number>
[[gnu::noinline]] Number elementary_of(Elementary function, const Number& x) {
  return inlined<ScalarOf<Number>>([&]() -> Number {
    switch (function) { BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_REPLAYED_FUNCTION) }
    return x;
  });
}

#undef BINODAL_REPLAYED_FUNCTION

/// Its value takes longer than all its derivatives, and the compiler drops that work where the value is overwritten.
template <class Number>
BINODAL_INLINE Number logarithm_of(const Number& x, [[maybe_unused]] bool needs_value) {
  if constexpr (is_taylor<Number>) {
    if (!needs_value) {
      Number result = log(x);
      result[0] = 0.0;
      return result;
    }
  }
  return elementary_of(Elementary::log, x);
}

/// The operations that are rare enough to be kept out of the loop.
template <class Number>
[[gnu::noinline]] Number rare_operation(const Operation& operation, const Number& a, const Number& b) {
  return inlined<ScalarOf<Number>>([&]() -> Number {
    const Number zero(0.0);
    if (operation.kind == Operation::mask) return select(a == 0.0, zero, Number(a * b));
    if (operation.kind == Operation::is_negative)
      return select(a < 0.0, Number(1.0), select(a >= 0.0, zero, Number(not_a_number)));
    if constexpr (rank<Number> == 0) {
      return math::pow(a, Number(operation.b.offset));
    } else {
      return pow(a, operation.b.offset);
    }
  });
}

template <std::size_t N, class Number>
void solve_for(const ImplicitEquation& equation, const Number* arguments, Number* solution) {
  using Real = ScalarOf<Number>;
  using Tangent = Taylor<Real, 1>;
  const std::size_t n = equation.unknowns();
  Scratch<Tangent, 8> plain(equation.arguments.size());
  for (std::size_t k = 0; k < equation.arguments.size(); ++k) plain.data()[k] = Tangent(value_of(arguments[k]));
  const auto expand = [&](const PerUnknown<Real, N>& x, std::size_t unknown) {
    PerUnknown<Tangent, N> series = per_unknown<N>(n, Tangent());
    for (std::size_t i = 0; i < n; ++i) series[i] = Tangent::variable(x[i], Real(i == unknown ? 1.0 : 0.0));
    equation.residuals.replay(series.data(), series.data(), plain.data());
    return series;
  };
  const auto residuals = [&](PerUnknown<Number, N> x) {
    equation.residuals.replay(x.data(), x.data(), arguments);
    return x;
  };
  PerUnknown<Real, N> guess = per_unknown<N>(n, Real(0));
  for (std::size_t i = 0; i < n; ++i) guess[i] = plain.data()[equation.arguments.size() - n + i][0];
  const PerUnknown<Number, N> root = exact_root<Number>(plain_root<Real, N>(expand, guess), residuals);
  std::copy(root.begin(), root.end(), solution);
}

template <class Number>
Number integral_of(const ImplicitEquation& equation, const Number* arguments) {
  const auto integrand = [&](Number t) {
    equation.residuals.replay(&t, &t, arguments);
    return t;
  };
  const Number* const limits = arguments + equation.arguments.size() - 2;
  return integral(integrand, limits[0], limits[1]);
}

/// The unknowns go to the slots from `solution` on.
template <class Number>
[[gnu::noinline]] void solve_equation(const ImplicitEquation& equation, const Number* slots, Number* solution) {
  Scratch<Number, 8> arguments(equation.arguments.size());
  for (std::size_t k = 0; k < equation.arguments.size(); ++k)
    arguments.data()[k] = operand_in(slots, equation.arguments[k]);
  if (equation.is_integral) {
    *solution = integral_of(equation, arguments.data());
    return;
  }
  if (equation.unknowns() == 1) return solve_for<1>(equation, arguments.data(), solution);
  solve_for<std::dynamic_extent>(equation, arguments.data(), solution);
}

template <class Number, class Given>
BINODAL_INLINE void Recording::run_steps(const Number* in, Number* out, const Given* given, bool wants_value) const {
  // So that the slots of every kind of number take about as much of the stack.
  constexpr std::size_t stack_bytes = 8192;
  Scratch<Number, stack_bytes / sizeof(Number)> scratch(slots);
  Number* const values = scratch.data();
  for (std::size_t k = 0; k < inputs; ++k) values[k] = in[k];
  values[inputs] = Number(1.0);
  for (const Step& step : steps) {
    const Number a = operand_in(values, step.a);
    Number& result = values[step.node];
    switch (step.kind) {
      case Operation::sum:
        result = a + operand_in(values, step.b);
        break;
      case Operation::product:
        result = a * operand_in(values, step.b);
        break;
      case Operation::quotient:
        result = 1.0 / a;
        break;
      case Operation::plus_given:
        result = a + given[step.b.node];
        break;
      case Operation::times_given:
        result = a * given[step.b.node];
        break;
      case Operation::logarithm:
        result = logarithm_of(a, wants_value || step.needs_value);
        break;
      case Operation::function:
        result = elementary_of(step.elementary, a);
        break;
      case Operation::root:
        solve_equation(equations[step.entry], values, &result);
        break;
      default:
        result = rare_operation(step, a, operand_in(values, step.b));
    }
  }
  for (std::size_t k = 0; k < results.size(); ++k) out[k] = operand_in(values, results[k]);
}

}  // namespace binodal::detail

// Records a formula once for all values of its inputs. It is a `Tape` that also lists comparisons, choices and implicit
// equations, where a `Taped` number would look at its value, and that lists equal operations once.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/stage.hpp"
#include "binodal/dynamic/detail/taped.hpp"

namespace binodal::detail {

class Recorder {
 public:
  /// For values alone, the powers of one base share its logarithm. Derivatives at zero would not survive that.
  enum class Purpose : std::uint8_t { derivatives, values };

  Recorder(std::size_t inputs, Purpose purpose) : inputs_(inputs), purpose_(purpose) { tape_.restart(inputs, true); }
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  static std::optional<double> constant_of(const Taped& x) {
    return x.operand().slope == 0.0 ? std::optional(x.operand().offset) : std::nullopt;
  }

  Taped input(std::size_t place) { return {1.0, 1.0, &tape_, static_cast<std::uint32_t>(place)}; }

  Taped add(const Taped& a, const Taped& b) {
    if (constant_of(a) || constant_of(b)) return a + b;
    return once(key_of(Operation::sum, a, b), [&] { return a + b; });
  }

  Taped subtract(const Taped& a, const Taped& b) { return add(a, -b); }

  Taped multiply(const Taped& a, const Taped& b) {
    if (!constant_of(a) && !constant_of(b)) return once(key_of(Operation::product, a, b), [&] { return a * b; });
    const Taped product = a * b;
    return constant_of(product) ? Taped(product.operand().offset) : product;
  }

  /// Quotients share the reciprocal of their denominator.
  Taped divide(const Taped& a, const Taped& b) {
    if (constant_of(a) && constant_of(b)) return *constant_of(a) / *constant_of(b);
    return multiply(a, once(key_of(Operation::quotient, 1.0, b), [&] { return Taped(1.0) / b; }));
  }

  Taped call(Elementary function, const Taped& x) {
#define BINODAL_RECORDED_FUNCTION(name, ...) +[](const Taped& argument) { return name(argument); },
    static constexpr std::array functions{BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_RECORDED_FUNCTION)};
#undef BINODAL_RECORDED_FUNCTION
    return once(key_of(Operation::function, x, static_cast<double>(function)),
                [&] { return functions.at(static_cast<std::size_t>(function))(x); });
  }

  Taped power(const Taped& base, const Taped& exponent) {
    const std::optional<double> n = constant_of(exponent);
    if (n && constant_of(base)) return std::pow(*constant_of(base), *n);
    if (n && is_small_whole_number(*n))
      return whole_power(*n < 0.0 ? divide(1.0, base) : base, static_cast<int>(std::abs(*n)));
    if (n == 0.5) return call(Elementary::sqrt, base);
    if (!n || purpose_ == Purpose::values)
      return call(Elementary::exp, multiply(exponent, call(Elementary::log, base)));
    return once(key_of(Operation::power, base, exponent), [&] { return pow(base, exponent); });
  }

  /// A condition is a number: 1 where it holds, 0 where it does not, and NaN where it compares a NaN.
  Taped is_less(const Taped& a, const Taped& b) {
    const Taped difference = subtract(a, b);
    if (const std::optional<double> value = constant_of(difference))
      return math::is_nan(*value) ? *value : static_cast<double>(*value < 0.0);
    return as_condition(listed(Operation::is_negative, difference, 0.0));
  }

  static Taped negation(const Taped& condition) { return 1.0 - condition; }

  Taped both(const Taped& first, const Taped& second) { return as_condition(masked(first, second)); }

  [[nodiscard]] bool is_condition(const Taped& x) const {
    const auto [node, slope, offset] = x.operand();
    if (slope == 0.0) return offset == 0.0 || offset == 1.0 || math::is_nan(offset);
    return conditions_.contains(node) && ((slope == 1.0 && offset == 0.0) || (slope == -1.0 && offset == 1.0));
  }

  Taped choose(const Taped& condition, const Taped& if_true, const Taped& if_false) {
    return add(masked(condition, if_true), masked(negation(condition), if_false));
  }

  Taped absolute(const Taped& x) { return choose(is_less(x, 0.0), -x, x); }

  /// A new node with the value of `x`, so that what depends on it can be told from what depends on `x`.
  Taped alias_of(const Taped& x) {
    // Every node must depend on an input.
    const Taped varying = constant_of(x) ? add(subtract(input(0), input(0)), x) : x;
    const Taped half = 0.5 * varying;
    return half + half;
  }

  Taped number_of(const Operand& x) { return x.slope == 0.0 ? Taped(x.offset) : input(x.node) * x.slope + x.offset; }

  [[nodiscard]] std::span<const Operation> operations() const { return tape_.operations(); }
  [[nodiscard]] const ImplicitEquation& equation_of(const Operation& root) const { return equations_[root.entry]; }

  Taped new_unknown() { return new_node({Operation::unknown, 0, {}, {}, nullptr}); }

  /// The values of the `unknowns` at which the `residuals` vanish, from guesses in `more`. With `is_integral`, the
  /// integral of the one residual over the one unknown, between the limits in `more`.
  std::vector<Taped> solve(std::span<const Taped> unknowns, std::span<const Taped> residuals,
                           std::span<const Taped> more, bool is_integral = false) {
    Stage inner = stage(operands_of(unknowns), operands_of(residuals));
    ImplicitEquation equation{std::move(inner.recording), std::move(inner.given), is_integral};
    for (const Taped& value : more) equation.arguments.push_back(value.operand());
    const auto is_constant = [](const Operand& x) { return x.slope == 0.0; };
    if (std::all_of(equation.arguments.begin(), equation.arguments.end(), is_constant)) {
      for (Operand& argument : equation.arguments) argument.node = 0;
      const double slot = 1.0;
      std::vector<double> solution(unknowns.size());
      solve_equation<double>(equation, &slot, solution.data());
      return {solution.begin(), solution.end()};
    }
    const Taped root =
        new_node({Operation::root, 0, {}, {}, nullptr, {}, static_cast<std::uint16_t>(equations_.size())});
    equations_.push_back(std::move(equation));
    std::vector<Taped> solution;
    solution.reserve(unknowns.size());
    for (std::size_t k = 0; k < unknowns.size(); ++k)
      solution.push_back(
          new_node({Operation::solution, 0, root.operand(), {}, nullptr, {}, static_cast<std::uint16_t>(k)}));
    return solution;
  }

  [[nodiscard]] Stage stage(std::span<const Operand> variables, std::span<const Operand> results) const {
    return StageBuilder(inputs_, tape_.operations(), equations_).build(variables, results);
  }

  /// The `results` as a function of all inputs.
  [[nodiscard]] Recording recording(std::span<const Operand> results) const {
    std::vector<Operand> variables(inputs_);
    for (std::uint32_t k = 0; k < inputs_; ++k) variables[k] = {k, 1.0, 0.0};
    return stage(variables, results).recording;
  }

  [[nodiscard]] Recording recording(const Taped& result) const { return recording(std::array{result.operand()}); }

 private:
  using OperandKey = std::array<std::uint64_t, 3>;
  using Key = std::pair<Operation::Kind, std::array<OperandKey, 2>>;

  static std::vector<Operand> operands_of(std::span<const Taped> numbers) {
    std::vector<Operand> operands;
    operands.reserve(numbers.size());
    for (const Taped& number : numbers) operands.push_back(number.operand());
    return operands;
  }

  static Key key_of(Operation::Kind kind, const Taped& a, const Taped& b) {
    const auto bits = [](const Operand& x) {
      return OperandKey{x.node, std::bit_cast<std::uint64_t>(x.slope), std::bit_cast<std::uint64_t>(x.offset + 0.0)};
    };
    std::array operands{bits(a.operand()), bits(b.operand())};
    if (kind <= Operation::product && operands[1] < operands[0]) std::swap(operands[0], operands[1]);
    return {kind, operands};
  }

  template <class Record>
  Taped once(const Key& key, const Record& record) {
    const auto [place, is_new] = known_.try_emplace(key);
    if (is_new) place->second = record();
    return place->second;
  }

  Taped new_node(Operation operation) {
    operation.node = tape_.add({});
    tape_.list(operation);
    return {1.0, 1.0, &tape_, operation.node};
  }

  Taped listed(Operation::Kind kind, const Taped& a, const Taped& b) {
    return once(key_of(kind, a, b), [&] { return new_node({kind, 0, a.operand(), b.operand(), nullptr}); });
  }

  Taped as_condition(const Taped& x) {
    if (!constant_of(x)) conditions_.insert(x.operand().node);
    return x;
  }

  Taped masked(const Taped& condition, const Taped& x) {
    if (constant_of(condition) == 0.0) return 0.0;
    return constant_of(condition) ? multiply(condition, x) : listed(Operation::mask, condition, x);
  }

  Taped whole_power(const Taped& base, int n) {
    if (n <= 1) return n == 0 ? Taped(1.0) : base;
    if (n % 2 == 1) return multiply(whole_power(base, n - 1), base);
    const Taped half = whole_power(base, n / 2);
    return multiply(half, half);
  }

  std::size_t inputs_;
  Purpose purpose_;
  Tape tape_;
  std::map<Key, Taped> known_;
  std::set<std::uint32_t> conditions_;
  std::vector<ImplicitEquation> equations_;
};

}  // namespace binodal::detail

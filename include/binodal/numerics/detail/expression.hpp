// A formula of a few inputs as a list of steps. Constants are folded and equal steps are shared while it is built.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "binodal/core/error.hpp"

namespace binodal::detail {

class Expression {
 public:
  using Slot = std::uint16_t;
  using Function = double (*)(double, double);

  static constexpr std::size_t max_inputs = 16;
  static constexpr std::size_t max_slots = 1024;

  /// `factor` times the value in a slot. That of a constant holds 1.
  struct Operand {
    Slot slot;
    double factor;

    [[nodiscard]] bool is_constant() const { return slot == one; }
    friend bool operator==(const Operand&, const Operand&) = default;
  };

  static Operand constant(double value) { return {one, value}; }
  static Operand input(std::size_t place) { return {static_cast<Slot>(place), 1.0}; }

  Operand add(Operand a, Operand b) {
    if (a.slot == b.slot) return scaled({a.slot, a.factor + b.factor}, 1.0);
    if (a.factor == 0.0) return b;
    return b.factor == 0.0 ? a : step({Operation::add, a, b});
  }

  Operand multiply(Operand a, Operand b) {
    if (a.is_constant()) return scaled(b, a.factor);
    if (b.is_constant()) return scaled(a, b.factor);
    return scaled(step({Operation::multiply, {a.slot, 1.0}, {b.slot, 1.0}}), a.factor * b.factor);
  }

  Operand divide(Operand a, Operand b) {
    if (b.is_constant()) return {a.slot, a.factor / b.factor};
    return scaled(step({Operation::divide, {a.slot, 1.0}, {b.slot, 1.0}}), a.factor / b.factor);
  }

  /// A function of one argument ignores the second.
  Operand call(Function function, Operand a, Operand b = constant(0.0)) {
    if (a.is_constant() && b.is_constant()) return constant(function(a.factor, b.factor));
    return step({Operation::call, a, b, function});
  }

  /// Whole powers are products, and the others of one base share its logarithm.
  Operand power(Operand base, Operand exponent) {
    constexpr double highest_product = 32.0;
    if (base.is_constant() || !exponent.is_constant())
      return call([](double x, double y) { return std::pow(x, y); }, base, exponent);
    const double n = exponent.factor;
    if (n == 0.5) return call(square_root, base);
    if (n != std::floor(n) || std::abs(n) > highest_product) return call(exponential, scaled(call(logarithm, base), n));
    if (n < 0.0) return power(divide(constant(1.0), base), constant(-n));
    if (n == 0.0) return constant(1.0);
    if (n == 1.0) return base;
    return multiply(power(base, constant(std::floor(n / 2.0))), power(base, constant(std::ceil(n / 2.0))));
  }

  /// Makes `result` its value, and drops the steps that this does not need.
  void finish(Operand result) {
    result_ = result;
    std::vector<bool> is_needed(max_slots);
    is_needed[result.slot] = true;
    for (std::size_t k = steps_.size(); k > 0; --k) {
      const Step& last = steps_[k - 1];
      if (!is_needed[last.out]) continue;
      is_needed[last.a.slot] = true;
      is_needed[last.b.slot] = true;
    }
    std::erase_if(steps_, [&](const Step& each) { return !is_needed[each.out]; });
    for (std::size_t k = 0; k < max_inputs; ++k) used_[k] = is_needed[k];
  }

  [[nodiscard]] bool uses(std::size_t place) const { return used_[place]; }

  double operator()(std::span<const double> inputs) const {
    std::array<double, max_slots> values;
    std::copy(inputs.begin(), inputs.end(), values.begin());
    values[one] = 1.0;
    for (const Step& each : steps_) {
      const double a = values[each.a.slot];
      const double b = values[each.b.slot];
      switch (each.operation) {
        case Operation::add:
          values[each.out] = each.a.factor * a + each.b.factor * b;
          break;
        case Operation::multiply:
          values[each.out] = a * b;
          break;
        case Operation::divide:
          values[each.out] = a / b;
          break;
        case Operation::call:
          values[each.out] = each.function(each.a.factor * a, each.b.factor * b);
          break;
      }
    }
    return result_.factor * values[result_.slot];
  }

  static double exponential(double x, double /*unused*/) { return std::exp(x); }
  static double logarithm(double x, double /*unused*/) { return std::log(x); }
  static double square_root(double x, double /*unused*/) { return std::sqrt(x); }

 private:
  static constexpr Slot one = max_inputs;

  enum class Operation : std::uint8_t { add, multiply, divide, call };

  struct Step {
    Operation operation;
    Operand a, b;
    Function function = nullptr;
    Slot out = 0;
  };

  static Operand scaled(Operand a, double factor) {
    return a.factor * factor == 0.0 ? constant(0.0) : Operand{a.slot, a.factor * factor};
  }

  Operand step(Step next) {
    for (const Step& old : steps_) {
      if (old.operation == next.operation && old.a == next.a && old.b == next.b && old.function == next.function)
        return {old.out, 1.0};
    }
    if (one + 1 + steps_.size() == max_slots)
      fail(ErrorCode::invalid_input, {"the formula has more than ", steps_.size(), " operations"});
    next.out = static_cast<Slot>(one + 1 + steps_.size());
    steps_.push_back(next);
    return {next.out, 1.0};
  }

  std::vector<Step> steps_;
  Operand result_ = constant(0.0);
  std::array<bool, max_inputs> used_{};
};

}  // namespace binodal::detail

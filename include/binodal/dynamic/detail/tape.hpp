// A record of a formula's operations, from which one sweep back gives its whole gradient, and one sweep each way its
// Hessian. A mixing rule of n^2 terms then costs n^2 and n^3, where series would take n^3 and n^4. The operations can
// also be listed, to be replayed by a mixture's `Program` or by a `Recording`.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "binodal/core/taylor.hpp"

namespace binodal::detail {

/// `slope` times a node of a tape, plus `offset`.
struct Operand {
  std::uint32_t node;
  double slope, offset;
};

/// How a node comes from earlier ones. The commonest function has a kind of its own.
struct Operation {
  enum Kind : std::uint8_t {
    sum,
    product,
    quotient,
    function,
    logarithm,
    power,
    // Only a `Recorder` lists the next five, and they have no derivatives on the tape.
    is_negative,  ///< 1 where `a` is below zero, and 0 where it is not
    mask,         ///< `b` where `a` is 1, and 0 where it is 0, whatever `b` is there
    unknown,      ///< Stands for the root inside an implicit equation.
    root,         ///< Solves the implicit equation with the number `entry`.
    solution,     ///< The unknown with the number `entry` of the root `a`
    // In a `Recording`, the node of `b` is here the place of a given value.
    plus_given,
    times_given,
  };
  /// The function of `x` and a `parameter`, whose value is zero unless `needs_value`.
  using Function = void (*)(const Taylor<double, 3>& x, double parameter, bool needs_value, Taylor<double, 3>& result);

  Kind kind;
  std::uint32_t node;
  Operand a, b;  ///< A function has its parameter in the offset of `b`.
  Function apply;
  Elementary elementary = {};  ///< Which `function` it is
  std::uint16_t entry = 0;
};

class Tape {
 public:
  /// A function of two earlier nodes, with its first and second derivatives in them.
  struct Node {
    std::uint32_t a, b;
    double by_a, by_b, by_aa, by_ab, by_bb;

    /// `rate` is the slope of the denominator over its value.
    BINODAL_INLINE static Node of_quotient(std::uint32_t a, std::uint32_t b, double value, double by_a, double rate) {
      return {a, b, by_a, -value * rate, 0.0, -by_a * rate, 2.0 * value * rate * rate};
    }
  };

  /// The first nodes are the `inputs`. With `lists`, it also keeps the operations.
  void restart(std::size_t inputs, bool lists = false) {
    inputs_ = count_ = inputs;
    is_listing_ = lists;
    operations_.clear();
    if (nodes_.empty()) nodes_.resize(32 + inputs * (inputs + 2));
    if (lists) operations_.reserve(nodes_.size());
  }

  [[nodiscard]] bool is_listing() const { return is_listing_; }
  [[nodiscard]] std::span<const Operation> operations() const { return operations_; }
  Node& operator[](std::size_t k) { return nodes_[k]; }

  /// The formula has looked at a value, so with others it may take other operations.
  void stop_listing() { is_listing_ = false; }

  [[gnu::noinline]] void list(const Operation& operation) { operations_.push_back(operation); }

  BINODAL_INLINE std::uint32_t add(const Node& node) {
    if (count_ == nodes_.size()) [[unlikely]]
      grow();
    nodes_[count_] = node;
    return static_cast<std::uint32_t>(count_++);
  }

  /// The derivatives of `slope` times the node `result`, by the inputs first.
  const std::vector<double>& gradient(std::uint32_t result, double slope) {
    adjoints_.assign(count_, 0.0);
    adjoints_[result] = slope;
    for (std::size_t k = count_; k-- > inputs_;) {
      const double adjoint = adjoints_[k];
      // A branch that was computed and not selected may hold a NaN.
      if (adjoint == 0.0) continue;
      adjoints_[nodes_[k].a] += adjoint * nodes_[k].by_a;
      adjoints_[nodes_[k].b] += adjoint * nodes_[k].by_b;
    }
    return adjoints_;
  }

  /// After `gradient`: the Hessian times each of `count` directions. Input i has `seed(i, j)` in direction j, and the
  /// product's entry goes to `out[i count + j]`.
  template <class Seed>
  void hessian_times(std::size_t count, const Seed& seed, double* out) {
    if (sweeps_.size() < count_) sweeps_.resize(count_);
    for (std::size_t first = 0; first < count; first += width) {
      const std::size_t used = std::min(width, count - first);
      for (std::size_t i = 0; i < inputs_; ++i) {
        sweeps_[i] = {};
        for (std::size_t j = 0; j < used; ++j) sweeps_[i].forth[j] = seed(i, first + j);
      }
      sweep();
      for (std::size_t i = 0; i < inputs_; ++i) {
        for (std::size_t j = 0; j < used; ++j) out[i * count + first + j] = sweeps_[i].back[j];
      }
    }
  }

 private:
  /// So many directions share a sweep, and a SIMD register.
  static constexpr std::size_t width = 4;
  using Directions = std::array<double, width>;

  struct Sweep {
    Directions forth, back;
  };

  [[gnu::noinline]] void grow() { nodes_.resize(2 * count_); }

  /// `x` + `factor` `y`, as a value of its own, which the compiler knows to overlap nothing.
  BINODAL_INLINE static Directions plus(Directions x, double factor, const Directions& y) {
    BINODAL_UNROLL
    for (std::size_t j = 0; j < width; ++j) x[j] += factor * y[j];
    return x;
  }

  BINODAL_FLATTEN void sweep() {
    Sweep* const sweeps = sweeps_.data();
    for (std::size_t k = inputs_; k < count_; ++k) {
      const Node& node = nodes_[k];
      sweeps[k] = {plus(plus({}, node.by_a, sweeps[node.a].forth), node.by_b, sweeps[node.b].forth), {}};
    }
    for (std::size_t k = count_; k-- > inputs_;) {
      const Node node = nodes_[k];
      const double adjoint = adjoints_[k];
      const Directions back = sweeps[k].back;
      if (adjoint == 0.0 && back == Directions{}) continue;
      Sweep& a = sweeps[node.a];
      Sweep& b = sweeps[node.b];
      if (node.by_aa != 0.0) a.back = plus(a.back, adjoint * node.by_aa, a.forth);
      if (node.by_bb != 0.0) b.back = plus(b.back, adjoint * node.by_bb, b.forth);
      a.back = plus(plus(a.back, adjoint * node.by_ab, b.forth), node.by_a, back);
      b.back = plus(plus(b.back, adjoint * node.by_ab, a.forth), node.by_b, back);
    }
  }

  std::vector<Node> nodes_;
  std::vector<double> adjoints_;
  std::vector<Sweep> sweeps_;
  std::vector<Operation> operations_;
  bool is_listing_ = false;
  std::size_t inputs_ = 0;
  std::size_t count_ = 0;
};

}  // namespace binodal::detail

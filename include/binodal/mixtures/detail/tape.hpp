// A record of a formula's operations, from which one sweep back gives its whole gradient, and one sweep each way its
// Hessian. A mixing rule of n^2 terms then costs n^2 and n^3, where series would take n^3 and n^4.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "binodal/core/scalar.hpp"

namespace binodal::detail {

class Tape {
 public:
  /// A function of two earlier nodes, with its first and second derivatives in them.
  struct Node {
    std::uint32_t a, b;
    double by_a, by_b, by_aa, by_ab, by_bb;
  };

  /// The first nodes are the `inputs`.
  void restart(std::size_t inputs) {
    inputs_ = count_ = inputs;
    if (nodes_.size() < inputs + 64) nodes_.resize(2 * inputs + 256);
  }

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

  /// After `gradient`: the second derivatives, in rows of `inputs`.
  void hessian(std::vector<double>& out) {
    out.resize(inputs_ * inputs_);
    sweeps_.resize(std::max(sweeps_.size(), count_));
    for (std::size_t first = 0; first < inputs_; first += width) {
      for (std::size_t k = 0; k < inputs_; ++k) {
        sweeps_[k] = {};
        if (k - first < width) sweeps_[k].forth[k - first] = 1.0;
      }
      sweep();
      for (std::size_t i = 0; i < inputs_; ++i)
        std::copy_n(sweeps_[i].back.begin(), std::min(width, inputs_ - first), &out[i * inputs_ + first]);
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

  void sweep() {
    for (std::size_t k = inputs_; k < count_; ++k) {
      const Node node = nodes_[k];
      const Directions a = sweeps_[node.a].forth;
      const Directions b = sweeps_[node.b].forth;
      for (std::size_t j = 0; j < width; ++j) sweeps_[k].forth[j] = node.by_a * a[j] + node.by_b * b[j];
      sweeps_[k].back = {};
    }
    for (std::size_t k = count_; k-- > inputs_;) {
      const Node node = nodes_[k];
      const double adjoint = adjoints_[k];
      const Directions back = sweeps_[k].back;
      if (adjoint == 0.0 && back == Directions{}) continue;
      const Directions a = sweeps_[node.a].forth;
      const Directions b = sweeps_[node.b].forth;
      Directions& to_a = sweeps_[node.a].back;
      for (std::size_t j = 0; j < width; ++j)
        to_a[j] += node.by_a * back[j] + adjoint * (node.by_aa * a[j] + node.by_ab * b[j]);
      Directions& to_b = sweeps_[node.b].back;
      for (std::size_t j = 0; j < width; ++j)
        to_b[j] += node.by_b * back[j] + adjoint * (node.by_ab * a[j] + node.by_bb * b[j]);
    }
  }

  std::vector<Node> nodes_;
  std::vector<double> adjoints_;
  std::vector<Sweep> sweeps_;
  std::size_t inputs_ = 0;
  std::size_t count_ = 0;
};

}  // namespace binodal::detail

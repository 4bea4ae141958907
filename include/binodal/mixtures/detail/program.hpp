// A formula at one temperature as a list of its operations. Where a formula never looks at the value of its density or
// fractions, one recording holds for all of them. Its work on T is then done once, that on the composition once for
// each, and only the few operations on the density run on series.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "binodal/core/taylor_functions.hpp"
#include "binodal/dynamic/detail/tape.hpp"

namespace binodal::detail {

class Program {
 public:
  using Series = Taylor<double, 3>;

  /// From a `tape` whose inputs are `fractions` many and then the density, and whose formula is `result`.
  void compile(const Tape& tape, std::size_t fractions, const Operand& result) {
    density_ = static_cast<std::uint32_t>(fractions);
    result_ = result;
    const std::span<const Operation> all = tape.operations();
    const std::size_t count = fractions + 1 + all.size();
    values_.assign(count, 0.0);
    series_.resize(count);
    uses_.assign(count, Use{});
    uses_[density_].has_density = true;
    for (const Operation& o : all)
      uses_[o.node].has_density = uses_[o.a.node].has_density || uses_[o.b.node].has_density;
    for (std::size_t k = all.size(); k-- > 0;) {
      const Operation& o = all[k];
      const bool is_linear = o.kind == Operation::sum ||
                             (o.kind < Operation::function && !uses_[o.b.node].has_density) ||
                             (o.kind == Operation::product && !uses_[o.a.node].has_density);
      if (uses_[o.node].needs_value || !is_linear) uses_[o.a.node].needs_value = uses_[o.b.node].needs_value = true;
    }
    of_fractions_.clear();
    of_density_.clear();
    of_fractions_.reserve(all.size());
    of_density_.reserve(all.size());
    for (const Operation& o : all) (uses_[o.node].has_density ? of_density_ : of_fractions_).push_back(o);
  }

  /// Runs the operations on the fractions `x` alone, and leaves their derivatives on the `tape`.
  void set_fractions(std::span<const double> x, Tape& tape) {
    for (std::size_t i = 0; i < x.size(); ++i) values_[i] = x[i];
    for (const Operation& o : of_fractions_) run(o, o.a.slope, o.b.slope, tape[o.node]);
  }

  /// After that, the others. The density's unit on the `tape` is `rho`. Returns the formula's value.
  double set_density(double rho, Tape& tape) {
    values_[density_] = rho;
    for (const Operation& o : of_density_) run(o, slope_of(o.a), slope_of(o.b), tape[o.node]);
    return value_of(result_);
  }

  /// The formula's node on the tape, and its slope in that.
  [[nodiscard]] Operand result() const { return {result_.node, slope_of(result_), result_.offset}; }

  /// After `set_fractions`, the formula as a series in the h of `rho` (1 + h), but for its value.
  BINODAL_FLATTEN Series along_density(double rho) {
    series_[density_] = Series::variable(rho, rho);
    for (const Operation& o : of_density_) {
      Series& result = series_[o.node];
      if (o.kind == Operation::logarithm && !uses_[o.node].needs_value) {
        result = without_value(log(series_of(o.a)));
      } else if (o.kind >= Operation::function) {
        o.apply(series_of(o.a), o.b.offset, uses_[o.node].needs_value, result);
      } else if (!uses_[o.a.node].has_density) {
        result = combine(o.kind, value_of(o.a), series_of(o.b));
      } else if (!uses_[o.b.node].has_density) {
        result = combine(o.kind, series_of(o.a), value_of(o.b));
      } else {
        result = combine(o.kind, series_of(o.a), series_of(o.b));
      }
    }
    return uses_[result_.node].has_density ? series_of(result_) : Series(value_of(result_));
  }

 private:
  struct Use {
    bool has_density = false;
    bool needs_value = false;  ///< For the derivatives of the result in the density
  };

  [[nodiscard]] double value_of(const Operand& x) const { return x.slope * values_[x.node] + x.offset; }
  [[nodiscard]] Series series_of(const Operand& x) const { return series_[x.node] * x.slope + x.offset; }
  [[nodiscard]] double slope_of(const Operand& x) const {
    return x.node == density_ ? x.slope * values_[density_] : x.slope;
  }

  template <class A, class B>
  static Series combine(Operation::Kind kind, const A& a, const B& b) {
    if (kind == Operation::product) return a * b;
    return kind == Operation::sum ? a + b : a / b;
  }

  BINODAL_INLINE void run(const Operation& o, double a_slope, double b_slope, Tape::Node& node) {
    const double a = value_of(o.a);
    const double b = value_of(o.b);
    double& value = values_[o.node];
    if (o.kind == Operation::sum) {
      value = a + b;
      node.by_a = a_slope;
      node.by_b = b_slope;
    } else if (o.kind == Operation::product) {
      value = a * b;
      node.by_a = a_slope * b;
      node.by_b = b_slope * a;
      node.by_ab = a_slope * b_slope;
    } else if (o.kind == Operation::quotient) {
      const double inverse = 1.0 / b;
      value = a * inverse;
      node = Tape::Node::of_quotient(o.a.node, o.b.node, value, a_slope * inverse, b_slope * inverse);
    } else if (o.kind == Operation::logarithm) {
      value = math::log(a);
      node.by_a = a_slope / unless_negative(a);
      node.by_aa = -node.by_a * node.by_a;
    } else {
      Series f;
      o.apply(Series::variable(a, a_slope), o.b.offset, true, f);
      value = f[0];
      node.by_a = f[1];
      node.by_aa = 2.0 * f[2];
    }
  }

  std::vector<Operation> of_fractions_, of_density_;
  std::vector<double> values_;
  std::vector<Series> series_;
  std::vector<Use> uses_;
  Operand result_{};
  std::uint32_t density_ = 0;
};

}  // namespace binodal::detail

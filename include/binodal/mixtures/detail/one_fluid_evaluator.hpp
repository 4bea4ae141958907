// The derivatives of a one-fluid model whose attraction is a factor, in closed form:
//
//   a = repulsion(b rho) - (A / b) attraction(b rho),    b = sum x_i b_i,    A = sum x_i x_j k_ij r_i(T) r_j(T)
//
// The sums over pairs are then made once for each composition, in doubles, which measured five times as fast as the
// tape.
#pragma once

#include <cstddef>
#include <utility>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

/// A model that gives `covolume`, `pair_factor`, `root_attraction`, `repulsion` and `attraction`, with r_i^2 the
/// component's attraction over R T.
template <class Model>
concept HasOneFluidParts = requires { Model::has_one_fluid_parts; };

template <HasOneFluidParts Model>
class OneFluidEvaluator final : public Evaluator {
 public:
  OneFluidEvaluator(const Model& model, Indices indices)
      : Evaluator(std::move(indices), model.components(), gas_constant_for(model)),
        model_(&model),
        n_(size()),
        store_(n_ * (n_ + 6)) {
    for (std::size_t i = 0; i < n_; ++i) column(covolumes)[i] = model.covolume(present[i]);
  }

  double set(double T, const Vector& x) override {
    if (T != T_) set_temperature(T);
    A_ = b_ = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const double sum = weighted(x.data(), pairs(i));
      column(fractions)[i] = x[i];
      column(sums)[i] = sum;
      A_ += x[i] * sum;
      b_ += x[i] * column(covolumes)[i];
    }
    per_b_ = 1.0 / b_;
    return per_b_;
  }

  BINODAL_FLATTEN Series along_density(double rho) override {
    const Series y = Series::variable(b_ * rho, b_ * rho);
    Series a = Model::repulsion(y) - A_ * per_b_ * Model::attraction(y);
    // No caller of this function wants the value, and the compiler can then drop the logarithms.
    a[0] = 0.0;
    return a;
  }

  Series along(double rho, const Vector& direction) override {
    Series amount(1.0);
    Series b(b_);
    Series A(A_);
    for (std::size_t i = 0; i < n_; ++i) {
      amount[1] += direction[i];
      b[1] += direction[i] * column(covolumes)[i];
      A[1] += 2.0 * direction[i] * column(sums)[i];
      A[2] += direction[i] * weighted(direction.data(), pairs(i));
    }
    return amount * Model::repulsion(b * rho) - A / b * Model::attraction(b * rho);
  }

  BINODAL_FLATTEN void derive(double rho, Order order, Derivatives& out) override {
    using Short = Taylor<double, 2>;
    const Short y = Short::variable(b_ * rho, b_ * rho);
    const Short r = Model::repulsion(y);
    const Short g = Model::attraction(y) * per_b_ / Short::variable(1.0, 1.0);
    const double* b = column(covolumes);
    const double* S = column(sums);
    out.a = r[0] - A_ * g[0];
    out.mu.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) out.mu[i] = r[0] + (r[1] - A_ * g[1]) * per_b_ * b[i] - 2.0 * g[0] * S[i];
    if (order == Order::gradient) return;
    out.h.resize(n_ * n_);
    const double both = 2.0 * (r[2] - A_ * g[2]) * per_b_ * per_b_;
    for (std::size_t i = 0; i < n_; ++i) {
      const double own = (r[1] - 2.0 * g[1] * S[i]) * per_b_ + both * b[i];
      const double other = b[i] * per_b_;
      for (std::size_t j = 0; j < n_; ++j)
        out.h[i * n_ + j] = own * b[j] + other * (r[1] - 2.0 * g[1] * S[j]) - 2.0 * g[0] * pairs(i)[j];
    }
    if (order == Order::temperature) add_temperature(g[0], g[1] * per_b_, out);
  }

 private:
  enum Column : std::uint8_t { covolumes, fractions, sums, roots, root_slopes, root_curves };

  double* column(Column which) { return &store_[n_ * (n_ + which)]; }
  double* pairs(std::size_t i) { return &store_[n_ * i]; }

  [[nodiscard]] double weighted(const double* a, const double* b) const {
    double sum = 0.0;
    for (std::size_t j = 0; j < n_; ++j) sum += a[j] * b[j];
    return sum;
  }

  void set_temperature(double T) {
    T_ = T;
    for (std::size_t i = 0; i < n_; ++i) {
      const auto root = model_->root_attraction(present[i], Taylor<double, 2>::variable(T, T));
      column(roots)[i] = root[0];
      column(root_slopes)[i] = root[1];
      column(root_curves)[i] = 2.0 * root[2];
    }
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j)
        pairs(i)[j] = model_->pair_factor(present[i], present[j]) * column(roots)[i] * column(roots)[j];
    }
  }

  void add_temperature(double g, double g_by_b, Derivatives& out) {
    double first = 0.0;
    double second = 0.0;
    out.mu_T.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      double plain = 0.0;
      double sloped = 0.0;
      for (std::size_t j = 0; j < n_; ++j) {
        const double weight = column(fractions)[j] * model_->pair_factor(present[i], present[j]);
        plain += weight * column(roots)[j];
        sloped += weight * column(root_slopes)[j];
      }
      out.mu_T[i] = column(root_slopes)[i] * plain + column(roots)[i] * sloped;
      first += column(fractions)[i] * out.mu_T[i];
      second += 2.0 * column(fractions)[i] * (column(root_curves)[i] * plain + column(root_slopes)[i] * sloped);
    }
    out.a_T = -first * g;
    out.a_T_T = -second * g;
    for (std::size_t i = 0; i < n_; ++i) out.mu_T[i] = -2.0 * g * out.mu_T[i] - first * g_by_b * column(covolumes)[i];
  }

  const Model* model_;
  std::size_t n_;
  Vector store_;
  double T_ = 0.0, A_ = 0.0, b_ = 0.0, per_b_ = 0.0;
};

}  // namespace binodal::detail::mix

// The derivatives of a one-fluid model whose attraction is a factor, in closed form:
//
//   a = repulsion(b rho) - (A / b) attraction(b rho),    b = sum x_i b_i,    A = sum x_i x_j k_ij r_i(T) r_j(T)
//
// The sums over pairs are then made once for each composition, in doubles, which measured five times as fast as the
// tape.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/mixtures/models/interactions.hpp"

namespace binodal::detail::mix {

/// A model that gives `covolume`, `pair_factors`, `root_attraction`, `repulsion`, `attraction` and `root`, with r_i^2
/// the component's attraction over R T.
template <class Model>
concept HasOneFluidParts = requires { Model::has_one_fluid_parts; };

template <HasOneFluidParts Model>
class OneFluidEvaluator final : public Evaluator {
 public:
  OneFluidEvaluator(const Model& model, Indices indices)
      : Evaluator(std::move(indices), traits_of(model)),
        model_(&model),
        n_(size()),
        stride_((n_ + block - 1) / block * block),
        store_(stride_ * (2 * n_ + columns)) {
    for (std::size_t i = 0; i < n_; ++i) {
      column(covolumes)[i] = model.covolume(present[i]);
      for (std::size_t j = 0; j < n_; ++j) factors(i)[j] = model.pair_factors()(present[i], present[j]);
    }
    for (const VaryingPair& pair : model.pair_factors().varying()) {
      const std::size_t i = place_of(pair.first);
      const std::size_t j = place_of(pair.second);
      if (i < n_ && j < n_) energies_.push_back({&pair, i, j});
    }
  }

  double set(double T, const Vector& x) override {
    if (T != T_) set_temperature(T);
    double b = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      column(fractions)[i] = x[i];
      b += x[i] * column(covolumes)[i];
    }
    b_ = b;
    per_b_ = 1.0 / b;
    multiply(pairs(0), x.data(), column(sums));
    A_ = weighted(x.data(), column(sums));
    return per_b_;
  }

  BINODAL_FLATTEN Series along_density(double rho) override {
    const Series y = Series::variable(b_ * rho, b_ * rho);
    return without_value(Model::repulsion(y) - A_ * per_b_ * Model::attraction(y));
  }

  BINODAL_FLATTEN std::optional<DirectRoot> direct_root(double P, double start, double last_step) override {
    std::optional<DirectRoot> root = Model::root(A_ * per_b_, P * b_, start, last_step);
    if (root) root->rho *= per_b_;
    return root;
  }

  [[nodiscard]] Series formula(const Series& T, const Series& rho, std::span<const Series> x) const override {
    return model_->residual_helmholtz(T, rho, x);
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
    // Each row ends in a whole block, which the next one overwrites.
    out.h.resize(n_ * n_ + block);
    const double both = 2.0 * (r[2] - A_ * g[2]) * per_b_ * per_b_;
    double* const mixed = column(first_work);
    for (std::size_t i = 0; i < n_; ++i) mixed[i] = (r[1] - 2.0 * g[1] * S[i]) * per_b_;
    for (std::size_t i = 0; i < n_; ++i) {
      const double own = mixed[i] + both * b[i];
      for (std::size_t j = 0; j < n_; j += block) {
        Block row{};
        add(row, own, b + j);
        add(row, b[i], mixed + j);
        add(row, -2.0 * g[0], pairs(i) + j);
        std::copy(row.begin(), row.end(), &out.h[i * n_ + j]);
      }
    }
    out.h.resize(n_ * n_);
    if (order == Order::temperature) add_temperature(g[0], g[1] * per_b_, out);
  }

 private:
  enum Column : std::uint8_t {
    covolumes,
    fractions,
    sums,
    roots,
    root_slopes,
    root_curves,
    first_work,
    second_work,
    third_work,
    columns
  };

  /// Rows are padded to whole blocks, whose loops vectorise without a remainder.
  static constexpr std::size_t block = 4;
  using Block = std::array<double, block>;

  /// What a varying pair adds to its A, as a series in the h of T (1 + h).
  struct Energy {
    const VaryingPair* pair;
    std::size_t i, j;
    Taylor<double, 2> added = {};
  };

  /// Among the components that are present; their number for one that is absent.
  [[nodiscard]] std::size_t place_of(std::size_t component) const {
    return static_cast<std::size_t>(std::find(present.begin(), present.end(), component) - present.begin());
  }

  double* column(Column which) { return &store_[stride_ * (2 * n_ + which)]; }
  double* pairs(std::size_t i) { return &store_[stride_ * i]; }
  double* factors(std::size_t i) { return pairs(n_ + i); }

  BINODAL_INLINE static void add(Block& sum, double factor, const double* row) {
    BINODAL_UNROLL
    for (std::size_t k = 0; k < block; ++k) sum[k] += factor * row[k];
  }

  BINODAL_INLINE void multiply(const double* symmetric, const double* x, double* out) const {
    for (std::size_t j = 0; j < n_; j += block) {
      Block sum{};
      for (std::size_t i = 0; i < n_; ++i) add(sum, x[i], symmetric + i * stride_ + j);
      std::copy(sum.begin(), sum.end(), out + j);
    }
  }

  [[nodiscard]] double weighted(const double* a, const double* b) const {
    double sum = 0.0;
    for (std::size_t j = 0; j < n_; ++j) sum += a[j] * b[j];
    return sum;
  }

  BINODAL_FLATTEN void set_temperature(double T) {
    T_ = T;
    for (std::size_t i = 0; i < n_; ++i) {
      const auto root = model_->root_attraction(present[i], Taylor<double, 2>::variable(T, T));
      column(roots)[i] = root[0];
      column(root_slopes)[i] = root[1];
      column(root_curves)[i] = 2.0 * root[2];
    }
    for (std::size_t i = 0; i < n_; ++i) {
      const double root = column(roots)[i];
      for (std::size_t j = 0; j < stride_; ++j) pairs(i)[j] = factors(i)[j] * root * column(roots)[j];
    }
    if (!energies_.empty()) add_energies(T);
  }

  [[gnu::noinline]] void add_energies(double T) {
    const auto series = Taylor<double, 2>::variable(T, T);
    const auto covolume = [&](std::size_t k) { return model_->covolume(k); };
    const auto root = [&](std::size_t k) { return model_->root_attraction(k, series); };
    for (auto& [pair, i, j, added] : energies_) {
      added = PairFactors::added_attraction(*pair, series, covolume, root);
      pairs(i)[j] += added[0];
      pairs(j)[i] += added[0];
    }
  }

  void add_temperature(double g, double g_by_b, Derivatives& out) {
    const auto mean_of = [&](Column values, Column result) {
      for (std::size_t j = 0; j < n_; ++j) column(first_work)[j] = column(fractions)[j] * column(values)[j];
      multiply(factors(0), column(first_work), column(result));
      return column(result);
    };
    const double* plain = mean_of(roots, second_work);
    const double* sloped = mean_of(root_slopes, third_work);
    double first = 0.0;
    double second = 0.0;
    out.mu_T.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      out.mu_T[i] = column(root_slopes)[i] * plain[i] + column(roots)[i] * sloped[i];
      first += column(fractions)[i] * out.mu_T[i];
      second += 2.0 * column(fractions)[i] * (column(root_curves)[i] * plain[i] + column(root_slopes)[i] * sloped[i]);
    }
    const double* x = column(fractions);
    for (const auto& [pair, i, j, added] : energies_) {
      out.mu_T[i] += x[j] * added[1];
      out.mu_T[j] += x[i] * added[1];
      first += 2.0 * x[i] * x[j] * added[1];
      second += 4.0 * x[i] * x[j] * added[2];
    }
    out.a_T = -first * g;
    out.a_T_T = -second * g;
    for (std::size_t i = 0; i < n_; ++i) out.mu_T[i] = -2.0 * g * out.mu_T[i] - first * g_by_b * column(covolumes)[i];
  }

  const Model* model_;
  std::size_t n_, stride_;
  Vector store_;
  std::vector<Energy> energies_;
  double T_ = 0.0, A_ = 0.0, b_ = 0.0, per_b_ = 0.0;
};

}  // namespace binodal::detail::mix

// All that the solvers ask of a mixture model, from its one function alone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/taped.hpp"
#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/mixtures/detail/program.hpp"

namespace binodal::detail::mix {

/// What does not depend on the model's type. The tape's inputs are the fractions, the density and perhaps T.
class TapeEvaluator : public Evaluator {
 public:
  Series along_density(double rho) override {
    if (may_replay_ && program_T_ != T_) {
      const Operand result = record(Taped(T_), rho, 1.0, true).operand();
      may_replay_ = tape_.is_listing();
      if (may_replay_) program_.compile(tape_, size(), result);
      program_T_ = may_replay_ ? T_ : 0.0;
      are_fractions_set_ = false;
    }
    if (may_replay_) return program().along_density(rho);
    series_.assign(all_x_.begin(), all_x_.end());
    return formula(Series(T_), Series::variable(rho, rho), series_);
  }

  void derive(double rho, Order order, Derivatives& out) final {
    const std::size_t n = size();
    const bool has_T = order == Order::temperature;
    Operand result{};
    if (program_T_ == T_ && !has_T) {
      out.a = program().set_density(rho, tape_);
      result = program_.result();
    } else {
      const Taped a =
          record(has_T ? Taped(T_, T_, &tape_, static_cast<std::uint32_t>(n + 1)) : Taped(T_), rho, rho, false);
      out.a = a.value();
      result = a.operand();
    }
    const std::vector<double>& gradient = tape_.gradient(result.node, result.slope);
    double shared = out.a + gradient[n];
    for (std::size_t i = 0; i < n; ++i) shared -= x_[i] * gradient[i];
    out.mu.resize(n);
    for (std::size_t i = 0; i < n; ++i) out.mu[i] = shared + gradient[i];
    if (order != Order::gradient) add_second_derivatives(gradient, has_T, out);
  }

 protected:
  TapeEvaluator(Indices indices, ModelTraits model_traits)
      : Evaluator(std::move(indices), std::move(model_traits)), all_x_(traits.components, 0.0) {}

  /// Returns the fractions of all components.
  std::span<const double> set_state(double T, const Vector& x) {
    are_fractions_set_ = are_fractions_set_ && std::equal(x.begin(), x.end(), x_.begin());
    T_ = T;
    x_ = x;
    for (std::size_t k = 0; k < size(); ++k) all_x_[present[k]] = x[k];
    return all_x_;
  }

 private:
  [[nodiscard]] virtual Taped taped_formula(const Taped& T, const Taped& rho, std::span<const Taped> x) const = 0;

  Taped record(const Taped& T, double rho, double unit, bool lists) {
    const std::size_t n = size();
    program_T_ = 0.0;
    tape_.restart(T.operand().slope == 0.0 ? n + 1 : n + 2, lists);
    taped_.assign(traits.components, Taped(0.0));
    for (std::size_t k = 0; k < n; ++k) taped_[present[k]] = Taped(x_[k], 1.0, &tape_, static_cast<std::uint32_t>(k));
    return taped_formula(T, Taped(rho, unit, &tape_, static_cast<std::uint32_t>(n)), taped_);
  }

  Program& program() {
    if (!std::exchange(are_fractions_set_, true)) program_.set_fractions(x_, tape_);
    return program_;
  }

  /// Adding component j moves ln rho by 1 and the fractions by e_j - x. The last direction is that of ln T.
  void add_second_derivatives(const std::vector<double>& gradient, bool has_T, Derivatives& out) {
    const std::size_t n = size();
    const std::size_t count = has_T ? n + 1 : n;
    const auto seed = [&](std::size_t i, std::size_t j) {
      if (j == n || i > n) return j == n && i > n ? 1.0 : 0.0;
      return i == n ? 1.0 : (i == j ? 1.0 : 0.0) - x_[i];
    };
    products_.resize((n + 2) * count);
    tape_.hessian_times(count, seed, products_.data());
    out.h.resize(n * n);
    out.mu_T.resize(n);
    for (std::size_t j = 0; j < count; ++j) {
      double shared = products_[n * count + j] + (j < n ? 2.0 * gradient[n] : gradient[n + 1]);
      for (std::size_t i = 0; i < n; ++i) shared -= x_[i] * products_[i * count + j];
      for (std::size_t i = 0; i < n; ++i) {
        const double entry = shared + products_[i * count + j];
        if (j < n) {
          out.h[i * n + j] = entry;
        } else {
          out.mu_T[i] = entry;
        }
      }
    }
    if (!has_T) return;
    out.a_T = gradient[n + 1];
    out.a_T_T = products_[(n + 2) * count - 1];
  }

  double T_ = 0.0;
  Vector x_, all_x_, products_;
  std::vector<Series> series_;
  std::vector<Taped> taped_;
  Tape tape_;
  Program program_;
  double program_T_ = 0.0;  ///< At which the tape holds the program, or zero
  bool may_replay_ = true, are_fractions_set_ = false;
};

/// A built-in model whose Helmholtz energy is an integral of Z. Its `compressibility_at(T, x)` gives Z as a function of
/// the density, which spares the searches for a density that integral.
template <class Model>
concept HasDirectCompressibility = requires { requires Model::has_direct_compressibility; };

template <MixtureModel Model>
class FormulaEvaluator final : public TapeEvaluator {
 public:
  FormulaEvaluator(const Model& model, Indices indices)
      : TapeEvaluator(std::move(indices), traits_of(model)), model_(&model) {}

  double set(double T, const Vector& x) override {
    const std::span<const double> all_x = set_state(T, x);
    if constexpr (HasDirectCompressibility<Model>) compressibility_ = model_->compressibility_at(T, all_x);
    return model_->max_density(T, all_x);
  }

  Series along_density(double rho) override {
    if constexpr (HasDirectCompressibility<Model>) {
      const Series slope = (compressibility_(Series::variable(rho, rho)) - 1.0) / Series::variable(1.0, 1.0);
      Series a(0.0);
      for (int k = 1; k <= 3; ++k) a[k] = slope[k - 1] / k;
      return a;
    } else {
      return TapeEvaluator::along_density(rho);
    }
  }

  [[nodiscard]] BINODAL_FLATTEN Series formula(const Series& T, const Series& rho,
                                               std::span<const Series> x) const override {
    return model_->residual_helmholtz(T, rho, x);
  }

 private:
  [[nodiscard]] BINODAL_FLATTEN Taped taped_formula(const Taped& T, const Taped& rho,
                                                    std::span<const Taped> x) const override {
    return model_->residual_helmholtz(T, rho, x);
  }

  const Model* model_;
  std::function<Series(const Series&)> compressibility_;
};

}  // namespace binodal::detail::mix

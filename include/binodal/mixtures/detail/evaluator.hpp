// A mixture model as the solvers see it: its type erased, and reduced to the components that are present.
//
// With c the components' concentrations and Psi = rho a the residual Helmholtz energy per volume over R T, the residual
// chemical potentials are mu = dPsi/dc, and h = rho d2Psi/dc2. Both have no unit. P is p / (R T).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/mixtures/concepts.hpp"
#include "binodal/mixtures/detail/taped.hpp"

namespace binodal::detail::mix {

using Vector = std::vector<double>;
using Indices = std::vector<std::size_t>;
using Series = Taylor<double, 3>;

enum class Order : std::uint8_t { gradient, hessian, temperature };

/// Each derivative in T is times T, at constant c.
struct Derivatives {
  double a = 0.0, a_T = 0.0, a_T_T = 0.0;
  Vector mu, mu_T, h;
};

/// Keeps work arrays, so each call of a solver has its own.
class Evaluator {
 public:
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// Sets the temperature and the composition of the calls below, and gives the limit of the density.
  virtual double set(double T, const Vector& x) = 0;
  /// a as a series in the h of `rho` (1 + h), but for its value.
  virtual Series along_density(double rho) = 0;
  /// Psi / `rho` as a series in the h of c = `rho` (x + h `direction`).
  virtual Series along(double rho, const Vector& direction) = 0;
  virtual void derive(double rho, Order order, Derivatives& out) = 0;
  /// The same Psi as a series in the h of c = `rho` h (x + h `direction`), over `rho` h; or nothing if `derive` will do
  /// next to zero density.
  virtual std::optional<Series> from_vacuum(double /*rho*/, const Vector& /*direction*/) { return std::nullopt; }

  [[nodiscard]] std::size_t size() const { return present.size(); }

  /// With zeros for the components that are absent.
  [[nodiscard]] Vector spread(const Vector& values) const {
    Vector all(components, 0.0);
    for (std::size_t k = 0; k < size(); ++k) all[present[k]] = values[k];
    return all;
  }

  Indices present;
  std::size_t components;
  double R;

 protected:
  Evaluator(Indices indices, std::size_t count, double gas_constant)
      : present(std::move(indices)), components(count), R(gas_constant) {}
};

template <MixtureModel Model>
double gas_constant_for([[maybe_unused]] const Model& model) {
  if constexpr (requires { model.gas_constant(); }) {
    return model.gas_constant();
  } else {
    return gas_constant;
  }
}

/// From the model's one function alone.
template <MixtureModel Model>
class FormulaEvaluator : public Evaluator {
 public:
  FormulaEvaluator(const Model& model, Indices indices)
      : Evaluator(std::move(indices), model.components(), gas_constant_for(model)),
        model_(&model),
        x_(components, 0.0) {}

  double set(double T, const Vector& x) override {
    T_ = T;
    for (std::size_t k = 0; k < size(); ++k) x_[present[k]] = x[k];
    return model_->max_density(T, std::span<const double>(x_));
  }

  Series along_density(double rho) override {
    series_.assign(x_.begin(), x_.end());
    return formula(Series(T_), Series::variable(rho, rho), series_);
  }

  Series along(double rho, const Vector& direction) override { return along_series(Series(rho), direction); }

  std::optional<Series> from_vacuum(double rho, const Vector& direction) override {
    return along_series(Series::variable(0.0, rho), direction);
  }

  void derive(double rho, Order order, Derivatives& out) override {
    const std::size_t n = size();
    const std::size_t inputs = order == Order::temperature ? n + 1 : n;
    tape_.restart(inputs);
    taped_.assign(components, Taped(0.0));
    Taped amount(0.0);
    for (std::size_t k = 0; k < n; ++k)
      amount += taped_[present[k]] = Taped(x_[present[k]], 1.0, &tape_, static_cast<std::uint32_t>(k));
    const Taped inverse = 1.0 / amount;
    for (const std::size_t i : present) taped_[i] *= inverse;
    const Taped T = inputs > n ? Taped(T_, T_, &tape_, static_cast<std::uint32_t>(n)) : Taped(T_);
    const Taped psi = amount * formula(T, rho * amount, taped_);
    const Vector& gradient = tape_.gradient(psi.node(), psi.slope());
    out.a = psi.value();
    out.mu.assign(gradient.begin(), gradient.begin() + static_cast<std::ptrdiff_t>(n));
    if (order == Order::gradient) return;
    tape_.hessian(out.h);
    if (order == Order::hessian) return;
    out.a_T = gradient[n];
    out.a_T_T = out.h.back();
    out.mu_T.assign(out.h.end() - static_cast<std::ptrdiff_t>(inputs), out.h.end() - 1);
    for (std::size_t k = 0; k < n * n; ++k) out.h[k] = out.h[k + k / n];
    out.h.resize(n * n);
  }

 private:
  Series along_series(const Series& rho, const Vector& direction) {
    Series amount(1.0);
    for (const double change : direction) amount[1] += change;
    series_.assign(components, Series(0.0));
    for (std::size_t k = 0; k < size(); ++k)
      series_[present[k]] = Series::variable(x_[present[k]], direction[k]) / amount;
    return amount * formula(Series(T_), rho * amount, series_);
  }

  template <class Number>
  [[nodiscard, gnu::noinline]] BINODAL_FLATTEN Number formula(const Number& T, const Number& rho,
                                                              const std::vector<Number>& x) const {
    return model_->residual_helmholtz(T, rho, std::span<const Number>(x));
  }

  const Model* model_;
  double T_ = 0.0;
  Vector x_;
  std::vector<Series> series_;
  std::vector<Taped> taped_;
  Tape tape_;
};

}  // namespace binodal::detail::mix

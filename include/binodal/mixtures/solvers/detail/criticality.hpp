// The conditions of a critical point, by Heidemann and Khalil (AIChE J. 26 (1980) 769): the Hessian of the Helmholtz
// energy in the amounts has a zero eigenvalue, and the third derivative along its eigenvector vanishes too.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/solvers/detail/expansion.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail::mix {
namespace critical_newton {

inline constexpr int max_steps = 30;
/// All in ln T and ln rho: the step of the differences, the longest steps, and the last.
inline constexpr double difference = 1e-6;
inline constexpr double longest_T_step = 0.05;
inline constexpr double longest_density_step = 0.2;
inline constexpr double last_step = 1e-10;
/// A step below this that no longer shrinks is rounding.
inline constexpr double noise = 1e-6;
/// The eigenvector's entry for a fraction below this has lost digits to those of the others.
inline constexpr double trace = 1e-6;

}  // namespace critical_newton

/// At one composition, which it borrows. Its questions are about the state of the last `set`.
class Criticality {
 public:
  Criticality(Evaluator& model, const Vector& z) : model_(&model), z_(&z), n_(z.size()), mode_(n_), changes_(n_) {}

  /// False where the model has no value.
  bool set(double T, double rho) {
    state_.T = T;
    state_.rho = rho;
    if (!state_.evaluate(*model_, *z_, Order::hessian)) return false;
    state_.fill_stability_matrix(*z_, matrix_);
    return true;
  }

  [[nodiscard]] StatePoint<double> state() const {
    return {state_.T, state_.rho, state_.Z * state_.rho * model_->R * state_.T};
  }

  [[nodiscard]] bool is_convex() {
    factor_ = matrix_;
    return factorize_cholesky(factor_, n_) > 0.0;
  }

  double eigenvalue() { return least_eigenvalue(matrix_, mode_); }

  /// The third derivative after `eigenvalue`. Its sign is that for the sense of the eigenvector that is nearest to the
  /// last one's.
  double cubic_form() {
    const bool is_reversed =
        !sense_.empty() && std::inner_product(mode_.begin(), mode_.end(), sense_.begin(), 0.0) < 0.0;
    for (double& entry : mode_) entry = is_reversed ? -entry : entry;
    sense_ = mode_;
    const Vector& z = *z_;
    Vector direction(n_);
    double ideal = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      double entry = mode_[i];
      if (z[i] < critical_newton::trace && entry * entry < critical_newton::trace) {
        // The row of the matrix gives it with all its digits.
        double others = 0.0;
        for (std::size_t j = 0; j < n_; ++j) others += i == j ? 0.0 : matrix_[i * n_ + j] * mode_[j];
        entry = -others / matrix_[i * n_ + i];
      }
      direction[i] = std::sqrt(z[i]) * entry;
      changes_[i] = direction[i] / z[i];
      ideal -= entry * entry * changes_[i];
    }
    // The series has the third derivative over 3!.
    return ideal + 6.0 * model_->along(Series(state_.T), Series(state_.rho), z, direction)[3];
  }

  /// After `cubic_form`, how the logarithm of each concentration changes along the eigenvector.
  [[nodiscard]] const Vector& changes() const { return changes_; }

  [[nodiscard]] const Expansion& expansion() const { return state_; }

  /// The critical point that Newton's method reaches from `T` in K and `rho` in mol/m3, stable or not.
  std::optional<StatePoint<double>> refine(double T, double rho) {
    using namespace critical_newton;
    double last = infinity;
    for (int count = 0; count < max_steps; ++count) {
      const Conditions here = conditions_at(T, rho);
      const Conditions by_T = conditions_at(T * (1.0 + difference), rho).minus(here);
      const Conditions by_rho = conditions_at(T, rho * (1.0 + difference)).minus(here);
      const double scale = difference / (by_T.eigenvalue * by_rho.form - by_T.form * by_rho.eigenvalue);
      const double T_step = scale * (here.form * by_rho.eigenvalue - here.eigenvalue * by_rho.form);
      const double rho_step = scale * (here.eigenvalue * by_T.form - here.form * by_T.eigenvalue);
      const double length = std::abs(T_step) + std::abs(rho_step);
      if (!math::is_finite(length)) break;
      const double share =
          1.0 / std::max({1.0, std::abs(T_step) / longest_T_step, std::abs(rho_step) / longest_density_step});
      T *= 1.0 + share * T_step;
      rho *= 1.0 + share * rho_step;
      if (length < last_step || (length < noise && length > 0.5 * last))
        return set(T, rho) ? std::optional(state()) : std::nullopt;
      last = length;
    }
    return std::nullopt;
  }

 private:
  struct Conditions {
    double eigenvalue, form;

    [[nodiscard]] Conditions minus(const Conditions& other) const {
      return {eigenvalue - other.eigenvalue, form - other.form};
    }
  };

  Conditions conditions_at(double T, double rho) {
    if (!set(T, rho)) return {not_a_number, not_a_number};
    const double value = eigenvalue();
    return {value, cubic_form()};
  }

  Evaluator* model_;
  const Vector* z_;
  std::size_t n_;
  Expansion state_;
  Vector matrix_, factor_, mode_, sense_, changes_;
};

}  // namespace binodal::detail::mix

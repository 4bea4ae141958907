// The derivatives of a multi-fluid model in closed form. The work on tau is done once for each temperature and
// composition, which leaves one coefficient for each shape in delta. A suffix _L is a derivative in ln tau, and _D one
// in ln delta. Those in the composition are in the amounts of one mole, at constant T and volume.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/detail/multi_fluid_form.hpp"
#include "binodal/numerics/detail/exponentials.hpp"

namespace binodal::detail::mix {

/// The logarithm of a reducing function, for the components that are present.
class LogReducing {
 public:
  /// `places` has each component's place among those `present`, or their number if it is absent.
  LogReducing(const MultiFluidForm::Reducing& all, const Indices& present, const Indices& places) : n_(present.size()) {
    for (const std::size_t i : present) part_.own.push_back(all.own[i]);
    part_.pairs.reserve(n_ * (n_ - 1) / 2);
    for (const auto& [i, j, size, beta_squared] : all.pairs) {
      if (places[i] < n_ && places[j] < n_) part_.pairs.push_back({places[i], places[j], size, beta_squared});
    }
  }

  /// Returns the function itself, and fills the `gradient`.
  double set(const Vector& x) {
    gradient.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) gradient[i] = 2.0 * part_.own[i] * x[i];
    for (const auto& [i, j, size, beta_squared] : part_.pairs) {
      if (x[i] + x[j] < MultiFluidForm::Reducing::least_pair_fraction) continue;
      const auto [r, s] = shares_of(x[i], x[j], beta_squared);
      const double skew = (1.0 - beta_squared) * r * s;
      gradient[i] += size * x[j] * (r + s + skew);
      gradient[j] += size * x[i] * (r + s - skew);
    }
    // Euler's theorem, for a function of the second degree in x.
    value_ = 0.0;
    for (std::size_t i = 0; i < n_; ++i) value_ += 0.5 * x[i] * gradient[i];
    const double inverse = 1.0 / value_;
    for (double& slope : gradient) slope = slope * inverse - 2.0;
    return value_;
  }

  /// After `set`, adds the Hessian times `factor` to `h`.
  void add_hessian(const Vector& x, double factor, Vector& h) const {
    const double scale = factor / value_;
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) h[i * n_ + j] += factor * (2.0 - (gradient[i] + 2.0) * (gradient[j] + 2.0));
      h[i * n_ + i] += 2.0 * scale * part_.own[i];
    }
    for (const auto& [i, j, size, beta_squared] : part_.pairs) {
      if (x[i] + x[j] < MultiFluidForm::Reducing::least_pair_fraction) continue;
      const auto [r, s] = shares_of(x[i], x[j], beta_squared);
      const double skew = scale * size * (1.0 - beta_squared);
      const double across = scale * size * (r + s) + skew * r * s * (1.0 - 2.0 * s);
      h[i * n_ + i] += 2.0 * skew * s * s * s;
      h[j * n_ + j] -= 2.0 * skew * beta_squared * r * r * r;
      h[i * n_ + j] += across;
      h[j * n_ + i] += across;
    }
  }

  Vector gradient;

 private:
  static std::array<double, 2> shares_of(double first, double second, double beta_squared) {
    const double inverse = 1.0 / (beta_squared * first + second);
    return {first * inverse, second * inverse};
  }

  std::size_t n_;
  MultiFluidForm::Reducing part_;
  double value_ = 0.0;
};

class MultiFluidEvaluator final : public Evaluator {
 public:
  MultiFluidEvaluator(const MultiFluidForm& structure, Indices indices, ModelTraits model_traits)
      : Evaluator(std::move(indices), std::move(model_traits)),
        structure_(&structure),
        places_(places_of(present, traits.components)),
        temperature_(structure.temperature, present, places_),
        volume_(structure.volume, present, places_),
        tau_to_(structure.tau_factors.size() + exponential_stride),
        tau_slopes_(structure.tau_factors.size()),
        delta_to_(structure.highest_d + 1),
        factors_(structure.decays.size() + exponential_stride),
        coefficients_(structure.shapes.size()),
        weights_(structure.functions.size()),
        decays_(structure.decays.size()),
        polynomials_(structure.decays.size()),
        shapes_(structure.shapes.size()),
        functions_(structure.functions.size()) {
    has_quick_samples = true;
    for (const auto& [i, j, function, F] : structure.departures) {
      if (places_[i] < size() && places_[j] < size()) departures_.push_back({places_[i], places_[j], function, F});
    }
    for (const MultiFluidForm::Remainder& remainder : structure.remainders) {
      if (places_[remainder.component] < size()) remainders_.push_back(&remainder);
    }
    used_ = present;
    for (const MultiFluidForm::Departure& departure : departures_) used_.push_back(departure.function);
    std::sort(used_.begin(), used_.end());
    used_.erase(std::unique(used_.begin(), used_.end()), used_.end());
  }

  double set(double T, const Vector& x) override {
    if (T == T_ && std::equal(x.begin(), x.end(), x_.begin())) return structure_->max_delta / v_r_;
    T_ = T;
    x_ = x;
    v_r_ = volume_.set(x);
    set_tau(temperature_.set(x) / T);
    std::fill(weights_.begin(), weights_.end(), 0.0);
    for (std::size_t i = 0; i < size(); ++i) weights_[present[i]] = x[i];
    for (const auto& [i, j, function, F] : departures_) weights_[function] += F * x[i] * x[j];
    std::fill(coefficients_.begin(), coefficients_.end(), 0.0);
    for (const std::size_t m : used_) {
      for (const MultiFluidForm::Term& term : structure_->functions[m])
        coefficients_[term.shape] += weights_[m] * term.n * tau_to_[term.factor];
    }
    return structure_->max_delta / v_r_;
  }

  BINODAL_FLATTEN Series along_density(double rho) override {
    set_density(rho);
    std::fill(polynomials_.begin(), polynomials_.end(), Series(0.0));
    for (std::size_t s = 0; s < coefficients_.size(); ++s) {
      const auto [d, decay] = structure_->shapes[s];
      polynomials_[decay] = polynomials_[decay] + delta_to_[d] * coefficients_[s];
    }
    Series a(0.0);
    for (std::size_t k = 0; k < decays_.size(); ++k) a = a + polynomials_[k] * decays_[k];
    for (const MultiFluidForm::Remainder* remainder : remainders_) {
      const Series delta = Series::variable(rho * v_r_, rho * v_r_);
      a = a + weights_[remainder->component] * remainder->equation.residual_helmholtz(per_tau(), delta);
    }
    return a;
  }

  BINODAL_FLATTEN void sample(double /*limit*/, GridValues<double>& P, GridValues<double>& slope) override {
    MultiFluidForm::Samples sums{};
    for (std::size_t s = 0; s < coefficients_.size(); ++s) {
      const double coefficient = coefficients_[s];
      const MultiFluidForm::Samples& samples = structure_->samples[s];
      BINODAL_UNROLL_ALL
      for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += coefficient * samples[k];
    }
    for (const MultiFluidForm::Remainder* remainder : remainders_) add_samples(*remainder, sums);
    for (std::size_t k = 0; k < grid_cells; ++k) {
      P[k + 1] = grid_nodes[k + 1] * (1.0 + sums[k]);
      slope[k + 1] = 1.0 + sums[grid_cells + k];
    }
  }

  void derive(double rho, Order order, Derivatives& out) override {
    const Sums whole = order == Order::gradient ? sum_functions<false>(rho) : sum_functions<true>(rho);
    const std::size_t n = size();
    // The changes of the weights of the functions, at constant tau and delta.
    Slopes departure;
    paired_.assign(n, Slopes());
    for (const auto& [i, j, function, F] : departures_) {
      departure.add(F * x_[i] * x_[j], functions_[function]);
      paired_[i].add(F * x_[j], functions_[function]);
      paired_[j].add(F * x_[i], functions_[function]);
    }
    added_ = paired_;
    ln_delta_slopes_.resize(n);
    out.a = whole.a;
    out.mu.resize(n);
    const Vector& t = temperature_.gradient;
    Vector& d = ln_delta_slopes_;
    for (std::size_t i = 0; i < n; ++i) {
      added_[i].add(1.0, functions_[present[i]]);
      added_[i].add(-1.0, departure);
      d[i] = volume_.gradient[i] + 1.0;
      out.mu[i] = added_[i].a + whole.a_L * t[i] + whole.a_D * d[i];
    }
    if (order == Order::gradient) return;
    fill_hessian(whole, departure.a, out.h);
    out.a_T = -whole.a_L;
    out.a_T_T = whole.a_LL + whole.a_L;
    out.mu_T.resize(n);
    for (std::size_t i = 0; i < n; ++i) out.mu_T[i] = -(added_[i].a_L + whole.a_LL * t[i] + whole.a_LD * d[i]);
  }

  [[nodiscard]] Series formula(const Series& T, const Series& rho, std::span<const Series> x) const override {
    return structure_->residual_helmholtz(T, rho, x);
  }

 private:
  struct Slopes {
    double a = 0.0, a_L = 0.0, a_D = 0.0;

    void add(double weight, const Slopes& other) {
      a += weight * other.a;
      a_L += weight * other.a_L;
      a_D += weight * other.a_D;
    }
  };

  struct Sums : Slopes {
    double a_LL = 0.0, a_LD = 0.0, a_DD = 0.0;
  };

  /// The derivatives of a factor in ln tau, over the factor.
  struct TauSlopes {
    double by_L, by_LL;
  };

  struct ShapeValues {
    double value, by_D, by_DD;
  };

  static Indices places_of(const Indices& present, std::size_t components) {
    Indices places(components, present.size());
    for (std::size_t k = 0; k < present.size(); ++k) places[present[k]] = k;
    return places;
  }

  BINODAL_FLATTEN void set_tau(double tau) {
    using Short = Taylor<double, 2>;
    tau_ = tau;
    const Short ln_tau = Short::variable(std::log(tau), 1.0);
    const Short tau_series = exponential_from(tau, ln_tau);
    for (std::size_t k = 0; k < tau_slopes_.size(); ++k) {
      const TauFactor& factor = structure_->tau_factors[k];
      const Short logarithm = factor.is_power() ? factor.t * ln_tau : factor.logarithm(tau_series, ln_tau);
      tau_to_[k] = logarithm[0];
      tau_slopes_[k] = {logarithm[1], logarithm[1] * logarithm[1] + 2.0 * logarithm[2]};
    }
    exponentiate(tau_to_.data(), tau_slopes_.size());
  }

  /// The temperature of a remainder.
  [[nodiscard]] Taylor<double, 0> per_tau() const { return Taylor<double, 0>(1.0 / tau_); }

  [[gnu::noinline]] void add_samples(const MultiFluidForm::Remainder& remainder, MultiFluidForm::Samples& sums) const {
    std::array<double, grid_cells> delta{};
    for (std::size_t k = 0; k < grid_cells; ++k) delta[k] = structure_->max_delta * grid_nodes[k + 1];
    const DensitySlopes<grid_cells> slopes = remainder.equation.isotherm(per_tau()).slopes_at(delta);
    const double weight = weights_[remainder.component];
    for (std::size_t k = 0; k < grid_cells; ++k) {
      sums[k] += weight * slopes.first[k];
      sums[grid_cells + k] += weight * (slopes.first[k] + slopes.second[k]);
    }
  }

  [[gnu::noinline]] void add_remainder(const MultiFluidForm::Remainder& remainder, double rho, Sums& whole) {
    const ResidualDerivatives<double> own = remainder.equation.residual_expansion(1.0 / tau_, rho * v_r_);
    const Slopes slopes{own.a, -own.a_T, own.a_rho};
    const double weight = weights_[remainder.component];
    functions_[remainder.component].add(1.0, slopes);
    whole.add(weight, slopes);
    whole.a_LL += weight * (own.a_T_T + own.a_T);
    whole.a_LD -= weight * own.a_T_rho;
    whole.a_DD += weight * (own.a_rho_rho + own.a_rho);
  }

  /// The powers of delta and the exponentials, as series in the h of `rho` (1 + h).
  BINODAL_FLATTEN void set_density(double rho) {
    const double value = rho * v_r_;
    const Series delta = Series::variable(value, value);
    delta_to_[0] = Series(1.0);
    for (std::size_t d = 1; d < delta_to_.size(); ++d) delta_to_[d] = delta_to_[d - 1] * delta;
    for (std::size_t k = 0; k < decays_.size(); ++k) {
      decays_[k] = -structure_->decays[k](delta);
      factors_[k] = decays_[k][0];
    }
    exponentiate(factors_.data(), decays_.size());
    for (std::size_t k = 0; k < decays_.size(); ++k) decays_[k] = exponential_from(factors_[k], decays_[k]);
  }

  /// Fills `functions_`, and returns their weighted sum.
  template <bool needs_second_order>
  BINODAL_FLATTEN Sums sum_functions(double rho) {
    set_density(rho);
    for (std::size_t s = 0; s < shapes_.size(); ++s) {
      const auto [d, decay] = structure_->shapes[s];
      const Series shape = delta_to_[d] * decays_[decay];
      shapes_[s] = {shape[0], shape[1], shape[1] + 2.0 * shape[2]};
    }
    Sums whole;
    for (const std::size_t m : used_) {
      Sums sum;
      for (const MultiFluidForm::Term& term : structure_->functions[m]) {
        const ShapeValues& shape = shapes_[term.shape];
        const auto [by_L, by_LL] = tau_slopes_[term.factor];
        const double factor = term.n * tau_to_[term.factor];
        sum.add(factor, {shape.value, by_L * shape.value, shape.by_D});
        if constexpr (needs_second_order) {
          sum.a_LL += factor * by_LL * shape.value;
          sum.a_LD += factor * by_L * shape.by_D;
          sum.a_DD += factor * shape.by_DD;
        }
      }
      functions_[m] = sum;
      whole.add(weights_[m], sum);
      whole.a_LL += weights_[m] * sum.a_LL;
      whole.a_LD += weights_[m] * sum.a_LD;
      whole.a_DD += weights_[m] * sum.a_DD;
    }
    for (const MultiFluidForm::Remainder* remainder : remainders_) add_remainder(*remainder, rho, whole);
    return whole;
  }

  void fill_hessian(const Sums& whole, double departure, Vector& h) const {
    const std::size_t n = size();
    const Vector& t = temperature_.gradient;
    const Vector& d = ln_delta_slopes_;
    h.resize(n * n);
    for (std::size_t i = 0; i < n; ++i) {
      const double by_L = added_[i].a_L + whole.a_LL * t[i] + whole.a_LD * d[i];
      const double by_D = added_[i].a_D + whole.a_LD * t[i] + whole.a_DD * d[i];
      // The last term is from ln rho, whose second derivative in the amounts is -1.
      const double shared = 2.0 * departure - paired_[i].a - whole.a_D;
      for (std::size_t j = 0; j < n; ++j)
        h[i * n + j] = shared - paired_[j].a + by_L * t[j] + by_D * d[j] + added_[j].a_L * t[i] + added_[j].a_D * d[i];
    }
    for (const auto& [i, j, function, F] : departures_) {
      h[i * n + j] += F * functions_[function].a;
      h[j * n + i] += F * functions_[function].a;
    }
    temperature_.add_hessian(x_, whole.a_L, h);
    volume_.add_hessian(x_, whole.a_D, h);
  }

  const MultiFluidForm* structure_;
  Indices places_;
  Indices used_;  ///< The functions that have a weight
  std::vector<MultiFluidForm::Departure> departures_;
  std::vector<const MultiFluidForm::Remainder*> remainders_;
  LogReducing temperature_, volume_;
  double T_ = 0.0, tau_ = 0.0, v_r_ = 0.0;
  Vector x_, ln_delta_slopes_;
  std::vector<double> tau_to_;
  std::vector<TauSlopes> tau_slopes_;
  std::vector<Series> delta_to_;
  std::vector<double> factors_, coefficients_, weights_;
  std::vector<Series> decays_, polynomials_;
  std::vector<ShapeValues> shapes_;
  std::vector<Slopes> functions_;
  std::vector<Slopes> paired_;  ///< For each component, the sum of F_ij x_j f_ij
  std::vector<Slopes> added_;   ///< What adding it changes at constant tau and delta
};

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE std::unique_ptr<Evaluator> multi_fluid_evaluator(const MultiFluidForm& structure, Indices present,
                                                                ModelTraits traits) {
  return std::make_unique<MultiFluidEvaluator>(structure, std::move(present), std::move(traits));
}

}  // namespace binodal::detail::mix

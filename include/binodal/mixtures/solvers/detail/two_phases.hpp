// One liquid with its vapour and any two specifications, by Newton's method from a good start. The unknowns are the
// logarithms of both phases' concentrations, ln T and the vapour's share of the moles. So no step solves for a density,
// and the share may lie a little beyond 0 and 1, where the equations go on smoothly.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>

#include "binodal/mixtures/solvers/detail/flash_equations.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"

namespace binodal::detail::mix {
namespace two_phase_newton {

inline constexpr int max_steps = 12;
/// The step whose square is below rounding, and the residuals that a result may have.
inline constexpr double last_step = 3e-8;
inline constexpr double accuracy = 1e-11;
/// In ln T, in the logarithm of the liquid's density, and in any other unknown.
inline constexpr double longest_T_step = 0.05;
inline constexpr double longest_liquid_step = 0.1;
inline constexpr double longest_step = 2.0;
/// The liquid is at least this many times as packed as the vapour.
inline constexpr double least_contrast = 1.02;

}  // namespace two_phase_newton

/// A phase with its composition and its values.
struct SolvedPhase {
  Vector x;
  Expansion expansion;
  Equilibrium values;
};

class TwoPhases {
 public:
  static constexpr std::size_t liquid = 0;
  static constexpr std::size_t vapor = 1;

  /// It borrows both.
  TwoPhases(CaloricModel& caloric, const Vector& feed)
      : caloric_(&caloric),
        feed_(&feed),
        n_(feed.size()),
        size_(2 * n_ + 2),
        most_(static_cast<std::size_t>(std::max_element(feed.begin(), feed.end()) - feed.begin())) {}

  /// Moves the `unknowns` to the molar `pair`, whose quality is on the `basis`. After success the other calls tell of
  /// that state. Whether it is stable is the caller's question.
  bool solve(Vector& unknowns, const InputPair& pair, Basis basis = Basis::molar) {
    using namespace two_phase_newton;
    double length = infinity;
    for (int count = 0; count < max_steps && expand(unknowns); ++count) {
      fill_equilibrium();
      fill_specification(size_ - 2, pair.first, basis);
      fill_specification(size_ - 1, pair.second, basis);
      const auto is_small = [](double residual) { return std::abs(residual) < accuracy; };
      if (length < last_step) return std::all_of(step_.begin(), step_.end(), is_small) && are_apart();
      solve_linear(jacobian_, size_, step_);
      length = 0.0;
      for (const double change : step_) length = std::max(length, std::abs(change));
      const double share = allowed_share(length);
      for (std::size_t k = 0; k < size_; ++k) unknowns[k] += share * step_[k];
    }
    return false;
  }

  [[nodiscard]] const SolvedPhase& phase(std::size_t k) const { return phases_[k]; }
  [[nodiscard]] double quality() const { return quality_; }
  [[nodiscard]] double mass_quality() const { return quality_ * mass_ratio(); }

  /// Of the whole, without its derivatives.
  [[nodiscard]] Equilibrium whole() const {
    const Equilibrium& gas = phases_[vapor].values;
    return {gas.T,        1.0 / volume_.value, gas.p,        energy_.value, entropy_.value,
            not_a_number, not_a_number,        not_a_number, true,          quality_};
  }

  /// The same with the derivatives in equilibrium.
  Equilibrium whole_with_slopes() {
    Equilibrium e = whole();
    fill_equilibrium();
    fill_specification(size_ - 2, {Variable::T, e.T}, Basis::molar);
    fill_specification(size_ - 1, {Variable::rho, e.rho}, Basis::molar);
    Vector changes(2 * size_, 0.0);
    changes[size_ - 2] = 1.0;
    changes[2 * size_ - 1] = -1.0;
    solve_linear(jacobian_, size_, changes);
    const auto along = [&](const Sloped& of, std::size_t first) {
      return std::inner_product(of.slopes.begin(), of.slopes.end(), &changes[first], 0.0);
    };
    e.cv = along(energy_, 0) / e.T;
    e.dp_dT = along(pressure_, 0) / e.T;
    e.dp_drho = along(pressure_, size_) / e.rho;
    return e;
  }

 private:
  /// A value with its derivatives in the unknowns.
  struct Sloped {
    double value = 0.0;
    Vector slopes = {};
  };

  // The places of the unknowns.
  [[nodiscard]] std::size_t ln_c(std::size_t k, std::size_t i) const { return k * n_ + i; }
  [[nodiscard]] std::size_t ln_T() const { return size_ - 2; }
  [[nodiscard]] std::size_t share() const { return size_ - 1; }

  [[nodiscard]] double amount_of(std::size_t k) const { return k == vapor ? quality_ : 1.0 - quality_; }
  static double sign_of(std::size_t k) { return k == vapor ? 1.0 : -1.0; }
  [[nodiscard]] double mass_ratio() const {
    return caloric_->molar_mass(phases_[vapor].x) / caloric_->molar_mass(*feed_);
  }
  double* row(std::size_t place) { return &jacobian_[place * size_]; }

  [[nodiscard]] bool are_apart() const {
    return phases_[liquid].expansion.packing > two_phase_newton::least_contrast * phases_[vapor].expansion.packing;
  }

  /// False if the model has no values there, or a phase is inside its spinodal.
  bool expand(const Vector& unknowns) {
    unknowns_ = unknowns;
    quality_ = unknowns[share()];
    for (Sloped* total : {&volume_, &energy_, &entropy_, &pressure_}) {
      total->value = 0.0;
      total->slopes.assign(size_, 0.0);
    }
    return expand_phase(liquid) && expand_phase(vapor);
  }

  bool expand_phase(std::size_t k) {
    auto& [x, e, own] = phases_[k];
    x.resize(n_);
    for (std::size_t i = 0; i < n_; ++i) x[i] = std::exp(unknowns_[ln_c(k, i)]);
    e.T = std::exp(unknowns_[ln_T()]);
    e.rho = std::accumulate(x.begin(), x.end(), 0.0);
    for (double& fraction : x) fraction /= e.rho;
    if (!math::is_finite(e.T) || !e.evaluate(*caloric_->model, x) || !(e.by_rho > 0.0)) return false;
    own = caloric_->values_of(e, x);
    add_to_totals(k);
    return true;
  }

  void add_to_totals(std::size_t k) {
    const SolvedPhase& phase = phases_[k];
    const Expansion& e = phase.expansion;
    const Equilibrium& own = phase.values;
    const double RT = caloric_->model->R * e.T;
    const double moles = amount_of(k);
    const auto add = [&](Sloped& total, double molar, double by_ln_T) {
      total.value += moles * molar;
      total.slopes[ln_T()] += moles * by_ln_T;
      total.slopes[share()] += sign_of(k) * molar;
    };
    add(volume_, 1.0 / e.rho, 0.0);
    add(energy_, own.u, e.T * own.cv);
    add(entropy_, own.s, own.cv);
    for (std::size_t i = 0; i < n_; ++i) {
      // What a further mole adds at constant temperature and volume.
      const Series& ideal = caloric_->ideal_of(e.T, i);
      const double energy = -RT * (ideal[1] + e.d.mu_T[i]);
      const double potential = RT * (ideal[0] + 1.0 + unknowns_[ln_c(k, i)] + e.d.mu[i]);
      const double weight = moles * phase.x[i];
      volume_.slopes[ln_c(k, i)] = -weight / e.rho;
      energy_.slopes[ln_c(k, i)] = weight * (energy - own.u);
      entropy_.slopes[ln_c(k, i)] = weight * ((energy - potential) / e.T - own.s);
      if (k == vapor) pressure_.slopes[ln_c(k, i)] = RT * e.rho * phase.x[i] * e.dP_dc[i];
    }
    if (k != vapor) return;
    // The liquid's pressure has fewer digits.
    pressure_.value = own.p;
    pressure_.slopes[ln_T()] = e.T * own.dp_dT;
  }

  /// Equal fugacities in the first rows, and then the mass balances. That of the most abundant component follows from
  /// the others, so its row has equal pressures. `step_` gets minus the residuals.
  void fill_equilibrium() {
    jacobian_.assign(size_ * size_, 0.0);
    step_.assign(size_, 0.0);
    const std::size_t pressures = n_ + most_;
    for (const std::size_t k : {liquid, vapor}) {
      const Vector& x = phases_[k].x;
      const Expansion& e = phases_[k].expansion;
      const double sign = sign_of(k);
      const double density = sign * e.rho / phases_[liquid].expansion.rho;
      step_[pressures] -= density * e.Z;
      row(pressures)[ln_T()] += density * e.by_T;
      for (std::size_t i = 0; i < n_; ++i) {
        step_[i] -= sign * (unknowns_[ln_c(k, i)] + e.d.mu[i]);
        for (std::size_t j = 0; j < n_; ++j) row(i)[ln_c(k, j)] = sign * x[j] * e.d.h[i * n_ + j];
        row(i)[ln_c(k, i)] += sign;
        row(i)[ln_T()] += sign * e.d.mu_T[i];
        row(pressures)[ln_c(k, i)] = density * x[i] * e.dP_dc[i];
        if (i != most_) add_to_balance(k, i);
      }
    }
  }

  void add_to_balance(std::size_t k, std::size_t i) {
    const Vector& x = phases_[k].x;
    const double enrichment = x[i] / (*feed_)[i];
    double* const balance = row(n_ + i);
    step_[n_ + i] += amount_of(k) * (1.0 - enrichment);
    for (std::size_t j = 0; j < n_; ++j) balance[ln_c(k, j)] = -amount_of(k) * enrichment * x[j];
    balance[ln_c(k, i)] += amount_of(k) * enrichment;
    balance[share()] += sign_of(k) * enrichment;
  }

  void fill_specification(std::size_t place, const Given& given, Basis basis) {
    const double T = phases_[vapor].values.T;
    const double R = caloric_->model->R;
    double* const slopes = row(place);
    const auto add = [&](const Sloped& part, double factor) {
      for (std::size_t k = 0; k < size_; ++k) slopes[k] += factor * part.slopes[k];
    };
    switch (given.variable) {
      case Variable::T:
        slopes[ln_T()] = 1.0;
        step_[place] = std::log(given.value / T);
        break;
      case Variable::p:
        add(pressure_, 1.0 / pressure_.value);
        step_[place] = std::log(given.value / pressure_.value);
        break;
      case Variable::rho:
        add(volume_, given.value);
        step_[place] = 1.0 - given.value * volume_.value;
        break;
      case Variable::h:
        add(energy_, 1.0 / (R * T));
        add(volume_, pressure_.value / (R * T));
        add(pressure_, volume_.value / (R * T));
        step_[place] = (given.value - energy_.value - pressure_.value * volume_.value) / (R * T);
        break;
      case Variable::s:
        add(entropy_, 1.0 / R);
        step_[place] = (given.value - entropy_.value) / R;
        break;
      case Variable::u:
        add(energy_, 1.0 / (R * T));
        step_[place] = (given.value - energy_.value) / (R * T);
        break;
      case Variable::quality:
        fill_quality(slopes, basis);
        step_[place] = given.value - (basis == Basis::mass ? mass_quality() : quality_);
    }
  }

  void fill_quality(double* slopes, Basis basis) const {
    slopes[share()] = basis == Basis::mass ? mass_ratio() : 1.0;
    if (basis == Basis::molar) return;
    const double feed_mass = caloric_->molar_mass(*feed_);
    for (std::size_t i = 0; i < n_; ++i) {
      const double own_ratio = caloric_->component(i).molar_mass / feed_mass;
      slopes[ln_c(vapor, i)] = quality_ * phases_[vapor].x[i] * (own_ratio - slopes[share()]);
    }
  }

  /// Of a step whose largest change is `length`.
  [[nodiscard]] double allowed_share(double length) const {
    using namespace two_phase_newton;
    const Vector& x = phases_[liquid].x;
    const double liquid_step = std::inner_product(x.begin(), x.end(), step_.begin(), 0.0);
    return std::min({1.0, longest_step / length, longest_T_step / std::abs(step_[ln_T()]),
                     longest_liquid_step / std::abs(liquid_step)});
  }

  CaloricModel* caloric_;
  const Vector* feed_;
  std::size_t n_, size_;
  std::size_t most_;  ///< The most abundant component
  Vector unknowns_;
  double quality_ = 0.0;
  std::array<SolvedPhase, 2> phases_{};
  Sloped volume_, energy_, entropy_, pressure_;
  Vector jacobian_, step_;
};

/// The state of these `phases`, each with its share of the moles and without its fugacities. The last of two is the
/// vapour.
inline FlashState state_of(std::span<const SolvedPhase* const> phases, double quality, double p) {
  FlashState state{{{}, phases.back()->values.T, p}};
  for (const SolvedPhase* phase : phases) {
    Point point = Point::of(phase->x);
    point.rho = phase->expansion.rho;
    point.packing = phase->expansion.packing;
    state.add(point, 1.0);
  }
  if (phases.size() == 1) return state;
  state.amounts = {1.0 - quality, quality};
  state.vapor = TwoPhases::vapor;
  return state;
}

}  // namespace binodal::detail::mix

// Phases of any composition at one temperature and pressure.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>

#include "binodal/core/error.hpp"
#include "binodal/mixtures/solvers/detail/phase_branches.hpp"
#include "binodal/mixtures/solvers/detail/point.hpp"

namespace binodal::detail::mix {

/// Which root a composition gets. Where there is no such root, it gets the other.
enum class Root : std::uint8_t { as_before, liquid, vapor, stable };

class Isobar {
 public:
  /// Below this packing a phase keeps its molar density as its composition changes, and above it its packing.
  static constexpr double thin_gas = 0.04;

  Isobar(Evaluator& evaluator, double temperature, double pressure)
      : model(&evaluator),
        T(temperature),
        p(pressure),
        P(pressure / (evaluator.R * temperature)),
        checks_each_root(evaluator.has_quick_samples) {}

  /// Finds the density and the fugacities at `point.x`; false if there is no phase. Unless it `checks_each_root`, a
  /// root `as_before` may stray on to a further loop, so the end of an iteration must pass `is_phase`.
  bool place(Point& point, Root root, double last_step = density_search::exact_step) {
    const MixtureIsotherm isotherm(*model, T, point.x);
    has_changed_branch = true;
    if (!isotherm.has_states()) return false;
    std::optional<double> rho = direct_root(root, point.packing, last_step);
    has_one_loop = rho.has_value();
    if (!rho) rho = searched_root(isotherm, point, root, last_step);
    if (!rho) return false;
    const double packing = *rho / isotherm.density_unit();
    has_changed_branch = std::abs(packing - point.packing) > branch_jump;
    point.rho = *rho;
    point.packing = packing;
    return fill_fugacities(point);
  }

  /// The same at the density that the `point` has, which must be that of this pressure.
  bool place_at_density(Point& point) {
    point.packing = point.rho / model->set(T, point.x);
    has_one_loop = model->direct_root(P, point.packing, density_search::rough_step).has_value();
    return point.packing < 1.0 && fill_fugacities(point);
  }

  /// For a point that was placed here.
  [[nodiscard]] bool is_phase(const Point& point) const {
    return has_one_loop || checks_each_root || mix::is_phase(*model, T, point.rho, point.x);
  }

  /// The same composition on the other branch, if that has a root.
  [[nodiscard]] std::optional<Point> other_root(const Point& phase) {
    const MixtureIsotherm isotherm(*model, T, phase.x);
    const std::optional<DirectRoot> direct = model->direct_root(P, 0.0, density_search::rough_step);
    if (direct && !direct->has_other_root) return std::nullopt;
    const Roots roots = direct ? Roots{direct->rho, direct_root(Root::liquid, 0.0, density_search::rough_step)}
                               : both_roots(isotherm, phase.x, density_search::rough_step);
    for (const std::optional<double>& rho : {roots.vapor, roots.liquid}) {
      if (!rho || std::abs(*rho - phase.rho) < same_root * phase.rho) continue;
      Point other = phase;
      other.rho = *rho;
      other.packing = *rho / isotherm.density_unit();
      if (place(other, Root::as_before)) return other;
    }
    return std::nullopt;
  }

  /// Whether the model should have a liquid of the composition `x` here, and has none.
  [[nodiscard]] bool lacks_liquid(const Vector& x) const {
    const MixtureIsotherm isotherm(*model, T, x);
    return isotherm.has_states() && !model->direct_root(P, 0.0, density_search::rough_step) &&
           PhaseBranches(isotherm, x).lacks_liquid(P / isotherm.density_unit());
  }

  /// The derivatives of ln phi in the amounts of one mole, at constant T and p. It returns dp/drho over R T.
  double composition_slopes(const Point& point, Vector& out) {
    const std::size_t n = point.x.size();
    model->set(T, point.x);
    model->derive(point.rho, Order::hessian, derivatives_);
    Vector& dP_dc = derivatives_.mu;
    double dP_drho = 0.0;
    for (std::size_t i = 0; i < n; ++i) {
      dP_dc[i] = std::inner_product(point.x.begin(), point.x.end(), &derivatives_.h[i * n], 1.0);
      dP_drho += point.x[i] * dP_dc[i];
    }
    out.resize(n * n);
    const double inverse = 1.0 / std::max(dP_drho, least_slope);
    for (std::size_t i = 0; i < n; ++i) {
      const double factor = dP_dc[i] * inverse;
      for (std::size_t j = 0; j < n; ++j) out[i * n + j] = derivatives_.h[i * n + j] + 1.0 - factor * dP_dc[j];
    }
    return dP_drho;
  }

  [[noreturn]] void fail_without_phase() const {
    fail(ErrorCode::no_such_state, {"the model has no phase of this composition at T = ", T, " K and p = ", p, " Pa"});
  }

  /// Whether the last point that was placed lost its branch, in a model whose liquid can end.
  [[nodiscard]] bool has_met_branch_end() const { return has_changed_branch && !has_one_loop; }

  Evaluator* model;
  double T, p, P;
  bool checks_each_root;
  bool has_one_loop = false;        ///< Whether the model found the last root itself, as a cubic does
  bool has_changed_branch = false;  ///< Whether the last `place` left the branch that its point was on

 private:
  /// A greater change of the packing is a change of branch.
  static constexpr double branch_jump = 0.15;
  /// The packing at which a search for a liquid starts.
  static constexpr double usual_liquid = 0.65;
  /// Roots that are closer than this share are one.
  static constexpr double same_root = 1e-4;
  /// It stands in for a slope of the pressure that is zero within rounding.
  static constexpr double least_slope = 1e-14;

  /// In mol/m3.
  struct Roots {
    std::optional<double> vapor, liquid;
  };

  bool fill_fugacities(Point& point) {
    model->derive(point.rho, Order::gradient, derivatives_);
    const std::size_t n = point.x.size();
    const double Z = P / point.rho;
    // In a stiff liquid the density's last digit moves every potential by about as much as it moves the model's Z.
    const double model_Z =
        std::inner_product(point.x.begin(), point.x.end(), derivatives_.mu.begin(), 1.0) - derivatives_.a;
    const double ln_Z = std::log(Z) + (model_Z - Z);
    point.ln_phi.resize(n);
    for (std::size_t i = 0; i < n; ++i) point.ln_phi[i] = derivatives_.mu[i] - ln_Z;
    return math::is_finite(std::accumulate(point.ln_phi.begin(), point.ln_phi.end(), 0.0));
  }

  [[nodiscard]] Roots both_roots(const MixtureIsotherm& isotherm, const Vector& x, double last_step) const {
    const double limit = isotherm.density_unit();
    PhaseBranches branches(isotherm, x);
    std::optional<double> vapor = branches.vapor_root(P / limit, last_step);
    const std::optional<double> liquid =
        branches.is_one_branch() ? std::nullopt : branches.liquid_root(P / limit, last_step);
    if (!vapor && !liquid) vapor = branches.critical_root(P / limit, last_step);
    return {vapor ? std::optional(*vapor * limit) : std::nullopt,
            liquid ? std::optional(*liquid * limit) : std::nullopt};
  }

  /// The packing of the liquid or of the vapour. Once the components' isotherms have all been plain, a trial's rough
  /// root is spared the grid, and is then like one `as_before`.
  std::optional<double> root_on_branch(const MixtureIsotherm& isotherm, const Vector& x, Root root, double last_step) {
    const double reduced_P = P / isotherm.density_unit();
    if (!checks_each_root && !has_seen_further_loop_ && plain_count_ >= x.size() &&
        last_step >= density_search::rough_step) {
      const double start = root == Root::liquid ? usual_liquid : std::min(reduced_P, thin_gas);
      if (const std::optional<double> packing = root_from(isotherm, reduced_P, start, last_step)) return packing;
    }
    PhaseBranches branches(isotherm, x);
    if (branches.has_plain_shape()) {
      ++plain_count_;
    } else {
      has_seen_further_loop_ = true;
    }
    return root == Root::liquid ? branches.liquid_root(reduced_P, last_step)
                                : branches.vapor_root(reduced_P, last_step);
  }

  std::optional<double> searched_root(const MixtureIsotherm& isotherm, const Point& point, Root root,
                                      double last_step) {
    const double limit = isotherm.density_unit();
    std::optional<double> packing;
    if (root == Root::as_before) {
      const double start = point.packing < thin_gas ? std::min(point.rho / limit, branch_jump) : point.packing;
      packing = root_from(isotherm, P / limit, start, last_step);
      if (packing && checks_each_root && !PhaseBranches(isotherm, point.x).is_phase(*packing)) packing.reset();
    } else if (root != Root::stable) {
      packing = root_on_branch(isotherm, point.x, root, last_step);
    }
    if (packing) return *packing * limit;
    const auto [vapor, liquid] = both_roots(isotherm, point.x, last_step);
    if (!vapor || !liquid) return vapor ? vapor : liquid;
    if (root == Root::stable) return stabler_of(*vapor, *liquid);
    return point.packing * limit < 0.5 * (*vapor + *liquid) ? vapor : liquid;
  }

  std::optional<double> direct_root(Root root, double packing, double last_step) {
    if (root != Root::as_before) packing = root == Root::liquid ? 1.0 : 0.0;
    const std::optional<DirectRoot> found = model->direct_root(P, packing, last_step);
    if (!found) return std::nullopt;
    if (root != Root::stable || !found->has_other_root) return found->rho;
    const std::optional<DirectRoot> liquid = model->direct_root(P, 1.0, last_step);
    return liquid ? std::optional(stabler_of(found->rho, liquid->rho)) : std::nullopt;
  }

  double stabler_of(double first, double second) {
    const auto gibbs = [&](double rho) {
      model->derive(rho, Order::gradient, derivatives_);
      return derivatives_.a + P / rho + std::log(rho);
    };
    return gibbs(second) <= gibbs(first) ? second : first;
  }

  Derivatives derivatives_;
  std::size_t plain_count_ = 0;  ///< Of the isotherms that were sampled here, how many had one plain loop at most
  bool has_seen_further_loop_ = false;
};

/// The components whose own liquid the model lacks at `T` in K and `p` in Pa.
inline Indices missing_liquids_at(Evaluator& model, double T, double p) {
  Isobar isobar(model, T, p);
  Indices missing;
  for (std::size_t i = 0; i < model.size(); ++i) {
    if (isobar.lacks_liquid(pure_fractions(model.size(), i))) missing.push_back(i);
  }
  return missing;
}

/// Whether the component `i` alone would have to be denser than the model allows, at `T` in K and `p` in Pa.
inline bool is_too_compressed(Evaluator& model, double T, double p, std::size_t i) {
  const MixtureIsotherm isotherm(model, T, pure_fractions(model.size(), i));
  if (!isotherm.has_states()) return false;
  const PressurePoint top = point_at(isotherm, march::top);
  return top.is_stable() && top.P > 0.0 && top.P * isotherm.pressure_unit() < p;
}

}  // namespace binodal::detail::mix

// The stability of a mixture, and its phases at a given temperature and pressure.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/split.hpp"
#include "binodal/mixtures/solvers/detail/tangent_plane.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal {
namespace detail::mix {

/// Each round adds one phase, and may lose others.
inline constexpr int max_flash_rounds = 24;
inline constexpr double flash_accuracy = 1e-10;

inline bool is_balanced(const Split& split, const Vector& z) {
  for (std::size_t i = 0; i < z.size(); ++i) {
    double sum = 0.0;
    for (std::size_t k = 0; k < split.phases.size(); ++k) sum += split.amounts[k] * split.phases[k].x[i];
    if (!(std::abs(sum - z[i]) <= flash_accuracy * z[i] + vanishing_fraction)) return false;
  }
  return split.imbalance() < 10.0 * split.tolerance() && split.phases.size() <= z.size();
}

inline Split least_gibbs_energy(Evaluator& model, double T, double p, const Vector& z) {
  require_positive("the temperature", T, "K");
  require_positive("the pressure", p, "Pa");
  Isobar isobar(model, T, p);
  Split best{{isobar.phase_at(z)}, {1.0}};
  if (z.size() == 1) return best;
  TangentPlane plane(isobar);
  SplitSolver solver(isobar, z);
  int setbacks = 0;
  for (int round = 0; round < max_flash_rounds; ++round) {
    // A phase is not below the plane by less than the plane itself is uncertain.
    const Trial* below = plane.find_below(best.phases, setbacks > 0, -0.2 * best.tolerance() - 2.0 * best.imbalance());
    if (below == nullptr) return best;
    Split split;
    split.phases.reserve(best.phases.size() + 1);
    split = best;
    const bool is_solved = solver.solve(split, below->point, setbacks % 2 == 1) && is_balanced(split, z);
    const double gain = is_solved ? best.gibbs() - split.gibbs() : -1.0;
    const double rounding = 1e-2 * best.tolerance();
    if (gain > rounding || (gain > -rounding && split.phases.size() > best.phases.size())) {
      best = std::move(split);
    } else if (++setbacks > 2 && below->height > -10.0 * best.tolerance()) {
      return best;
    }
  }
  fail(ErrorCode::no_convergence, {"the flash at T = ", T, " K and p = ", p,
                                   " Pa found a phase of lower Gibbs energy, but no equilibrium with it"});
}

inline mixture::Flash flash_of(const Evaluator& model, double T, double p, const Split& split) {
  mixture::Flash result{T, p, {}};
  result.phases.reserve(split.phases.size());
  for (std::size_t k = 0; k < split.phases.size(); ++k) {
    result.phases.push_back({split.amounts[k], split.phases[k].rho, model.spread(split.phases[k].x)});
    for (double& x : result.phases.back().x) x = x < vanishing_fraction && split.phases.size() > 1 ? 0.0 : x;
  }
  std::sort(result.phases.begin(), result.phases.end(), [](const auto& a, const auto& b) { return a.rho < b.rho; });
  return result;
}

}  // namespace detail::mix

namespace mixture {

/// Whether the mole fractions `z` are stable as one phase at `T` in K and `p` in Pa.
inline bool is_stable(const MixtureView& model, double T, double p, const Fractions& z) {
  const detail::mix::Feed feed(model, z);
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the pressure", p, "Pa");
  detail::mix::Isobar isobar(*feed.model, T, p);
  const detail::mix::Point phase = isobar.phase_at(feed.z);
  return detail::mix::TangentPlane(isobar).find_below({&phase, 1}) == nullptr;
}

/// The phases of least Gibbs energy at `T` in K and `p` in Pa, however many. Their mass balance and fugacities are
/// checked to 1e-10, and the whole is tested for stability. In a split, a mole fraction below 1e-250 is given as zero.
inline Flash flash(const MixtureView& model, double T, double p, const Fractions& z) {
  const detail::mix::Feed feed(model, z);
  return detail::mix::flash_of(*feed.model, T, p, detail::mix::least_gibbs_energy(*feed.model, T, p, feed.z));
}

}  // namespace mixture
}  // namespace binodal

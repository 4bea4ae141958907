// Which branch of an isotherm is the liquid, where the isotherm alone cannot tell: the one that holds the saturated
// liquid, followed down from the critical point. Below the end of the coexistence curve, the branch itself is followed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/solvers/detail/saturation/critical_search.hpp"
#include "binodal/solvers/detail/saturation/maxwell.hpp"

namespace binodal::detail {
namespace tracing {

/// The curve is picked up this share below Tc, where twin loops have merged; if need be, up to `last_start` below.
inline constexpr double first_start = 1e-3;
inline constexpr double last_start = 0.02;
/// Steps as shares of T. The coexistence curve has ended where the shortest fails, and a branch where its own does.
inline constexpr double longest_stride = 0.08;
inline constexpr double shortest_stride = 1e-8;
inline constexpr double shortest_branch_stride = 1e-4;
/// A step is kept if the liquid's slope changes by less than this factor, so that steps shrink towards a spinodal,
inline constexpr double slope_ratio = 2.5;
/// and if its density is within these shares of the change and of itself from the prediction.
inline constexpr double miss_of_change = 0.25;
inline constexpr double miss_of_density = 1e-3;
/// Enough for the longest stride to reach 1e-30 Tc.
inline constexpr std::size_t max_nodes = 2000;

}  // namespace tracing

/// The last of `branches` that starts at or below the reduced density `x`.
template <class Real>
std::size_t branch_holding(const Branches<Real>& branches, double x) {
  std::size_t index = 0;
  while (index + 1 < branches.all.size() && branches.all[index + 1].low.x <= x) ++index;
  return index;
}

/// It does its work when first asked, and keeps it for later questions. The answers do not depend on their order. Every
/// call takes the same model.
class LiquidTrace {
 public:
  /// Throws if the model has no critical point.
  template <EquationOfState Model>
  const StatePoint<double>& critical(const Model& model) {
    if (!has_critical(model)) throw Error(*absence_);
    return *critical_;
  }

  template <EquationOfState Model>
  bool has_critical(const Model& model) {
    if (critical_ || absence_) return critical_.has_value();
    try {
      critical_ = find_critical_point(model);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::no_such_state) throw;
      absence_ = error;
    }
    return critical_.has_value();
  }

  /// Whether `T` in K is so close below Tc that the isotherm may have twin loops.
  [[nodiscard]] bool is_near_critical(double T) const { return critical_ && (nodes_.empty() || T > nodes_.front().T); }

  /// A reduced density for `branch_holding`, or nothing if the model has no liquid at `T` in K.
  template <EquationOfState Model>
  [[gnu::noinline]] std::optional<double> liquid_at(const Model& model, double T) {
    // Rounding can leave a loop open just above the critical temperature.
    if (!has_critical(model) || T > critical_->T * (1.0 + closing::just_above)) return std::nullopt;
    if (nodes_.empty() && T <= critical_->T * (1.0 - tracing::first_start)) start(model);
    if (is_near_critical(T)) return beyond_twins(model, T);
    while (nodes_.back().T >= T && stride_ > 0.0) {
      if (coexists_) {
        step_along_curve(model);
      } else {
        step_along_branch(model);
      }
      if (nodes_.size() == tracing::max_nodes) stride_ = 0.0;
    }
    const auto below =
        std::partition_point(nodes_.begin(), nodes_.end(), [&](const Node& node) { return node.T >= T; });
    if (below == nodes_.end()) return std::nullopt;
    return on_line(*(below - 1), *below, T).liquid;
  }

 private:
  /// In reduced variables. Past the end of the curve only `T` and `liquid` count.
  struct Node {
    double T, liquid, log_vapor, slope;
  };

  /// In this variable both densities are smooth through the critical point.
  [[nodiscard]] double depth(double T) const { return std::sqrt(critical_->T / T - 1.0); }

  [[nodiscard]] Node on_line(const Node& a, const Node& b, double T) const {
    const double share = (depth(T) - depth(a.T)) / (depth(b.T) - depth(a.T));
    return {T, a.liquid + share * (b.liquid - a.liquid), a.log_vapor + share * (b.log_vapor - a.log_vapor), b.slope};
  }

  template <EquationOfState Model>
  [[nodiscard]] double beyond_twins(const Model& model, double T) const {
    return closing::twin_reach * critical_->rho / model.max_density(T);
  }

  template <EquationOfState Model>
  void start(const Model& model) {
    for (double distance = tracing::first_start; nodes_.empty(); distance *= 2.0) {
      const double T = critical_->T * (1.0 - distance);
      const auto isotherm = isotherm_of(model, T);
      const Branches<double> branches = all_branches(isotherm);
      const std::size_t index = branch_holding(branches, beyond_twins(model, T));
      const auto solve = [&] { return coexistence_from_branches(isotherm, branches.all[0], branches.all[index]); };
      stride_ = distance;
      if (const auto state = index > 0 ? if_exists(solve) : std::nullopt) {
        const double liquid = state->rho_liquid / isotherm.density_unit();
        nodes_.push_back({T, liquid, std::log(state->rho_vapor / isotherm.density_unit()), slope_at(isotherm, liquid)});
      } else if (distance > tracing::last_start) {
        nodes_.push_back({T, std::min(beyond_twins(model, T), march::top), 0.0, 0.0});
        leave_curve(model);
      }
    }
  }

  template <EquationOfState Model>
  void step_along_curve(const Model& model) {
    const Node last = nodes_.back();
    const double x_c = critical_->rho / model.max_density(critical_->T);
    const Node before = nodes_.size() > 1 ? nodes_[nodes_.size() - 2] : Node{critical_->T, x_c, std::log(x_c), 0.0};
    const Node guess = on_line(before, last, last.T * (1.0 - stride_));
    const double middle = 0.5 * (last.liquid + std::exp(last.log_vapor));
    const auto found =
        unless_refused([&] {
          return refine_coexistence(isotherm_of(model, guess.T),
                                    {std::exp(guess.log_vapor), std::min(guess.liquid, densest)}, {middle, middle});
        }).value_or(std::nullopt);
    if (found) {
      const IsothermPoint<double>& liquid = found->liquid;
      const double allowed =
          tracing::miss_of_change * std::abs(liquid.x - last.liquid) + tracing::miss_of_density * liquid.x;
      if (std::abs(liquid.x - guess.liquid) < allowed && liquid.slope < tracing::slope_ratio * last.slope &&
          last.slope < tracing::slope_ratio * liquid.slope) {
        nodes_.push_back({guess.T, liquid.x, std::log(found->vapor.x), liquid.slope});
        stride_ = std::min(2.0 * stride_, tracing::longest_stride);
        return;
      }
    }
    stride_ /= 2.0;
    if (stride_ < tracing::shortest_stride) leave_curve(model);
  }

  template <EquationOfState Model>
  void leave_curve(const Model& model) {
    coexists_ = false;
    stride_ = tracing::shortest_branch_stride;
    const Branches<double> branches = all_branches(isotherm_of(model, nodes_.back().T));
    branch_ = branches.all[branch_holding(branches, nodes_.back().liquid)];
  }

  /// Goes on with the branch that overlaps the last one and is nearest to the last node.
  template <EquationOfState Model>
  void step_along_branch(const Model& model) {
    const Node last = nodes_.back();
    const double T = last.T * (1.0 - stride_);
    const auto isotherm = isotherm_of(model, T);
    const auto top_of = [](const Branch<double>& branch) { return branch.is_open ? 1.0 : branch.high.x; };
    const auto distance_of = [&](const Branch<double>& b) {
      return std::max(b.low.x - last.liquid, last.liquid - top_of(b));
    };
    const Branches<double> branches = all_branches(isotherm);
    const Branch<double>* next = nullptr;
    for (const Branch<double>& branch : branches.all) {
      const bool overlaps = branch.low.x < top_of(branch_) && branch_.low.x < top_of(branch);
      if (overlaps && (next == nullptr || distance_of(branch) < distance_of(*next))) next = &branch;
    }
    if (next == nullptr) {
      stride_ = stride_ > tracing::shortest_branch_stride ? stride_ / 2.0 : 0.0;
      return;
    }
    // Where the loop has closed again, the liquid is in the one branch that there is.
    double x = last.liquid;
    if (next->low.x > 0.0) {
      branch_ = *next;
      x = root_on(isotherm, branch_, 0.0).value_or(0.5 * (branch_.low.x + branch_.high.x));
    }
    nodes_.push_back({T, x, 0.0, 0.0});
    stride_ = std::min(2.0 * stride_, tracing::longest_stride / 2.0);
  }

  std::optional<StatePoint<double>> critical_;
  std::optional<Error> absence_;  ///< Why there is no critical point
  std::vector<Node> nodes_;       ///< By falling temperature
  double stride_ = 0.0;           ///< Zero once the liquid has vanished
  bool coexists_ = true;
  Branch<double> branch_{};  ///< Past the end of the curve, that of the last node
};

}  // namespace binodal::detail

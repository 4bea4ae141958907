// Follows the states of one quality, to draw them or to find those that also have a given density, energy or entropy.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/path_search.hpp"
#include "binodal/mixtures/solvers/detail/scales.hpp"

namespace binodal::detail::mix {
namespace quality_line {

/// The longest steps in ln T and in ln p, and the least share of them.
inline constexpr double T_step = 0.03;
inline constexpr double p_step = 0.4;
inline constexpr double least_step = 1e-5;
inline constexpr int max_steps = 1000;
/// A step may bring so many new phases.
inline constexpr int additions = 2;
/// A line that ends with phases closer than this ends at a critical point.
inline constexpr double critical_distance = 0.5;

}  // namespace quality_line

class QualityLine {
 public:
  /// Is told each step, with the path that leads from its first state to its second.
  using Visit = std::function<void(const Path&, const FlashState&, const FlashState&)>;

  /// It keeps within the `bounds`, and takes at most this share of the longest steps.
  QualityLine(DirectFlash& flash, const Given& quality, const mixture::Bounds& bounds, Visit visit,
              double longest_share)
      : flash_(&flash), quality_(quality), bounds_(bounds), visit_(std::move(visit)), longest_share_(longest_share) {}

  /// Both ways from a state of this quality, unless that is on a line that has been followed.
  void follow(const FlashState& start) {
    const Step place{std::log(start.T), std::log(start.p)};
    const auto is_near = [&](const Step& other) {
      return std::abs(other.ln_T - place.ln_T) < quality_line::T_step &&
             std::abs(other.ln_p - place.ln_p) < quality_line::p_step;
    };
    if (std::any_of(passed_.begin(), passed_.end(), is_near)) return;
    for (const double direction : {1.0, -1.0}) follow(start, {direction, 0.0});
  }

 private:
  struct Step {
    double ln_T, ln_p;
  };

  /// The longest step along the line from `state`, to the side of the `last`.
  Step tangent_at(const FlashState& state, const Step& last) {
    using namespace quality_line;
    flash_->equations.expand(state);
    const std::array<double, 7> slopes = flash_->equations.slopes(state, Variable::T, Variable::quality);
    const double p_slope = slopes[FlashEquations::index_of(Variable::p)];
    const double length = std::min(T_step, p_step / std::abs(p_slope));
    const double alignment = last.ln_T / (T_step * T_step) + last.ln_p * p_slope / (p_step * p_step);
    return {std::copysign(length, alignment), std::copysign(length, alignment) * p_slope};
  }

  [[nodiscard]] Path path_from(const FlashState& state, Variable free) const {
    return {quality_, free, [this, &state, free](double value) {
              return flash_->settle(state, {{free, value}, quality_}, quality_line::additions);
            }};
  }

  void follow(FlashState state, Step tangent) {
    using namespace quality_line;
    double share = longest_share_;
    for (int count = 0; count < max_steps && share > least_step; ++count) {
      if (!is_within(bounds_, state.T, state.p)) return;
      tangent = tangent_at(state, tangent);
      const bool is_by_T = std::abs(tangent.ln_T) / T_step >= std::abs(tangent.ln_p) / p_step;
      const Path path = path_from(state, is_by_T ? Variable::T : Variable::p);
      std::optional<FlashState> next =
          path.state_at(std::exp(path.place_of(state) + share * (is_by_T ? tangent.ln_T : tangent.ln_p)));
      if (!next || std::abs(std::log(next->T / state.T)) > 2.0 * T_step ||
          std::abs(std::log(next->p / state.p)) > 2.0 * p_step) {
        share *= 0.5;
        continue;
      }
      visit_(path, state, *next);
      state = std::move(*next);
      passed_.push_back({std::log(state.T), std::log(state.p)});
      share = std::min(longest_share_, 2.0 * share);
    }
    if (!has_natural_end(state))
      flash_->failure = join({"the states of this quality were lost at T = ", state.T, " K and p = ", state.p, " Pa"});
  }

  /// Whether it ends at a critical point, where a liquid is missing, or where its vapour becomes a liquid.
  [[nodiscard]] bool has_natural_end(const FlashState& state) const {
    const Point& vapor = state.phases[state.vapor.value_or(0)];
    const auto is_close = [&](const Point& other) {
      return &other != &vapor && vapor.distance_to(other) < quality_line::critical_distance;
    };
    const double colder = state.T * std::exp(-quality_line::T_step);

    return std::any_of(state.phases.begin(), state.phases.end(), is_close) ||
           !missing_liquids_at(*flash_->model, colder, state.p).empty() ||
           !is_thin_gas(*flash_->model, state.T, state.p, vapor);
  }

  DirectFlash* flash_;
  Given quality_;
  mixture::Bounds bounds_;
  Visit visit_;
  double longest_share_;
  std::vector<Step> passed_;
};

}  // namespace binodal::detail::mix

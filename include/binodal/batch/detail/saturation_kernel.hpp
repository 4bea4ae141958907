// The kernel of `batch::saturation` for a model. A few solved states span the block's temperatures; Newton's method on
// lanes starts from between them, and counts only where it stays near that start.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/batch/detail/pack.hpp"
#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {

namespace saturation_lanes {

inline constexpr std::size_t anchors = 24;
/// A shorter block does not pay for the anchors.
inline constexpr std::size_t least_count = 8 * anchors;
/// Nearer to Tc than this share of it, the phases' differences cancel, and the scalar solver integrates them.
inline constexpr double critical_margin = 0.008;
inline constexpr int max_steps = 6;
inline constexpr double last_step = 1e-8;
/// How far a density may move from its start, as a share of it.
inline constexpr double longest_way = 0.02;

}  // namespace saturation_lanes

/// The liquid's density and the logarithm of the vapour's, in equal steps of sqrt(Tc / T - 1).
struct SaturationAnchors {
  double Tc = 0.0, T_min = 0.0, T_max = 0.0, s_min = 0.0, per_s = 0.0;
  std::array<std::array<double, 2>, saturation_lanes::anchors> values{};

  /// By the cubic through the four nearest.
  [[nodiscard]] BINODAL_INLINE std::array<double, 2> at(double place) const {
    const auto first =
        static_cast<std::size_t>(std::clamp(static_cast<int>(place) - 1, 0, static_cast<int>(values.size()) - 4));
    const double x = place - static_cast<double>(first);
    const std::array<double, 4> weights{(x - 1.0) * (x - 2.0) * (x - 3.0) * (-1.0 / 6), x * (x - 2.0) * (x - 3.0) * 0.5,
                                        x * (x - 1.0) * (x - 3.0) * -0.5, x * (x - 1.0) * (x - 2.0) * (1.0 / 6)};
    std::array<double, 2> sum{};
    for (std::size_t k = 0; k < weights.size(); ++k)
      sum = {sum[0] + weights[k] * values[first + k][0], sum[1] + weights[k] * values[first + k][1]};
    return sum;
  }
};

/// Throws if the curve does not span the block's temperatures below the critical point.
template <EquationOfState Model, class BlockType>
SaturationAnchors anchors_for(const Model& model, const BlockType& block) {
  LiquidTrace trace;
  SaturationAnchors anchors{critical_of<double>(model, trace).T, infinity};
  for (std::size_t i = 0; i < block.count; ++i) {
    const double T = block.in[0][i];
    if (!(T > 0.0 && T < (1.0 - saturation_lanes::critical_margin) * anchors.Tc)) continue;
    anchors.T_min = std::min(anchors.T_min, T);
    anchors.T_max = std::max(anchors.T_max, T);
  }
  if (anchors.T_max == 0.0) return anchors;
  anchors.s_min = std::sqrt(anchors.Tc / anchors.T_max - 1.0);
  const double step = (std::sqrt(anchors.Tc / anchors.T_min - 1.0) - anchors.s_min) / (saturation_lanes::anchors - 1.0);
  anchors.per_s = step > 0.0 ? 1.0 / step : 0.0;
  for (std::size_t k = 0; k < anchors.values.size(); ++k) {
    const double s = anchors.s_min + step * static_cast<double>(k);
    const Saturation<double> state = find_saturation(model, std::max(anchors.Tc / (1.0 + s * s), anchors.T_min), trace);
    anchors.values[k] = {state.rho_liquid, std::log(state.rho_vapor)};
  }
  return anchors;
}

/// The pressure in the result is NaN where there is doubt.
template <class Pack, EquationOfState Model>
BINODAL_FLATTEN Saturation<Pack> refine_saturation(const Model& model, const Pack& T, const Pack& liquid_start,
                                                   const Pack& vapor_start) {
  const Isotherm<Model, Pack> isotherm(model, T, liquid_start);
  Pack liquid(1.0);
  Pack vapor = vapor_start / liquid_start;
  Pack P(not_a_number);
  for (int count = 0; count < saturation_lanes::max_steps; ++count) {
    const Taylor<Pack, 1> l = isotherm.template pressure<1>(liquid);
    const Taylor<Pack, 1> v = isotherm.template pressure<1>(vapor);
    const Pack per_liquid = 1.0 / liquid;
    const Pack per_vapor = 1.0 / vapor;
    // The pressure of equal areas is stationary in both densities.
    const Pack equal =
        (helmholtz_change(isotherm, vapor, liquid, full_precision<Pack>()) + math::log(Pack(liquid * per_vapor))) /
        (per_vapor - per_liquid);
    const Pack liquid_step = (equal - l[0]) / l[1];
    const Pack vapor_step = (equal - v[0]) / v[1];
    liquid = liquid + liquid_step;
    vapor = vapor + vapor_step;
    const auto is_done = math::abs(liquid_step) < saturation_lanes::last_step &&
                         math::abs(vapor_step) < saturation_lanes::last_step * vapor;
    P = select(is_done && l[1] > 0.0 && v[1] > 0.0, equal, Pack(not_a_number));
    if (all(is_done)) break;
  }
  const Pack rho_vapor = vapor * liquid_start;
  const auto is_near = math::abs(Pack(liquid - 1.0)) < saturation_lanes::longest_way &&
                       math::abs(Pack(rho_vapor - vapor_start)) < saturation_lanes::longest_way * vapor_start;
  return {T, select(is_near, P * isotherm.pressure_unit(), Pack(not_a_number)), liquid * liquid_start, rho_vapor};
}

template <class Pack, class BlockType>
BINODAL_INLINE void store_saturation(BlockType& block, std::size_t i, const Saturation<Pack>& state,
                                     const MaskOf<Pack>& is_sure) {
  select(is_sure, state.T, Pack(not_a_number)).store(&block.out[0][i]);
  state.p.store(&block.out[1][i]);
  state.rho_liquid.store(&block.out[2][i]);
  state.rho_vapor.store(&block.out[3][i]);
}

/// From a curve, at the `given` member of each state. Returns whether the curve has all of them.
template <class Pack, class Curve, class BlockType>
BINODAL_FLATTEN bool look_up_saturations(const Curve& curve, BlockType& block, Pack Saturation<Pack>::* given) {
  MaskOf<Pack> has_all(true);
  for (std::size_t i = 0; i < block.count; i += Pack::size) {
    const Pack input = Pack::load(&block.in[0][i]);
    const Saturation<Pack> state =
        given == &Saturation<Pack>::T ? curve.at_temperatures(input) : curve.at_pressures(input);
    const MaskOf<Pack> is_inside = state.*given == input && state.T < curve.critical().T;
    store_saturation(block, i, state, is_inside);
    has_all = has_all && is_inside;
  }
  return all(has_all);
}

template <class Pack, EquationOfState Model, class BlockType>
void solve_saturations(const Model& model, BlockType& block) {
  block.out[0].fill(not_a_number);
  if (block.count < saturation_lanes::least_count || has_second_liquid_or(model, false)) return;
  const SaturationAnchors anchors = anchors_for(model, block);
  if (anchors.T_max == 0.0) return;
  const auto within = [&](std::size_t i) {
    const Pack T = Pack::load(&block.in[0][i]);
    return select(T >= anchors.T_min && T <= anchors.T_max, T, Pack(anchors.T_max));
  };
  for (std::size_t i = 0; i < block.count; i += Pack::size) {
    ((math::sqrt(Pack(anchors.Tc / within(i) - 1.0)) - anchors.s_min) * anchors.per_s).store(&block.out[1][i]);
    for (std::size_t k = i; k < i + Pack::size; ++k) {
      const std::array<double, 2> start = anchors.at(block.out[1][k]);
      block.out[2][k] = start[0];
      block.out[3][k] = start[1];
    }
  }
  for (std::size_t i = 0; i < block.count; i += Pack::size) {
    const Saturation<Pack> state =
        refine_saturation(model, within(i), Pack::load(&block.out[2][i]), math::exp(Pack::load(&block.out[3][i])));
    store_saturation(block, i, state, state.T == Pack::load(&block.in[0][i]) && state.p > 0.0);
  }
}

}  // namespace binodal::detail

// The kernel of the batch calls that take temperature and density: checks the states, and applies a formula to them.
#pragma once

#include <algorithm>
#include <cmath>

#include "binodal/batch/detail/blocks.hpp"
#include "binodal/core/detail/isotherm.hpp"

namespace binodal::detail {

/// The samples vouch for this share of their least limit, over at most this ratio of temperatures.
inline constexpr double vouched_share = 0.9;
inline constexpr double vouched_span = 100.0;

/// A density that is below the limit at every temperature of the block, or zero if that is not plain.
///
/// `max_density` takes one double, and may cost more than a state does on lanes. It varies smoothly with temperature,
/// so nine samples and a margin vouch for most states, and only the denser ones ask for their own limit.
template <class Pack, EquationOfState Model, class BlockType>
double surely_below_limit(const Model& model, const BlockType& block) {
  if (block.count < short_block / 2) return 0.0;
  Pack coldest(infinity);
  Pack hottest(0.0);
  for (std::size_t i = 0; i < block.count; i += Pack::size) {
    const Pack T = Pack::load(&block.in[0][i]);
    coldest = math::min(coldest, T);
    hottest = math::max(hottest, T);
  }
  std::array<double, Pack::size> lanes{};
  coldest.store(lanes.data());
  const double low = *std::min_element(lanes.begin(), lanes.end());
  hottest.store(lanes.data());
  const double high = *std::max_element(lanes.begin(), lanes.end());
  if (!(low > 0.0 && high >= low && high < vouched_span * low)) return 0.0;

  const double ratio = std::sqrt(std::sqrt(std::sqrt(high / low)));
  double least = infinity;
  double T = low;
  for (int k = 0; k <= 8; ++k, T *= ratio) {
    const double limit = model.max_density(std::min(T, high));
    if (!(limit > 0.0)) return 0.0;
    least = std::min(least, limit);
  }
  return vouched_share * least;
}

/// `formula(T, rho)` returns one pack for each output. An invalid state or a result that is not finite gives NaN.
template <class Pack, EquationOfState Model, class BlockType, class Function>
BINODAL_FLATTEN bool solve_states(const Model& model, BlockType& block, const Function& formula) {
  const double safe = surely_below_limit<Pack>(model, block);
  const std::size_t count = block.count;
  MaskOf<Pack> all_valid(true);
  Pack densest_seen(0.0);
  for (std::size_t i = 0; i < count; i += Pack::size) {
    const Pack T = Pack::load(&block.in[0][i]);
    const Pack rho = Pack::load(&block.in[1][i]);
    auto results = formula(T, rho);
    Pack sum = T;
    for (const Pack& result : results) sum = sum + result;
    const MaskOf<Pack> valid = T > 0.0 && rho >= min_density_of(model) && math::is_finite(sum);
    results[0] = select(valid, results[0], Pack(not_a_number));
    for (std::size_t k = 0; k < results.size(); ++k) results[k].store(&block.out[k][i]);
    all_valid = all_valid && valid;
    densest_seen = math::max(densest_seen, rho);
  }
  bool settled = all(all_valid);
  if (all(densest_seen < safe)) return settled;
  for (std::size_t i = 0; i < count; ++i) {
    const double rho = block.in[1][i];
    if (rho < safe || math::is_nan(block.out[0][i]) || rho < model.max_density(block.in[0][i])) continue;
    block.out[0][i] = not_a_number;
    settled = false;
  }
  return settled;
}

}  // namespace binodal::detail

// The definitions for blend.hpp.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/blend.hpp"
#include "binodal/mixtures/solvers/detail/dome_builder.hpp"
#include "binodal/mixtures/solvers/detail/fluid_question.hpp"
#include "binodal/mixtures/solvers/detail/guided_flash.hpp"
#include "binodal/mixtures/solvers/detail/held_blend.hpp"

namespace binodal::mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE Blend::Blend(Fluid fluid, const Fractions& z)
    : fluid_(std::make_shared<const Fluid>(std::move(fluid))), z_(z.checked(fluid_->model().components())) {
  using namespace detail::mix;
  const Feed feed(fluid_->model(), z_);
  CaloricModel caloric(*feed.model, fluid_->parts());
  const std::optional<Envelope> edge = detail::unless_refused([&] { return envelope(fluid_->model(), z_); });
  dome_ = std::make_shared<const Dome>(DomeBuilder(caloric, feed.z).build(edge));
}

BINODAL_DEFINE std::optional<CaloricFlash> Blend::guided_flash(const Given& a, const Given& b, Basis basis) const {
  using namespace detail::mix;
  FluidQuestion question(fluid_->model(), fluid_->parts(), z_, basis);
  const detail::InputPair pair = question.molar_pair(a, b);
  std::optional<GuidedState> found = GuidedFlash(question.caloric(), question.feed(), *dome_).find(pair, basis);
  if (!found) return std::nullopt;
  FlashState& state = found->state;
  const Region region = state.vapor ? Region::two_phase : label_lone_phase(state, dome_->pseudo_critical);
  return question.describe(std::move(state), found->values, region, pair);
}

BINODAL_DEFINE CaloricFlash Blend::flash(const Given& a, const Given& b, Basis basis,
                                         std::optional<Region> region) const {
  std::optional<CaloricFlash> state = guided_flash(a, b, basis);
  if (state && (!region || state->region == region)) return std::move(*state);
  return fluid_->flash(a, b, z_, basis, region);
}

BINODAL_DEFINE std::vector<CaloricFlash> Blend::all_states(const Given& a, const Given& b, Basis basis) const {
  if (std::optional<CaloricFlash> state = guided_flash(a, b, basis)) return {std::move(*state)};
  return fluid_->all_states(a, b, z_, basis);
}

BINODAL_DEFINE std::unique_ptr<const detail::ExactFluid> Blend::for_table() const {
  return std::make_unique<const detail::mix::HeldBlend>(*this);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal::mixture

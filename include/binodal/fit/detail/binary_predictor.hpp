// What a binary mixture's model gives for each density and each point of phase equilibrium. As for a pure
// fluid's density, the answer is on the datum's own branch, whether or not the model would rather split the liquid
// there.
#pragma once

#include <span>
#include <vector>

#include "binodal/fit/detail/predictor.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"

namespace binodal::detail::mix {

std::vector<Prediction> predict_binary(const MixtureView& model, std::span<const Datum> data);

/// For densities alone, at the mole fractions `z` of any number of components.
std::vector<Prediction> predict_densities(const MixtureView& model, const mixture::Fractions& z,
                                          std::span<const Datum> data);

inline void validate_binary(std::span<const Datum> data) {
  for (const Datum& datum : data) {
    validate(datum);
    require_fraction(datum.x);
    if (!is_of_mixture(datum.property) && datum.property != Property::density)
      fail(ErrorCode::invalid_input, {"a ", name_of(datum.property), " is a datum of a pure fluid, not of a mixture"});
  }
}

}  // namespace binodal::detail::mix

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/fit/detail/binary_predictor_definition.hpp"
#endif

// A mixture model that is made from text at run time. The solvers put it on their tape like any other, so that its work
// on T is done once for each flash, and that on the composition once for each search for a density.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/recorded_parts.hpp"
#include "binodal/mixtures/concepts.hpp"

namespace binodal::mixture {

/// The `MixtureModel` of a formula in T, rho and x[i]. It is immutable and cheap to copy, and threads may share it.
class RecordedModel {
 public:
  /// With one label for each component. Throws for a mistake in the `formula`, with its place.
  RecordedModel(const FormulaText& formula, std::vector<ComponentLabel> labels) : labels_(std::move(labels)) {
    detail::require_components(labels_.size());
    parts_ = detail::record_model(formula, labels_.size());
  }

  [[nodiscard]] const FormulaText& parameters() const { return parts_->source; }
  [[nodiscard]] std::size_t components() const { return labels_.size(); }                 ///< Their number
  [[nodiscard]] std::vector<ComponentLabel> component_labels() const { return labels_; }  ///< As they were given

  template <class Number>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, std::span<const Number> x) const {
    return at<Number>(parts_->function, {T, rho}, x);
  }

  [[nodiscard]] double max_density(double T, std::span<const double> x) const {
    return at<double>(parts_->max_density, {T}, x);
  }

  [[nodiscard]] double gas_constant() const { return parts_->gas_constant; }
  [[nodiscard]] bool has_second_liquid() const { return parts_->has_second_liquid; }  ///< As the text declares
  [[nodiscard]] bool densest_branch_is_liquid() const { return parts_->densest_branch_is_liquid; }
  [[nodiscard]] ValidRange valid_range() const { return parts_->range; }

 private:
  template <class Number>
  [[nodiscard]] Number at(const detail::Recording& function, std::initializer_list<Number> state,
                          std::span<const Number> x) const {
    if (x.size() != components())
      detail::fail(ErrorCode::invalid_input, {"the model has ", components(), " components, not ", x.size()});
    constexpr std::size_t usual_count = 24;
    detail::Scratch<Number, usual_count> inputs(function.inputs);
    std::copy(x.begin(), x.end(), std::copy(state.begin(), state.end(), inputs.data()));
    return function.of(inputs.data());
  }

  std::vector<ComponentLabel> labels_;
  std::shared_ptr<const detail::RecordedParts> parts_;
};

}  // namespace binodal::mixture

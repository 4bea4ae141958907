// The names and triple points of a built-in model's components.
#pragma once

#include <utility>
#include <vector>

#include "binodal/mixtures/concepts.hpp"

namespace binodal::mixture {

/// The base of the built-in models that are made from equations, which have no names. `model_for` labels them.
class LabelledComponents {
 public:
  /// One for each component, or none.
  [[nodiscard]] const std::vector<ComponentLabel>& component_labels() const { return labels_; }

  /// Gives notices the components' names, and lets them tell of a liquid that would freeze.
  void label_components(std::vector<ComponentLabel> labels) { labels_ = std::move(labels); }

 private:
  std::vector<ComponentLabel> labels_;
};

}  // namespace binodal::mixture

// Any mixture model behind one type. The solvers take a `MixtureView`, so they are compiled once for all models.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "binodal/mixtures/detail/formula_evaluator.hpp"
#include "binodal/mixtures/fractions.hpp"
#include "binodal/mixtures/models/detail/multi_fluid_form.hpp"
#include "binodal/mixtures/models/detail/one_fluid_evaluator.hpp"

namespace binodal {

/// What every call on a mixture takes: any `MixtureModel` or `DynamicMixture` converts to it, and it borrows that.
class MixtureView {
 public:
  /// Borrows the `model`, which must outlive it.
  template <MixtureModel Model>
  MixtureView(const Model& model) : model_(&model), components_(model.components()), make_(&make<Model>) {}

  [[nodiscard]] std::size_t components() const { return components_; }  ///< Their number

  /// \internal
  [[nodiscard]] std::unique_ptr<detail::mix::Evaluator> evaluator(detail::mix::Indices present) const {
    return make_(model_, std::move(present));
  }

 private:
  template <MixtureModel Model>
  static std::unique_ptr<detail::mix::Evaluator> make(const void* model, detail::mix::Indices present) {
    if constexpr (detail::mix::IsMultiFluid<Model>) {
      const auto& own = *static_cast<const Model*>(model);
      return detail::mix::multi_fluid_evaluator(detail::mix::MultiFluidAccess::structure_of(own), std::move(present),
                                                detail::mix::traits_of(own));
    } else if constexpr (detail::mix::HasOneFluidParts<Model>) {
      return std::make_unique<detail::mix::OneFluidEvaluator<Model>>(*static_cast<const Model*>(model),
                                                                     std::move(present));
    } else {
      return std::make_unique<detail::mix::FormulaEvaluator<Model>>(*static_cast<const Model*>(model),
                                                                    std::move(present));
    }
  }

  const void* model_;
  std::size_t components_;
  std::unique_ptr<detail::mix::Evaluator> (*make_)(const void*, detail::mix::Indices);
};

/// A copy of any `MixtureModel`, for choosing one at run time. It is immutable and cheap to copy.
class DynamicMixture {
 public:
  /// Holds a copy of the `model`.
  template <MixtureModel Model>
  DynamicMixture(Model model)
      : held_(std::make_shared<const Model>(std::move(model))), view_(*static_cast<const Model*>(held_.get())) {}

  [[nodiscard]] std::size_t components() const { return view_.components(); }  ///< Their number

  /// The model's own, or none.
  [[nodiscard]] std::vector<mixture::ComponentLabel> component_labels() const {
    return view_.evaluator({0})->traits.labels;
  }

  /// Lends the model to a solver.
  operator MixtureView() const { return view_; }

 private:
  std::shared_ptr<const void> held_;
  MixtureView view_;
};

namespace detail::mix {

inline MixtureView require_binary(const MixtureView& view) {
  if (view.components() != 2)
    fail(ErrorCode::invalid_input, {"this needs a mixture of two components, not ", view.components()});
  return view;
}

/// A model with a checked composition, without the components that are absent unless `keeps_all`.
struct Feed {
  Feed(const MixtureView& view, const mixture::Fractions& fractions, bool keeps_all = false) {
    const std::vector<double> all = fractions.checked(view.components());
    Indices present;
    present.reserve(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all[i] == 0.0 && !keeps_all) continue;
      present.push_back(i);
      z.push_back(all[i]);
    }
    model = view.evaluator(std::move(present));
  }

  Vector z;
  std::unique_ptr<Evaluator> model;
};

}  // namespace detail::mix
}  // namespace binodal

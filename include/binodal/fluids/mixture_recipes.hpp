// The built-in mixture models for substances.
#pragma once

#include <concepts>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fluids/associating_recipes.hpp"
#include "binodal/fluids/critical_recipes.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"

namespace binodal {
namespace detail {

/// As `model_for`, but an equation with association also takes substances without hydrogen bonds, and a polar one those
/// without published moments.
template <HasRecipe Pure>
Pure component_for(const Substance& fluid) {
  if constexpr (std::same_as<Pure, PcSaftAssociation>) {
    if (!fluid.forms_hydrogen_bonds) {
      const PcSaft::Parameters p = model_for<PcSaft>(fluid).parameters();
      return Pure({p.m, p.sigma, p.epsilon_over_k, 0.0, 0.0});
    }
  } else if constexpr (std::same_as<Pure, PcSaftPolar>) {
    if (find_row(pc_saft_polar_table, fluid.name) == nullptr)
      return without_moments(component_for<PcSaftAssociation>(fluid));
  } else if constexpr (std::same_as<Pure, Cpa>) {
    if (!fluid.forms_hydrogen_bonds) {
      const double b = model_for<SoaveRedlichKwong>(fluid).covolume();
      const double a0 = SoaveForm::omega_a / SoaveForm::omega_b * gas_constant * fluid.Tc * b;
      return Pure({fluid.Tc, a0, b, SoaveForm::slope(fluid.acentric), 0.0, 0.0});
    }
  }
  return model_for<Pure>(fluid);
}

}  // namespace detail

namespace mixture {

/// The model for substances by their names, as in `model_for<PengRobinson>({"methane", "ethane"})`. In `PcSaft` and
/// `Cpa`, one that forms hydrogen bonds needs a published set.
template <MixtureModel Model>
  requires HasRecipe<typename Model::Pure>
Model model_for(std::initializer_list<std::string_view> names, const Kij& kij = {}) {
  std::vector<typename Model::Pure> pure;
  pure.reserve(names.size());
  std::vector<ComponentLabel> labels;
  for (const std::string_view name : names) {
    const Substance& fluid = substance(name);
    pure.push_back(detail::component_for<typename Model::Pure>(fluid));
    labels.push_back({std::string(fluid.name), fluid.T_triple});
  }
  Model model(std::move(pure), kij);
  if constexpr (std::derived_from<Model, LabelledComponents>) model.label_components(std::move(labels));
  return model;
}

}  // namespace mixture
}  // namespace binodal

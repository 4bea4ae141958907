// GERG-2008, the wide-range equation for natural gases: O. Kunz and W. Wagner, J. Chem. Eng. Data 57 (2012) 3032. Its
// normal range is 90 to 450 K up to 35 MPa, and its extended range 60 to 700 K up to 70 MPa.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/core/detail/fluid_names.hpp"
#include "binodal/core/error.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/mixtures/models/detail/gerg_table.hpp"
#include "binodal/mixtures/models/detail/multi_fluid_form.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/models/ideal_gas.hpp"

namespace binodal::mixture {

/// The GERG-2008 equation of natural gases, for any of its 21 components.
class Gerg2008 final {
 public:
  /// Any of `component_names()`, in any order and by any name that `substance` takes, such as "CO2" or "iC4".
  explicit Gerg2008(const std::vector<std::string>& names) {
    if (names.empty()) detail::fail(ErrorCode::invalid_input, {"a mixture needs a component"});
    for (const std::string& name : names) places_.push_back(place_of(name));
    auto structure = std::make_shared<detail::mix::MultiFluidForm>(max_delta);
    for (const std::size_t place : places_) structure->add_component(equation_of(place));
    for (std::size_t i = 0; i < components(); ++i) {
      for (std::size_t j = 0; j < components(); ++j) {
        if (places_[i] < places_[j]) structure->add_pair(pair_of(i, j));
      }
    }
    structure_ = std::move(structure);
  }

  /// The 21 that it has.
  static std::vector<std::string> component_names() {
    std::vector<std::string> names;
    names.reserve(detail::gerg_pures.size());
    for (const detail::GergPure& pure : detail::gerg_pures) names.emplace_back(pure.name);
    return names;
  }

  [[nodiscard]] std::size_t components() const { return places_.size(); }  ///< Their number
  [[nodiscard]] static double gas_constant() { return 8.314472; }          ///< J/(mol K)
  static constexpr bool densest_branch_is_liquid = true;  ///< Its further loops all lie between the phases.

  /// The paper's extended range.
  [[nodiscard]] static ValidRange valid_range() { return {60.0, 700.0, 70e6}; }

  /// The names and triple points of the components.
  [[nodiscard]] std::vector<ComponentLabel> component_labels() const {
    std::vector<ComponentLabel> labels;
    labels.reserve(components());
    for (const std::size_t place : places_)
      labels.push_back({std::string(detail::gerg_pures[place].name), triple_points[place]});
    return labels;
  }

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    return structure_->residual_helmholtz(T, rho, x);
  }

  /// In mol/m3: room for any liquid, and no more, since beyond a fit can do anything.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return structure_->max_density(x);
  }

  /// In kg/mol.
  [[nodiscard]] std::vector<double> molar_masses() const {
    std::vector<double> masses;
    masses.reserve(components());
    for (const std::size_t place : places_) masses.push_back(1e-3 * detail::gerg_pures[place].molar_mass);
    return masses;
  }

  /// With h = s = 0 at 298.15 K and 101325 Pa.
  [[nodiscard]] std::vector<IdealGas> ideal_gases() const {
    // The coefficients belong to an older gas constant.
    const double scale = 8.31451 / gas_constant();
    std::vector<IdealGas> gases;
    for (const std::size_t place : places_) {
      const detail::GergPure& pure = detail::gerg_pures[place];
      std::vector<HeatCapacityTerm> terms;
      for (std::size_t k = 0; k < pure.weights.size(); ++k) {
        const double sign = k % 2 == 0 ? 1.0 : -1.0;
        if (pure.thetas[k] > 0.0) terms.push_back({sign * scale * pure.weights[k], 0.0, 2.0 * pure.thetas[k], -sign});
      }
      gases.emplace_back(IdealGas::Parameters{{1.0 + scale * (pure.cp_over_R - 1.0)}}, terms);
    }
    return gases;
  }

 private:
  friend detail::mix::MultiFluidAccess;

  static constexpr double max_delta = 4.6;
  /// In K and in the order of the tables. They are those of the built-in substances, not of the paper.
  static constexpr std::array<double, detail::gerg_pures.size()> triple_points{
      90.6941, 63.151, 216.592, 90.368, 85.525, 113.73, 134.895, 112.65, 143.47, 177.83, 182.55,
      216.37,  219.7,  243.5,   13.957, 54.361, 68.16,  273.16,  187.7,  2.1768, 83.806};

  /// In the tables, of a component that the model does not have yet.
  [[nodiscard]] std::size_t place_of(const std::string& name) const {
    const std::string plain = detail::plain_name(name);
    if (detail::match_name(name).is_by_formula)
      detail::fail(ErrorCode::invalid_input,
                   {"isomers share the formula '", name, "'; if it is ", plain, ", write that"});
    for (std::size_t place = 0; place < detail::gerg_pures.size(); ++place) {
      if (detail::gerg_pures[place].name != plain) continue;
      if (std::count(places_.begin(), places_.end(), place) > 0)
        detail::fail(ErrorCode::invalid_input, {"the component '", name, "' is named twice"});
      return place;
    }
    detail::fail(ErrorCode::invalid_input, {"GERG-2008 has no component '", name.substr(0, 60), "'"});
  }

  /// The residual part of the component at this place of the tables.
  static Multiparameter::Parameters equation_of(std::size_t place) {
    const detail::GergPure& pure = detail::gerg_pures[place];
    std::size_t first = 0;
    for (std::size_t earlier = 0; earlier < place; ++earlier)
      first += static_cast<std::size_t>(detail::gerg_pures[earlier].terms);
    Multiparameter::Parameters equation{{}, pure.Tc, 1e3 * pure.rho_c, gas_constant(), 1e-3 * pure.molar_mass, {},
                                        {}, {}};
    for (const detail::GergTerm& term : std::span(&detail::gerg_terms[first], static_cast<std::size_t>(pure.terms)))
      equation.terms.push_back({term.n, term.t, term.d, term.c, term.c > 0 ? 1.0 : 0.0});
    return equation;
  }

  /// The component `i` is the earlier one of the tables.
  [[nodiscard]] Pair pair_of(std::size_t i, std::size_t j) const {
    const detail::GergPair& row =
        detail::gerg_pairs[detail::pair_place(places_[i], places_[j], detail::gerg_pures.size())];
    Pair pair{i, j, row.beta_T, row.gamma_T, row.beta_v, row.gamma_v, row.F};
    for (const detail::GergDeparture& term : detail::gerg_departures) {
      if (term.function == row.departure)
        pair.departure.push_back({term.n, term.t, term.d, 0, term.eta, term.epsilon, 0.0, 0.0, term.beta, term.gamma});
    }
    return pair;
  }

  std::vector<std::size_t> places_;
  std::shared_ptr<const detail::mix::MultiFluidForm> structure_;
};

}  // namespace binodal::mixture

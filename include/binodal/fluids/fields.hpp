// The parameters of the built-in models by name, with their units and limits: what fits, files and the command work
// from.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "binodal/core/parameter.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/dynamic/formula_text.hpp"
#include "binodal/fluids/associating_recipes.hpp"
#include "binodal/fluids/critical_recipes.hpp"
#include "binodal/fluids/published_recipes.hpp"
#include "binodal/models/linear_isotherm.hpp"

namespace binodal {
namespace detail {

/// A member of a parameter set. Its unit is K^`kelvin` (m3/mol)^`volume` as far as corresponding states are concerned.
struct Field {
  std::string name;
  double* place;
  std::string unit;
  double kelvin, volume;
  double lower = -infinity;
  bool is_fixed = false;
  double upper = infinity;
};

using Fields = std::vector<Field>;

inline Fields fields_of(FormulaText& formula) {
  Fields fields;
  for (Parameter& p : formula.parameters)
    fields.push_back({p.name, &p.value, p.unit, 0, 0, p.lower, p.is_fixed, p.upper});
  return fields;
}

inline Fields fields_of(ShokouhiParsafar::Parameters& p) {
  return {{"alpha1", &p.alpha1, "K m3/mol", 1, 1},  {"alpha2", &p.alpha2, "K2 m3/mol", 2, 1},
          {"alpha3", &p.alpha3, "K3 m3/mol", 3, 1}, {"A1", &p.A1, "K m9/mol3", 1, 3},
          {"B1", &p.B1, "K m15/mol5", 1, 5},        {"b0", &p.b0, "m3/mol", 0, 1, 0.0},
          {"theta", &p.theta, "K", 1, 0, 0.0},      {"n0", &p.n0, "", 0, 0, 0.0, true}};
}

inline Fields fields_of(Guevara::Parameters& p) {
  return {{"Tc", &p.Tc, "K", 1, 0, 0.0},
          {"pc", &p.pc, "Pa", 1, -1, 0.0},
          {"rho_c", &p.rho_c, "mol/m3", 0, -1, 0.0},
          {"alpha", &p.alpha, "", 0, 0, 0.0, false, 1.0},
          {"epsilon_over_kTc", &p.epsilon_over_kTc, "", 0, 0}};
}

inline Fields fields_of(YukawaParameters& p) {
  return {{"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0},
          {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0},
          {"z", &p.z, "", 0, 0, 0.0}};
}

inline Fields fields_of(TwoParameters& p) {
  return {
      {"a", &p.a, "Pa m6/mol2", 1, 1, 0.0}, {"b", &p.b, "m3/mol", 0, 1, 0.0}, {"T_b", &p.T_b, "K", 1, 0, 0.0, true}};
}

inline Fields fields_of(CubicParameters& p) {
  return {{"Tc", &p.Tc, "K", 1, 0, 0.0}, {"pc", &p.pc, "Pa", 1, -1, 0.0}, {"acentric", &p.acentric, "", 0, 0}};
}

inline Fields fields_of(PcSaft::Parameters& p) {
  return {{"m", &p.m, "", 0, 0, 0.0},
          {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0},
          {"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0}};
}

inline Fields fields_of(ShiftedParameters& p) {
  return {{"Tc", &p.Tc, "K", 1, 0, 0.0},
          {"pc", &p.pc, "Pa", 1, -1, 0.0},
          {"acentric", &p.acentric, "", 0, 0},
          {"c", &p.c, "m3/mol", 0, 1}};
}

inline Fields fields_of(TwuParameters& p) {
  return {{"Tc", &p.Tc, "K", 1, 0, 0.0}, {"pc", &p.pc, "Pa", 1, -1, 0.0}, {"L", &p.L, "", 0, 0},
          {"M", &p.M, "", 0, 0},         {"N", &p.N, "", 0, 0},           {"c", &p.c, "m3/mol", 0, 1}};
}

inline Fields fields_of(LennardJonesParameters& p) {
  return {{"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0}, {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0}};
}

inline Fields with_sites(Fields fields, SiteScheme& sites) {
  fields.push_back({"donors", &sites.donors, "", 0, 0, 0.0, true});
  fields.push_back({"acceptors", &sites.acceptors, "", 0, 0, 0.0, true});
  fields.push_back({"self_bonding", &sites.self_bonding, "", 0, 0, 0.0, true});
  return fields;
}

inline Fields fields_of(PcSaftAssociation::Parameters& p) {
  return with_sites({{"m", &p.m, "", 0, 0, 0.0},
                     {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0},
                     {"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0},
                     {"kappa", &p.kappa, "", 0, 0, 0.0},
                     {"epsilon_AB_over_k", &p.epsilon_AB_over_k, "K", 1, 0, 0.0}},
                    p.sites);
}

/// The moments are measured ones as a rule, and a molecule without bonds has none to fit.
inline Fields fields_of(PcSaftPolar::Parameters& p) {
  return with_sites({{"m", &p.m, "", 0, 0, 0.0},
                     {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0},
                     {"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0},
                     {"dipole", &p.dipole, "C m", 0.5, 0.5, -infinity, true},
                     {"quadrupole", &p.quadrupole, "C m2", 0.5, 5.0 / 6.0, -infinity, true},
                     {"kappa", &p.kappa, "", 0, 0, 0.0, p.kappa == 0.0},
                     {"epsilon_AB_over_k", &p.epsilon_AB_over_k, "K", 1, 0, 0.0, p.kappa == 0.0}},
                    p.sites);
}

inline Fields fields_of(Cpa::Parameters& p) {
  return with_sites({{"Tc", &p.Tc, "K", 1, 0, 0.0, true},
                     {"a0", &p.a0, "Pa m6/mol2", 1, 1, 0.0},
                     {"b", &p.b, "m3/mol", 0, 1, 0.0},
                     {"c1", &p.c1, "", 0, 0},
                     {"beta", &p.beta, "", 0, 0, 0.0},
                     {"epsilon_AB_over_k", &p.epsilon_AB_over_k, "K", 1, 0, 0.0}},
                    p.sites);
}

inline Fields fields_of(LinearIsotherm::Parameters& p) {
  return {{"A1", &p.A1, "K m6/mol2", 1, 2},
          {"A2", &p.A2, "m6/mol2", 0, 2},
          {"B1", &p.B1, "K m12/mol4", 1, 4, 0.0},
          {"rho_min", &p.rho_min, "mol/m3", 0, -1, 0.0, true}};
}

inline Fields fields_of(LinearPair& p) {
  return {{"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0},
          {"sigma", &p.sigma, "m", 0, 1.0 / 3.0, 0.0},
          {"epsilon_slope", &p.epsilon_slope, "K/K", 0, 0, -infinity, true},
          {"sigma_slope", &p.sigma_slope, "m/K", -1, 1.0 / 3.0, -infinity, true},
          {"T_ref", &p.T_ref, "K", 1, 0, 0.0, true}};
}

/// B2_0, B2_1, ... are the coefficients of T^0, 1/T, ... in B2. Those past 1/T^3 stay fixed, as data rarely fix them.
inline Fields fields_of(VirialSeries::Parameters& p) {
  Fields fields;
  for (std::size_t n = 1; n <= p.coefficients.size(); ++n) {
    for (std::size_t k = 0; k < p.coefficients[n - 1].size(); ++k) {
      fields.push_back({join({"B", n + 1, "_", k}), &p.coefficients[n - 1][k], join({"K", k, " (m3/mol)", n}),
                        static_cast<double>(k), static_cast<double>(n), -infinity, k > 3});
    }
  }
  fields.push_back({"rho_max", &p.rho_max, "mol/m3", 0, -1, 0.0, true});
  return fields;
}

template <class Potential, class Core>
Fields fields_of(Interaction<Potential, Core>& p) {
  Fields fields{{"epsilon_over_k", &p.epsilon_over_k, "K", 1, 0, 0.0}};
  if constexpr (requires { p.potential.lambda; }) fields.push_back({"lambda", &p.potential.lambda, "", 0, 0, 1.0});
  if constexpr (requires { p.potential.exponent; })
    fields.push_back({"exponent", &p.potential.exponent, "", 0, 0, 3.0, true});
  if constexpr (requires { p.core.b0; }) {
    fields.push_back({"b0", &p.core.b0, "m3/mol", 0, 1, 0.0});
  } else {
    fields.insert(fields.end(), {{"b_soft", &p.core.b_soft, "m3/mol", 0, 1, 0.0},
                                 {"b_hard", &p.core.b_hard, "m3/mol", 0, 1, 0.0},
                                 {"alpha", &p.core.alpha, "K", 1, 0, 0.0}});
  }
  return fields;
}

/// Gives the series the terms that the names in `given` call for.
inline void shape_series(VirialSeries::Parameters& p, std::span<const Parameter> given) {
  constexpr std::size_t most = 32;
  for (const Parameter& parameter : given) {
    for (std::size_t place = 0; place < most * most && parameter.name.starts_with('B'); ++place) {
      const std::size_t row = place / most;
      if (parameter.name != join({"B", row + 2, "_", place % most})) continue;
      p.coefficients.resize(std::max(p.coefficients.size(), row + 1));
      p.coefficients[row].resize(std::max(p.coefficients[row].size(), place % most + 1));
      break;
    }
  }
}

/// Sets each field from the parameter of its name. Those that fits leave alone may be left out, and keep their
/// defaults.
inline void fill_fields(const Fields& fields, std::span<const Parameter> given) {
  std::vector<std::string_view> names;
  for (const Field& field : fields) names.emplace_back(field.name);
  for (const Parameter& parameter : given) {
    const auto field =
        std::find_if(fields.begin(), fields.end(), [&](const Field& f) { return f.name == parameter.name; });
    if (field == fields.end()) {
      fail(ErrorCode::invalid_input,
           {"unknown parameter '", parameter.name.substr(0, 60), "': ", suggestion(parameter.name, names)});
    }
    if (!parameter.unit.empty() && parameter.unit != field->unit) {
      fail(ErrorCode::invalid_input,
           {"the unit of ", field->name, " must be '", field->unit, "', not '", parameter.unit.substr(0, 60), "'"});
    }
    *field->place = parameter.value;
  }
  for (const Field& field : fields) {
    if (!field.is_fixed &&
        std::none_of(given.begin(), given.end(), [&](const Parameter& p) { return p.name == field.name; })) {
      fail(ErrorCode::invalid_input, {"the parameter ", field.name, " is missing"});
    }
  }
}

template <class Model>
Model rebuilt(const typename Model::Parameters& parameters, [[maybe_unused]] const ValidRange& range) {
  if constexpr (std::constructible_from<Model, typename Model::Parameters, ValidRange>) {
    return Model(parameters, range);
  } else {
    return Model(parameters);
  }
}

}  // namespace detail

/// A built-in model that is a short list of named numbers.
template <class Model>
concept HasNamedParameters = EquationOfState<Model> && requires(typename Model::Parameters p) { detail::fields_of(p); };

/// The model's parameters in SI, with the limits that they must keep and the usual choice of which to fit.
template <HasNamedParameters Model>
std::vector<Parameter> parameters_of(const Model& model) {
  typename Model::Parameters copy = model.parameters();
  std::vector<Parameter> result;
  for (const detail::Field& f : detail::fields_of(copy)) {
    const bool is_unused = std::same_as<Model, RedlichKwong> && f.name == "acentric";
    result.push_back({f.name, *f.place, f.unit, f.lower, f.upper, f.is_fixed || is_unused});
  }
  return result;
}

/// A model of the same kind with other `values`, in the order of `parameters_of`.
template <HasNamedParameters Model>
Model with_values(const Model& model, std::span<const double> values) {
  typename Model::Parameters copy = model.parameters();
  const detail::Fields fields = detail::fields_of(copy);
  if (values.size() != fields.size()) {
    detail::fail(ErrorCode::invalid_input, {"the model has ", fields.size(), " parameters, not ", values.size()});
  }
  for (std::size_t k = 0; k < fields.size(); ++k) *fields[k].place = values[k];
  return detail::rebuilt<Model>(copy, valid_range(model));
}

}  // namespace binodal

#include "fluids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <binodal/fluids/blends.hpp>
#include <binodal/io/values.hpp>
#include <string_view>

namespace binodal::cli {
namespace {

constexpr std::array<std::string_view, 6> mixture_questions{"bubble", "dew", "envelope", "diagram", "map", "ternary"};
constexpr std::array<std::string_view, 9> shared_questions{"transport", "state", "critical", "saturation", "chart",
                                                           "compare",   "fit",   "check",    "list"};

bool is_among(std::span<const std::string_view> questions, const Request& request) {
  return std::find(questions.begin(), questions.end(), request.question) != questions.end();
}

[[noreturn]] void refuse_pure_fluid(const Request& request) {
  if (is_blend(request.fluid + ".mix"))
    refuse(fmt::format("{0} is a pseudo-pure fluid; ask 'binodal saturation', or name the mixture {0}.mix",
                       request.fluid));
  refuse(
      "this is a question about a mixture, such as --fluid methane:0.9,ethane:0.1; for one fluid, ask 'binodal "
      "saturation'");
}

/// Without --fluid, further files of mixtures give the components of the first, in its order.
DynamicFluid from_file(const Request& request, const FluidOptions& options, const std::vector<DynamicFluid>& earlier) {
  if (!request.fluid.empty() || earlier.empty() || !earlier.front().is_mixture())
    return DynamicFluid(request.fluid, options);
  std::vector<Ingredient> ingredients;
  for (const std::string& name : earlier.front().components()) ingredients.push_back({name});
  return DynamicFluid(ingredients, options);
}

void require_fitting_question(const Request& request, const DynamicFluid& fluid) {
  if (fluid.is_mixture()) {
    if (is_among(mixture_questions, request) || is_among(shared_questions, request)) return;
    refuse(
        "a mixture answers state, critical, saturation, chart, transport, bubble, dew, envelope, diagram, map, "
        "ternary, compare, fit "
        "and check, but not " +
        request.question);
  }
  if (is_among(mixture_questions, request)) refuse_pure_fluid(request);
  if (!(request.fractions + request.T_min + request.T_max + request.p_min + request.p_max).empty())
    refuse("--kij, --fractions and the bounds of a search are for a mixture, such as --fluid methane:0.9,ethane:0.1");
}

}  // namespace

bool may_name_mixture(const std::string& fluid) {
  return fluid.find_first_of(",:=") != std::string::npos || is_blend(fluid);
}

std::size_t model_count(const Request& request) {
  return request.models.size() + request.model_files.size() + (request.formula.empty() ? 0 : 1);
}

Basis basis_of(const Request& request) {
  return static_cast<Basis>(find_name(request.basis, {"molar", "mass"}, "--basis"));
}

Basis fractions_of(const Request& request) { return request.fractions == "mass" ? Basis::mass : Basis::molar; }

FluidOptions options_of(const Request& request) {
  FluidOptions options{.Tc = request.Tc,
                       .pc = request.pc,
                       .rho_c = request.rho_c,
                       .acentric = request.acentric,
                       .molar_mass = request.molar_mass,
                       .cp = request.cp,
                       .basis = basis_of(request),
                       .kij = {request.kij.begin(), request.kij.end()},
                       .fractions = fractions_of(request),
                       .is_start_of_fit = request.question == "fit",
                       .normalize = request.normalize,
                       .formula = {request.formula, request.max_density},
                       .parameter_files = {request.parameter_files.begin(), request.parameter_files.end()},
                       .mixing = request.mixing,
                       .excess_gibbs = {request.excess_gibbs}};
  for (const std::string& setting : request.settings) options.parameters.push_back(parse_setting(setting));
  return options;
}

std::vector<DynamicFluid> fluids_of(const Request& request) {
  const bool may_be_mixture =
      request.fluid.empty() ? request.models.empty() && !request.model_files.empty() : may_name_mixture(request.fluid);
  if (is_among(mixture_questions, request) && !may_be_mixture) refuse_pure_fluid(request);
  std::vector<DynamicFluid> fluids;
  FluidOptions options = options_of(request);
  if (!request.formula.empty()) {
    fluids.emplace_back(request.fluid, options);
    // The models beside it are for comparison, and have other parameters.
    options.formula = {};
    options.parameters.clear();
  }
  for (const std::string& name : request.models) {
    if (name.empty()) refuse("--model needs a name");
    options.model = name;
    fluids.emplace_back(request.fluid, options);
  }
  options.model.clear();
  for (const std::string& path : request.model_files) {
    if (path.empty()) refuse("--model-file needs the name of a file");
    options.model_file = path;
    fluids.push_back(from_file(request, options, fluids));
  }
  if (fluids.empty()) fluids.emplace_back(request.fluid, options);
  for (const DynamicFluid& fluid : fluids) {
    if (fluid.is_mixture() != fluids.front().is_mixture())
      refuse(fmt::format("of {} and {}, only one is a mixture", fluids.front().label(), fluid.label()));
    require_fitting_question(request, fluid);
  }
  return fluids;
}

DynamicFluid with_reference(const DynamicFluid& fluid, const Request& request) {
  return request.reference.empty() ? fluid : fluid.with_reference_state(request.reference, basis_of(request));
}

mixture::Bounds bounds_of(const Request& request) {
  const auto bound = [](const std::string& text, Dimension dimension) {
    if (text.empty()) return 0.0;
    const double value = parse_value(text, dimension);
    if (!(value > 0.0)) refuse(fmt::format("a bound must be positive and finite, but is {} in SI units", value));
    return value;
  };
  return {bound(request.T_min, Dimension::temperature), bound(request.T_max, Dimension::temperature),
          bound(request.p_min, Dimension::pressure), bound(request.p_max, Dimension::pressure)};
}

}  // namespace binodal::cli

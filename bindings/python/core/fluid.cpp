// DynamicFluid: how it is made, what it says of itself, and its curves.
#include <binodal/io/text.hpp>
#include <binodal/runtime/fitting.hpp>

#include "core.hpp"

namespace binodal::python {
namespace {

using Ingredients = std::vector<std::pair<std::string, std::optional<double>>>;

DynamicFluid fluid_of(const std::string& name, const Ingredients& parts, const Options& named,
                      const std::vector<ParameterRow>& parameters, const std::vector<double>& composition,
                      bool is_start_of_fit) {
  FluidOptions options = options_of(named);
  for (const auto& [parameter, value, unit, lower, upper, is_fixed] : parameters)
    options.formula.parameters.push_back({parameter, value, unit, lower, upper, is_fixed});
  options.composition = composition;
  options.is_start_of_fit = is_start_of_fit;
  std::vector<Ingredient> ingredients;
  ingredients.reserve(parts.size());
  for (const auto& [component, fraction] : parts) ingredients.push_back({component, fraction});
  return unlocked([&] { return parts.empty() ? DynamicFluid(name, options) : DynamicFluid(ingredients, options); });
}

std::vector<ParameterRow> rows_of(const std::vector<Parameter>& parameters) {
  std::vector<ParameterRow> rows;
  rows.reserve(parameters.size());
  for (const Parameter& p : parameters) rows.emplace_back(p.name, p.value, p.unit, p.lower, p.upper, p.is_fixed);
  return rows;
}

nb::tuple tuple_of(const ValidRange& range) { return nb::make_tuple(range.T_min, range.T_max, range.p_max); }

void bind_description(nb::class_<DynamicFluid>& type) {
  type.def_prop_ro("label", [](const DynamicFluid& fluid) { return text_of(fluid.label()); })
      .def_prop_ro("model_name", &DynamicFluid::model_name)
      .def_prop_ro("is_mixture", &DynamicFluid::is_mixture)
      .def_prop_ro("components", &DynamicFluid::components)
      .def_prop_ro("mole_fractions", &DynamicFluid::mole_fractions)
      .def_prop_ro("molar_mass", &DynamicFluid::molar_mass)
      .def_prop_ro("valid_range", [](const DynamicFluid& fluid) { return tuple_of(fluid.valid_range()); })
      .def_prop_ro("notices", [](const DynamicFluid& fluid) { return list_of(fluid.notices()); })
      .def("has", [](const DynamicFluid& fluid, std::string_view key) { return fluid.has(key); })
      .def("parameters", [](const DynamicFluid& fluid) { return rows_of(fluid.parameters()); })
      .def("transport_parameters", [](const DynamicFluid& fluid) { return rows_of(fluid.transport_parameters()); });
  type.def("gas_constant", [](const DynamicFluid& fluid) { return fluid.equation().gas_constant(); });
  type.def("formula", [](const DynamicFluid& fluid) -> std::optional<std::string> {
    if (fluid.formula() == nullptr) return std::nullopt;
    return fluid.formula()->text;
  });
  type.def("citations", [](const DynamicFluid& fluid) {
    nb::list rows;
    for (const Citation& citation : fluid.citations())
      rows.append(nb::make_tuple(text_of(citation.subject), text_of(citation.text)));
    return rows;
  });
  type.def("transport_method", [](const DynamicFluid& fluid, std::string_view key) {
    const TransportMethod method = unlocked([&] { return fluid.transport_method(key); });
    return nb::make_tuple(text_of(method.name), text_of(method.citation), tuple_of(method.range), method.uncertainty,
                          text_of(method.check), method.is_estimate);
  });
  type.def("check", [](const DynamicFluid& fluid) {
    const ModelReport report = unlocked([&] { return fluid.check(); });
    nb::list rows;
    for (const ModelFinding& finding : report.findings)
      rows.append(nb::make_tuple(finding.is_fault, text_of(finding.text)));
    return rows;
  });
  type.def("model_file_text", [](const DynamicFluid& fluid, const std::string& source) {
    return text_of(model_file_text(fluid, source));
  });
}

template <std::invocable Question>
nb::tuple answer(const Question& question) {
  return answer_of(unlocked(question));
}

template <Columns (DynamicFluid::*curve)(const CurveOptions&) const>
nb::tuple whole_curve(const DynamicFluid& fluid, const CurveOptions& options) {
  return answer([&] { return (fluid.*curve)(options); });
}

template <Columns (DynamicFluid::*points)(const batch::GivenArray&, const CurveOptions&) const>
nb::tuple points_at(const DynamicFluid& fluid, std::string_view variable, const Array& values,
                    const CurveOptions& options) {
  return answer([&] { return (fluid.*points)({variable_named(variable), span_of(values)}, options); });
}

template <Columns (DynamicFluid::*points)(const batch::Input&) const>
nb::tuple points_at_T(const DynamicFluid& fluid, const Array& T) {
  return answer([&] { return (fluid.*points)(span_of(T)); });
}

void bind_curves(nb::class_<DynamicFluid>& type) {
  type.def("critical_points", whole_curve<&DynamicFluid::critical_points>)
      .def("saturation", whole_curve<&DynamicFluid::saturation>)
      .def("envelope", whole_curve<&DynamicFluid::envelope>)
      .def("global_diagram", whole_curve<&DynamicFluid::global_diagram>)
      .def("saturation_at", points_at<&DynamicFluid::saturation_at>)
      .def("bubble_points", points_at<&DynamicFluid::bubble_points>)
      .def("dew_points", points_at<&DynamicFluid::dew_points>)
      .def("virial_coefficients", points_at_T<&DynamicFluid::virial_coefficients>)
      .def("inversion_at", points_at_T<&DynamicFluid::inversion_at>);
  type.def("ternary_diagram", [](const DynamicFluid& fluid, double T, double p) {
    return answer([&] { return fluid.ternary_diagram(T, p); });
  });
  type.def("dilute_gas", [](const DynamicFluid& fluid, const Array& T, double p) {
    return answer([&] { return fluid.dilute_gas(span_of(T), p); });
  });
  type.def("curve", [](const DynamicFluid& fluid, std::string_view name, const CurveOptions& options) {
    return answer([&] { return fluid.curve(name, options); });
  });
  type.def("isotherm", [](const DynamicFluid& fluid, double T, const CurveOptions& options) {
    return answer([&] { return fluid.isotherm(T, options); });
  });
  type.def("isotherm_at", [](const DynamicFluid& fluid, double T, const Array& rho) {
    return answer([&] { return fluid.isotherm_at(T, span_of(rho)); });
  });
  type.def("chart",
           [](const DynamicFluid& fluid, std::string_view axes, const Array& isolines, const CurveOptions& options) {
             const auto chart = static_cast<Chart>(find_name(axes, {"ph", "Ts"}, "chart"));
             return answer([&] { return fluid.chart(chart, span_of(isolines), options); });
           });
  type.def("diagram",
           [](const DynamicFluid& fluid, std::string_view variable, double value, const CurveOptions& options) {
             return answer([&] { return fluid.diagram({variable_named(variable), value}, options); });
           });
}

void bind_errors(nb::class_<DynamicFluid>& type) {
  type.def_prop_ro("has_standard_errors", &DynamicFluid::has_standard_errors);
  type.def("with_standard_errors",
           [](const DynamicFluid& fluid) { return unlocked([&] { return fluid.with_standard_errors(); }); });
  type.def("with_errors", [](const DynamicFluid& fluid, const nb::callable& question, double confidence) {
    // A solver would take what Python raises for a refusal of the model's, so it is carried past them.
    std::optional<nb::python_error> raised;
    const auto ask = [&](const DynamicFluid& each) {
      try {
        return raised ? std::vector<double>() : nb::cast<std::vector<double>>(question(DynamicFluid(each)));
      } catch (const nb::python_error& error) {
        raised.emplace(error);
        return std::vector<double>();
      }
    };
    std::vector<std::array<double, 4>> rows;
    for (const Uncertain& u : fluid.with_errors(ask, confidence))
      rows.push_back({u.value, u.standard_error, u.low, u.high});
    if (raised) throw nb::python_error(*raised);
    return rows;
  });
}

}  // namespace

FluidOptions options_of(const Options& named) {
  FluidOptions options;
  for (const auto& [name, value] : named) set_option(options, name, string_of(value));
  return options;
}

void bind_fluid(nb::module_& module) {
  nb::class_<CurveOptions>(module, "CurveOptions")
      .def("__init__",
           [](CurveOptions* self, std::size_t points, const std::array<double, 4>& bounds, std::string_view basis,
              bool with_slopes, bool with_transport, const std::vector<double>& qualities) {
             new (self) CurveOptions{points,         {bounds[0], bounds[1], bounds[2], bounds[3]},
                                     with_slopes,    basis_named(basis),
                                     with_transport, SignalCheck(),
                                     qualities};
           });
  nb::class_<DynamicFluid> type(module, "Fluid");
  module.def("fluid", fluid_of);
  type.def("with_reference_state", [](const DynamicFluid& fluid, std::string_view reference, std::string_view basis) {
    return unlocked([&] { return fluid.with_reference_state(reference, basis_named(basis)); });
  });
  bind_description(type);
  bind_curves(type);
  bind_errors(type);
  module.def("replace_file", [](const nb::bytes& path, std::string_view text) {
    replace_file(string_of(path), [&](std::ostream& out) { out << text; });
  });
}

}  // namespace binodal::python

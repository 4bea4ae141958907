// binodal list and check
#include <binodal/fluids/mixture_catalog.hpp>

#include "answer.hpp"

namespace binodal::cli {
namespace {

void list_fluids(Answer& answer) {
  answer.start_report({{"fluid", "fluid"},
                       {"formula", "formula"},
                       {"cas", "CAS"},
                       {"molar_mass_kg_mol", "M (kg/mol)", "kg/mol"},
                       {"Tc_K", "Tc (K)", "K"},
                       {"pc_Pa", "pc (Pa)", "Pa"},
                       {"rhoc_mol_m3", "rho_c (mol/m3)", "mol/m3"},
                       {"acentric", "acentric"}});
  for (const Substance& s : substances())
    answer.add({s.name, s.formula, s.cas, s.molar_mass, s.Tc, s.pc, s.rho_c, s.acentric});
}

void list_blends(Answer& answer) {
  answer.start_report({{"blend", "blend"}, {"component", "component"}, {"mole_fraction", "mole fraction"}});
  for (const BlendComposition& blend : blends()) {
    for (std::size_t i = 0; i < blend.components.size(); ++i)
      answer.add({blend.name, blend.components[i], blend.mole_fractions[i]});
  }
}

void list_parameters(Answer& answer, bool is_of_transport) {
  answer.start_report({case_heading, {"parameter", "parameter"}, {"value", "value"}, {"unit", "unit"}});
  for (const DynamicFluid& fluid : answer.fluids()) {
    const std::vector<Parameter> parameters = is_of_transport ? fluid.transport_parameters() : fluid.parameters();
    if (parameters.empty() && !is_of_transport && fluid.formula() == nullptr)
      say(fluid.label() + ": a reference equation has no named parameters");
    for (const Parameter& p : parameters) answer.add({answer.label_of(fluid), p.name, p.value, p.unit});
  }
}

void list_keys(Answer& answer) {
  answer.start_report({{"key", "key"}, {"unit", "unit"}, {"column", "column"}, {"description", "description"}});
  for (const KeyInfo& info : keys()) answer.add({info.name, info.unit, info.heading, info.meaning});
}

void list_sources(Answer& answer) {
  answer.start_report({case_heading, {"subject", "subject"}, {"source", "source"}});
  for (const DynamicFluid& fluid : answer.fluids()) {
    for (const Citation& citation : fluid.citations())
      answer.add({answer.label_of(fluid), citation.subject, citation.text});
  }
}

void list_transport(Answer& answer) {
  answer.start_report({case_heading,
                       {"property", "property"},
                       {"method", "method"},
                       {"uncertainty_percent", "uncertainty (%)"},
                       {"T_min_K", "T_min (K)", "K"},
                       {"T_max_K", "T_max (K)", "K"},
                       {"p_max_Pa", "p_max (Pa)", "Pa"},
                       {"check", "check"},
                       {"source", "source"}});
  const auto if_set = [](double value) { return value > 0.0 && std::isfinite(value) ? value : none; };
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    for (const Key key : {Key::viscosity, Key::thermal_conductivity, Key::surface_tension, Key::self_diffusion}) {
      if (key == Key::self_diffusion && fluid.is_mixture()) continue;
      answer.attempt(fluid, [&] {
        const TransportMethod& m = fluid.transport_method(key);
        answer.add({answer.label_of(fluid), info_of(key).name, m.name, if_set(100.0 * m.uncertainty),
                    if_set(m.range.T_min), if_set(m.range.T_max), if_set(m.range.p_max), m.check, m.citation});
      });
    }
  });
}

void list_models(Answer& answer, const std::vector<ModelName>& models) {
  answer.start_report({{"model", "model"}, {"description", "description"}});
  for (const ModelName& model : models) answer.add({model.name, model.summary});
}

}  // namespace

void answer_list(Answer& answer) {
  const Request& request = answer.request();
  const auto names_mixture = [&] { return may_name_mixture(request.fluid) && answer.fluids().front().is_mixture(); };
  if (request.listed.empty() && model_count(request) == 0 && !names_mixture()) {
    answer.start_report({{"kind", "kind"}, {"name", "name"}, {"description", "description"}});
    for (const ModelName& model : model_names()) answer.add({"model", model.name, model.summary});
    for (const Substance& fluid : substances()) answer.add({"fluid", fluid.name, fluid.formula});
    return;
  }
  const std::vector<std::string_view> lists{"models",  "fluids", "parameters", "mixture-models",      "keys",
                                            "sources", "blends", "transport",  "transport-parameters"};
  const std::string_view what = request.listed.empty() ? "parameters" : lists[find_name(request.listed, lists, "list")];
  if (what == "models") list_models(answer, model_names());
  if (what == "mixture-models") list_models(answer, mixture_model_names());
  if (what == "fluids") list_fluids(answer);
  if (what == "blends") list_blends(answer);
  if (what == "parameters" || what == "transport-parameters") list_parameters(answer, what != "parameters");
  if (what == "transport") list_transport(answer);
  if (what == "keys") list_keys(answer);
  if (what == "sources") list_sources(answer);
}

void answer_check(Answer& answer) {
  answer.start_report({case_heading, {"kind", "kind"}, {"finding", "finding"}});
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    const ModelReport report = fluid.check();
    for (const ModelFinding& finding : report.findings)
      answer.add({answer.label_of(fluid), finding.is_fault ? "fault" : "note", finding.text});
    if (!report.is_ok()) throw Error(ErrorCode::no_such_state, "the model has faults");
    answer.add({answer.label_of(fluid), "ok", "no fault found"});
  });
}

}  // namespace binodal::cli

// binodal list
#include <binodal/fluids/mixture_catalog.hpp>

#include "answer.hpp"

namespace binodal::cli {
namespace {

void list_fluids(Answer& answer) {
  answer.start_report({{"fluid", "fluid"},
                       {"formula", "formula"},
                       {"cas", "CAS"},
                       {"molar_mass_kg_mol", "M (kg/mol)"},
                       {"Tc_K", "Tc (K)"},
                       {"pc_Pa", "pc (Pa)"},
                       {"rhoc_mol_m3", "rho_c (mol/m3)"},
                       {"acentric", "acentric"}});
  for (const Substance& s : substances())
    answer.add({s.name, s.formula, s.cas, s.molar_mass, s.Tc, s.pc, s.rho_c, s.acentric});
}

void list_parameters(Answer& answer) {
  answer.start_report({case_heading, {"parameter", "parameter"}, {"value", "value"}, {"unit", "unit"}});
  for (const FluidModel& choice : fluid_models_of(answer.request(), Origin::recipe)) {
    const std::vector<Parameter> parameters = parameters_of(choice.model);
    if (parameters.empty()) say(choice.label + ": a reference equation has no named parameters");
    for (const Parameter& p : parameters) answer.add({choice.label, p.name, p.value, p.unit});
  }
}

}  // namespace

void answer_list(Answer& answer) {
  const Request& request = answer.request();
  if (request.listed.empty() && request.models.empty() && request.model_files.empty()) {
    answer.start_report({{"kind", "kind"}, {"name", "name"}, {"description", "description"}});
    for (const ModelName& model : model_names()) answer.add({"model", model.name, model.summary});
    for (const Substance& fluid : substances()) answer.add({"fluid", fluid.name, fluid.formula});
    return;
  }
  const std::size_t what =
      request.listed.empty() ? 2
                             : find_name(request.listed, {"models", "fluids", "parameters", "mixture-models"}, "list");
  if (what == 1) list_fluids(answer);
  if (what == 2) list_parameters(answer);
  if (what != 0 && what != 3) return;
  answer.start_report({{"model", "model"}, {"description", "description"}});
  for (const ModelName& model : what == 0 ? model_names() : mixture_model_names())
    answer.add({model.name, model.summary});
}

}  // namespace binodal::cli

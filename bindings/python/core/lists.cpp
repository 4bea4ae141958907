// What is built in.
#include <binodal/fluids/blends.hpp>
#include <binodal/fluids/mixture_catalog.hpp>

#include "core.hpp"

namespace binodal::python {
namespace {

nb::tuple tuple_of(const Substance& s) {
  return nb::make_tuple(s.name, s.formula, s.cas, s.molar_mass, s.Tc, s.pc, s.rho_c, s.acentric, s.T_triple);
}

}  // namespace

void bind_lists(nb::module_& module) {
  module.def("substance", [](std::string_view name) { return tuple_of(substance(name)); });
  module.def("substances", [] {
    nb::list rows;
    for (const Substance& fluid : substances()) rows.append(tuple_of(fluid));
    return rows;
  });
  module.def("blends", [] {
    nb::list rows;
    for (const BlendComposition& blend : blends())
      rows.append(nb::make_tuple(blend.name, blend.components, blend.mole_fractions));
    return rows;
  });
  module.def("model_names", [](bool of_mixtures) {
    nb::dict summaries;
    for (const ModelName& model : of_mixtures ? mixture_model_names() : model_names())
      summaries[text_of(model.name)] = model.summary;
    return summaries;
  });
  module.def("key_table", [] {
    nb::list rows;
    for (const KeyInfo& info : keys()) rows.append(nb::make_tuple(info.name, info.unit, info.heading, info.meaning));
    return rows;
  });
  module.def("basis_named", [](std::string_view name) { return basis_named(name) == Basis::mass ? "mass" : "molar"; });
  module.def("key_named", [](std::string_view name, std::string_view basis) {
    return static_cast<int>(key_named(name, basis_named(basis)));
  });
}

}  // namespace binodal::python

// Every built-in model, as a `DynamicModel`.
#pragma once

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "check.hpp"

namespace binodal::test {

/// The model of a `case` in data/expected.
inline AnyModel expected_model(std::string_view name) {
  if (name == "guevara/real_poles") return Guevara({150.687, 4.863e6, 13407.4, 0.8134, 0.2});
  if (name == "guevara/complex_poles") return Guevara({150.687, 4.863e6, 10500.0, 0.74, 0.2});
  if (name == "yukawa/series") return Yukawa({122.0, 3.405e-10, 1.8});
  if (name == "yukawa/exact") return YukawaExact({122.0, 3.405e-10, 1.8});
  const std::string_view model = name.substr(0, name.find('/'));
  const bool is_published = model.starts_with("shokouhi") || model.starts_with("modified");
  return model_named(model,
                     is_published ? substance(name.substr(model.size() + 1)) : Substance{.Tc = 150.687, .pc = 4.863e6});
}

/// Calls `test(equation)` for each built-in model that has two phases, as nitrogen. The Lennard-Jones equations are
/// long fits, which lose digits to cancellation and turn over at high pressure, so a test that needs neither can leave
/// them out.
inline void for_each_fluid_model(const std::function<void(const DynamicModel&)>& test, bool with_lennard_jones = true) {
  for (const auto& [name, summary] : model_names()) {
    if (name.ends_with("dilute") || name == "linear-isotherm" || name == "virial-series" || name == "multiparameter")
      continue;
    if (name.starts_with("lennard-jones") && !with_lennard_jones) continue;
    INFO(name);
    test(dynamic_model(model_named(name, substance("nitrogen"), Origin::starting)));
  }
}

inline IdealGas nitrogen_gas() { return ideal_gas(substance("nitrogen")); }

}  // namespace binodal::test

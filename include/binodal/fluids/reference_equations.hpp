// The published reference equations of 131 pure and six pseudo-pure fluids, as CoolProp 8.1 compiles them.
#pragma once

#include <algorithm>
#include <string_view>

#include "binodal/fluids/detail/reference_text.hpp"
#include "binodal/fluids/recipe.hpp"

namespace binodal {
namespace detail {

inline const ReferenceRow& reference_row(std::string_view name) {
  for (const ReferenceRow& row : reference_table) {
    if (row.name == name) return row;
  }
  if (name.empty()) fail(ErrorCode::invalid_input, {"only a built-in fluid has a reference equation"});
  fail(ErrorCode::invalid_input, {"there is no reference equation for '", name, "'"});
}

}  // namespace detail

/// The equation of the substance with this name, formula, CAS number or refrigerant number.
inline Multiparameter reference_equation(std::string_view name) {
  return detail::equation_in(detail::reference_row(substance(name).name));
}

/// The papers that this equation comes from, in UTF-8.
inline std::string_view reference_citation(std::string_view name) {
  return detail::reference_row(substance(name).name).citation;
}

/// The substance's reference equation.
template <>
struct Recipe<Multiparameter> {
  static Multiparameter build(const Substance& fluid) { return detail::equation_in(detail::reference_row(fluid.name)); }
};

}  // namespace binodal

// The blends that are known by name: refrigerants, air and some natural gases, as CoolProp 8.1 compiles them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "binodal/fluids/substances.hpp"
#include "binodal/numerics/detail/decimal.hpp"

namespace binodal {

/// What a blend is made of.
struct BlendComposition {
  std::string name;                          ///< It ends in ".mix" if a pseudo-pure fluid has the same.
  std::vector<std::string> components = {};  ///< Built-in substances
  std::vector<double> mole_fractions = {};   ///< They sum to 1.
};

/// Whether this is the name of a blend. That of a pseudo-pure fluid, such as R410A, is one only with ".mix".
inline bool is_blend(std::string_view name) {
  return detail::blend_row(name) != nullptr && detail::known_substance(name) == nullptr;
}

/// The blend of this name, with or without ".mix". Letter case, spaces, hyphens and underscores do not matter.
inline BlendComposition blend_composition(std::string_view name) {
  const detail::BlendRow* row = detail::blend_row(name);
  if (row == nullptr) {
    std::vector<std::string_view> names;
    names.reserve(detail::blend_table.size());
    for (const detail::BlendRow& known : detail::blend_table) names.emplace_back(known.name);
    detail::fail(ErrorCode::invalid_input, {"unknown blend '", name.substr(0, 60), "': ", suggest_names(name, names)});
  }
  BlendComposition blend{detail::join({row->name, is_blend(row->name) ? "" : ".mix"})};
  for (std::string_view text = row->text; !text.empty();) {
    blend.components.emplace_back(detail::take_item(text, ' '));
    blend.mole_fractions.push_back(detail::leading_number(detail::take_item(text, ' ')).value().value);
  }
  return blend;
}

/// Every blend that is known by name.
inline std::vector<BlendComposition> blends() {
  std::vector<BlendComposition> all;
  all.reserve(detail::blend_table.size());
  for (const detail::BlendRow& row : detail::blend_table) all.push_back(blend_composition(row.name));
  return all;
}

}  // namespace binodal

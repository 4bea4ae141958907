// The names and the sources of the built-in models and substances.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/fluids/catalog.hpp"
#include "binodal/runtime/citation.hpp"

namespace binodal::detail {

inline constexpr std::string_view refitted_mark = ":refitted";

/// model/fluid
inline std::string label_of(std::string model, const std::string& fluid) {
  std::replace(model.begin(), model.end(), '-', '_');
  return fluid.empty() ? model : model + "/" + fluid;
}

inline Notice bonds_notice(std::string_view fluid) {
  return {NoticeCode::unfit_model,
          join({fluid, " forms hydrogen bonds, which pc-saft leaves out; use pc-saft-association or cpa"})};
}

inline Citation model_citation(const AnyModel& model) {
  const auto texts = std::apply([](const auto&... entry) { return std::vector{entry.citation...}; }, held_models);
  return {"the model " + std::string(name_of(model)), std::string(texts[model.index()])};
}

/// The constants and the ideal gas of a built-in substance come from its reference equation, if it has one.
inline std::string substance_citation(std::string_view name) {
  for (const ReferenceRow& row : reference_table) {
    if (row.name == name) return std::string(row.citation);
  }
  return std::string(cited::mathews);
}

}  // namespace binodal::detail

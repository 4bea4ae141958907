// What the parameter files among the options give a fluid.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/parameter_files.hpp"
#include "binodal/runtime/detail/composition.hpp"

namespace binodal::detail {

inline constexpr std::string_view polar_name = "pc-saft-polar";
inline constexpr const char* file_citation = "a parameter file";

inline FluidOptions with_read_files(FluidOptions options) {
  if (options.read_files && !options.parameter_files.empty())
    refuse({"give `parameter_files` or `read_files`, not both"});
  if (!options.parameter_files.empty())
    options.read_files = std::make_shared<const ParameterFiles>(options.parameter_files);
  options.parameter_files.clear();
  return options;
}

/// Whether it is the name of any form of PC-SAFT.
inline bool is_pc_saft(std::string_view model) {
  const std::string key = name_key(model);
  return key == "pcsaft" || key == "pcsaftassociation" || key == "pcsaftpolar";
}

/// Whether the equations of the substances come from the files.
inline bool takes_file_substances(const FluidOptions& options) {
  const bool has_own_model =
      !options.model_file.empty() || !options.model_text.empty() || !options.formula.text.empty();
  return options.read_files && options.read_files->has_substances() && !has_own_model &&
         (options.model.empty() || is_pc_saft(options.model));
}

/// Whether a name, which may have commas, is that of one substance in the files.
inline IsName names_in_files(const FluidOptions& options) {
  return [files = options.read_files](std::string_view name) { return files && files->has(name); };
}

/// The ideal gas of a `component` from the files, or else that of the built-in substance that has its CAS number there.
inline std::optional<IdealGas> file_ideal_gas(const FluidOptions& options, const std::string& component,
                                              Identity& identity) {
  if (!options.read_files) return std::nullopt;
  std::optional<IdealGas> gas = options.read_files->ideal_gas(component);
  if (gas) identity.citations.push_back({"the heat capacity of " + component, file_citation});
  if (gas || known_substance(component) != nullptr || !takes_file_substances(options)) return gas;
  const Substance* known = known_substance(options.read_files->substance(component).cas);
  return known != nullptr ? std::optional(ideal_gas(*known)) : std::nullopt;
}

/// The substance of this `name`, of which the `identity` is told.
inline FileSubstance file_substance(const FluidOptions& options, std::string_view name, Identity& identity) {
  FileSubstance found = options.read_files->substance(name);
  identity.notices.insert(identity.notices.end(), found.notices.begin(), found.notices.end());
  identity.citations.push_back({"the parameters of " + found.name, found.file});
  return found;
}

/// Says so if the files have given a fluid nothing.
inline void note_unused_files(const FluidOptions& options, Identity& identity) {
  const auto is_from_files = [](const Citation& citation) {
    return citation.text == file_citation || citation.subject.starts_with("the parameters of ");
  };
  if (!options.read_files || std::any_of(identity.citations.begin(), identity.citations.end(), is_from_files)) return;
  identity.notices.push_back({NoticeCode::ignored_option, identity.label + " takes nothing from the parameter files"});
}

}  // namespace binodal::detail

// The model of a mixture for which none is named. docs/real_mixtures.md has the evidence for the rule.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "binodal/runtime/detail/file_choice.hpp"
#include "binodal/runtime/detail/multi_fluid_choice.hpp"

namespace binodal::detail {

/// A fluid without a reference equation may be this share of a mixture, and still leave it to the multi-fluid model.
inline constexpr double trace_share = 0.02;

/// It may add the published kij to the `options`.
inline std::string default_mixture_model(const Composition& composition, FluidOptions& options,
                                         std::vector<Notice>& notices) {
  constexpr const char* cubic = "peng-robinson";
  constexpr const char* multi_fluid = "reference";
  if (takes_file_substances(options) || (options.read_files && options.read_files->has_pairs()))
    return std::string(polar_name);
  const auto is_slope = [](const Setting& setting) { return is_slope_name(setting.name); };
  if (!options.kij.empty() || !options.mixing.empty() || std::ranges::any_of(options.parameters, is_slope))
    return cubic;
  if (!composition.blend.empty() || !options.parameters.empty()) return multi_fluid;
  const std::vector<std::string>& names = composition.names;
  if (std::any_of(names.begin(), names.end(), is_fluid_file_name)) return multi_fluid;
  if (options.is_start_of_fit) return cubic;
  const std::vector<std::string> in_gerg = mixture::Gerg2008::component_names();
  bool suits_gerg = true;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!composition.is_present(i)) continue;
    suits_gerg = suits_gerg && names[i] != "water" && std::count(in_gerg.begin(), in_gerg.end(), names[i]) > 0;
    const bool is_trace = !composition.shares.empty() && composition.shares[i] <= trace_share;
    if (is_trace || find_row(reference_table, substance(names[i]).name) != nullptr) continue;
    notices.push_back({NoticeCode::default_model, join({names[i], " has no reference equation, so the model is ", cubic,
                                                        "; choose another with `model`"})});
    options.kij.emplace_back(std::string(published_word));
    return cubic;
  }
  return suits_gerg ? std::string(gerg_name) : join({multi_fluid, refitted_mark});
}

}  // namespace binodal::detail

// The components and fractions of a mixture, as a caller writes them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/fluids/blends.hpp"
#include "binodal/io/detail/analysis.hpp"
#include "binodal/mixtures/concepts.hpp"
#include "binodal/runtime/detail/engine.hpp"

namespace binodal::detail {

inline std::string joined(const std::vector<std::string>& words, const char* separator) {
  std::string text;
  for (const std::string& word : words) text += (&word == words.data() ? "" : separator) + word;
  return text;
}

/// The plain name of the fluid that `name` means. What had to be assumed goes into the `notices`.
inline std::string fluid_meant(std::string_view name, std::vector<Notice>& notices) {
  const NameMatch match = match_name(name);
  const FluidNames* fluid = match.fluids.empty() ? alkane_for_group(name) : match.only();
  if (fluid == nullptr) return std::string(name);
  if (match.fluids.empty() || match.is_by_formula) {
    notices.push_back({NoticeCode::assumed_fluid,
                       join({"'", name, "' is taken for ", fluid->name,
                             match.is_by_formula ? " by its formula alone, which its isomers have too"
                                                 : "; a dew point depends on what else that group holds"})});
  }
  return fluid->name;
}

inline std::string fluid_meant(std::string_view name) {
  std::vector<Notice> ignored;
  return fluid_meant(name, ignored);
}

/// Whether a component is named by its fluid file.
inline bool is_fluid_file_name(std::string_view name) { return name_key(name).ends_with(".json"); }

/// One component, as it is written.
struct Part {
  std::string name;
  std::optional<Fraction> fraction = {};
};

inline std::vector<Part> parts_of(const std::vector<Ingredient>& ingredients) {
  std::vector<Part> parts;
  for (const auto& [name, fraction] : ingredients) {
    parts.push_back({name});
    if (fraction) parts.back().fraction = Fraction{*fraction};
  }
  return parts;
}

/// As in methane:0.9 or methane=0.9. An InChI and C3= have a sign of their own.
inline std::size_t end_of_name(std::string_view item) {
  if (contains(item, ":")) return item.find(':');
  return match_name(item).fluids.empty() ? std::min(item.rfind('='), item.size()) : item.size();
}

/// Whether a text is the name of a substance that is not built in.
using IsName = std::function<bool(std::string_view)>;

/// The length of the first item of a `list`. A comma is part of a known name, as in 1,1,1,2-tetrafluoroethane, and of
/// any other after nothing but digits.
inline std::size_t first_item_length(std::string_view list, const IsName& is_name) {
  constexpr std::size_t most_commas = 24;
  std::optional<std::size_t> length;
  for (std::size_t start = 0, count = 0; start <= list.size() && count < most_commas; ++count) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string_view item = trimmed(list.substr(0, end));
    const bool is_locant = !item.empty() && item.find_first_not_of("0123456789, ") == std::string_view::npos;
    const std::string_view name = item.substr(0, end_of_name(item));
    if (length ? fluid_spelt(name) != nullptr || (is_name && is_name(name)) : !is_locant) length = end;
    if (contains(item, ":")) break;
    start = end + 1;
  }
  return length.value_or(list.size());
}

/// From a list such as methane:0.9,ethane:0.1, or from the name of a blend.
inline std::vector<Part> parts_in(std::string_view list, const IsName& is_name = {}) {
  if (is_blend(list)) return {{std::string(list), Fraction{1.0}}};
  std::vector<Part> parts;
  for (bool has_more = !list.empty(); has_more;) {
    if (parts.size() == mixture::max_components)
      refuse({"a mixture has at most ", mixture::max_components, " components"});
    const std::size_t length = first_item_length(list, is_name);
    const std::string_view item = trimmed(list.substr(0, length));
    const std::size_t end = end_of_name(item);
    parts.push_back({std::string(trimmed(item.substr(0, end)))});
    if (end < item.size()) parts.back().fraction = parse_fraction(item.substr(end + 1));
    has_more = length < list.size();
    list.remove_prefix(std::min(length + 1, list.size()));
  }
  return parts;
}

/// The components by their plain names, each once, with their shares.
struct Composition {
  std::vector<std::string> names = {};  ///< Empty if the model's own are meant
  std::vector<double> shares = {};      ///< They sum to 1; empty if none were given.
  Basis basis = Basis::molar;
  std::vector<Notice> notices = {};
  std::string blend = {};  ///< Its name, if it is one blend alone

  /// To the share of a component, which is new or not.
  void add(const std::string& name, std::optional<double> share) {
    const auto place = static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    if (place == names.size()) names.push_back(name);
    if (!share) return;
    shares.resize(names.size());
    shares[place] += *share;
  }

  void add_blend(const BlendComposition& parts, double share) {
    std::vector<double> weights = parts.mole_fractions;
    for (std::size_t i = 0; basis == Basis::mass && i < weights.size(); ++i)
      weights[i] *= substance(parts.components[i]).molar_mass;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (std::size_t i = 0; i < weights.size(); ++i) add(parts.components[i], share * weights[i] / total);
  }

  [[nodiscard]] bool is_present(std::size_t i) const { return shares.empty() || shares.at(i) > 0.0; }
};

/// The `usual` basis holds where no fraction states its own.
inline Basis basis_of(const std::vector<Fraction>& fractions, Basis usual, std::vector<Notice>& notices) {
  const auto has = [&](Share share) {
    return std::any_of(fractions.begin(), fractions.end(), [&](const Fraction& f) { return f.share == share; });
  };
  if (has(Share::volume)) {
    notices.push_back({NoticeCode::doubtful_data,
                       "fractions by volume are taken for mole fractions, which holds only for an ideal gas"});
  }
  const bool is_molar = has(Share::mole) || has(Share::volume);
  if (is_molar && has(Share::mass)) refuse({"some fractions are by mass and some are not; convert them to one kind"});
  if (is_molar) return Basis::molar;
  return has(Share::mass) ? Basis::mass : usual;
}

/// The solvers take only fractions that sum to 1.
inline std::vector<double> normalized(const std::vector<Fraction>& fractions, bool takes_any_sum,
                                      std::vector<Notice>& notices) {
  for (std::size_t i = 0; i < fractions.size(); ++i) {
    if (!math::is_within(fractions[i].value, 0.0, 1e300))
      refuse({"the fraction of component ", i + 1, " must be finite and not negative, but is ", fractions[i].value});
  }
  Analysis analysis(fractions);
  if (analysis.sum == 0.0) refuse({"the fractions must sum to 1, but are all zero"});
  if (!analysis.is_nearly_whole() && !takes_any_sum) {
    refuse({"the fractions must sum to 1 or to 100, within 1%, but their sum is ", analysis.sum_text(),
            "; `normalize` scales any sum"});
  }
  if (std::abs(analysis.sum - 1.0) <= mixture::fraction_tolerance) {
    if (analysis.is_percent)
      notices.push_back({NoticeCode::normalized_fractions, "the fractions sum to 100, and are read as percent"});
    return analysis.shares;
  }
  notices.push_back(
      {NoticeCode::normalized_fractions, "the fractions sum to " + analysis.sum_text() + ", and are normalised"});
  for (double& share : analysis.shares) share /= analysis.sum;
  return analysis.shares;
}

/// A group such as C6+ is added to the fluid that it is taken for, and a blend to its components.
inline Composition settled(const std::vector<Part>& parts, const FluidOptions& options) {
  Composition result;
  std::vector<Fraction> fractions;
  fractions.reserve(options.composition.size() + parts.size());
  for (const double value : options.composition) fractions.push_back({value});
  for (const Part& part : parts) {
    if (part.name.empty() || part.fraction.has_value() != parts.front().fraction.has_value())
      refuse(
          {"give every fluid a name, and all or none a fraction, as in methane:0.9,ethane:0.1; decimals take a point"});
    if (part.fraction && !options.composition.empty())
      refuse({"give the fractions with the names or as the `composition`, not both"});
    if (part.fraction) fractions.push_back(*part.fraction);
  }
  result.basis = basis_of(fractions, options.fractions, result.notices);
  const std::vector<double> shares =
      fractions.empty() ? std::vector<double>() : normalized(fractions, options.normalize, result.notices);
  if (parts.empty()) result.shares = shares;
  if (!parts.empty() && !shares.empty() && shares.size() != parts.size())
    refuse({"the composition has the length ", shares.size(), ", but the model has ", parts.size(), " components"});
  std::vector<std::string> single;  // The fluids that are named for themselves
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const std::optional<double> share = shares.empty() ? std::nullopt : std::optional(shares[k]);
    if (share && is_blend(parts[k].name)) {
      const BlendComposition blend = blend_composition(parts[k].name);
      result.add_blend(blend, *share);
      if (parts.size() == 1) result.blend = blend.name;
      continue;
    }
    const std::string name = share != 0.0 ? fluid_meant(parts[k].name, result.notices) : fluid_meant(parts[k].name);
    const bool is_group = share && alkane_for_group(parts[k].name) != nullptr;
    if (!is_group && std::count(single.begin(), single.end(), name) > 0) refuse({"`fluid` names ", name, " twice"});
    if (!is_group) single.push_back(name);
    result.add(name, share);
  }
  return result;
}

}  // namespace binodal::detail

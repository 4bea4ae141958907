// The model files of mixtures: each component's parameters, and those of the pairs.
#pragma once

#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fluids/mixture_catalog.hpp"
#include "binodal/io/detail/pairs_json.hpp"
#include "binodal/io/model_file.hpp"

namespace binodal {

/// What the model file of a mixture holds.
struct MixtureFile {
  AnyMixture mixture;                 ///< The components and their pairs
  ValidRange range = {};              ///< That of its data, if it was fitted
  std::string source = {};            ///< Where the parameters or their data come from
  std::optional<FitRecord> fit = {};  ///< From `record_of`, if the pairs were fitted
};

namespace detail {

inline Component component_from_json(const JsonPlace& entry, const MixtureKind& kind) {
  const std::string_view model = kind.label.name;
  Component component{entry["fluid"].text(), read_molar_mass(entry)};
  if (entry.has("model") && name_key(entry["model"].text()) != name_key(model))
    entry["model"].fail({"every component has the model of the mixture, ", model});
  if (kind.pairs != PairKind::kij && entry.has("parameters")) entry["parameters"].fail({model, " has its own"});
  if (kind.pairs != PairKind::multi_fluid && entry.has("equation"))
    entry["equation"].fail({"only the multi-fluid model takes one"});
  if (entry.has("equation")) component.model = equation_from_json(entry["equation"], component);
  if (kind.pairs != PairKind::kij) return component;
  const std::vector<Parameter> parameters = read_parameters(entry["parameters"]);
  component.model = entry.locate([&] { return model_from_parameters(model, parameters); });
  return component;
}

inline AnyMixture mixture_from_json(const JsonPlace& top) {
  const std::string name = top["model"].text();
  const MixtureKind kind = top["model"].locate([&] { return mixture_kind(name); });
  AnyMixture any{std::string(kind.label.name), {}};
  const JsonPlace list = top["components"];
  list.locate([&] { require_components(list.size()); });
  for (std::size_t i = 0; i < list.size(); ++i) any.components.push_back(component_from_json(list.item(i), kind));
  for (std::size_t k = 0; top.has("kij") && k < top["kij"].size(); ++k) any.kij.push_back(top["kij"].item(k).number());
  read_pairs(top, any);
  any.formula = read_formula(top);
  top.locate([&] {
    require_fitting_pairs(any);
    if (kind.pairs == PairKind::fixed) GergEntry<>::build(any);
    if (kind.pairs == PairKind::multi_fluid) MultiFluidEntry<>::build(any);
    if (kind.pairs == PairKind::formula) FormulaEntry<>::build(any);
  });
  return any;
}

inline bool needs_polar_version(const AnyMixture& any, const std::optional<FitRecord>& fit) {
  const auto is_later = [](const Datum& datum) { return datum.property > Property::surface_tension; };
  return any.mixing || !any.kij_slopes.empty() || !any.bonds.empty() ||
         mixture_model_name(any.model) == "pc-saft-polar" ||
         (fit && std::any_of(fit->data.begin(), fit->data.end(), is_later));
}

}  // namespace detail

/// The mixture in the text of a model file; `name` stands for the file in messages.
inline MixtureFile parse_mixture_file(std::string_view text, std::string_view name = "model file") {
  const detail::Json document = detail::parse_json(text, name, detail::saturation_fits_key);
  const detail::JsonPlace top(document, name);
  if (detail::is_fluid_file(document) || detail::checked_version(top) < 2 || !top.has("components"))
    top.fail({"this is the model of a pure fluid, not of a mixture"});
  MixtureFile file{detail::mixture_from_json(top)};
  if (top.has("valid_range")) file.range = detail::read_range(top["valid_range"]);
  if (top.has("source")) file.source = top["source"].text();
  if (top.has("fit")) file.fit = detail::record_from_json(top["fit"], detail::pair_parameters(file.mixture));
  return file;
}

/// Reads the model file of a mixture.
inline MixtureFile load_mixture(const std::filesystem::path& path) {
  return parse_mixture_file(detail::read_bytes(path, max_json_bytes), path.string());
}

/// Whether the `text` is JSON that lists components; `name` stands for the file in messages.
inline bool is_mixture_text(std::string_view text, std::string_view name = "model file") {
  const detail::Json document = detail::parse_json(text, name, detail::saturation_fits_key);
  return document.is_object() && document.contains("components") && !document.contains("parameters");
}

/// Whether `path` is a regular file of JSON that lists components.
inline bool is_mixture_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) &&
         is_mixture_text(detail::read_bytes(path, max_json_bytes), path.string());
}

/// The text of the file. Every number reads back bit for bit. A template only so that a list in braces still means a
/// `ModelFile`.
template <std::same_as<MixtureFile> File>
std::string to_json(const File& file) {
  const AnyMixture& any = file.mixture;
  const detail::MixtureKind& kind = detail::mixture_kind(any.model);
  const bool is_multi_fluid = kind.pairs == detail::PairKind::multi_fluid;
  int version = is_multi_fluid || !any.energies.empty() ? 3 : 2;
  if (any.formula) version = detail::formula_version;
  if (detail::needs_polar_version(any, file.fit)) version = detail::polar_version;
  nlohmann::ordered_json json{{"format", "binodal-model"}, {"version", version}, {"model", kind.label.name}};
  for (const Component& component : any.components) {
    nlohmann::ordered_json entry{{"fluid", ""}};
    const auto* equation =
        is_multi_fluid && component.model ? component.model->template get_if<Multiparameter>() : nullptr;
    if (component.model && equation == nullptr) entry["model"] = name_of(*component.model);
    detail::add_fluid(entry, component.fluid, component.molar_mass,
                      component.model ? parameters_of(*component.model) : std::vector<Parameter>());
    if (equation != nullptr) entry["equation"] = detail::equation_to_json(*equation);
    json["components"].push_back(std::move(entry));
  }
  if (any.formula) json["formula"] = detail::formula_to_json(*any.formula);
  if (!any.kij.empty()) json["kij"] = any.kij;
  detail::add_pairs(json, any);
  json["valid_range"] = detail::range_to_json(file.range);
  json["source"] = detail::from_utf8_or_windows(file.source);
  if (file.fit) json["fit"] = detail::record_to_json(*file.fit);
  return detail::text_of(json);
}

/// Writes the file, or throws and leaves any old one whole.
inline void save_mixture(const std::filesystem::path& path, const MixtureFile& file) {
  const std::string text = to_json(file);
  parse_mixture_file(text, path.string());
  replace_file(path, [&](std::ostream& out) { out << text; });
}

}  // namespace binodal

// Model files: a built-in model's parameters with their units, or a formula, with its valid range and the source of its
// data, as JSON.
#pragma once

#include <cmath>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/fluids/catalog.hpp"
#include "binodal/fluids/reference_equations.hpp"
#include "binodal/fluids/transport_parameters.hpp"
#include "binodal/io/detail/fit_record.hpp"
#include "binodal/io/detail/fluid_transport.hpp"
#include "binodal/io/fluid_file.hpp"
#include "binodal/io/json.hpp"
#include "binodal/io/text.hpp"

namespace binodal {

/// The newest format version. A file is written in the oldest that can hold it, so that older releases may read it.
inline constexpr int model_file_version = 5;

/// What the model file of a pure fluid holds.
struct ModelFile {
  AnyModel model;                        ///< The equation with its parameters
  std::string fluid = {};                ///< The substance's name, if it has one
  double molar_mass = 0.0;               ///< kg/mol, or zero if it is not known
  ValidRange range = {};                 ///< If no limit is set, the model's own is saved.
  std::string source = {};               ///< Where the parameters or their data come from
  std::optional<FitRecord> fit = {};     ///< From `record_of`, if the parameters were fitted
  TransportCoefficients transport = {};  ///< Those that were given or fitted
  /// The transport properties of a fluid file, for `known_transport`; null for a model file
  std::shared_ptr<const KnownTransport> known = {};
};

namespace detail {

inline ValidRange read_range(const JsonPlace& place) {
  ValidRange range;
  if (!place.json().is_object()) place.fail({"expected an object"});
  if (place.has("T_min_K")) range.T_min = place["T_min_K"].number();
  if (place.has("T_max_K")) range.T_max = place["T_max_K"].number();
  if (place.has("p_max_Pa")) range.p_max = place["p_max_Pa"].number();
  if (!(range.T_min >= 0.0 && range.T_max >= range.T_min && range.p_max > 0.0))
    place.fail({"the range is empty or negative"});
  return range;
}

inline nlohmann::ordered_json range_to_json(const ValidRange& range) {
  nlohmann::ordered_json json{{"T_min_K", range.T_min}};
  if (math::is_finite(range.T_max)) json["T_max_K"] = range.T_max;
  if (math::is_finite(range.p_max)) json["p_max_Pa"] = range.p_max;
  return json;
}

/// The name of a fluid, its molar mass and its parameters, each if there is any.
inline void add_fluid(nlohmann::ordered_json& json, const std::string& fluid, double molar_mass,
                      const std::vector<Parameter>& parameters) {
  if (!fluid.empty()) json["fluid"] = from_utf8_or_windows(fluid);
  if (molar_mass != 0.0) json["molar_mass_kg_mol"] = molar_mass;
  for (const Parameter& parameter : parameters)
    json["parameters"][parameter.name] = {{"value", parameter.value}, {"unit", parameter.unit}};
}

inline std::string text_of(const nlohmann::ordered_json& json) {
  return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

inline int checked_version(const JsonPlace& top) {
  if (!top.has("format") || top["format"].text() != "binodal-model")
    top.fail({"this is neither a binodal model file nor a CoolProp fluid file"});
  const int version = top["version"].whole_number();
  if (version < 1 || version > model_file_version) {
    top["version"].fail(
        {"this release reads versions 1 to ", model_file_version, ", not ", version, "; a newer release may"});
  }
  return version;
}

inline std::vector<Parameter> read_parameters(const JsonPlace& list) {
  if (!list.json().is_object() || list.json().size() > 1024)
    list.fail({"expected an object with at most 1024 parameters"});
  std::vector<Parameter> parameters;
  for (const auto& item : list.json().items()) {
    const JsonPlace entry = list[item.key()];
    parameters.push_back({item.key(), entry["value"].number(), entry["unit"].text()});
  }
  return parameters;
}

/// The first format version that has formulas.
inline constexpr int formula_version = 4;
/// The first that has polar PC-SAFT, excess Gibbs energies, the slopes of kij, the bonds of pairs, and data of two
/// liquids or of excess enthalpies.
inline constexpr int polar_version = 5;

inline nlohmann::ordered_json formula_to_json(const FormulaText& formula) {
  nlohmann::ordered_json json{{"text", from_utf8_or_windows(formula.text)},
                              {"max_density", from_utf8_or_windows(formula.max_density)},
                              {"parameters", nlohmann::ordered_json::object()}};
  add_fluid(json, "", 0.0, formula.parameters);
  for (const Parameter& parameter : formula.parameters) {
    nlohmann::ordered_json& entry = json["parameters"][parameter.name];
    if (parameter.is_fixed) entry["fixed"] = true;
    if (math::is_finite(parameter.lower)) entry["lower"] = parameter.lower;
    if (math::is_finite(parameter.upper)) entry["upper"] = parameter.upper;
  }
  return json;
}

inline FormulaText formula_from_json(const JsonPlace& place) {
  FormulaText formula{place["text"].text()};
  require_known_keys(place, "text max_density parameters");
  if (place.has("max_density")) formula.max_density = place["max_density"].text();
  if (place.has("parameters")) formula.parameters = read_parameters(place["parameters"]);
  for (Parameter& parameter : formula.parameters) {
    const JsonPlace entry = place["parameters"][parameter.name];
    require_known_keys(entry, "value unit fixed lower upper");
    if (entry.has("fixed") && !entry["fixed"].json().is_boolean()) entry["fixed"].fail({"expected true or false"});
    parameter.is_fixed = entry.has("fixed") && entry["fixed"].json().get<bool>();
    if (entry.has("lower")) parameter.lower = entry["lower"].number();
    if (entry.has("upper")) parameter.upper = entry["upper"].number();
  }
  return formula;
}

/// Empty if the file has a built-in model.
inline std::optional<FormulaText> read_formula(const JsonPlace& top) {
  if (checked_version(top) < formula_version) return std::nullopt;
  if (top["model"].text() != formula_name.name) {
    if (top.has("formula")) top["formula"].fail({"only the model \"formula\" has one"});
    return std::nullopt;
  }
  if (top.has("parameters")) top["parameters"].fail({"those of a formula stand inside \"formula\""});
  return formula_from_json(top["formula"]);
}

inline double read_molar_mass(const JsonPlace& owner) {
  if (!owner.has("molar_mass_kg_mol")) return 0.0;
  const JsonPlace place = owner["molar_mass_kg_mol"];
  if (!(place.number() > 0.0)) place.fail({"the molar mass must be positive"});
  return place.number();
}

inline void add_transport(nlohmann::ordered_json& json, const TransportCoefficients& coefficients) {
  add_fluid(json["transport"], "", 0.0, transport_parameters(coefficients));
  for (std::size_t k = 0; k < coefficients.methods.size(); ++k) {
    const TransportMethod& method = coefficients.methods[k];
    if (method.citation.empty() && method.range == ValidRange() && method.uncertainty == 0.0) continue;
    json["transport"][std::string(name_of(static_cast<TransportProperty>(k)))] = {
        {"source", from_utf8_or_windows(method.citation)},
        {"valid_range", range_to_json(method.range)},
        {"uncertainty", method.uncertainty},
        {"check", from_utf8_or_windows(method.check)}};
  }
}

inline TransportCoefficients read_transport(const JsonPlace& place) {
  const std::vector<Parameter> parameters = read_parameters(place["parameters"]);
  require_known_keys(place, "parameters viscosity thermal_conductivity surface_tension");
  TransportCoefficients coefficients = place.locate([&] { return with_parameters({}, parameters); });
  place.locate([&] { validate(coefficients); });
  for (std::size_t k = 0; k < coefficients.methods.size(); ++k) {
    const std::string key(name_of(static_cast<TransportProperty>(k)));
    if (!place.has(key)) continue;
    const JsonPlace entry = place[key];
    coefficients.methods[k] = {.citation = entry["source"].text(),
                               .range = read_range(entry["valid_range"]),
                               .uncertainty = entry["uncertainty"].number(),
                               .check = entry["check"].text()};
  }
  return coefficients;
}

/// A file that holds only the transport coefficients of a built-in reference equation names it so.
inline constexpr std::string_view reference_name = "reference";

inline ModelFile model_from_json(const JsonPlace& top) {
  const int version = checked_version(top);
  if (version >= 2 && top.has("components"))
    top.fail({"this is the model of a mixture; name its fluids with --fluid, or read it with load_mixture"});
  const bool is_reference = version >= 3 && top["model"].text() == reference_name && !top.has("parameters");
  const std::optional<FormulaText> formula = read_formula(top);
  std::vector<Parameter> parameters = formula ? formula->parameters : std::vector<Parameter>();
  if (!is_reference && !formula) parameters = read_parameters(top["parameters"]);
  const ValidRange range = top.has("valid_range") ? read_range(top["valid_range"]) : ValidRange();
  const std::string name = top["model"].text();
  ModelFile file{top.locate([&] {
    if (formula) return formula_model(*formula);
    return is_reference ? AnyModel(reference_equation(top["fluid"].text()))
                        : model_from_parameters(name, parameters, range);
  })};
  file.range = range;
  if (top.has("fluid")) file.fluid = top["fluid"].text();
  if (top.has("source")) file.source = top["source"].text();
  if (version >= 3 && top.has("transport")) file.transport = read_transport(top["transport"]);
  for (const Parameter& parameter : transport_parameters(file.transport)) parameters.push_back(parameter);
  if (version >= 2 && top.has("fit")) file.fit = record_from_json(top["fit"], parameters);
  file.molar_mass = read_molar_mass(top);
  return file;
}

}  // namespace detail

/// The model in the text of a model file or of a CoolProp fluid file; `name` stands for the file in messages.
inline ModelFile parse_model_file(std::string_view text, std::string_view name = "model file") {
  const detail::Json document = detail::parse_json(text, name, detail::saturation_fits_key);
  if (!detail::is_fluid_file(document)) return detail::model_from_json({document, name});
  const Multiparameter model = detail::fluid_from_json(document, name);
  ModelFile file{model, model.parameters().name, model.molar_mass(), model.valid_range(), "CoolProp fluid file"};
  file.known = std::make_shared<const KnownTransport>(detail::transport_from_json(document, name, file.range));
  return file;
}

/// Reads a model file.
inline ModelFile load_model(const std::filesystem::path& path) {
  return parse_model_file(detail::read_bytes(path, max_json_bytes), path.string());
}

/// The text of the file. Every number reads back bit for bit.
inline std::string to_json(const ModelFile& file) {
  const FormulaText* const formula = formula_of(file.model);
  const bool is_reference = file.model.get_if<Multiparameter>() != nullptr;
  if (is_reference && (file.known || file.transport.empty()))
    detail::fail(ErrorCode::invalid_input, {"a reference equation is not saved; keep its fluid file"});
  const ValidRange range = file.range == ValidRange() ? valid_range(file.model) : file.range;
  int version = file.fit ? 2 : 1;
  if (!file.transport.empty()) version = 3;
  if (formula != nullptr) version = detail::formula_version;
  if (file.model.get_if<PcSaftPolar>() != nullptr) version = detail::polar_version;
  nlohmann::ordered_json json{{"format", "binodal-model"},
                              {"version", version},
                              {"model", is_reference ? detail::reference_name : name_of(file.model)}};
  detail::add_fluid(json, file.fluid, file.molar_mass,
                    formula != nullptr ? std::vector<Parameter>() : parameters_of(file.model));
  if (formula != nullptr) json["formula"] = detail::formula_to_json(*formula);
  json["valid_range"] = detail::range_to_json(range);
  json["source"] = detail::from_utf8_or_windows(file.source);
  if (!file.transport.empty()) detail::add_transport(json, file.transport);
  if (file.fit) json["fit"] = detail::record_to_json(*file.fit);
  return detail::text_of(json);
}

/// Writes the file, or throws and leaves any old one whole.
inline void save_model(const std::filesystem::path& path, const ModelFile& file) {
  const std::string text = to_json(file);
  // What would not load again is not worth replacing a good file with.
  parse_model_file(text, path.string());
  replace_file(path, [&](std::ostream& out) { out << text; });
}

}  // namespace binodal

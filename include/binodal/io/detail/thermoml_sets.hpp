// The compounds and the sets of numbers in a ThermoML file, after the IUPAC schema (M. Frenkel et al., Pure Appl. Chem.
// 78 (2006) 541).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/compound_names.hpp"
#include "binodal/io/detail/xml.hpp"

namespace binodal::detail {

inline constexpr std::size_t no_compound = static_cast<std::size_t>(-1);

/// A property, a variable or a constraint.
struct ThermoField {
  std::string name;   ///< With its unit, as the schema spells it
  std::string phase;  ///< Folded
  std::size_t compound = no_compound;
  bool is_property = false;
  bool is_direct = true;                        ///< Not a difference or a ratio
  std::string origin = {};                      ///< What its values are, if they are not measured
  std::map<std::string, double> coverage = {};  ///< The factor of each assessment of its uncertainty
};

struct ThermoValue {
  std::size_t field;
  double value;
  double uncertainty = 0.0;  ///< A standard one
};

struct ThermoSet {
  std::vector<std::size_t> compounds;
  std::vector<std::string> phases;  ///< Folded
  std::vector<ThermoField> fields;
  std::vector<ThermoValue> constraints;
  std::vector<std::vector<ThermoValue>> rows;
  std::size_t limits = 0;  ///< Values that are only upper or lower limits
  bool has_additive = false;

  [[nodiscard]] std::size_t points() const {
    std::size_t count = limits;
    for (const std::vector<ThermoValue>& row : rows) {
      for (const ThermoValue& value : row) count += fields[value.field].is_property ? 1U : 0U;
    }
    return count;
  }
};

struct ThermoReport {
  std::vector<NamedCompound> compounds;
  std::vector<ThermoSet> sets;
  std::size_t reaction_points = 0;
};

/// The coverage factor of a normal distribution at a level of confidence in percent.
inline double coverage_at(double percent) {
  double k = 0.0;
  for (int step = 0; step < 60; ++step)
    k += (0.01 * percent - std::erf(k / std::sqrt(2.0))) * std::sqrt(std::acos(0.0)) * std::exp(0.5 * k * k);
  return k;
}

class ThermoReader {
 public:
  ThermoReader(std::string text, std::string_view name) : xml_(std::make_unique<XmlDocument>(std::move(text), name)) {}

  ThermoReport read() {
    const XmlElement root = xml_->root();
    if (!root.is("DataReport"))
      xml_->fail(root, {"this XML is not ThermoML, whose root is DataReport; save a table as CSV"});
    for (const XmlElement& compound : root.children("Compound")) add_compound(compound);
    for (const XmlElement& set : root.children("PureOrMixtureData")) report_.sets.push_back(set_in(set));
    for (const XmlElement& set : root.children("ReactionData"))
      report_.reaction_points += set.children("NumValues").size();
    return std::move(report_);
  }

 private:
  /// The ways in which an element can refer to a compound.
  static std::vector<std::string> keys_in(const XmlElement& owner) {
    std::vector<std::string> keys;
    for (const XmlElement& key : {owner["nCompIndex"], owner["RegNum"]["nOrgNum"], owner["RegNum"]["nCASRNum"]}) {
      if (key) keys.push_back(folded(key.name()) + key.text());
    }
    return keys;
  }

  void add_compound(const XmlElement& element) {
    for (const std::string& key : keys_in(element)) compounds_.try_emplace(key, report_.compounds.size());
    NamedCompound compound{{},
                           element["RegNum"]["nCASRNum"].text(),
                           element["sFormulaMolec"].text(),
                           element["sStandardInChI"].text(),
                           element["sStandardInChIKey"].text()};
    for (const std::string_view tag : {"sCommonName", "sIUPACName", "sCASName"}) {
      for (const XmlElement& name : element.children(tag)) compound.names.push_back(name.text().substr(0, 200));
    }
    report_.compounds.push_back(std::move(compound));
  }

  [[nodiscard]] std::size_t compound_in(const XmlElement& owner) const {
    for (const std::string& key : keys_in(owner)) {
      if (const auto found = compounds_.find(key); found != compounds_.end()) return found->second;
    }
    return no_compound;
  }

  static std::string origin_of(const XmlElement& group) {
    if (group["Prediction"]) return ", predicted and not measured";
    const XmlElement evaluation = group["CriticalEvaluation"];
    if (!evaluation) return "";
    if (!evaluation["EquationOfState"]) return ", critically evaluated and not measured";
    const std::string name = evaluation["EquationOfState"]["sEvalEOSName"].text().substr(0, 60);
    return ", computed from " + (name.empty() ? "an equation of state" : "the equation of state " + name) +
           " and not measured";
  }

  [[nodiscard]] ThermoField property_in(const XmlElement& element) const {
    const XmlElement group = element["Property-MethodID"]["PropertyGroup"][""];
    const std::string presentation = folded(element["ePresentation"].text());
    ThermoField field{group["ePropName"].text().substr(0, 200),
                      folded(element["PropPhaseID"]["ePropPhase"].text()),
                      compound_in(element["Property-MethodID"]),
                      true,
                      presentation.empty() || presentation.starts_with("direct value"),
                      origin_of(group)};
    for (const XmlElement& child : element.children()) {
      const bool is_combined = child.is("CombinedUncertainty");
      if (!is_combined && !child.is("PropUncertainty")) continue;
      std::optional<double> k = xml_->number(child[is_combined ? "nCombCoverageFactor" : "nCoverageFactor"]);
      const auto level = xml_->number(child[is_combined ? "nCombUncertLevOfConfid" : "nUncertLevOfConfid"]);
      if (!k && level && *level >= 50.0 && *level < 99.9999) k = coverage_at(*level);
      if (k && *k > 0.0) field.coverage[assessment_of(child)] = *k;
    }
    return field;
  }

  static std::string assessment_of(const XmlElement& uncertainty) {
    return uncertainty.is("CombinedUncertainty") ? "c" + uncertainty["nCombUncertAssessNum"].text()
                                                 : "p" + uncertainty["nUncertAssessNum"].text();
  }

  /// A combined uncertainty goes first, since it includes those of the state. An expanded one without a coverage factor
  /// or a level of confidence gets the customary factor of 2.
  [[nodiscard]] double uncertainty_in(const XmlElement& value, const ThermoField& field) const {
    for (const bool is_combined : {true, false}) {
      for (const XmlElement& entry : value.children(is_combined ? "CombinedUncertainty" : "PropUncertainty")) {
        const auto size_of = [&](const char* plain, const char* asymmetric) -> std::optional<double> {
          if (!entry[asymmetric]) return xml_->number(entry[plain]);
          return 0.5 * (std::abs(xml_->number(entry[asymmetric]["nPositiveValue"]).value_or(0.0)) +
                        std::abs(xml_->number(entry[asymmetric]["nNegativeValue"]).value_or(0.0)));
        };
        const auto standard = is_combined ? size_of("nCombStdUncertValue", "AsymCombStdUncert")
                                          : size_of("nStdUncertValue", "AsymStdUncert");
        if (standard) return *standard;
        const auto expanded = is_combined ? size_of("nCombExpandUncertValue", "AsymCombExpandUncert")
                                          : size_of("nExpandUncertValue", "AsymExpandUncert");
        const auto k = field.coverage.find(assessment_of(entry));
        if (expanded) return *expanded / (k == field.coverage.end() ? 2.0 : k->second);
      }
    }
    return 0.0;
  }

  [[nodiscard]] double required(const XmlElement& owner, const char* tag) const {
    const std::optional<double> value = xml_->number(owner[tag]);
    if (!value) xml_->fail(owner, {owner.name(), " lacks ", tag});
    return *value;
  }

  [[nodiscard]] ThermoSet set_in(const XmlElement& element) const {
    ThermoSet set;
    std::map<std::string, std::size_t> numbers;
    const auto add_field = [&](const XmlElement& owner, const std::string& number, ThermoField field) {
      if (!numbers.try_emplace(number, set.fields.size()).second)
        xml_->fail(owner, {"two of ", owner.name(), " have one number"});
      set.fields.push_back(std::move(field));
    };
    for (const XmlElement& child : element.children()) {
      if (child.is("Component")) {
        set.compounds.push_back(compound_in(child));
        if (set.compounds.back() == no_compound) xml_->fail(child, {"the component is none of the file's compounds"});
      } else if (child.is("AuxiliarySubstance")) {
        set.has_additive = true;
      } else if (child.is("PhaseID")) {
        set.phases.push_back(folded(child["ePhase"].text()));
      } else if (child.is("Property")) {
        add_field(child, "p" + child["nPropNumber"].text(), property_in(child));
      } else if (child.is("Variable")) {
        add_field(child, "v" + child["nVarNumber"].text(),
                  {child["VariableID"]["VariableType"][""].text().substr(0, 200),
                   folded(child["VarPhaseID"]["eVarPhase"].text()), compound_in(child["VariableID"])});
      } else if (child.is("Constraint")) {
        set.constraints.push_back({set.fields.size(), required(child, "nConstraintValue")});
        set.fields.push_back({child["ConstraintID"]["ConstraintType"][""].text().substr(0, 200),
                              folded(child["ConstraintPhaseID"]["eConstraintPhase"].text()),
                              compound_in(child["ConstraintID"])});
      }
    }
    for (const XmlElement& row : element.children("NumValues")) add_row(row, numbers, set);
    return set;
  }

  void add_row(const XmlElement& element, const std::map<std::string, std::size_t>& numbers, ThermoSet& set) const {
    std::vector<ThermoValue>& row = set.rows.emplace_back();
    for (const XmlElement& entry : element.children()) {
      const bool is_property = entry.is("PropertyValue");
      if (!is_property && !entry.is("VariableValue")) continue;
      const auto field =
          numbers.find(is_property ? "p" + entry["nPropNumber"].text() : "v" + entry["nVarNumber"].text());
      if (field == numbers.end()) xml_->fail(entry, {entry.name(), " has a number that its set does not declare"});
      if (!is_property) {
        row.push_back({field->second, required(entry, "nVarValue")});
      } else if (entry["PropLimit"]) {
        ++set.limits;
      } else {
        row.push_back({field->second, required(entry, "nPropValue"), uncertainty_in(entry, set.fields[field->second])});
      }
    }
  }

  std::unique_ptr<XmlDocument> xml_;  ///< It is too large for a thread's stack.
  std::map<std::string, std::size_t> compounds_;
  ThermoReport report_;
};

}  // namespace binodal::detail

// The record of a fit in a model file.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fit/record.hpp"
#include "binodal/io/json.hpp"

namespace binodal::detail {

/// A list that would be all zeros is left out.
inline constexpr std::array<std::pair<const char*, double Datum::*>, 6> datum_lists{
    {{"value", &Datum::value},
     {"uncertainty", &Datum::uncertainty},
     {"T_K", &Datum::T},
     {"p_Pa", &Datum::p},
     {"rho_mol_m3", &Datum::rho},
     {"x", &Datum::x}}};

inline nlohmann::ordered_json record_to_json(const FitRecord& record) {
  using Ordered = nlohmann::ordered_json;
  // JSON has no infinity, and the library writes null for it.
  Ordered json{{"parameters", record.parameters},
               {"standard_errors", record.standard_errors},
               {"correlations", record.correlations},
               {"reduced_chi_square", record.reduced_chi_square},
               {"count", record.count},
               {"data", Ordered::array()}};
  for (auto first = record.data.begin(); first != record.data.end();) {
    const auto last = std::find_if(first, record.data.end(), [&](const Datum& datum) {
      return datum.property != first->property || datum.phase != first->phase;
    });
    Ordered group{{"property", name_of(first->property)}, {"unit", unit_of(first->property)}};
    if (first->phase != Phase::stable) group["phase"] = first->phase == Phase::liquid ? "liquid" : "vapor";
    for (const auto& [key, member] : datum_lists) {
      std::vector<double> values;
      for (auto datum = first; datum != last; ++datum) values.push_back((*datum).*member);
      if (member == &Datum::value || std::any_of(values.begin(), values.end(), [](double x) { return x != 0.0; }))
        group[key] = values;
    }
    json["data"].push_back(std::move(group));
    first = last;
  }
  return json;
}

inline JsonPlace list_of_size(const JsonPlace& list, std::size_t size) {
  if (list.size() != size) list.fail({"expected ", size, " entries, not ", list.size()});
  return list;
}

inline void read_recorded_group(const JsonPlace& group, std::vector<Datum>& data) {
  const std::string name = group["property"].text();
  const auto label = std::find_if(property_labels.begin(), property_labels.end(),
                                  [&](const PropertyLabel& l) { return l.name == name; });
  if (label == property_labels.end()) group["property"].fail({"the property is unknown"});
  if (group["unit"].text() != label->unit) group["unit"].fail({"expected '", label->unit, "'"});
  Datum datum{static_cast<Property>(label - property_labels.begin()), 0.0};
  if (group.has("phase")) {
    const std::string phase = group["phase"].text();
    if (phase != "liquid" && phase != "vapor") group["phase"].fail({"expected 'liquid' or 'vapor'"});
    datum.phase = phase == "liquid" ? Phase::liquid : Phase::vapor;
  }
  const std::size_t first = data.size();
  data.resize(first + group["value"].size(), datum);
  for (const auto& [key, member] : datum_lists) {
    if (!group.has(key)) continue;
    const JsonPlace list = list_of_size(group[key], data.size() - first);
    for (std::size_t i = first; i < data.size(); ++i) data[i].*member = list.item(i - first).number();
  }
  group.locate([&] {
    for (std::size_t i = first; i < data.size(); ++i) validate(data[i]);
  });
}

inline FitRecord record_from_json(const JsonPlace& place, const std::vector<Parameter>& parameters) {
  FitRecord record;
  const std::size_t size = place["parameters"].size();
  const JsonPlace errors = list_of_size(place["standard_errors"], size);
  const JsonPlace rows = list_of_size(place["correlations"], size);
  for (std::size_t i = 0; i < size; ++i) {
    const std::string& name = record.parameters.emplace_back(place["parameters"].item(i).text());
    if (std::none_of(parameters.begin(), parameters.end(), [&](const Parameter& p) { return p.name == name; }))
      place["parameters"].item(i).fail({"the model has no such parameter"});
    record.standard_errors.push_back(errors.item(i).json().is_null() ? infinity : errors.item(i).number());
    if (record.standard_errors.back() < 0.0) errors.item(i).fail({"a standard error cannot be negative"});
    const JsonPlace row = list_of_size(rows.item(i), size);
    record.correlations.emplace_back();
    for (std::size_t j = 0; j < size; ++j) {
      record.correlations.back().push_back(row.item(j).number());
      if (std::abs(record.correlations.back().back()) > 1.0) row.item(j).fail({"a correlation lies between -1 and 1"});
    }
  }
  record.reduced_chi_square = place["reduced_chi_square"].number();
  for (std::size_t k = 0; k < place["data"].size(); ++k) read_recorded_group(place["data"].item(k), record.data);
  const double count = place["count"].number();
  if (!(count >= static_cast<double>(record.data.size()) && count < 1e15) || count != std::floor(count))
    place["count"].fail({"expected a whole number, no less than that of the recorded points"});
  record.count = static_cast<std::size_t>(count);
  return record;
}

}  // namespace binodal::detail

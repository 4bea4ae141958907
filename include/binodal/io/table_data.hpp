// The data points in a table or in a ThermoML file. docs/files.md says on what evidence each gets its meaning.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/data_set.hpp"
#include "binodal/io/detail/evidence.hpp"
#include "binodal/io/detail/thermoml_points.hpp"
#include "binodal/io/table.hpp"

namespace binodal {

/// Every point that a model can be compared with. `R` in J/(mol K) turns Z into a density.
inline DataSet data_set_of(const Table& table, double R = gas_constant) {
  detail::require_positive("the gas constant", R, "J/(mol K)");
  return detail::PointFinder(table, R).find();
}

/// The points in the `bytes` of a table or a ThermoML file; `name` stands for the file in messages.
inline DataSet parse_data_set(std::string_view bytes, const TableOptions& options = {},
                              std::string_view name = "table") {
  detail::require_size(name, bytes.size(), max_table_bytes);
  std::string text = detail::decode_text(bytes, name);
  if (detail::is_xml(text)) return detail::thermoml_points(std::move(text), name, options);
  return data_set_of(detail::TableReader(text, name, options).read(), options.gas_constant);
}

/// Reads the points in a table or a ThermoML file.
inline DataSet read_data_set(const std::filesystem::path& path, const TableOptions& options = {}) {
  detail::require_xml_size(path);
  return parse_data_set(detail::read_bytes(path, max_table_bytes), options, path.string());
}

/// `data` without its speeds of sound, heat capacities and enthalpies of vaporisation, unless it has nothing else.
inline std::vector<Datum> volumetric_first(std::vector<Datum> data) {
  const auto is_extra = [](const Datum& datum) { return is_caloric(datum.property); };
  if (!std::all_of(data.begin(), data.end(), is_extra)) std::erase_if(data, is_extra);
  return data;
}

/// `volumetric_first(data_set_of(table).data)`
inline std::vector<Datum> data_of(const Table& table) { return volumetric_first(data_set_of(table).data); }

/// `volumetric_first(read_data_set(path, options).data)`
inline std::vector<Datum> read_data(const std::filesystem::path& path, const TableOptions& options = {}) {
  return volumetric_first(read_data_set(path, options).data);
}

}  // namespace binodal

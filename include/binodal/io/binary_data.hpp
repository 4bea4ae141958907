// The phase equilibria, the densities and the excess enthalpies of two fluids, in a table or in a ThermoML file.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/binary_table.hpp"
#include "binodal/io/detail/binary_thermoml.hpp"
#include "binodal/io/table.hpp"

namespace binodal {

/// What to tell the reader about a file of two fluids.
struct BinaryOptions {
  /// Their names, in the model's order. x1 is the first one's, unless a heading or a title such as "argon (1) +
  /// nitrogen (2)" says otherwise.
  std::array<std::string, 2> fluids;
  std::array<double, 2> molar_masses = {};  ///< kg/mol; needed for mass fractions and mass densities
  char decimal_mark = 0;                    ///< As in `TableOptions`
  std::vector<std::string> columns = {};    ///< As in `TableOptions`
  std::optional<double> T = {};             ///< The temperature in K of all rows of a table that has none
  std::optional<double> p = {};             ///< The pressure in Pa, likewise
  bool with_transport = false;              ///< As in `TableOptions`
};

/// The bubble pressures and vapour compositions in `bytes`, or dew pressures for rows without the liquid's composition,
/// or the tie lines of two liquids, or densities and excess enthalpies at T, p and a composition. `name` stands for the
/// file in messages.
inline DataSet parse_binary_data(std::string_view bytes, const BinaryOptions& options,
                                 std::string_view name = "table") {
  detail::require_size(name, bytes.size(), max_table_bytes);
  std::string text = detail::decode_text(bytes, name);
  if (detail::is_xml(text)) {
    if (!options.columns.empty()) detail::fail_in_file(name, {"this is XML, which has no columns to name"});
    DataSet set =
        detail::BinaryThermoMl(std::move(text), name, options.fluids, options.molar_masses, options.with_transport)
            .find();
    if (options.T || options.p) set.account.columns.push_back(detail::unused_constant());
    return set;
  }
  TableOptions plain{.decimal_mark = options.decimal_mark,
                     .columns = options.columns,
                     .T = options.T,
                     .p = options.p,
                     .with_transport = options.with_transport};
  const auto read_header = [&] { return detail::TableReader(text, name, plain, true).is_own_diagram(); };
  // The molar mass changes from row to row, so a column per mass that is needed is read as it stands.
  if (options.molar_masses[0] > 0.0 && options.molar_masses[1] > 0.0 &&
      !detail::unless_refused(read_header).has_value())
    plain.molar_mass = 1.0;
  detail::TableReader reader(text, name, plain, true);
  const Table table = reader.read();
  return detail::BinaryTable(table, reader, options.fluids, options.molar_masses).find();
}

/// Reads a table or a ThermoML file.
inline DataSet read_binary_data(const std::filesystem::path& path, const BinaryOptions& options) {
  detail::require_xml_size(path);
  return parse_binary_data(detail::read_bytes(path, max_table_bytes), options, path.string());
}

}  // namespace binodal

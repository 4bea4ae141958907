// A table in memory: its columns, and what to tell a reader about a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/core/states.hpp"
#include "binodal/io/account.hpp"
#include "binodal/io/detail/text.hpp"
#include "binodal/io/units.hpp"

namespace binodal {

/// What a column of a table holds.
enum class Quantity : std::uint8_t {
  temperature,
  pressure,
  density,
  liquid_density,
  vapor_density,
  second_virial,
  viscosity,
  thermal_conductivity,
  critical_temperature,
  critical_pressure,
  critical_density,
  // A column of one of those from here on is left out if its unit is unknown, where the others refuse the file.
  third_virial,
  residual_internal_energy,
  residual_entropy,
  enthalpy_of_vaporization,
  cv,
  cp,
  ideal_gas_cp,
  speed_of_sound,
  molar_mass,
  compressibility,  ///< Z
  quality,          ///< The vapour's share of a state of two phases
  composition,      ///< A component's mole or mass fraction, as its heading says
  surface_tension,
  excess_enthalpy,  ///< Only in the table of two components
};

/// What to tell the reader about a table.
struct TableOptions {
  double molar_mass = 0.0;  ///< kg/mol; needed for columns per mass
  char decimal_mark = 0;    ///< '.' or ',', for a file that does not show which it uses
  /// The headings to read the columns by, in their order, in place of any in the file. A unit alone or a name alone is
  /// completed from the file's heading, and an empty one keeps it. "-" leaves a column out, as are all after the last.
  std::vector<std::string> columns = {};
  /// The fluid's name or CAS number. It picks the sets of a ThermoML file, and may stand in a table's headings.
  std::string compound = {};
  double gas_constant = binodal::gas_constant;  ///< J/(mol K); turns Z into a density
  std::optional<double> T = {};                 ///< The temperature in K of all rows of a table that has none
  std::optional<double> p = {};                 ///< The pressure in Pa, likewise
  bool with_transport = false;                  ///< Whether the points include those that `needs_transport`
};

/// In SI and per mole. An empty cell is NaN.
struct Column {
  Quantity quantity;                      ///< What it holds
  std::vector<double> values;             ///< In SI and per mole, with NaN for an empty cell
  std::vector<double> uncertainties;      ///< Standard ones; empty if the table has none
  Phase phase = Phase::stable;            ///< `stable` unless the heading names one
  bool is_saturated = false;              ///< Whether the heading says so
  std::vector<std::size_t> sources = {};  ///< The columns of the file that it comes from, counted from 1
  std::size_t uncertainty_source = 0;     ///< Likewise, or zero
  std::size_t component = 0;              ///< Of a composition, from 1; zero if the heading has no number
  bool is_equilibrium = false;  ///< Whether the heading says that it is of the stable state, with one phase or two
  bool is_dilute = false;       ///< Whether the heading says that it is of the gas at zero density
};

/// What the columns that are not read show of a table as a whole.
struct OtherColumns {
  std::string measurement;       ///< The heading of one with another measured quantity, if there is any
  std::string of_one_phase;      ///< Likewise, where the heading names the liquid or the vapour
  bool show_saturation = false;  ///< Whether one belongs to coexisting phases
};

/// The columns of a file that were understood.
struct Table {
  std::string name;                ///< What stands for the file in messages
  std::vector<Column> columns;     ///< Those that were read.
  std::vector<std::size_t> lines;  ///< The line of the file that each row starts on
  std::vector<Phase> phases = {};  ///< Of each row, if a column names them
  OtherColumns others = {};        ///< What the other columns show
  Account account = {};            ///< How the file was read
  bool with_transport = false;     ///< As in `TableOptions`

  /// The number of rows.
  [[nodiscard]] std::size_t size() const { return lines.size(); }

  /// The first column of `quantity` whose heading names no phase, or else the first of any; or null.
  [[nodiscard]] const Column* find(Quantity quantity) const {
    const Column* found = nullptr;
    const auto is_plain = [](const Column& c) {
      return c.phase == Phase::stable && !c.is_saturated && !c.is_equilibrium;
    };
    for (const Column& column : columns) {
      if (column.quantity == quantity && (found == nullptr || (is_plain(column) && !is_plain(*found)))) found = &column;
    }
    return found;
  }

  /// The values of a `quantity`. Throws if no column has it.
  const std::vector<double>& operator[](Quantity quantity) const {
    const Column* column = find(quantity);
    if (column == nullptr) detail::fail_in_file(name, {"the table has no column of the quantity asked for"});
    return column->values;
  }
};

}  // namespace binodal

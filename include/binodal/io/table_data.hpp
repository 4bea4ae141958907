// The data points that a table holds, told from which columns it has.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/fit/data.hpp"
#include "binodal/io/table.hpp"

namespace binodal {

/// With a column of density, the pressure is that of the state; without one, it is the vapour pressure. Viscosity and
/// conductivity count only in a table with neither, as those of the dilute gas. Empty cells give no point, nor does
/// zero density.
inline std::vector<Datum> data_of(const Table& table) {
  const Column* T = table.find(Quantity::temperature);
  const Column* p = table.find(Quantity::pressure);
  const bool has_density = table.find(Quantity::density) != nullptr;
  std::vector<Datum> data;
  const auto add = [&](Quantity quantity, Property property) {
    const Column* column = table.find(quantity);
    if (column == nullptr || (T == nullptr && !detail::is_critical(property))) return;
    for (std::size_t i = 0; i < table.size(); ++i) {
      const double stated = column->uncertainties.empty() ? 0.0 : column->uncertainties[i];
      Datum datum{
          .property = property, .value = column->values[i], .uncertainty = detail::math::is_nan(stated) ? 0.0 : stated};
      if (!detail::is_critical(property)) datum.T = T->values[i];
      if (property == Property::density) datum.p = p->values[i];
      if (detail::math::is_nan(datum.value) || detail::math::is_nan(datum.T) || detail::math::is_nan(datum.p)) continue;
      if (property == Property::density && datum.value == 0.0 && datum.p == 0.0) continue;
      try {
        detail::validate(datum);
      } catch (const Error& error) {
        detail::fail_in_file(table.name, {"line ", table.lines[i], ", ", name_of(property), ": ", error.what()});
      }
      data.push_back(datum);
    }
  };
  if (p != nullptr)
    add(has_density ? Quantity::density : Quantity::pressure,
        has_density ? Property::density : Property::vapor_pressure);
  add(Quantity::liquid_density, Property::liquid_density);
  add(Quantity::vapor_density, Property::vapor_density);
  add(Quantity::second_virial, Property::second_virial);
  if (p == nullptr && !has_density) {
    add(Quantity::viscosity, Property::viscosity);
    add(Quantity::thermal_conductivity, Property::thermal_conductivity);
  }
  add(Quantity::critical_temperature, Property::critical_temperature);
  add(Quantity::critical_pressure, Property::critical_pressure);
  add(Quantity::critical_density, Property::critical_density);
  if (data.empty()) {
    detail::fail_in_file(table.name,
                         {"the table has no data that a model can be compared with; it needs T with p and density, "
                          "or T with vapour pressure, saturated densities, B2, viscosity or conductivity"});
  }
  return data;
}

/// `data_of(read_table(path, options))`
inline std::vector<Datum> read_data(const std::filesystem::path& path, const TableOptions& options = {}) {
  return data_of(read_table(path, options));
}

}  // namespace binodal

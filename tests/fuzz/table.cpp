#include <binodal/io/table_data.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  const binodal::Table table = binodal::parse_table(input, {.molar_mass = 0.04});
  const auto data = binodal::data_of(table);
  return std::all_of(table.columns.begin(), table.columns.end(),
                     [&](const auto& column) { return column.values.size() == table.size(); }) &&
         std::all_of(data.begin(), data.end(),
                     [](const auto& d) { return std::isfinite(d.value) && std::isfinite(d.T) && std::isfinite(d.p); });
}

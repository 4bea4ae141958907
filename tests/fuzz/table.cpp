#include <binodal/io/binary_data.hpp>
#include <binodal/io/table_data.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  if (input.size() % 4 == 1) return !binodal::parse_binary_data(input, {{"nitrogen", "argon"}}).data.empty();
  const binodal::Table table =
      binodal::parse_table(input, {.molar_mass = 0.04,
                                   .columns = input.size() % 8 == 0 ? std::vector<std::string>{"K", "", "rho (mol/L)"}
                                                                    : std::vector<std::string>()});
  for (const binodal::Column& column : table.columns) {
    if (column.values.size() != table.size()) return false;
    if (std::any_of(column.values.begin(), column.values.end(), [](double v) { return std::isinf(v); })) return false;
  }
  const auto data = binodal::data_of(table);
  return std::all_of(data.begin(), data.end(),
                     [](const auto& d) { return std::isfinite(d.value) && std::isfinite(d.T) && std::isfinite(d.p); });
}

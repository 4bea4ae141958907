#include <binodal/io/binary_data.hpp>
#include <binodal/io/table_data.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  const std::vector<binodal::Datum> data =
      input.size() % 4 == 1 ? binodal::parse_binary_data(input, {{"nitrogen", "argon"}, {0.028, 0.04}}).data
                            : binodal::parse_data_set(input, {.molar_mass = 0.04, .compound = "argon"}).data;
  return !data.empty() && std::all_of(data.begin(), data.end(), [](const binodal::Datum& d) {
    return std::isfinite(d.value) && std::isfinite(d.T) && std::isfinite(d.p) && d.uncertainty >= 0.0;
  });
}

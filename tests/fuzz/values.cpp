#include <binodal/io/values.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  if (input.empty()) return true;
  const binodal::Values values(input.substr(1),
                               static_cast<binodal::Dimension>(static_cast<unsigned char>(input[0]) % 13), 0.04);
  return std::isfinite(values[0]) && std::isfinite(values[values.size() / 2]) &&
         std::isfinite(values[values.size() - 1]);
}

// One named parameter of a model.
#pragma once

#include <iosfwd>
#include <string>

#include "binodal/core/scalar.hpp"

namespace binodal {

/// One number of a model, as a fit sees it.
struct Parameter {
  std::string name;                  ///< As in model files and in the command
  double value;                      ///< In its `unit`
  std::string unit = {};             ///< In SI; empty for a pure number
  double lower = -detail::infinity;  ///< The least value that a fit may give it
  double upper = detail::infinity;   ///< The greatest value that a fit may give it
  bool is_fixed = false;             ///< Whether a fit leaves it alone
};

/// Prints the name, the value and the unit.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Parameter& parameter) {
  return out << parameter.name << " = " << parameter.value << (parameter.unit.empty() ? "" : " ") << parameter.unit;
}

}  // namespace binodal

// FeOs's parameter files. Each substance that one lists is a model, or is refused.
#include <binodal/io/parameter_files.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  binodal::ParameterFiles files;
  files.add(input, "parameter file");
  const std::vector<std::string> names = files.names();
  for (const std::string& name : names) {
    static_cast<void>(files.ideal_gas(name));
    if (!files.has(name) || !(files.substance(name).molar_mass >= 0.0)) return false;
  }
  return true;
}

// The tables under data/reference, which are computed from reference equations, not measured, and those of their points
// that models are fitted to and compared with.
#pragma once

#include <binodal/fluids/substances.hpp>
#include <binodal/io/table.hpp>
#include <binodal/io/table_data.hpp>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace binodal::examples {

inline std::filesystem::path reference_file(std::string_view kind, std::string_view fluid) {
  return std::filesystem::path(BINODAL_DATA_FOLDER) / "reference" / kind / (std::string(fluid) + ".csv");
}

inline Table reference_table(std::string_view kind, std::string_view fluid) {
  return read_table(reference_file(kind, fluid));
}

/// The points that `keep` accepts, or none if there is no such table.
template <std::predicate<const Datum&> Keep>
std::vector<Datum> reference_data(std::string_view kind, std::string_view fluid, const Keep& keep) {
  if (!std::filesystem::exists(reference_file(kind, fluid))) return {};
  std::vector<Datum> data = read_data(reference_file(kind, fluid));
  std::erase_if(data, [&](const Datum& datum) { return !keep(datum); });
  return data;
}

/// Densities outside the critical region, 0.99 <= Tr <= 1.5 with 0.5 <= rho_r <= 1.5, which no such equation can
/// follow.
inline std::vector<Datum> reference_densities(const Substance& fluid) {
  return reference_data("pvt", fluid.name, [&](const Datum& d) {
    return !(d.T >= 0.99 * fluid.Tc && d.T <= 1.5 * fluid.Tc && d.value >= 0.5 * fluid.rho_c &&
             d.value <= 1.5 * fluid.rho_c);
  });
}

/// Vapour pressures and saturated densities from 0.5 to 0.95 Tc.
inline std::vector<Datum> reference_saturation(const Substance& fluid) {
  return reference_data("saturation", fluid.name,
                        [&](const Datum& d) { return d.T >= 0.5 * fluid.Tc && d.T <= 0.95 * fluid.Tc; });
}

/// B2 from 0.8 Tc up; for helium, whose quantum effects no classical potential has, from 20 K up.
inline std::vector<Datum> reference_second_virials(const Substance& fluid) {
  return reference_data("virial", fluid.name, [&](const Datum& d) { return d.T >= std::max(0.8 * fluid.Tc, 20.0); });
}

}  // namespace binodal::examples

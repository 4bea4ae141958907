// The data files of a request.
#pragma once

#include <array>
#include <binodal/fit/data.hpp>
#include <binodal/io/columns.hpp>
#include <cstdint>
#include <vector>

#include "fluid_model.hpp"

namespace binodal::cli {

enum class Purpose : std::uint8_t { compare, fit };

/// The points of all the files. How each was read goes to standard error.
std::vector<Datum> data_for(const Request& request, const FluidModel& choice, Purpose purpose = Purpose::compare);

/// The points of all the files for two fluids, with their names and molar masses in kg/mol.
std::vector<Datum> binary_data_for(const Request& request, std::array<std::string, 2> fluids,
                                   const std::array<double, 2>& molar_masses);

/// The files' columns as they are.
std::vector<Table> tables_for(const Request& request, const FluidModel& choice);

}  // namespace binodal::cli

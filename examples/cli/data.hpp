// The data files of a request.
#pragma once

#include <binodal/fit/data.hpp>
#include <binodal/io/columns.hpp>
#include <cstdint>
#include <vector>

#include "fluid_model.hpp"

namespace binodal::cli {

enum class Purpose : std::uint8_t { compare, fit };

/// The points of all the files. How each was read goes to standard error.
std::vector<Datum> data_for(const Request& request, const FluidModel& choice, Purpose purpose = Purpose::compare);

/// The files' columns as they are.
std::vector<Table> tables_for(const Request& request, const FluidModel& choice);

}  // namespace binodal::cli

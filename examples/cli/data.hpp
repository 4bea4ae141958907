// The data files of a request, and their points in a picture.
#pragma once

#include <array>
#include <binodal/runtime/fitting.hpp>
#include <functional>
#include <vector>

#include "answer.hpp"

namespace binodal::cli {

DataOptions data_options(const Request& request);

/// The points of all the files. How each was read goes to standard error.
std::vector<Datum> data_for(Answer& answer, const DynamicFluid& fluid);

/// Draws the data of these `properties` at `place(datum)`.
void overlay(Panel& panel, const std::vector<Datum>& data, std::initializer_list<Property> properties,
             const std::function<std::array<double, 2>(const Datum&)>& place);

/// Draws `scale` times their values against temperature.
void overlay(Panel& panel, const std::vector<Datum>& data, Property property, double scale);

/// Warns if data were given and none of them belongs in the picture.
void check_overlay(Answer& answer);

}  // namespace binodal::cli

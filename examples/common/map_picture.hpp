// The p-T projection of a binary's global diagram.
#pragma once

#include <binodal/runtime/columns.hpp>
#include <cstddef>
#include <string>

#include "plot.hpp"

namespace binodal::examples {

/// Draws the columns of `DynamicFluid::global_diagram` in a panel of its own, in K and MPa. Unless it `shows_all`, it
/// cuts off a critical line that only rises, which would dwarf the rest.
Panel map_panel(const Columns& map, const std::string& label, bool shows_all = false);

}  // namespace binodal::examples

// The transport properties of the built-in fluids.
#pragma once

#include <string_view>

#include "binodal/transport/pure.hpp"

namespace binodal {

/// The methods of the built-in substance with this name, for `TransportOptions::known`. Unless the model
/// `is_reference_equation`, they are carried over to it.
KnownTransport known_transport(std::string_view name, bool is_reference_equation = false);

/// The same for those that a fluid file brings, which may refer to a built-in fluid.
KnownTransport known_transport(KnownTransport of_file);

/// The transport properties of that substance, on its reference equation.
Transport reference_transport(std::string_view name);

}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/fluids/detail/fluid_transport_definition.hpp"
#endif

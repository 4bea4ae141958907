// The built-in models by name, for programs that choose one at run time.
#pragma once

#include "binodal/fluids/any_equation.hpp"
#include "binodal/fluids/catalog.hpp"

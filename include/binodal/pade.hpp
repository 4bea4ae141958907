// Pade forms through tabulated points.
#pragma once

#include "binodal/numerics/pade.hpp"

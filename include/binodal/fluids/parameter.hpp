// `Parameter`, under the path that the first releases gave it.
#pragma once

#include "binodal/core/parameter.hpp"

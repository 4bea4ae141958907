// `DynamicFluid`: from the name of a fluid or a mixture, a model file or your own model to answers.
#pragma once

#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/runtime/words.hpp"

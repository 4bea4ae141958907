// Mixtures by name, their model files, and the data of binaries with comparison and regression. It needs Eigen and
// nlohmann-json.
#pragma once

#include "binodal/fit/mixture.hpp"
#include "binodal/fluids/mixture_catalog.hpp"
#include "binodal/io/binary_data.hpp"
#include "binodal/io/mixture_file.hpp"
#include "binodal/mixture.hpp"

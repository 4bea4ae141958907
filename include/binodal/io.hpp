// Data tables, values with units, model files and fluid files. The last two need nlohmann-json.
#pragma once

#include "binodal/io/fluid_file.hpp"
#include "binodal/io/model_file.hpp"
#include "binodal/io/parameter_files.hpp"
#include "binodal/io/table.hpp"
#include "binodal/io/table_data.hpp"
#include "binodal/io/text.hpp"
#include "binodal/io/values.hpp"

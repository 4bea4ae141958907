// The data points of a file, with the account of how they were read.
#pragma once

#include <vector>

#include "binodal/fit/data.hpp"
#include "binodal/io/account.hpp"

namespace binodal {

/// The points of a file.
struct DataSet {
  std::vector<Datum> data;  ///< Those that a model can be compared with
  Account account;          ///< How the file was read
};

}  // namespace binodal

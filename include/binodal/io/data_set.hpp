// The data points of a file, with the account of how they were read.
#pragma once

#include <vector>

#include "binodal/fit/data.hpp"
#include "binodal/io/account.hpp"

namespace binodal {

struct DataSet {
  std::vector<Datum> data;
  Account account;
};

}  // namespace binodal

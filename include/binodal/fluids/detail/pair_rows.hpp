// The rows of pair_table.hpp.
#pragma once

#include <cstddef>

#include "binodal/mixtures/models/pair.hpp"

namespace binodal::detail {

struct PairRow {
  const char *first, *second;
  double beta_T, gamma_T, beta_v, gamma_v, F;
  std::size_t departure;  ///< The number of its function, or zero for none
  std::size_t source;     ///< Its place among the `pair_sources`
};

struct DepartureRow {
  std::size_t function;
  mixture::DepartureTerm term;
};

}  // namespace binodal::detail

// The files that a request writes.
#pragma once

#include "request.hpp"

namespace binodal::cli {

/// Refuses a request in which a file that is written would take the place of one that is read, or of the other one.
void require_separate_files(const Request& request);

}  // namespace binodal::cli

// Where a model and its constants come from.
#pragma once

#include <string>

namespace binodal {

/// A source that the answers rest on.
struct Citation {
  std::string subject;  ///< What is taken from it
  std::string text;     ///< The paper or the file's own statement, in UTF-8
};

}  // namespace binodal

// Messages on standard error.
#pragma once

#include <string_view>

namespace binodal::cli {

/// One line. Where the library names its options or functions, the line has the command's flags and questions.
void say(std::string_view message);

}  // namespace binodal::cli

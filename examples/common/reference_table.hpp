// The tables under data/reference, which are computed from reference equations, not measured.
#pragma once

#include <binodal/io/table.hpp>
#include <filesystem>
#include <string>
#include <string_view>

namespace binodal::examples {

inline std::filesystem::path reference_file(std::string_view kind, std::string_view fluid) {
  return std::filesystem::path(BINODAL_DATA_FOLDER) / "reference" / kind / (std::string(fluid) + ".csv");
}

inline Table reference_table(std::string_view kind, std::string_view fluid) {
  return read_table(reference_file(kind, fluid));
}

}  // namespace binodal::examples

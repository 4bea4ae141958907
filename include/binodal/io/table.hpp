// Tables of data as they are really saved. docs/files.md lists what is accepted.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "binodal/io/columns.hpp"
#include "binodal/io/detail/table_reader.hpp"

namespace binodal {

/// A larger file is refused.
inline constexpr std::size_t max_table_bytes = std::size_t{512} << 20U;

/// The table in `bytes`; `name` stands for the file in messages.
inline Table parse_table(std::string_view bytes, const TableOptions& options = {}, std::string_view name = "table") {
  detail::require_size(name, bytes.size(), max_table_bytes);
  const std::string text = detail::decode_text(bytes, name);
  if (detail::is_xml(text))
    detail::fail_in_file(name, {"this is XML, not a table; read_data and read_data_set read ThermoML"});
  return detail::TableReader(text, name, options).read();
}

/// Reads the table in a file.
inline Table read_table(const std::filesystem::path& path, const TableOptions& options = {}) {
  return parse_table(detail::read_bytes(path, max_table_bytes), options, path.string());
}

}  // namespace binodal

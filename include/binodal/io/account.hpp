// What a reader did with each part of a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace binodal {

/// One column of a table, or one property of a set in ThermoML.
struct ColumnAccount {
  std::size_t number;   ///< From 1; zero for a value that stands above its group of rows
  std::string heading;  ///< As the file has it.
  bool is_used;         ///< Whether its values were read.
  std::string meaning;  ///< What it was taken for, or else why it was left out
};

/// The rows that were left out for one reason.
struct Omission {
  std::string reason;                   ///< Why they were left out.
  std::size_t count = 0;                ///< How many they are.
  std::vector<std::size_t> lines = {};  ///< Of the first hundred; none for ThermoML
};

/// Everything in a file but its empty rows and columns is either used or named here as left out.
struct Account {
  std::vector<ColumnAccount> columns;     ///< What each column was taken for
  std::vector<Omission> rows;             ///< The rows that were left out, by reason.
  std::vector<std::string> remarks = {};  ///< Sentences on what a reader should check, such as a title that was heeded

  /// Counts `count` rows as left out, from `line` on if that is not zero.
  void leave_out(std::string_view reason, std::size_t line, std::size_t count = 1) {
    auto entry = std::find_if(rows.begin(), rows.end(), [&](const Omission& o) { return o.reason == reason; });
    if (entry == rows.end()) entry = rows.insert(entry, {std::string(reason)});
    entry->count += count;
    if (line != 0 && entry->lines.size() < 100) entry->lines.push_back(line);
  }

  /// The columns that were used with their meanings, or those that were not with the reasons; empty if there are none.
  [[nodiscard]] std::string list_columns(bool are_used) const {
    std::vector<std::string_view> meanings;
    for (const ColumnAccount& column : columns) {
      if (column.is_used == are_used && meanings.size() < 64 &&
          std::find(meanings.begin(), meanings.end(), column.meaning) == meanings.end())
        meanings.emplace_back(column.meaning);
    }
    std::string text;
    for (const std::string_view meaning : meanings) {
      std::size_t count = 0;
      if (!text.empty()) text += "; ";
      for (const ColumnAccount& column : columns) {
        if (column.is_used != are_used || column.meaning != meaning || ++count > 24) continue;
        if (count > 1) text += ", ";
        text += column.heading.empty() ? "column " + std::to_string(column.number) : "'" + column.heading + "'";
      }
      if (count > 24) text += " and " + std::to_string(count - 24) + " more";
      text.append(are_used ? " as " : " (").append(meaning).append(are_used ? "" : ")");
    }
    return text;
  }

  /// The rows that were left out, with the first lines of each reason; empty if there are none.
  [[nodiscard]] std::string list_rows() const {
    std::string text;
    for (const Omission& entry : rows) {
      if (!text.empty()) text += "; ";
      const std::size_t shown = std::min<std::size_t>(entry.lines.size(), 8);
      if (shown == 0) text += std::to_string(entry.count) + (entry.count == 1 ? " point" : " points");
      if (shown > 0) text += entry.count == 1 ? "line " : "lines ";
      for (std::size_t k = 0; k < shown; ++k) text += (k == 0 ? "" : ", ") + std::to_string(entry.lines[k]);
      if (shown > 0 && entry.count > shown) text += " and " + std::to_string(entry.count - shown) + " more";
      text += " (" + entry.reason + ")";
    }
    return text;
  }
};

/// Prints what was read in one line, what was left out in up to two more, and then each remark.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Account& account) {
  out << "read " << account.list_columns(true) << '\n';
  for (const std::string& left : {account.list_columns(false), account.list_rows()}) {
    if (!left.empty()) out << "left out " << left << '\n';
  }
  for (const std::string& remark : account.remarks) out << remark << '\n';
  return out;
}

}  // namespace binodal

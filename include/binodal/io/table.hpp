// Tables of data as they are really saved. docs/files.md lists what is accepted.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/scalar.hpp"
#include "binodal/io/detail/table_header.hpp"

namespace binodal {

/// A larger file is refused.
inline constexpr std::size_t max_table_bytes = std::size_t{512} << 20U;
/// A longer table is refused.
inline constexpr std::size_t max_table_rows = 10'000'000;

struct TableOptions {
  double molar_mass = 0.0;  ///< kg/mol; needed for columns per mass
  char decimal_mark = 0;    ///< '.' or ',', for a file that does not show which it uses
};

/// In SI and per mole. An empty cell is NaN.
struct Column {
  Quantity quantity;
  std::vector<double> values;
  std::vector<double> uncertainties;  ///< Empty if the table has none
};

struct Table {
  std::string name;
  std::vector<Column> columns;
  std::vector<std::size_t> lines;  ///< The line of the file that each row starts on

  [[nodiscard]] std::size_t size() const { return lines.size(); }

  [[nodiscard]] const Column* find(Quantity quantity) const {
    const auto column =
        std::find_if(columns.begin(), columns.end(), [&](const Column& c) { return c.quantity == quantity; });
    return column == columns.end() ? nullptr : &*column;
  }

  const std::vector<double>& operator[](Quantity quantity) const {
    const Column* column = find(quantity);
    if (column == nullptr) detail::fail_in_file(name, {"the table has no column of the quantity asked for"});
    return column->values;
  }
};

namespace detail {

class TableReader {
 public:
  TableReader(std::string_view text, std::string_view name, const TableOptions& options)
      : header_(find_header({text, name})), columns_(columns_to_read(header_)), options_(options), name_(name) {
    if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',') {
      fail(ErrorCode::invalid_input, {"the decimal mark must be a point or a comma"});
    }
    std::erase_if(columns_, [&](const HeaderColumn& column) {
      if (!column.heading.unit || !column.heading.unit->is_per_mass || options.molar_mass > 0.0) return false;
      if (column.heading.quantity >= Quantity::third_virial) return true;
      header_.cursor.fail(column.index,
                          {"'", header_.cells[column.index], "' is per mass, so it needs the fluid's molar mass"});
    });
  }

  Table read() {
    const NumberStyle style = shown_style();
    std::vector<std::vector<double>> values(columns_.size());
    Table table{std::string(name_), {}, {}};
    for_each_row([&](const RecordCursor& cursor, const auto& cell_of) {
      table.lines.push_back(cursor.line());
      for (std::size_t k = 0; k < columns_.size(); ++k)
        values[k].push_back(number_in(cell_of(columns_[k]), style, cursor, columns_[k].index));
    });
    if (table.lines.empty()) header_.cursor.fail({"there are no rows of data below this header"});
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      if (columns_[k].heading.is_uncertainty) continue;
      table.columns.push_back(converted(k, values));
      require_finite_in_si(table, columns_[k].index);
    }
    return table;
  }

 private:
  /// Skips comments, empty rows, notes and repeats of the header.
  template <class Use>
  void for_each_row(const Use& use) const {
    std::vector<std::string_view> cells;
    const auto cell_of = [&](const HeaderColumn& column) {
      return column.index < cells.size() ? cells[column.index] : std::string_view();
    };
    const auto starts_like_number = [](std::string_view cell) {
      return cell.substr(0, 4).find_first_of("0123456789") != std::string_view::npos && cell.front() <= '9';
    };
    std::size_t count = 0;
    for (RecordCursor cursor = header_.cursor; !cursor.at_end();) {
      const RecordCursor start = cursor;
      if (cursor.at_comment()) {
        cursor.skip_line();
        continue;
      }
      cursor.read(header_.separator, cells);
      if (std::none_of(columns_.begin(), columns_.end(),
                       [&](const HeaderColumn& column) { return starts_like_number(cell_of(column)); })) {
        if (std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); }))
          require_no_new_header(start);
        continue;
      }
      while (cells.size() > header_.cells.size() && cells.back().empty()) cells.pop_back();
      if (cells.size() > header_.cells.size() || (header_.separator == ' ' && cells.size() < header_.cells.size())) {
        cursor.fail(std::min(cells.size(), header_.cells.size()),
                    {"the row has ", cells.size(), " cells, but the header has ", header_.cells.size(),
                     header_.separator == ',' ? "; decimal commas need quotes or another separator" : ""});
      }
      if (++count > max_table_rows) cursor.fail({"the table has more than the limit of ", max_table_rows, " rows"});
      use(cursor, cell_of);
    }
  }

  void require_no_new_header(const RecordCursor& line) const {
    if (++text_lines_ > 20000) line.fail({"more than 10000 lines of the table are text, not numbers"});
    const Header other = read_header(line, header_.separator);
    if (other.usable() >= 2 && other.cells != header_.cells)
      other.cursor.fail({"a second, different header starts here; put each table in its own file"});
  }

  [[nodiscard]] NumberStyle shown_style() const {
    NumberStyle style;
    for_each_row([&](const RecordCursor& /*cursor*/, const auto& cell_of) {
      for (const HeaderColumn& column : columns_) style.learn(cell_of(column));
    });
    // Without proof a point is decimal, except among semicolons, which come from places that group thousands with it.
    if (!style.has_commas && header_.separator != ';') style.has_points = true;
    return style;
  }

  [[nodiscard]] double number_in(std::string_view cell, const NumberStyle& style, const RecordCursor& cursor,
                                 std::size_t index) const {
    if (is_missing(cell)) return not_a_number;
    const char mark = options_.decimal_mark != 0 ? options_.decimal_mark : style.mark_of(cell);
    if (mark == 0) {
      cursor.fail(
          index, {"'", cell, "' is ambiguous: its mark may be decimal or may group thousands; state the decimal mark"});
    }
    const std::optional<double> value = table_number(cell, mark);
    if (!value)
      cursor.fail(index, {"'", cell.substr(0, 60), "' is not a number",
                          options_.decimal_mark != 0 ? " with the stated decimal mark" : ""});
    return *value;
  }

  [[nodiscard]] double molar(const Heading& heading, double value, bool is_difference) const {
    Unit unit = heading.unit.value_or(Unit());
    if (is_difference) unit.offset = 0.0;
    value = unit.to_si(value);
    if (!unit.is_per_mass) return value;
    return heading.dimension == Dimension::density ? value / options_.molar_mass : value * options_.molar_mass;
  }

  [[nodiscard]] Column converted(std::size_t k, std::vector<std::vector<double>>& values) const {
    const auto is_inverse = [](const Heading& h) {
      return h.dimension == Dimension::volume && h.quantity != Quantity::second_virial;
    };
    const Heading& heading = columns_[k].heading;
    Column column{heading.quantity, std::move(values[k]), {}};
    for (double& value : column.values)
      value = is_inverse(heading) ? 1.0 / molar(heading, value, false) : molar(heading, value, false);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const Heading& of = columns_[j].heading;
      if (!of.is_uncertainty || of.quantity != heading.quantity) continue;
      column.uncertainties = std::move(values[j]);
      for (std::size_t i = 0; i < column.values.size(); ++i) {
        double& u = column.uncertainties[i];
        u = of.is_percent ? 0.01 * u * std::abs(column.values[i])
                          : molar(of, u, true) * (is_inverse(of) ? column.values[i] * column.values[i] : 1.0);
      }
    }
    return column;
  }

  /// A zero volume has no density, and a unit can carry a number past the largest double.
  void require_finite_in_si(const Table& table, std::size_t index) const {
    const Column& column = table.columns.back();
    for (std::size_t i = 0; i < table.size(); ++i) {
      if (detail::math::is_infinite(column.values[i]) ||
          (!column.uncertainties.empty() && detail::math::is_infinite(column.uncertainties[i]))) {
        fail_in_file(name_, {"line ", table.lines[i], ", column ", index + 1,
                             ": the value or its uncertainty is infinite in SI units"});
      }
    }
  }

  Header header_;
  std::vector<HeaderColumn> columns_;
  TableOptions options_;
  std::string_view name_;
  mutable std::size_t text_lines_ = 0;
};

}  // namespace detail

/// The table in `bytes`; `name` stands for the file in messages.
inline Table parse_table(std::string_view bytes, const TableOptions& options = {}, std::string_view name = "table") {
  detail::require_size(name, bytes.size(), max_table_bytes);
  const std::string text = detail::decode_text(bytes, name);
  return detail::TableReader(text, name, options).read();
}

/// Reads the table in a file.
inline Table read_table(const std::filesystem::path& path, const TableOptions& options = {}) {
  return parse_table(detail::read_bytes(path, max_table_bytes), options, path.string());
}

}  // namespace binodal

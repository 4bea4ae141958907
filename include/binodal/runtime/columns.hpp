// The answer to a question about many states: named columns, with what should be said of them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/notice.hpp"
#include "binodal/fluids/names.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal {

/// One column of numbers or of words.
struct NamedColumn {
  std::string name;     ///< A key, or made from one, as in molar_density_liquid
  std::string unit;     ///< In SI; empty for a pure number or a word
  std::string heading;  ///< For CSV and JSON, as in rho_liquid_mol_m3
  std::string label;    ///< For people, with the unit
  /// In a curve or a diagram, a column per mole is followed by the same per kilogram, and these two have a basis.
  std::optional<Basis> basis = {};
  std::vector<double> values = {};      ///< NaN where a row has no value. In a column of words, places in `words`.
  std::vector<std::string> words = {};  ///< The words that can occur; empty for a column of numbers
  bool is_label = false;                ///< Whether it only names or counts the rows
  /// For a fluid `with_standard_errors`: the error of each value, in its unit, or NaN where it has none.
  std::vector<double> errors = {};
  /// The signed parts of these errors, with one list for each independent move of the fitted parameters. The parts of
  /// two columns go together, which gives the error of anything that is made from them.
  std::vector<std::vector<double>> shifts = {};

  /// The number in this `row`.
  [[nodiscard]] double operator[](std::size_t row) const { return values.at(row); }

  /// The word in this `row`, which is empty if it has none.
  [[nodiscard]] std::string_view word(std::size_t row) const {
    if (words.empty() || detail::math::is_nan(values.at(row))) return {};
    return words.at(static_cast<std::size_t>(values[row]));
  }
};

/// The column for the fraction of a `component` on this `basis`, as in x_methane, or w_methane by mass. It has no
/// values yet.
inline NamedColumn fraction_column(const std::string& component, Basis basis, const std::string& suffix = "") {
  std::string name = (basis == Basis::mass ? "w_" : "x_") + component + suffix;
  for (char& c : name) {
    const bool is_plain = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    if (!is_plain) c = '_';
  }
  return {name, "", name, name};
}

/// An input that has no answer.
struct Failure {
  std::size_t element;  ///< Its place in the input
  Error error;          ///< What a single question would have thrown
};

/// Columns of one length.
struct Columns {
  std::vector<NamedColumn> columns = {};          ///< Later releases may add some, so take them by name.
  std::vector<Notice> notices = {};               ///< Each matter once
  std::vector<std::size_t> notice_elements = {};  ///< For each notice, the place in the input that first raised it
  std::vector<Failure> failures = {};             ///< In the order of the input
  /// For each row, the place in the input that it answers. It is empty where each element has one row.
  std::vector<std::size_t> row_elements = {};
  double coverage_factor = 0.0;  ///< A 95% interval reaches so many standard errors to each side; zero without any.

  /// The number of rows.
  [[nodiscard]] std::size_t size() const { return columns.empty() ? 0 : columns.front().values.size(); }

  /// The column with this name or heading. T and p stand for the temperature and the pressure.
  [[nodiscard]] const NamedColumn& operator[](std::string_view name) const& {
    if (name == "T") name = "temperature";
    if (name == "p") name = "pressure";
    std::vector<std::string_view> names;
    for (const NamedColumn& column : columns) {
      if (column.name == name || column.heading == name) return column;
      names.emplace_back(column.name);
    }
    return columns[find_name(name, names, "column")];
  }

  /// The same of a temporary, as a copy, so that a loop over its values does not outlive them.
  [[nodiscard]] NamedColumn operator[](std::string_view name) const&& { return (*this)[name]; }
};

}  // namespace binodal

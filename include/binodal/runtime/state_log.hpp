// One state for each row of a log or of a table of analyses. docs/logs.md says how their columns are found.
#pragma once

#include <array>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

class LogFlash;

}  // namespace detail

/// An input that is the same for all rows.
struct LogConstant {
  Variable variable;  ///< What is given
  Measure value;      ///< With a unit, or in SI on the basis of `LogOptions`
};

/// What to tell the reader about a log.
struct LogOptions {
  std::string name = "log";                 ///< What stands for the log in messages
  std::vector<LogConstant> constants = {};  ///< Up to two
  /// The headings in their order, as in `TableOptions`; or some columns by their headings, as in "T (C)=TT101".
  std::vector<std::string> columns = {};
  char decimal_mark = 0;       ///< As in `TableOptions`
  std::string reference = {};  ///< What `DynamicFluid::with_reference_state` takes
  Basis basis = Basis::molar;  ///< Of bare numbers in the `constants` and the `reference`
};

/// Some rows of a log, in its order.
struct LogRows {
  std::vector<std::size_t> lines = {};               ///< The line of the file that each starts on
  std::vector<std::string> labels = {};              ///< The model and the fluid of each, in short
  std::vector<std::vector<std::string>> texts = {};  ///< For each, its cells under `StateLog::text_headings`
  /// A row without an answer has NaN, and a failure that names its line. Each notice comes once in the whole log.
  Columns states = {};
};

/// Reads a log from a stream and answers its rows, a few at a time and in constant memory. The stream must outlive it.
class StateLog {
 public:
  /// For a `fluid` of one composition. It reads the header, and throws if that does not give two inputs.
  StateLog(std::istream& in, const DynamicFluid& fluid, const LogOptions& options = {});

  /// For the fluid that `DynamicFluid(fluid, fluid_options)` makes. If that has no composition, or if no fluid is named
  /// at all, the columns that are named after fluids give each row its own.
  StateLog(std::istream& in, std::string_view fluid, const FluidOptions& fluid_options, const LogOptions& options = {});

  StateLog(StateLog&& other) noexcept;             ///< Takes over the stream, which two cannot share.
  StateLog& operator=(StateLog&& other) noexcept;  ///< Likewise
  ~StateLog();                                     ///< Leaves the stream open.

  /// The two inputs, in the order of `Variable`.
  [[nodiscard]] std::array<Variable, 2> variables() const;

  /// The headings of the columns that pass through as text.
  [[nodiscard]] std::vector<std::string> text_headings() const;

  /// Whether the fluids of its rows are mixtures.
  [[nodiscard]] bool is_mixture() const;

  /// Whether they have the ideal-gas part and the molar mass that this key needs.
  [[nodiscard]] bool has(AnyKey key) const;

  /// How the header was read, and what should be known of the choice of the model.
  [[nodiscard]] std::vector<Notice> opening_notices() const;

  /// The next rows with a column for each of the `wanted` keys, or nothing at the end. It throws if the rest of the log
  /// cannot be read, but only after it has given all rows before that place.
  std::optional<LogRows> next(const std::vector<AnyKey>& wanted, const FlashOptions& options = {});

  /// After the last rows: which lines were no rows, and how far the analyses were from their whole.
  [[nodiscard]] std::vector<Notice> closing_notices() const;

  /// How many bytes of the stream have been read.
  [[nodiscard]] std::size_t bytes_read() const;

 private:
  std::unique_ptr<detail::LogFlash> flash_;
};

}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/runtime/detail/log_definition.hpp"
#endif

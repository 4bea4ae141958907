// The definitions of `StateLog`.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/batch/detail/threads.hpp"
#include "binodal/runtime/detail/account_notices.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/log_fluids.hpp"
#include "binodal/runtime/state_log.hpp"

namespace binodal {
namespace detail {

class LogFlash {
 public:
  /// It has a `fluid` or `analyses`.
  LogFlash(std::istream& in, const std::optional<DynamicFluid>& fluid, std::optional<AnalysisFluids> analyses,
           const LogOptions& options)
      : reader(in, options.name, request_of(fluid, analyses, options)),
        options_(options),
        analyses_(std::move(analyses)),
        fluid_(with_reference(fluid ? *fluid : matched_fluid())),
        remarks_said_(reader.account.remarks.size()) {
    for (std::size_t i = 0; i < reader.plan().inputs.size(); ++i)
      sources_.push_back({reader.plan().inputs[i].variable, i});
    for (const LogConstant& constant : options.constants)
      sources_.push_back({constant.variable, std::nullopt, constant.value});
    if (sources_[1].variable < sources_[0].variable) std::swap(sources_[0], sources_[1]);
  }

  LogReader reader;

  [[nodiscard]] const DynamicFluid& any_fluid() const { return fluid_; }
  [[nodiscard]] std::array<Variable, 2> variables() const { return {sources_[0].variable, sources_[1].variable}; }

  [[nodiscard]] std::vector<Notice> opening_notices() const {
    Account account = reader.account;
    account.rows.clear();
    account.remarks.resize(remarks_said_);
    std::vector<Notice> notices = notices_of(account, reader.name);
    if (!analyses_) notices.insert(notices.end(), fluid_.notices().begin(), fluid_.notices().end());
    return notices;
  }

  [[nodiscard]] std::vector<Notice> closing_notices() const {
    const std::vector<std::string>& remarks = reader.account.remarks;
    const Account rest{
        {}, reader.account.rows, {remarks.begin() + static_cast<std::ptrdiff_t>(remarks_said_), remarks.end()}};
    std::vector<Notice> notices = notices_of(rest, reader.name);
    sums_.report(reader.name, notices);
    return notices;
  }

  std::optional<LogRows> next(const std::vector<AnyKey>& wanted, FlashOptions options) {
    // Without elements, this fails only for what would fail for all rows.
    LogRows result{.states = flash(fluid_, {}, wanted, options)};
    std::vector<LogRow> rows = read_rows();
    if (rows.empty()) return std::nullopt;
    if (options.expected_count == 0 && is_at_end_ && rows_before_ == 0) options.expected_count = rows.size();
    rows_before_ += rows.size();
    for (NamedColumn& column : result.states.columns) column.values.assign(rows.size(), not_a_number);
    if (analyses_) {
      answer_analyses(rows, wanted, options, result);
    } else {
      result.labels.assign(rows.size(), fluid_.short_label());
      enter(flash(fluid_, rows, wanted, options), rows, 0, result);
    }
    for (LogRow& row : rows) {
      result.lines.push_back(row.line);
      result.texts.push_back(std::move(row.texts));
    }
    return result;
  }

 private:
  struct Source {
    Variable variable;
    std::optional<std::size_t> input;  ///< Its place among the values of a row
    Measure constant = {};
  };

  /// What one row with its own analysis gives.
  struct Outcome {
    std::string label;
    Columns states;
  };

  static LogRequest request_of(const std::optional<DynamicFluid>& fluid, const std::optional<AnalysisFluids>& analyses,
                               const LogOptions& options) {
    if (options.constants.size() > 2) refuse({"a state has two inputs, so at most two can be constant"});
    LogRequest request{{}, options.columns, options.decimal_mark, analyses.has_value()};
    for (const LogConstant& constant : options.constants) {
      if (constant.variable > Variable::quality) refuse({"an input has no valid variable"});
      if (constant.value.text().find_first_of(",:") != std::string::npos)
        refuse({"beside a log, the ", words_of(constant.variable), " is one value, not a list or a range"});
      request.constants.push_back(constant.variable);
    }
    if (analyses) request.fluids = analyses->names();
    if (fluid) request.fluids = fluid->components();
    std::erase(request.fluids, "");
    return request;
  }

  DynamicFluid matched_fluid() {
    AnalysisFluids& analyses =
        analyses_.value();  // NOLINT(bugprone-unchecked-optional-access): there is no other fluid.
    analyses.match_columns(reader);
    return analyses.any_fluid(reader.plan().components.size());
  }

  [[nodiscard]] DynamicFluid with_reference(const DynamicFluid& fluid) const {
    return options_.reference.empty() ? fluid : fluid.with_reference_state(options_.reference, options_.basis);
  }

  /// As many as a batch call is good for, and as take a moment.
  std::vector<LogRow> read_rows() {
    constexpr std::size_t pure_rows = 4096;
    constexpr std::size_t mixture_rows = 128;
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    if (fatal_) std::rethrow_exception(fatal_);
    std::vector<LogRow> rows;
    const std::size_t start = reader.bytes_read();
    try {
      while (!is_at_end_ && rows.size() < (fluid_.is_mixture() ? mixture_rows : pure_rows) &&
             reader.bytes_read() - start < most_bytes) {
        LogRow row;
        is_at_end_ = !reader.next(row);
        if (!is_at_end_) rows.push_back(std::move(row));
      }
    } catch (const Error&) {
      if (rows.empty()) throw;
      fatal_ = std::current_exception();
    }
    return rows;
  }

  /// The values of one input on the `basis`. A row that has a fault gets NaN.
  [[nodiscard]] std::vector<double> values_of(const Source& source, const DynamicFluid& fluid,
                                              std::span<const LogRow> rows, Basis basis) const {
    const Dimension dimension = dimension_of(source.variable);
    LogValue constant;
    if (!source.input) {
      const TypedValue typed = split_value(source.constant.text());
      constant = {in_si(typed, dimension, 1.0), typed.unit.empty()
                                                    ? options_.basis == Basis::mass
                                                    : find_unit(typed.unit, dimension).value_or(Unit()).is_per_mass};
    }
    std::vector<double> values;
    for (const LogRow& row : rows) {
      const LogValue given = source.input ? row.values.at(*source.input) : constant;
      values.push_back(row.fault ? not_a_number : given.value);
      const bool has_basis = dimension >= Dimension::density;
      if (row.fault || !has_basis || given.is_per_mass == (basis == Basis::mass)) continue;
      engine_of(fluid).require_molar_mass();
      const bool gains_mass = (dimension == Dimension::density) != given.is_per_mass;
      values.back() = gains_mass ? given.value * fluid.molar_mass() : given.value / fluid.molar_mass();
    }
    return values;
  }

  [[nodiscard]] Columns flash(const DynamicFluid& fluid, std::span<const LogRow> rows,
                              const std::vector<AnyKey>& wanted, const FlashOptions& options) const {
    const std::vector<double> first = values_of(sources_[0], fluid, rows, options.basis);
    const std::vector<double> second = values_of(sources_[1], fluid, rows, options.basis);
    return fluid.flash_each({sources_[0].variable, first}, {sources_[1].variable, second}, wanted, options);
  }

  void answer_analyses(const std::vector<LogRow>& rows, const std::vector<AnyKey>& wanted, const FlashOptions& options,
                       LogRows& result) {
    std::vector<Outcome> outcomes(rows.size());
    FlashOptions alone = options;
    alone.threads = 1;
    alone.expected_count = 1;
    const auto answer = [&](std::size_t i) {
      outcomes[i] = outcome_of(rows[i], wanted, alone);
      return std::size_t{0};
    };
    sum_over_threads(rows.size(), options.threads, answer);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!outcomes[i].label.empty()) sums_.add(rows[i]);
      result.labels.push_back(outcomes[i].label);
      enter(outcomes[i].states, rows, i, result);
    }
  }

  [[nodiscard]] Outcome outcome_of(const LogRow& row, const std::vector<AnyKey>& wanted,
                                   const FlashOptions& options) const {
    Outcome outcome;
    if (row.fault) outcome.states.failures = {{0, *row.fault}};
    if (row.fault || !analyses_) return outcome;
    try {
      const DynamicFluid fluid = with_reference(analyses_->fluid_of(row.fractions));
      outcome.label = analyses_->label_of(fluid);
      outcome.states = flash(fluid, {&row, 1}, wanted, options);
      for (const Notice& notice : fluid.notices()) {
        if (notice.code == NoticeCode::normalized_fractions) continue;
        outcome.states.notices.push_back(notice);
        outcome.states.notice_elements.push_back(0);
      }
    } catch (const Error& error) {
      outcome.states.failures = {{0, error}};
    }
    return outcome;
  }

  /// Puts `states` into the `result` from row `first` on, and gives their notices and failures their lines.
  void enter(const Columns& states, const std::vector<LogRow>& rows, std::size_t first, LogRows& result) {
    Columns& all = result.states;
    for (std::size_t k = 0; k < states.columns.size(); ++k) {
      const std::vector<double>& values = states.columns[k].values;
      std::copy(values.begin(), values.end(), all.columns[k].values.begin() + static_cast<std::ptrdiff_t>(first));
    }
    const auto placed = [&](std::size_t row, std::string_view text) {
      return join({reader.name, ": line ", rows[row].line, ": ", text});
    };
    for (const auto& [element, error] : states.failures) {
      const std::size_t row = first + element;
      all.failures.push_back({row, rows[row].fault.value_or(Error(error.code(), placed(row, error.what())))});
    }
    for (std::size_t k = 0; k < states.notices.size(); ++k) {
      const Notice& notice = states.notices[k];
      const std::size_t row = first + states.notice_elements[k];
      // The others name their state, or the components that a row happens to have.
      const bool is_own_matter = notice.code == NoticeCode::assumed_fluid || notice.code == NoticeCode::unfit_model;
      const Notice matter{notice.code, is_own_matter ? notice.text : ""};
      if (std::find(said_.begin(), said_.end(), matter) != said_.end()) continue;
      said_.push_back(matter);
      all.notices.push_back(
          {notice.code, placed(row, notice.text) + (is_own_matter ? "" : "; later rows may be the same")});
      all.notice_elements.push_back(row);
    }
  }

  LogOptions options_;
  std::optional<AnalysisFluids> analyses_;
  DynamicFluid fluid_;  ///< That of all rows, or with analyses any that a row can have
  std::vector<Source> sources_;
  std::size_t remarks_said_;
  std::size_t rows_before_ = 0;
  bool is_at_end_ = false;
  std::exception_ptr fatal_;
  std::vector<Notice> said_;
  SumTally sums_;
};

inline std::unique_ptr<LogFlash> log_flash_of(std::istream& in, std::string_view fluid,
                                              const FluidOptions& fluid_options, const LogOptions& options) {
  std::optional<AnalysisFluids> analyses = analysis_fluids(fluid, fluid_options);
  if (analyses) return std::make_unique<LogFlash>(in, std::nullopt, std::move(analyses), options);
  return std::make_unique<LogFlash>(in, DynamicFluid(fluid, fluid_options), std::nullopt, options);
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME StateLog::StateLog(std::istream& in, const DynamicFluid& fluid, const LogOptions& options)
    : flash_(std::make_unique<detail::LogFlash>(in, fluid, std::nullopt, options)) {}

BINODAL_RUNTIME StateLog::StateLog(std::istream& in, std::string_view fluid, const FluidOptions& fluid_options,
                                   const LogOptions& options)
    : flash_(detail::log_flash_of(in, fluid, fluid_options, options)) {}

BINODAL_RUNTIME StateLog::StateLog(StateLog&& other) noexcept = default;
BINODAL_RUNTIME StateLog& StateLog::operator=(StateLog&& other) noexcept = default;
BINODAL_RUNTIME StateLog::~StateLog() = default;

BINODAL_RUNTIME std::array<Variable, 2> StateLog::variables() const { return flash_->variables(); }
BINODAL_RUNTIME bool StateLog::is_mixture() const { return flash_->any_fluid().is_mixture(); }
BINODAL_RUNTIME bool StateLog::has(AnyKey key) const { return flash_->any_fluid().has(key); }
BINODAL_RUNTIME std::vector<Notice> StateLog::opening_notices() const { return flash_->opening_notices(); }
BINODAL_RUNTIME std::vector<Notice> StateLog::closing_notices() const { return flash_->closing_notices(); }
BINODAL_RUNTIME std::size_t StateLog::bytes_read() const { return flash_->reader.bytes_read(); }

BINODAL_RUNTIME std::vector<std::string> StateLog::text_headings() const {
  std::vector<std::string> headings;
  for (const std::size_t k : flash_->reader.plan().texts) {
    const std::string& heading = flash_->reader.heading(k);
    headings.push_back(heading.empty() ? detail::join({"column_", k + 1}) : heading);
    detail::replace_all(headings.back(), "\"\"", "\"");
  }
  return headings;
}

BINODAL_RUNTIME std::optional<LogRows> StateLog::next(const std::vector<AnyKey>& wanted, const FlashOptions& options) {
  return flash_->next(wanted, options);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal

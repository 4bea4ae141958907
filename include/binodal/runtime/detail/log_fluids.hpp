// The fluids of the rows of a log: one for all, or one for each row's analysis.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/log_reader.hpp"
#include "binodal/runtime/detail/mixture_choice.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal::detail {

/// Makes the mixture of each row from the same options.
class AnalysisFluids {
 public:
  /// `named` are the components in the caller's order, if the caller names them.
  AnalysisFluids(std::vector<std::string> named, FluidOptions options)
      : names_(std::move(named)), options_(std::move(options)) {
    if (options_.model_file.empty()) return;
    file_ = load_mixture(options_.model_file);
    if (names_.empty()) names_ = names_in(file_->mixture);
  }

  /// Those of the caller or of the model file.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Finds the component of each of the `log`'s columns. Named components without a column are at zero.
  void match_columns(const LogReader& log) {
    if (log.plan().components.empty()) {
      fail_in_file(log.name, {"no column is named after a fluid, so name a `fluid`",
                              names_.empty() ? "" : " with its fractions"});
    }
    std::vector<std::string> columns;
    for (const std::size_t k : log.plan().components) {
      const std::string& name = columns.emplace_back(log.fluid_of(k));
      const auto is_twin = [&](const std::string& other) {
        return &other != &name && plain_name(other) == plain_name(name);
      };
      if (std::any_of(columns.begin(), columns.end(), is_twin))
        fail_in_file(log.name, {"two columns are of ", plain_name(name), ", the second '", log.heading(k),
                                "'; leave one out with `columns`"});
      if (!names_.empty() &&
          std::none_of(names_.begin(), names_.end(), [&](const std::string& own) { return is_same(own, name); }))
        fail_in_file(log.name, {"'", log.heading(k), "' is none of the components ", joined(names_, ", ")});
    }
    for (const std::string& name : names_) {
      const std::size_t before = parts_.size();
      for (std::size_t k = 0; k < columns.size(); ++k) {
        if (is_same(name, columns[k])) add_part(columns[k], k);
      }
      if (parts_.size() == before) add_part(name, std::nullopt);
    }
    for (std::size_t k = 0; names_.empty() && k < columns.size(); ++k) add_part(columns[k], k);
  }

  /// `fractions` has one for each column.
  [[nodiscard]] DynamicFluid fluid_of(const std::vector<Fraction>& fractions) const {
    std::vector<Part> parts = parts_;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (const std::optional<std::size_t> column = columns_[i]) parts[i].fraction = fractions.at(*column);
    }
    const Composition composition = settled(parts, options_);
    return detail::fluid_of(
        file_ ? mixture_from_file(*file_, options_.model_file.filename().string(), composition, options_)
              : mixture_by_names(composition, options_));
  }

  /// The same for all rows that have the model of this `fluid`.
  [[nodiscard]] std::string label_of(const DynamicFluid& fluid) const {
    return file_ ? fluid.label() : detail::label_of(fluid.model_name(), "analysis");
  }

  /// One of the fluids that the rows can have. It throws what would fail for every row.
  [[nodiscard]] DynamicFluid any_fluid(std::size_t column_count) const {
    for (std::size_t k = 0;; ++k) {
      std::vector<Fraction> fractions(column_count);
      fractions[k].value = 1.0;
      try {
        return fluid_of(fractions);
      } catch (const Error&) {
        if (k + 1 == column_count) throw;
      }
    }
  }

 private:
  static bool is_same(std::string_view a, std::string_view b) {
    return chemical_key(fluid_meant(a)) == chemical_key(fluid_meant(b));
  }

  void add_part(const std::string& name, std::optional<std::size_t> column) {
    parts_.push_back({name, Fraction()});
    columns_.push_back(column);
  }

  std::vector<std::string> names_;
  FluidOptions options_;
  std::optional<MixtureFile> file_;
  std::vector<Part> parts_;
  std::vector<std::optional<std::size_t>> columns_;  ///< Of each part, among those of the analysis
};

/// How far the analyses of a log are from their whole.
class SumTally {
 public:
  void add(const LogRow& row) {
    const Analysis analysis(row.fractions);
    const double miss = std::abs(analysis.sum - 1.0);
    has_percent_ = has_percent_ || analysis.is_percent;
    if (miss <= mixture::fraction_tolerance) return;
    ++count_;
    if (miss <= worst_) return;
    worst_ = miss;
    worst_text_ = join({analysis.sum_text(), ", in line ", row.line});
  }

  void report(const std::string& file, std::vector<Notice>& notices) const {
    if (has_percent_)
      notices.push_back({NoticeCode::normalized_fractions, file + ": analyses that sum to 100 are read as percent"});
    if (count_ == 0) return;
    notices.push_back(
        {NoticeCode::normalized_fractions, join({file, ": ", count_, count_ == 1 ? " analysis was" : " analyses were",
                                                 " normalised; the sum furthest from the whole is ", worst_text_})});
  }

 private:
  bool has_percent_ = false;
  std::size_t count_ = 0;
  double worst_ = 0.0;
  std::string worst_text_;
};

/// Nothing if `fluid` and the `options` make one fluid with its composition.
inline std::optional<AnalysisFluids> analysis_fluids(std::string_view fluid, const FluidOptions& options) {
  require_one_model(options);
  if (!options.composition.empty()) return std::nullopt;
  const bool is_unnamed = fluid.empty() && options.model_file.empty() && !has_pure_options(options);
  if (!is_unnamed && !names_mixture(fluid, options)) return std::nullopt;
  std::vector<std::string> names;
  for (const Part& part : parts_in(fluid)) {
    if (part.fraction) return std::nullopt;
    names.push_back(part.name);
  }
  return AnalysisFluids(std::move(names), options);
}

}  // namespace binodal::detail

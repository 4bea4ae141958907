// Decides which columns of a log give the state of a row. The others pass through.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/log_heading.hpp"
#include "binodal/io/detail/table_plan.hpp"
#include "binodal/io/detail/table_rows.hpp"
#include "binodal/solvers/detail/flash/variables.hpp"

namespace binodal::detail {

/// Its name without the article.
inline std::string_view words_of(Variable variable) {
  return std::string_view(words_for(variable).name).substr(std::string_view("the ").size());
}

/// What the caller knows of a log.
struct LogRequest {
  std::vector<Variable> constants = {};   ///< The variables that need no column
  std::vector<std::string> columns = {};  ///< The headings in their order, or entries such as "T (C)=TT101"
  char decimal_mark = 0;
  bool wants_analysis = false;           ///< Whether columns named after fluids give the composition
  std::vector<std::string> fluids = {};  ///< The components, if they are known
};

/// A column that the caller names by its heading, as in T=TT101.
struct ColumnName {
  std::string name, heading;

  static std::optional<ColumnName> in(std::string_view entry) {
    const std::size_t sign = entry.substr(0, entry.find_last_not_of("= ") + 1).rfind('=');
    if (sign == std::string_view::npos) return std::nullopt;
    return ColumnName{std::string(trimmed(entry.substr(0, sign))), std::string(trimmed(entry.substr(sign + 1)))};
  }

  /// The unit may be left out of the heading. Returns that unit, which may be empty, if the heading is that of `cell`.
  [[nodiscard]] std::optional<std::string> match(std::string_view cell) const {
    const std::string text = spelt(cell);
    const std::size_t length = spelt(heading).size();
    if (!folded(cell).starts_with(folded(heading))) return std::nullopt;
    const std::string rest = text.substr(length);
    const bool has_unit = contains_any(trimmed(rest).substr(0, 1), "([/") || parse_heading(name + " " + rest).unit;
    return rest.empty() || (has_unit && contains_any(rest.substr(0, 1), " ([/_")) ? std::optional(rest) : std::nullopt;
  }
};

inline Dialect log_dialect(const LogRequest& request) {
  const auto parse = [request](const std::string& cell) {
    for (const std::string& entry : request.columns) {
      const std::optional<ColumnName> named = ColumnName::in(entry);
      const std::optional<std::string> unit = named ? named->match(cell) : std::nullopt;
      if (!named || !unit) continue;
      Heading h = parse_log_heading(named->name, request.fluids);
      if (h.unit_text.empty() && !unit->empty()) h = parse_log_heading(named->name + " " + *unit, request.fluids);
      h.clue = Clue::caller;
      return h;
    }
    return parse_log_heading(cell, request.fluids);
  };
  return {parse, true};
}

/// What the first rows of a log show of one column.
struct ColumnSample {
  bool has_numbers = false;
  bool is_empty = true;
  bool is_within_one = true;
  double first = 0.0;  ///< Its first number, in SI
};

/// An input of the state that the log has.
struct LogInput {
  Variable variable;
  std::optional<std::size_t> column;  ///< None if it stands in lines of its own, such as "p = 5 bar"
};

class LogPlan {
 public:
  /// Afterwards the headings of `header` that are usable are those to read. `has_groups` is for T and p.
  LogPlan(Header& header, const LogRequest& request, std::span<const ColumnSample> samples,
          const std::array<bool, 2>& has_groups, Account& account)
      : header_(&header), request_(&request), samples_(samples), account_(&account) {
    require_named_columns();
    choose_inputs(has_groups);
    for (std::size_t k = 0; k < header.cells.size(); ++k) settle(k);
  }

  std::vector<LogInput> inputs;
  std::vector<std::size_t> components, texts;

 private:
  static constexpr std::string_view remedy = "name its column with --columns, as in 'T=HEADING' or 'T (C)=HEADING'";

  [[nodiscard]] Heading& at(std::size_t k) const { return header_->headings[k]; }
  [[nodiscard]] std::string quoted(std::size_t k) const { return "'" + header_->cells[k] + "'"; }

  [[nodiscard]] bool is_constant(Variable variable) const {
    return std::count(request_->constants.begin(), request_->constants.end(), variable) > 0;
  }

  void require_named_columns() const {
    for (const std::string& entry : request_->columns) {
      const std::optional<ColumnName> named = ColumnName::in(entry);
      if (!named) continue;
      const auto cell = std::find_if(header_->cells.begin(), header_->cells.end(),
                                     [&](const std::string& text) { return named->match(text).has_value(); });
      if (cell == header_->cells.end()) header_->cursor.fail({"no column has the heading '", named->heading, "'"});
      if (!at(static_cast<std::size_t>(cell - header_->cells.begin())).is_usable())
        header_->cursor.fail({"'", entry, "' makes no known quantity with its unit; write it as in 'T (C)=HEADING'"});
    }
  }

  /// A column of words is no input, nor is a "quality" that is a status code, unless the caller says so.
  [[nodiscard]] Clue clue_of(std::size_t k, Variable variable) const {
    const Heading& h = at(k);
    if (!h.is_usable() || variable_of(h.base) != variable) return Clue::none;
    if (h.clue == Clue::caller) return h.clue;
    const bool is_text = !samples_[k].has_numbers && (h.clue < Clue::name || variable == Variable::quality);
    const bool is_status = variable == Variable::quality && h.unit == Unit() && !samples_[k].is_within_one;
    return is_text || is_status ? Clue::none : h.clue;
  }

  [[nodiscard]] Clue best_clue(Variable variable) const {
    Clue best = Clue::none;
    for (std::size_t k = 0; k < header_->cells.size(); ++k) best = std::max(best, clue_of(k, variable));
    return best;
  }

  /// Whether two columns are one value in two units, as far as their first numbers tell without a molar mass.
  [[nodiscard]] bool are_twins(std::size_t i, std::size_t j) const {
    constexpr double rounding = 0.01;
    const Unit first = at(i).unit.value_or(Unit());
    const Unit second = at(j).unit.value_or(Unit());
    if (at(i).phase != at(j).phase || at(i).is_saturated != at(j).is_saturated || first == second) return false;
    return first.is_per_mass != second.is_per_mass || at(i).is_inverse() != at(j).is_inverse() ||
           std::abs(samples_[i].first - samples_[j].first) <= rounding * std::abs(samples_[i].first);
  }

  /// Of twins, the first.
  [[nodiscard]] std::size_t column_of(Variable variable) const {
    const Clue best = best_clue(variable);
    std::size_t first = 0;
    while (clue_of(first, variable) != best) ++first;
    for (std::size_t k = first + 1; k < header_->cells.size(); ++k) {
      if (clue_of(k, variable) != best) continue;
      if (best == Clue::name && are_twins(first, k)) continue;
      header_->cursor.fail({quoted(first), " and ", quoted(k), " may both be the ", words_of(variable), "; ", remedy});
    }
    if (at(first).may_be_gauge()) header_->cursor.fail(first, {"'", header_->cells[first], gauge_doubt});
    return first;
  }

  /// The variables with a clue, the clearest first, and otherwise in their order.
  [[nodiscard]] std::vector<Variable> candidates() const {
    std::vector<Variable> found;
    for (const auto& [low, high] :
         {std::pair{Clue::caller, Clue::caller}, {Clue::unit, Clue::name}, {Clue::letter, Clue::letter}}) {
      for (std::size_t k = 0; k <= static_cast<std::size_t>(Variable::quality); ++k) {
        const auto variable = static_cast<Variable>(k);
        if (!is_constant(variable) && best_clue(variable) >= low && best_clue(variable) <= high)
          found.push_back(variable);
      }
    }
    return found;
  }

  void choose_inputs(const std::array<bool, 2>& has_groups) {
    std::vector<Variable> chosen = candidates();
    const std::size_t needed = 2 - request_->constants.size();
    const auto has = [&](Variable variable) { return std::count(chosen.begin(), chosen.end(), variable) > 0; };
    // A log with a quality may have states of two phases, which T and p do not fix.
    if (needed == 2 && has(Variable::quality) && chosen.size() > 2 && chosen[0] == Variable::T &&
        chosen[1] == Variable::p && best_clue(Variable::p) != Clue::caller) {
      if (has(Variable::rho)) {
        std::erase(chosen, Variable::p);
      } else if (has(Variable::h) && best_clue(Variable::T) != Clue::caller) {
        std::erase(chosen, Variable::T);
      } else {
        header_->cursor.fail(
            {"the log has T, p and a quality; name the two that fix its states with --columns, as in "
             "'p=HEADING,quality=HEADING'"});
      }
    }
    chosen.resize(std::min(chosen.size(), needed));
    for (const Variable variable : chosen) inputs.push_back({variable, column_of(variable)});
    for (const Variable variable : {Variable::T, Variable::p}) {
      const bool has_lines = has_groups.at(static_cast<std::size_t>(variable));
      if (inputs.size() == needed || !has_lines || has(variable) || is_constant(variable)) continue;
      inputs.push_back({variable, std::nullopt});
      account_->columns.push_back({0, variable == Variable::T ? "T = ..." : "p = ...", true,
                                   join({words_of(variable), " of the rows below it"})});
    }
    if (inputs.size() < needed) refuse_too_few();
  }

  [[noreturn]] void refuse_too_few() const {
    for (std::size_t k = 0; k < header_->cells.size(); ++k) {
      const std::optional<Variable> variable = variable_of(at(k).base);
      if (at(k).role != Role::value || at(k).unit || !variable || is_constant(*variable)) continue;
      header_->cursor.fail(k, {quoted(k), " has no known unit; add one in brackets, or ", remedy});
    }
    std::string known;
    for (const LogInput& input : inputs) known = join({"only the ", words_of(input.variable)});
    for (const Variable variable : request_->constants) known = join({"only the given ", words_of(variable)});
    header_->cursor.fail({"a state needs two of T, p, rho, h, s, u and quality, and this log has ",
                          known.empty() ? "none" : known, "; give a constant one as with --T or --p, or ", remedy});
  }

  void settle(std::size_t k) {
    Heading& h = at(k);
    const auto input = std::find_if(inputs.begin(), inputs.end(), [&](const LogInput& i) { return i.column == k; });
    const bool is_fluid = h.is_of(Quantity::composition);
    if (input != inputs.end()) {
      const bool is_gauge = input->variable == Variable::p && h.unit.value_or(Unit()).offset != 0.0;
      std::string meaning = join({is_gauge ? "gauge " : "", h.is_inverse() ? "volume" : words_of(input->variable)});
      if (h.multiplier != 1.0) meaning += join({" once multiplied by ", h.multiplier});
      account_->columns.push_back({k + 1, header_->cells[k], true, meaning});
      return;
    }
    if (is_fluid && request_->wants_analysis) {
      components.push_back(k);
      account_->columns.push_back({k + 1, header_->cells[k], true, "the analysis"});
      return;
    }
    const std::optional<Variable> variable = h.is_usable() && h.clue >= Clue::name ? variable_of(h.base) : std::nullopt;
    if (variable && is_constant(*variable))
      account_->remarks.push_back(
          join({quoted(k), " is not read, since a constant ", words_of(*variable), " is given"}));
    if (is_fluid && samples_[k].has_numbers && !has_unread_fluid_) {
      account_->remarks.push_back(
          quoted(k) + " names a fluid, but the composition is that of `fluid`; leave that out to read an analysis");
      has_unread_fluid_ = true;
    }
    h = {.role = Role::label};
    if (header_->cells[k].empty() && samples_[k].is_empty) return;
    texts.push_back(k);
    account_->columns.push_back({k + 1, header_->cells[k], true, "text that passes through"});
  }

  Header* header_;
  const LogRequest* request_;
  std::span<const ColumnSample> samples_;
  Account* account_;
  bool has_unread_fluid_ = false;
};

}  // namespace binodal::detail

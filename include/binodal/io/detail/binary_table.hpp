// The points of vapour-liquid equilibrium in a table of two components.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "binodal/io/detail/binary_point.hpp"
#include "binodal/io/detail/compound_names.hpp"
#include "binodal/io/detail/table_plan.hpp"

namespace binodal::detail {

class BinaryTable {
 public:
  /// `text` is that of the file, whose title may number the components.
  BinaryTable(const Table& table, std::string_view text, const std::array<std::string, 2>& fluids)
      : table_(&table), fluids_(&fluids), set_{{}, table.account} {
    read_title(text);
    for (const Column& column : table.columns) {
      if (column.quantity == Quantity::composition) take_composition(column);
      if (column.quantity == Quantity::temperature) take(T_, column);
      if (column.quantity == Quantity::pressure) take(p_, column);
    }
  }

  DataSet find() {
    const bool has_x = !phases_[0].empty();
    const bool has_y = !phases_[1].empty();
    if (T_ == nullptr || (has_x ? 1 : 0) + (has_y ? 1 : 0) + (p_ != nullptr ? 1 : 0) < 2) {
      const std::string left = set_.account.list_columns(false);
      refuse({"the equilibrium of two fluids needs T with two of p, x1 and y1",
              left.empty() ? "" : "; left out: ", left, "; ", columns_remedy});
    }
    if (!(has_x && has_y) && !p_->is_saturated && !T_->is_saturated) require_equilibrium(has_x ? 0 : 1);
    for (std::size_t i = 0; i < table_->size(); ++i) add_row(i);
    if (set_.data.empty()) refuse({"no row has T with two of p, x1 and y1"});
    close_account();
    return std::move(set_);
  }

 private:
  /// Two columns of one phase agree if they sum to 1 within this, which three printed digits can miss by.
  static constexpr double sum_tolerance = 2e-3;

  struct Composition {
    const Column* column;
    std::size_t fluid;
  };

  [[noreturn]] void refuse(Message what) const { fail_in_file(table_->name, what); }

  [[nodiscard]] std::optional<std::size_t> fluid_called(const std::string& name) const {
    const std::string formula = name_key(name);
    for (std::size_t i = 0; i < 2 && !formula.empty(); ++i) {
      const CompoundMatcher matcher((*fluids_)[i]);
      if (matcher.likeness({{name}, "", ""}) == 2 || matcher.likeness({{}, "", name}) > 0) return i;
    }
    return std::nullopt;
  }

  /// As in "nitrogen (1) + argon (2)".
  void read_title(std::string_view text) {
    constexpr std::size_t longest_title = 4096;
    constexpr std::size_t longest_name = 60;
    text = text.substr(0, longest_title);
    for (const std::size_t number : {1U, 2U}) {
      const std::size_t end = text.find(number == 1 ? "(1)" : "(2)");
      if (end == std::string_view::npos) continue;
      for (std::size_t start = end - std::min(end, longest_name); start < end; ++start) {
        if (start > 0 && !contains_any(text.substr(start - 1, 1), " \t\n\r#%!+/,;:{[\"")) continue;
        const std::optional<std::size_t> fluid = fluid_called(std::string(text.substr(start, end - start)));
        if (!fluid) continue;
        first_ = number == 1 ? *fluid : 1 - *fluid;
        return;
      }
    }
  }

  /// What is left of a heading without the words that any composition may have.
  static std::string name_in(const std::string& heading) {
    std::string text = folded(heading);
    std::replace_if(
        text.begin(), text.end(), [](char c) { return is_ascii(c) && !is_lower_letter(c) && !is_digit(c); }, ' ');
    std::string name;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view word = take_word(rest);
      if (!word.empty() &&
          !has_word("x y x1 y1 x2 y2 exp expt exptl experimental meas measured obs mol mole molar frac "
                    "fraction molefraction molefrac composition liq liquid vap vapor vapour gas phase "
                    "of in the component percent",
                    word))
        name.append(name.empty() ? "" : " ").append(word);
    }
    return name;
  }

  void take(const Column*& place, const Column& column) const {
    if (place != nullptr)
      refuse({"'", heading_in(*table_, *place), "' and '", heading_in(*table_, column),
              "' cannot both be the state's; leave one out with --columns"});
    place = &column;
  }

  void take_composition(const Column& column) {
    const std::string heading = heading_in(*table_, column);
    if (!parse_heading(heading).unit)
      refuse({"'", heading, "' is not a mole fraction; convert it, or leave it out with --columns"});
    if (column.phase == Phase::stable)
      refuse({"'", heading, "' does not say which phase it is of; name it x1 or y1, or leave it out, with --columns"});
    const std::string name = name_in(heading);
    std::optional<std::size_t> fluid = fluid_called(name);
    const std::size_t number = name == "1" || name == "2" ? static_cast<std::size_t>(name[0] - '0') : column.component;
    if (!fluid && number > 2) refuse({"'", heading, "' shows more than two components"});
    if (!fluid && name.size() > 1) {
      refuse({"'", heading, "' names neither ", (*fluids_)[0], " nor ", (*fluids_)[1],
              "; name it x1 or y1 with --columns"});
    }
    if (!fluid) fluid = number == 2 ? 1 - first_ : first_;
    std::vector<Composition>& known = phases_[column.phase == Phase::liquid ? 0 : 1];
    for (const Composition& other : known) {
      if (other.fluid == *fluid)
        refuse({"'", heading_in(*table_, *other.column), "' and '", heading,
                "' are of one fluid and one kind of phase; two liquids are not compared"});
    }
    known.push_back({&column, *fluid});
  }

  /// With one composition, the pressure is that of two phases only if nothing speaks against it.
  void require_equilibrium(std::size_t phase) const {
    std::string other = table_->others.measurement.empty() ? table_->others.of_one_phase : table_->others.measurement;
    for (const Column& column : table_->columns) {
      if (column.quantity > Quantity::pressure && column.quantity != Quantity::composition)
        other = heading_in(*table_, column);
    }
    std::string objection = other.empty() ? "" : "the table also has '" + other + "'";
    std::vector<std::tuple<double, double, double>> rows;
    for (std::size_t i = 0; i < table_->size(); ++i) {
      const double x = fraction_at(phase, i);
      if (!math::is_nan(x + T_->values[i] + p_->values[i])) rows.emplace_back(T_->values[i], x, p_->values[i]);
    }
    std::sort(rows.begin(), rows.end());
    // A vapour has up to two dew points.
    for (std::size_t i = phase + 1; i < rows.size() && objection.empty(); ++i) {
      const auto [T, x, p] = rows[i];
      const auto [T_before, x_before, p_before] = rows[i - phase - 1];
      if (T == T_before && x == x_before && p > 1.2 * p_before && (phase == 0 || p > 1.2 * std::get<2>(rows[i - 1])))
        objection = join({"there are several at ", T, " K and one composition"});
    }
    if (objection.empty()) return;
    refuse({"'", heading_in(*table_, *p_), "' is not taken for a ", phase == 0 ? "bubble" : "dew", " pressure, since ",
            objection, "; if it is one, name it psat with --columns"});
  }

  [[nodiscard]] double fraction_at(std::size_t phase, std::size_t row) const {
    double x = not_a_number;
    for (const auto& [column, fluid] : phases_[phase]) {
      const double value = column->values[row];
      if (math::is_nan(value)) continue;
      if (value < 0.0 || value > 1.0)
        refuse({"line ", table_->lines[row], ": '", heading_in(*table_, *column), "' is ", value,
                ", and so no mole fraction"});
      const double own = fluid == 0 ? value : 1.0 - value;
      if (!math::is_nan(x) && std::abs(own - x) > sum_tolerance)
        refuse({"line ", table_->lines[row], ": the mole fractions of one phase do not sum to 1"});
      if (math::is_nan(x) || fluid == 0) x = own;
    }
    return x;
  }

  void add_row(std::size_t i) {
    BinaryPoint point{T_->values[i], p_ != nullptr ? p_->values[i] : not_a_number, fraction_at(0, i),
                      fraction_at(1, i)};
    if (p_ != nullptr && !p_->uncertainties.empty() && !math::is_nan(p_->uncertainties[i]))
      point.p_uncertainty = p_->uncertainties[i];
    try {
      if (!point.add_to(set_.data)) set_.account.leave_out("too few of T, p, x and y", table_->lines[i]);
    } catch (const Error& error) {
      refuse({"line ", table_->lines[i], ": ", error.what()});
    }
  }

  void close_account() {
    for (const Column& column : table_->columns) {
      std::string meaning;
      for (std::size_t phase = 0; phase < 2; ++phase) {
        for (const Composition& entry : phases_[phase]) {
          if (entry.column == &column)
            meaning =
                join({"mole fraction of ", (*fluids_)[entry.fluid], phase == 0 ? " in the liquid" : " in the vapour"});
        }
      }
      for (ColumnAccount& entry : set_.account.columns) {
        if (entry.number != 0 && entry.number == column.uncertainty_source && &column != p_)
          entry = {entry.number, entry.heading, false, "only that of the pressure is used"};
        if (&column == T_ || &column == p_ ||
            std::count(column.sources.begin(), column.sources.end(), entry.number) == 0)
          continue;
        entry = {entry.number, entry.heading, !meaning.empty(),
                 meaning.empty() ? "not compared in a mixture" : meaning};
      }
    }
  }

  const Table* table_;
  const std::array<std::string, 2>* fluids_;
  DataSet set_;
  std::size_t first_ = 0;  ///< The fluid that the table numbers 1
  const Column* T_ = nullptr;
  const Column* p_ = nullptr;
  std::array<std::vector<Composition>, 2> phases_;  ///< The liquid and the vapour
};

}  // namespace binodal::detail

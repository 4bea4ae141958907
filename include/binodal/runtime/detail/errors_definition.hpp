// The definitions of `DynamicFluid` for the standard errors of a fitted fluid's results.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "binodal/fit/standard_errors.hpp"
#include "binodal/fluids/any_equation.hpp"
#include "binodal/fluids/detail/pair_parameters.hpp"
#include "binodal/fluids/transport_parameters.hpp"
#include "binodal/runtime/detail/fit_origin.hpp"
#include "binodal/runtime/detail/kij.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

/// The fluids to either side of a fitted one, for each move of its parameters. Beyond a bound there may be none.
struct Neighbors {
  ParameterSpread spread;
  std::vector<std::array<std::optional<DynamicFluid>, 2>> fluids = {};
};

/// Those of its equation, and then the coefficients of transport that it was given.
inline std::vector<Parameter> all_parameters(const PureChoice& choice) {
  std::vector<Parameter> all = parameters_of(*choice.built_in);
  for (const Parameter& parameter : transport_parameters(choice.coefficients)) all.push_back(parameter);
  return all;
}

inline std::shared_ptr<const Engine> with_values(PureChoice choice, std::span<const double> values) {
  std::vector<Parameter> coefficients = transport_parameters(choice.coefficients);
  const std::size_t count = values.size() - coefficients.size();
  for (std::size_t k = 0; k < coefficients.size(); ++k) coefficients[k].value = values[count + k];
  choice.coefficients = with_parameters(choice.coefficients, coefficients);
  if (choice.reference == nullptr) {
    choice.built_in = std::make_shared<const AnyModel>(binodal::with_values(*choice.built_in, values.first(count)));
    choice.equation = dynamic_model(*choice.built_in);
  }
  return std::make_shared<const PureEngine>(std::move(choice));
}

inline std::shared_ptr<const Engine> with_values(MixtureChoice choice, std::span<const double> values) {
  AnyMixture any = with_pair_values(*choice.identity.fit->mixture, values);
  if (names_in(any) != choice.identity.components) any = part_of(any, choice.identity.components);
  choice.equation = dynamic_mixture(any);
  choice.built_in = std::make_shared<const AnyMixture>(std::move(any));
  choice.fluid.reset();
  const std::vector<std::optional<ReferenceState>> references = std::exchange(choice.references, {});
  std::shared_ptr<const Engine> engine = std::make_shared<const MixtureEngine>(std::move(choice));
  for (const std::optional<ReferenceState>& reference : references)
    engine = mixture_engine(*engine, "components").counted_from(reference);
  return engine;
}

inline std::shared_ptr<const Neighbors> neighbors_of(const Engine& engine) {
  const FitOrigin* origin = engine.identity.fit.get();
  if (origin == nullptr || !origin->objection.empty())
    refuse({engine.identity.shortest_label(), " has no standard errors, since ",
            origin == nullptr ? "its parameters come from no fit" : origin->objection});
  const auto* pure = dynamic_cast<const PureEngine*>(&engine);
  const auto fluid_at = [&](std::span<const double> values) {
    return unless_refused([&] {
      return fluid_of(pure != nullptr ? with_values(pure->choice, values)
                                      : with_values(mixture_engine(engine, "kij").choice, values));
    });
  };
  Neighbors neighbors{ParameterSpread(
      origin->record, pure != nullptr ? all_parameters(pure->choice) : pair_parameters(*origin->mixture))};
  for (const ParameterSpread::Move& move : neighbors.spread.moves())
    neighbors.fluids.push_back({fluid_at(move.above), fluid_at(move.below)});
  return std::make_shared<const Neighbors>(std::move(neighbors));
}

/// For each row of the `answer`, that of a `nearby` one which is the same state: it answers the same element of the
/// input, which has as many rows, and it has the same words.
inline std::vector<std::optional<std::size_t>> same_rows_in(const Columns& answer, const Columns& nearby) {
  std::vector<std::optional<std::size_t>> rows(answer.size());
  const std::vector<std::size_t>& own = answer.row_elements;
  const std::vector<std::size_t>& other = nearby.row_elements;
  for (std::size_t i = 0; i < rows.size() && nearby.columns.size() == answer.columns.size(); ++i) {
    std::size_t row = i;
    if (!own.empty()) {
      const auto [first, last] = std::equal_range(own.begin(), own.end(), own[i]);
      const auto [other_first, other_last] = std::equal_range(other.begin(), other.end(), own[i]);
      if (last - first != other_last - other_first) continue;
      row = i + static_cast<std::size_t>(other_first - other.begin()) - static_cast<std::size_t>(first - own.begin());
    }
    const auto agree = [&](const NamedColumn& a, const NamedColumn& b) { return a.word(i) == b.word(row); };
    if (row < nearby.size() && std::equal(answer.columns.begin(), answer.columns.end(), nearby.columns.begin(), agree))
      rows[i] = row;
  }
  return rows;
}

/// Adds what one `move` does to each value of the `answer`, from the answers on its two `sides`.
inline void add_shifts(Columns& answer, const ParameterSpread::Move& move, const std::array<Columns, 2>& sides) {
  const std::array rows{same_rows_in(answer, sides[0]), same_rows_in(answer, sides[1])};
  for (std::size_t k = 0; k < answer.columns.size(); ++k) {
    NamedColumn& column = answer.columns[k];
    if (column.errors.empty()) continue;
    std::vector<double>& shifts = column.shifts.emplace_back();
    for (std::size_t i = 0; i < column.values.size(); ++i) {
      const auto beside = [&](std::size_t side) {
        return rows[side][i] ? sides[side].columns[k][*rows[side][i]] : not_a_number;
      };
      shifts.push_back(ParameterSpread::shift_of(move, column[i], beside(0), beside(1)));
      column.errors[i] = std::hypot(column.errors[i], shifts.back());
    }
  }
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME bool DynamicFluid::has_standard_errors() const {
  return engine_->identity.fit != nullptr && engine_->identity.fit->objection.empty();
}

BINODAL_RUNTIME DynamicFluid DynamicFluid::with_standard_errors() const {
  DynamicFluid fluid = *this;
  if (!neighbors_) fluid.neighbors_ = detail::neighbors_of(*engine_);
  return fluid;
}

BINODAL_RUNTIME std::vector<Uncertain> DynamicFluid::with_errors(
    const std::function<std::vector<double>(const DynamicFluid&)>& question, double confidence) const {
  const std::shared_ptr<const detail::Neighbors> neighbors = with_standard_errors().neighbors_;
  const double factor = neighbors->spread.coverage_factor(confidence);
  const std::vector<double> values = question(DynamicFluid(engine_));
  const auto beside = [&](const std::optional<DynamicFluid>& fluid) {
    const auto found = fluid ? detail::unless_refused([&] { return question(*fluid); }) : std::nullopt;
    return found && found->size() == values.size() ? *found : std::vector(values.size(), detail::not_a_number);
  };
  std::vector<double> errors(values.size());
  for (std::size_t k = 0; k < neighbors->fluids.size(); ++k) {
    const std::vector<double> above = beside(neighbors->fluids[k][0]);
    const std::vector<double> below = beside(neighbors->fluids[k][1]);
    for (std::size_t i = 0; i < values.size(); ++i)
      errors[i] =
          std::hypot(errors[i], ParameterSpread::shift_of(neighbors->spread.moves()[k], values[i], above[i], below[i]));
  }
  std::vector<Uncertain> results;
  results.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) results.push_back(Uncertain::of(values[i], errors[i], factor));
  return results;
}

BINODAL_RUNTIME Uncertain DynamicFluid::with_error(const std::function<double(const DynamicFluid&)>& question,
                                                   double confidence) const {
  const auto as_list = [&](const DynamicFluid& fluid) { return std::vector{question(fluid)}; };
  return detail::required_error(with_errors(as_list, confidence).front());
}

BINODAL_RUNTIME Columns DynamicFluid::with_errors_of(const Question& question, const SameRows& same_rows) const {
  Columns answer = question(DynamicFluid(engine_));
  answer.coverage_factor = neighbors_->spread.coverage_factor();
  for (NamedColumn& column : answer.columns) {
    if (!column.is_label && column.words.empty()) column.errors.assign(answer.size(), 0.0);
  }
  const auto beside = [&](const std::optional<DynamicFluid>& fluid) {
    const auto ask = [&] { return same_rows ? same_rows(*fluid, answer) : question(*fluid); };
    return fluid ? detail::unless_refused(ask).value_or(Columns()) : Columns();
  };
  for (std::size_t k = 0; k < neighbors_->fluids.size(); ++k)
    detail::add_shifts(answer, neighbors_->spread.moves()[k],
                       {beside(neighbors_->fluids[k][0]), beside(neighbors_->fluids[k][1])});
  return answer;
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal

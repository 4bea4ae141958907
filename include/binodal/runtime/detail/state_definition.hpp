// The definitions of `FluidState`, and of the flashes that give one or fill columns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/state_rows.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {
namespace detail {

/// Puts two inputs in the order of `Variable`, and throws what would fail whatever their values.
template <class Input>
std::pair<const Input&, const Input&> checked_pair(const Engine& engine, const Input& a, const Input& b,
                                                   const FlashOptions& options) {
  if (std::max(a.variable, b.variable) > Variable::quality) refuse({"an input has no valid variable"});
  if (a.variable == b.variable) refuse({words_for(a.variable).name, " is given twice"});
  const Input& first = a.variable < b.variable ? a : b;
  const Input& second = a.variable < b.variable ? b : a;
  if (first.variable == Variable::h && second.variable == Variable::u) refuse_h_with_u();
  engine.require_flash(first.variable, second.variable, options);
  return {first, second};
}

/// What a thread takes at a time. The flashes of a mixture are a hundred times as dear as those of a pure fluid.
inline std::size_t block_length_for(const Engine& engine) {
  return dynamic_cast<const MixtureEngine*>(&engine) != nullptr ? 8 : 512;
}

inline void require_keys(const Engine& engine, const std::vector<AnyKey>& wanted, const FlashOptions& options) {
  for (const Key key : wanted) {
    if (!(options.allows_missing && info_of(key).transport)) engine.require(info_of(key));
  }
}

/// The states of two arrays go to the `wanted` columns, and to `kept` unless that is null.
inline Columns flash_arrays(const DynamicFluid& fluid, const batch::GivenArray& a, const batch::GivenArray& b,
                            const std::vector<AnyKey>& wanted, FlashOptions options, std::vector<StateRecord>* kept) {
  const Engine& engine = engine_of(fluid);
  for (const Key key : wanted) {
    const KeyInfo& info = info_of(key);
    if (info.needs_ideal_gas && !(options.allows_missing && info.transport)) engine.require_ideal_gas();
  }
  const auto pair = checked_pair(engine, a, b, options);
  const batch::GivenArray& first = pair.first;
  const batch::GivenArray& second = pair.second;
  require_keys(engine, wanted, options);
  const std::size_t count = common_length(first.values, second.values);
  if (fluid.is_mixture() && options.expected_count == 0 && !mixture_engine(engine, "a composition").choice.is_blend)
    options.expected_count = std::max(first.values.values().size(), second.values.values().size());
  if (kept != nullptr) kept->resize(count);

  StateRows rows(engine, wanted, count, is_energy(first.variable) || is_energy(second.variable));
  return rows.fill(block_length_for(engine), options, [&](StateRows::Block& block) {
    const auto inputs = block.inputs(first.values, second.values);
    const std::vector<double>& x = inputs[0];
    const std::vector<double>& y = inputs[1];
    std::vector<StateRecord> states =
        engine.flash_on_lanes({first.variable, second.variable, x, y, rows.wants_residuals()}, options);
    states.resize(block.count);
    rows.fill_block(block, [&](std::size_t i) -> const StateRecord& {
      if (math::is_nan(states[i].T)) states[i] = engine.flash({first.variable, x[i]}, {second.variable, y[i]}, options);
      if (kept != nullptr) (*kept)[block.start + i] = states[i];
      return states[i];
    });
  });
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME double FluidState::get(AnyKey key) const {
  const KeyInfo& info = info_of(key);
  engine_->require(info);
  return detail::StateReader(*engine_, record_).value(info);
}

BINODAL_RUNTIME std::vector<double> FluidState::get_each(const std::vector<AnyKey>& wanted) const {
  detail::StateReader reader(*engine_, record_);
  std::vector<double> values;
  values.reserve(wanted.size());
  for (const Key key : wanted) {
    const KeyInfo& info = info_of(key);
    values.push_back(engine_->has(info) ? reader.value_or_nan(info) : detail::not_a_number);
  }
  return values;
}

BINODAL_RUNTIME double FluidState::partial(Variable of, Variable by, Variable constant, Basis basis) const {
  if (detail::is_energy(of) || detail::is_energy(by) || detail::is_energy(constant)) engine_->require_ideal_gas();
  if (basis == Basis::mass) engine_->require_molar_mass();
  return engine_->derivatives(record_).partial(of, by, constant, basis);
}

BINODAL_RUNTIME std::vector<FluidState> FluidState::phases() const {
  std::vector<FluidState> states;
  for (detail::StateRecord& record : engine_->phases_of(record_))
    states.push_back(FluidState(engine_, std::move(record)));
  return states;
}

BINODAL_RUNTIME std::vector<double> FluidState::fractions(Basis basis) const {
  const detail::Identity& identity = engine_->identity;
  if (basis == Basis::mass && identity.z.size() > 1) engine_->require_molar_mass();
  return identity.fractions_of(record_.place ? record_.mixture->phases[*record_.place].x : identity.z, basis);
}

BINODAL_RUNTIME std::vector<Notice> FluidState::notices() const { return notices({}); }

BINODAL_RUNTIME std::vector<Notice> FluidState::notices(const std::vector<AnyKey>& wanted, bool is_caloric) const {
  detail::NoticeLog log{.is_caloric = is_caloric};
  engine_->note(record_, log);
  for (const Key key : wanted) engine_->note_key(info_of(key), record_, log);
  return log.notices;
}

BINODAL_RUNTIME FluidState DynamicFluid::flash(const Given& a, const Given& b, const FlashOptions& options) const {
  const auto [first, second] = detail::checked_pair(*engine_, a, b, options);
  return {engine_, engine_->flash(first, second, options)};
}

BINODAL_RUNTIME std::vector<FluidState> DynamicFluid::all_states(const Given& a, const Given& b,
                                                                 const FlashOptions& options) const {
  if (options.region) detail::refuse({"a region picks one state, so leave it out when you ask for all"});
  const auto [first, second] = detail::checked_pair(*engine_, a, b, options);
  std::vector<FluidState> states;
  for (detail::StateRecord& record : engine_->all_states(first, second, options))
    states.push_back(FluidState(engine_, std::move(record)));
  return states;
}

BINODAL_RUNTIME Columns DynamicFluid::flash_each(const batch::GivenArray& a, const batch::GivenArray& b,
                                                 const std::vector<AnyKey>& wanted, const FlashOptions& options) const {
  if (neighbors_)
    return with_errors_of([&](const DynamicFluid& each) { return each.flash_each(a, b, wanted, options); });
  return detail::flash_arrays(*this, a, b, wanted, options, nullptr);
}

BINODAL_RUNTIME FluidStates DynamicFluid::flash_all(const batch::GivenArray& a, const batch::GivenArray& b,
                                                    const FlashOptions& options) const {
  FluidStates states(engine_);
  states.outcome_ = detail::flash_arrays(*this, a, b, {}, options, &states.records_);
  return states;
}

BINODAL_RUNTIME const detail::StateRecord& FluidStates::record_of(std::size_t element) const {
  if (element >= size()) detail::refuse({"there are ", size(), " states, so none has the place ", element});
  const auto is_before = [&](const Failure& failure) { return failure.element < element; };
  const auto failure = std::partition_point(outcome_.failures.begin(), outcome_.failures.end(), is_before);
  if (failure != outcome_.failures.end() && failure->element == element) throw Error(failure->error);
  return records_[element];
}

BINODAL_RUNTIME FluidState FluidStates::operator[](std::size_t element) const { return {engine_, record_of(element)}; }

BINODAL_RUNTIME Columns FluidStates::get(const std::vector<AnyKey>& wanted, const FlashOptions& options) const {
  detail::require_keys(*engine_, wanted, options);
  detail::StateRows rows(*engine_, wanted, size(), false);
  return rows.fill(detail::block_length_for(*engine_), options, [&](detail::StateRows::Block& block) {
    rows.fill_block(block, [&](std::size_t i) -> const detail::StateRecord& { return record_of(block.start + i); });
  });
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal

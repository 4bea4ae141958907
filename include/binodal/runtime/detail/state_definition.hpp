// The definitions of `FluidState`, and of the flashes that give one or fill columns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <span>
#include <utility>
#include <vector>

#include "binodal/batch/detail/threads.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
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

/// One call of `flash_each`. Its blocks always start at the same places, so threads do not change the results.
class ArrayFlash {
 public:
  ArrayFlash(const Engine& engine, const batch::GivenArray& first, const batch::GivenArray& second,
             const std::vector<AnyKey>& wanted, const FlashOptions& options, std::size_t block_length)
      : engine_(&engine), first_(&first), second_(&second), options_(&options), block_length_(block_length) {
    for (const batch::Input* input : {&first.values, &second.values}) {
      if (!input->is_single()) count_ = input->values().size();
    }
    if (!first.values.is_single()) require_length("the first input", first.values.values().size(), count_);
    is_caloric_ = is_energy(first.variable) || is_energy(second.variable);
    for (const Key key : wanted) {
      const KeyInfo& info = info_of(key);
      keys_.push_back(&info);
      is_caloric_ = is_caloric_ || info.needs_ideal_gas;
      wants_residuals_ = wants_residuals_ || is_reduced_residual(key);
      NamedColumn& column = result_.columns.emplace_back(ColumnPlan(key).column);
      column.values.assign(count_, not_a_number);
      if (key != Key::region) continue;
      for (const Region region : {Region::liquid, Region::vapor, Region::two_phase, Region::supercritical})
        column.words.emplace_back(name_of(region));
    }
  }

  Columns run() {
    std::vector<Outcome> outcomes((count_ + block_length_ - 1) / block_length_);
    const auto solve = [&](std::size_t block) {
      solve_block(block * block_length_, outcomes[block]);
      return std::size_t{0};
    };
    sum_over_threads(outcomes.size(), options_->threads, solve);
    for (const Outcome& outcome : outcomes) merge(outcome);
    return std::move(result_);
  }

 private:
  struct Outcome {
    NoticeLog log;
    std::vector<Failure> failures;
  };

  void solve_block(std::size_t start, Outcome& outcome) {
    std::vector<double> first(std::min(block_length_, count_ - start));
    std::vector<double> second(first.size());
    first_->values.copy_to(first.data(), start, first.size());
    second_->values.copy_to(second.data(), start, second.size());
    const std::vector<StateRecord> solved =
        engine_->flash_on_lanes({first_->variable, second_->variable, first, second, wants_residuals_}, *options_);
    outcome.log.is_caloric = is_caloric_;
    for (std::size_t i = 0; i < first.size(); ++i) {
      const std::size_t row = start + i;
      try {
        if (!solved.empty() && !math::is_nan(solved[i].T)) {
          fill_row(row, solved[i], outcome.log);
        } else {
          fill_row(row, engine_->flash({first_->variable, first[i]}, {second_->variable, second[i]}, *options_),
                   outcome.log);
        }
      } catch (const Error& error) {
        fail_row(row, error, outcome);
      } catch (const std::bad_alloc&) {
        throw;
      } catch (const std::exception& error) {
        fail_row(row, Error(ErrorCode::model_exception, error.what()), outcome);
      }
    }
  }

  void fill_row(std::size_t row, const StateRecord& state, NoticeLog& log) {
    StateReader reader(*engine_, state);
    for (std::size_t k = 0; k < keys_.size(); ++k) result_.columns[k].values[row] = reader.value_or_nan(*keys_[k]);
    log.element = row;
    engine_->note(state, log);
    for (const KeyInfo* key : keys_) engine_->note_key(*key, state, log);
  }

  void fail_row(std::size_t row, const Error& error, Outcome& outcome) {
    for (NamedColumn& column : result_.columns) column.values[row] = not_a_number;
    outcome.failures.push_back({row, error});
  }

  void merge(const Outcome& outcome) {
    result_.failures.insert(result_.failures.end(), outcome.failures.begin(), outcome.failures.end());
    for (std::size_t k = 0; k < outcome.log.notices.size(); ++k) {
      const Notice& notice = outcome.log.notices[k];
      const auto says_the_same = [&](const Notice& other) {
        return other.code == notice.code && (engine_->is_one_matter(notice.code) || other.text == notice.text);
      };
      if (std::any_of(result_.notices.begin(), result_.notices.end(), says_the_same)) continue;
      result_.notices.push_back(notice);
      result_.notice_elements.push_back(outcome.log.elements[k]);
    }
  }

  const Engine* engine_;
  const batch::GivenArray *first_, *second_;
  const FlashOptions* options_;
  std::size_t block_length_;
  std::size_t count_ = 1;
  std::vector<const KeyInfo*> keys_;
  bool is_caloric_ = false, wants_residuals_ = false;
  Columns result_;
};

/// What a thread takes at a time. The flashes of a mixture are a hundred times as dear as those of a pure fluid.
inline constexpr std::size_t pure_block_length = 512;
inline constexpr std::size_t mixture_block_length = 8;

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

BINODAL_RUNTIME std::vector<Notice> FluidState::notices(const std::vector<AnyKey>& wanted) const {
  detail::NoticeLog log;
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
  const auto is_required = [&](Key key) { return !(options.allows_missing && info_of(key).transport); };
  for (const Key key : wanted) {
    if (info_of(key).needs_ideal_gas && is_required(key)) engine_->require_ideal_gas();
  }
  const auto [first, second] = detail::checked_pair(*engine_, a, b, options);
  for (const Key key : wanted) {
    if (is_required(key)) engine_->require(info_of(key));
  }
  if (!is_mixture())
    return detail::ArrayFlash(*engine_, first, second, wanted, options, detail::pure_block_length).run();
  FlashOptions counted = options;
  const bool is_blend = detail::mixture_engine(*engine_, "a composition").choice.is_blend;
  if (counted.expected_count == 0 && !is_blend)
    counted.expected_count = std::max(first.values.values().size(), second.values.values().size());
  return detail::ArrayFlash(*engine_, first, second, wanted, counted, detail::mixture_block_length).run();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal

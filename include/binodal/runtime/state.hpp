// A state of a `DynamicFluid`, and an array of them. Their definitions come with dynamic_fluid.hpp.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/runtime/columns.hpp"
#include "binodal/runtime/detail/state_record.hpp"
#include "binodal/runtime/keys.hpp"
#include "binodal/runtime/options.hpp"

namespace binodal {
namespace detail {

class Engine;

}  // namespace detail

/// A state of a pure fluid or a mixture, or one of its phases. It computes a property when it is asked for it, and it
/// keeps its fluid alive. Threads may share it.
class FluidState {
 public:
  /// The property with this `Key` or name, in the key's unit. Throws with the cause if the state or the fluid lacks it.
  [[nodiscard]] double get(AnyKey key) const;

  /// Several properties, which share their work. One that the state or the fluid lacks is NaN.
  [[nodiscard]] std::vector<double> get_each(const std::vector<AnyKey>& wanted) const;

  /// The derivative `of` one variable `by` a second at a `constant` third, in their units on this `basis`. Several
  /// phases stay in equilibrium.
  [[nodiscard]] double partial(Variable of, Variable by, Variable constant, Basis basis = Basis::molar) const;

  /// Where in the phase diagram it lies. That is not known for a model without a critical point.
  [[nodiscard]] std::optional<Region> region() const { return record_.region; }

  /// Its phases, by rising molar density. At quality 0 or 1 they include the one that has no amount yet.
  [[nodiscard]] std::vector<FluidState> phases() const;

  /// `Phase::liquid` or `Phase::vapor` for one of `phases()`, and `Phase::stable` for a whole state.
  [[nodiscard]] Phase phase() const { return record_.phase; }

  /// The mole or mass fractions, in the order of `DynamicFluid::components`.
  [[nodiscard]] std::vector<double> fractions(Basis basis = Basis::molar) const;

  /// What should be known of it: that it is outside a valid range, that it would freeze, or that a liquid is missing.
  [[nodiscard]] std::vector<Notice> notices() const;

  /// The same with what should be known of these keys: that a transport property is an estimate, or out of range.
  /// Without `is_caloric`, the answer does not rest on the ideal-gas heat capacity, whose range is then left out.
  [[nodiscard]] std::vector<Notice> notices(const std::vector<AnyKey>& wanted, bool is_caloric = true) const;

  /// Whether it has no notice.
  [[nodiscard]] bool is_in_range() const { return notices().empty(); }

 private:
  friend class DynamicFluid;
  friend class FluidStates;

  FluidState(std::shared_ptr<const detail::Engine> engine, detail::StateRecord record)
      : engine_(std::move(engine)), record_(std::move(record)) {}

  std::shared_ptr<const detail::Engine> engine_;
  detail::StateRecord record_;
};

/// What `DynamicFluid::flash_all` gives. It computes a property when it is asked for it. Threads may share it.
class FluidStates {
 public:
  /// The number of elements, with those that have no state.
  [[nodiscard]] std::size_t size() const { return records_.size(); }

  /// The state of one `element`. Throws with the cause if that has none.
  [[nodiscard]] FluidState operator[](std::size_t element) const;

  /// The notices and the failures of the flashes, without any column.
  [[nodiscard]] const Columns& outcome() const { return outcome_; }

  /// What `flash_each` gives for these keys. Of the `options`, only those for arrays count.
  [[nodiscard]] Columns get(const std::vector<AnyKey>& wanted, const FlashOptions& options = {}) const;

 private:
  friend class DynamicFluid;

  explicit FluidStates(std::shared_ptr<const detail::Engine> engine) : engine_(std::move(engine)) {}

  [[nodiscard]] const detail::StateRecord& record_of(std::size_t element) const;

  std::shared_ptr<const detail::Engine> engine_;
  std::vector<detail::StateRecord> records_;
  Columns outcome_;
};

}  // namespace binodal

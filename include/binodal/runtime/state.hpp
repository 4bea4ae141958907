// A state of a `DynamicFluid`. Its definitions come with dynamic_fluid.hpp.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/runtime/detail/state_record.hpp"
#include "binodal/runtime/keys.hpp"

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
  [[nodiscard]] std::vector<Notice> notices(const std::vector<AnyKey>& wanted) const;

  /// Whether it has no notice.
  [[nodiscard]] bool is_in_range() const { return notices().empty(); }

 private:
  friend class DynamicFluid;

  FluidState(std::shared_ptr<const detail::Engine> engine, detail::StateRecord record)
      : engine_(std::move(engine)), record_(std::move(record)) {}

  std::shared_ptr<const detail::Engine> engine_;
  detail::StateRecord record_;
};

}  // namespace binodal

// The table of a `DynamicFluid`.
#pragma once

#include <vector>

#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/tables/fluid_table.hpp"

namespace binodal {

/// The `FluidTable` of a pure fluid, or of a mixture with its composition, counted from the same reference state. It is
/// immutable and cheap to copy, and threads may share it.
class DynamicTable {
 public:
  /// With `with_transport` it also has the transport properties.
  DynamicTable(const DynamicFluid& fluid, const FluidTableOptions& options, bool with_transport = false);

  [[nodiscard]] const DynamicFluid& fluid() const { return fluid_; }  ///< The one that it was built from
  [[nodiscard]] const FluidTable& table() const { return table_; }    ///< For single states, and for the batch calls

  /// What should be known of the transport properties at the corners of its range.
  [[nodiscard]] const std::vector<Notice>& notices() const { return notices_; }

  /// What `DynamicFluid::flash_each` gives, from p with h or from the density with u. The keys are those of `State`
  /// and of `FlowDerivatives`, the speed of sound, and the transport properties but the self-diffusion. Of the
  /// `options`, the basis and those for arrays count.
  [[nodiscard]] Columns flash_each(const batch::GivenArray& a, const batch::GivenArray& b,
                                   const std::vector<AnyKey>& wanted, const FlashOptions& options = {}) const;

 private:
  DynamicFluid fluid_;
  FluidTable table_;
  std::vector<Notice> notices_;
};

}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/runtime/detail/table_definition.hpp"
#endif

// The definitions for table.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/detail/state_rows.hpp"
#include "binodal/runtime/detail/table_reader.hpp"
#include "binodal/runtime/table.hpp"
#include "binodal/transport/mixture.hpp"

namespace binodal {
namespace detail {

inline FluidTable table_of(const DynamicFluid& fluid, const FluidTableOptions& options, bool with_transport) {
  const Engine& engine = engine_of(fluid);
  engine.require_ideal_gas();
  engine.require_molar_mass();
  if (fluid.is_mixture()) {
    const mixture::Blend& blend = mixture_engine(engine, "a composition").blend();
    return with_transport ? FluidTable(blend, fluid.mixture_transport(), options) : FluidTable(blend, options);
  }
  const PureEngine& pure = pure_engine(engine, "this table");
  Fluid<DynamicModel> exact(pure.caloric_equation());
  if (pure.choice.reference_state) exact = exact.with_reference_state(*pure.choice.reference_state);
  exact = exact.with_range_from(fluid.valid_range().T_min);
  return with_transport ? FluidTable(exact, fluid.transport(), options) : FluidTable(exact, options);
}

inline std::vector<Notice> transport_notices(const DynamicFluid& fluid, const FluidTableOptions& range) {
  const std::vector<double> T{range.T_min, range.T_min, range.T_max, range.T_max};
  const std::vector<double> p{range.p_min, range.p_max, range.p_min, range.p_max};
  std::vector<Notice> notices =
      fluid.flash_each({Variable::T, T}, {Variable::p, p}, {Key::viscosity, Key::thermal_conductivity}).notices;
  std::erase_if(notices, [](const Notice& notice) {
    return notice.code != NoticeCode::outside_transport_range && notice.code != NoticeCode::estimated_transport;
  });
  return notices;
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME DynamicTable::DynamicTable(const DynamicFluid& fluid, const FluidTableOptions& options,
                                           bool with_transport)
    : fluid_(fluid), table_(detail::table_of(fluid, options, with_transport)) {
  if (with_transport) notices_ = detail::transport_notices(fluid, options);
}

BINODAL_RUNTIME Columns DynamicTable::flash_each(const batch::GivenArray& a, const batch::GivenArray& b,
                                                 const std::vector<AnyKey>& wanted, const FlashOptions& options) const {
  const batch::GivenArray& first = a.variable < b.variable ? a : b;
  const batch::GivenArray& second = a.variable < b.variable ? b : a;
  const bool is_isobar = first.variable == Variable::p && second.variable == Variable::h;
  if (!is_isobar && !(first.variable == Variable::rho && second.variable == Variable::u))
    detail::refuse({"a table takes p with h, or the density with u; ask its fluid for other inputs"});
  std::vector<detail::TableValue> readers;
  readers.reserve(wanted.size());
  for (const Key key : wanted) readers.push_back(detail::table_value_for(table_, key));

  constexpr std::size_t block_length = 4096;
  detail::StateRows rows(detail::engine_of(fluid_), wanted, detail::common_length(first.values, second.values), true);
  return rows.fill(block_length, options, [&](detail::StateRows::Block& block) {
    const auto inputs = block.inputs(first.values, second.values);
    const std::vector<double>& x = inputs[0];
    const std::vector<double>& y = inputs[1];
    bool has_noted_range = false;
    bool has_noted_solid = false;
    rows.fill_each(block, [&](std::size_t i) {
      const State state =
          is_isobar ? table_.from_p_h(x[i], y[i], options.basis) : table_.from_rho_u(x[i], y[i], options.basis);
      for (std::size_t k = 0; k < readers.size(); ++k) rows.cell(k, block.start + i) = readers[k](table_, state);
      bool& has_noted = state.is_beyond_melting_line ? has_noted_solid : has_noted_range;
      if (state.is_in_range || has_noted) return;
      has_noted = true;
      // The table only marks such a state, and the fluid has the words for it.
      const detail::Engine& engine = detail::engine_of(fluid_);
      block.log.element = block.start + i;
      engine.note(engine.flash({first.variable, x[i]}, {second.variable, y[i]}, {.basis = options.basis}), block.log);
    });
  });
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal

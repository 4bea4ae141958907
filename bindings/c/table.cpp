// Tables and their single states.
#include "call.hpp"

namespace binodal::c {
namespace {

constexpr int point_flags = BINODAL_MASS | BINODAL_DERIVATIVES | BINODAL_TRANSPORT;

constexpr binodal_table_point no_point{no_value, no_value, no_value, no_value, no_value, no_value, no_value,
                                       no_value, no_value, no_value, no_value, no_value, -1,       0};

binodal_table_point point_of(const FluidTable& table, const State& state, Basis basis, int flags) {
  const bool is_mass = basis == Basis::mass;
  binodal_table_point point = no_point;
  point.T = state.T;
  point.p = state.p;
  point.rho = is_mass ? state.mass_density : state.molar_density;
  point.h = is_mass ? state.mass_enthalpy : state.molar_enthalpy;
  point.s = is_mass ? state.mass_entropy : state.molar_entropy;
  point.u = is_mass ? state.mass_internal_energy : state.molar_internal_energy;
  point.quality = state.quality;
  point.region = static_cast<int>(state.region);
  point.is_in_range = static_cast<int>(state.is_in_range);
  if ((flags & BINODAL_DERIVATIVES) != 0) {
    const FlowDerivatives derivatives = table.derivatives(state, basis);
    point.speed_of_sound = derivatives.speed_of_sound;
    point.dp_drho_at_u = derivatives.dp_drho_at_u;
    point.dp_du_at_rho = derivatives.dp_du_at_rho;
  }
  if ((flags & BINODAL_TRANSPORT) == 0) return point;
  if (!table.has_transport()) refuse("the table was built without BINODAL_TRANSPORT");
  if (state.region == Region::two_phase && state.quality > 0.0 && state.quality < 1.0) return point;
  point.viscosity = table.viscosity(state);
  point.thermal_conductivity = table.thermal_conductivity(state);
  return point;
}

template <State (FluidTable::*look_up)(double, double, Basis) const>
int table_point(const binodal_table* handle, double x, double y, int flags, binodal_table_point* point,
                binodal_message* message) noexcept {
  const int status = guarded(message, [&] {
    const FluidTable& table = required(handle, "table").table.table();
    const Basis basis = basis_in(flags, point_flags);
    required(point, "point") = point_of(table, (table.*look_up)(x, y, basis), basis, flags);
  });
  if (status != BINODAL_OK) reset(point, no_point);
  return status;
}

}  // namespace
}  // namespace binodal::c

using binodal::c::required;

int binodal_table_new(const binodal_fluid* fluid, const binodal_table_range* range, int flags, binodal_table** table,
                      binodal_message* message) {
  binodal::c::reset(table, nullptr);
  return binodal::c::guarded(message, [&] {
    binodal_table*& result = required(table, "table");
    const binodal_table_range& limits = required(range, "range");
    binodal::c::basis_in(flags, BINODAL_TRANSPORT);
    binodal::FluidTableOptions options{limits.T_min, limits.T_max, limits.p_min, limits.p_max};
    if (limits.tolerance != 0.0) options.tolerance = limits.tolerance;
    binodal_table made{{required(fluid, "fluid").fluid, options, flags == BINODAL_TRANSPORT}};
    binodal::c::pass_on(message, made.table.notices());
    result = new binodal_table(std::move(made));
  });
}

void binodal_table_free(binodal_table* table) { delete table; }

int binodal_table_from_p_h(const binodal_table* table, double p, double h, int flags, binodal_table_point* point,
                           binodal_message* message) {
  return binodal::c::table_point<&binodal::FluidTable::from_p_h>(table, p, h, flags, point, message);
}

int binodal_table_from_rho_u(const binodal_table* table, double rho, double u, int flags, binodal_table_point* point,
                             binodal_message* message) {
  return binodal::c::table_point<&binodal::FluidTable::from_rho_u>(table, rho, u, flags, point, message);
}

// The flashes of a flow solver at the speed of a look-up, to a stated tolerance. docs/tables.md has the method.
#pragma once

#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <type_traits>
#include <utility>

#include "binodal/tables/detail/held_fluid.hpp"
#include "binodal/tables/detail/table_core.hpp"
#include "binodal/tables/detail/transport_sheet.hpp"
#include "binodal/tables/table_options.hpp"

namespace binodal {

/// What a flow solver needs beside the state, on the basis of the call. For two phases they stay in equilibrium.
struct FlowDerivatives {
  double speed_of_sound;  ///< m/s
  double dp_drho_at_u;    ///< J/mol or J/kg
  double dp_du_at_rho;    ///< mol/m3 or kg/m3
  double drho_dp_at_h;    ///< mol/(m3 Pa) or kg/(m3 Pa)
  double drho_dh_at_p;    ///< mol^2/(m3 J) or kg^2/(m3 J)
};

/// A fluid's states from (p, h) and from (rho, u). Within its range, T and the density are within the tolerance, and
/// the pressure is within the tolerance times p + rho w^2 / 100. Wherever it cannot vouch for that, the fluid's own
/// flash answers. It is immutable: copies share its memory, and threads may share it.
class FluidTable {
 public:
  /// Keeps a copy of `fluid`.
  template <EquationOfState Model, IdealGasPart Ideal>
  FluidTable(const Fluid<Model, Ideal>& fluid, const FluidTableOptions& options)
      : FluidTable(std::make_unique<const detail::HeldFluid<Model, Ideal>>(fluid), options) {}

  /// Keeps a copy of a `mixture::Blend`. The quality of its states is on the basis of the call.
  template <class Blend>
    requires requires(const Blend& blend) { blend.for_table(); }
  FluidTable(const Blend& blend, const FluidTableOptions& options) : FluidTable(blend.for_table(), options) {}

  /// The same with the properties of a `Transport`, or for a blend of a `mixture::Transport`.
  template <class AnyFluid, class AnyTransport>
    requires requires(const AnyFluid& fluid, const AnyTransport& transport) { transport.for_table(fluid); }
  FluidTable(const AnyFluid& fluid, const AnyTransport& transport, const FluidTableOptions& options)
      : FluidTable(fluid, options) {
    if (!detail::math::is_within(options.transport_tolerance, 1e-6, 1e-2))
      detail::reject("the table's transport_tolerance", "between 1e-6 and 0.01", options.transport_tolerance, "");
    const detail::ExactTransport exact = transport.for_table(fluid);
    detail::TransportSheetBuilder<std::void_t<AnyFluid>> built(*core_, exact, options);
    transport_ = std::make_shared<const detail::TransportSheet>(
        detail::TransportSheet{exact, built.frame, std::move(built.sheet), built.error});
  }

  /// From `p` in Pa and `h` in J/mol or J/kg.
  [[nodiscard]] BINODAL_INLINE State from_p_h(double p, double h, Basis basis = Basis::molar) const {
    detail::TableHit hit;
    if (!core_->look_up<true>(p, basis == Basis::mass ? h * molar_mass_ : h, basis, hit)) [[unlikely]]
      return core_->fluid().flash(true, p, h, basis);
    return state_of(hit, basis == Basis::mass ? h * molar_mass_ : h);
  }

  /// From `rho` in mol/m3 or kg/m3, and `u` in J/mol or J/kg.
  [[nodiscard]] BINODAL_INLINE State from_rho_u(double rho, double u, Basis basis = Basis::molar) const {
    detail::TableHit hit;
    const bool is_mass = basis == Basis::mass;
    if (!core_->look_up<false>(is_mass ? rho * per_mass_ : rho, is_mass ? u * molar_mass_ : u, basis, hit)) [[unlikely]]
      return core_->fluid().flash(false, rho, u, basis);
    return state_of(hit, hit.u + hit.p / hit.rho);
  }

  /// At a flashed state, within 100 times the tolerance.
  [[nodiscard]] FlowDerivatives derivatives(const State& state, Basis basis = Basis::molar) const {
    std::array<double, 2> slopes{};
    if (const detail::Patch* patch = core_->patch_for(state)) {
      slopes = patch->gradient(1, state.molar_density, state.molar_internal_energy);
    } else {
      const StateDerivatives exact = core_->fluid().derivatives(state);
      slopes = {exact.dp_drho_at_u(), exact.dp_du_at_rho()};
    }
    const double v = 1.0 / state.molar_density;
    const double square = slopes[0] + slopes[1] * state.p * v * v;
    if (!(square > 0.0))
      detail::fail(ErrorCode::no_such_state, {"the state at T = ", state.T, " K has no speed of sound"});
    const double M = basis == Basis::mass ? molar_mass_ : 1.0;
    const double inverse = M / square;
    return {std::sqrt(square * per_mass_), basis == Basis::mass ? slopes[0] * per_mass_ : slopes[0], slopes[1] * M,
            (1.0 + slopes[1] * v) * inverse, -slopes[1] * M * inverse};
  }

  /// Pa s, of one phase at `T` in K and `rho` in mol/m3, within the transport tolerance
  [[nodiscard]] BINODAL_INLINE double viscosity(double T, double rho) const {
    return transport().at(Exact::viscosity, T, rho);
  }
  /// W/(m K), likewise
  [[nodiscard]] BINODAL_INLINE double thermal_conductivity(double T, double rho) const {
    return transport().at(Exact::conductivity, T, rho);
  }
  /// cp eta / lambda, likewise
  [[nodiscard]] BINODAL_INLINE double prandtl_number(double T, double rho) const {
    return transport().at(Exact::prandtl, T, rho);
  }

  /// Pa s, at a flashed state. Of two phases, name one `phase`; that is computed, and not looked up.
  [[nodiscard]] BINODAL_INLINE double viscosity(const State& state, Phase phase = Phase::stable) const {
    return transport().at(Exact::viscosity, state, phase);
  }
  /// W/(m K), likewise
  [[nodiscard]] BINODAL_INLINE double thermal_conductivity(const State& state, Phase phase = Phase::stable) const {
    return transport().at(Exact::conductivity, state, phase);
  }
  /// cp eta / lambda, likewise
  [[nodiscard]] BINODAL_INLINE double prandtl_number(const State& state, Phase phase = Phase::stable) const {
    return transport().at(Exact::prandtl, state, phase);
  }

  /// N/m, between the two phases of a flashed state, or between a liquid and its vapour at that temperature. It is
  /// computed, and not looked up.
  [[nodiscard]] double surface_tension(const State& state) const {
    if (state.region != Region::two_phase && state.region != Region::liquid)
      detail::fail(ErrorCode::no_such_state,
                   {"the state at T = ", state.T, " K has no liquid, and so no surface tension"});
    return transport().exact.surface_tension(state);
  }

  /// The largest error that its checks found in the transport properties.
  [[nodiscard]] double max_transport_error() const { return transport().error; }
  /// The largest error that its checks found while it was built, in the sense of the tolerance.
  [[nodiscard]] double max_error() const { return core_->tally().error; }
  /// Likewise, for the square of the speed of sound and the derivatives of the pressure.
  [[nodiscard]] double max_derivative_error() const { return core_->tally().derivative_error; }
  /// The memory of its patches and their index.
  [[nodiscard]] std::size_t bytes() const {
    return core_->tally().bytes + (transport_ ? transport_->sheet.bytes() : 0);
  }
  [[nodiscard]] double molar_mass() const { return molar_mass_; }  ///< kg/mol
  /// Whether it was built with a `Transport`.
  [[nodiscard]] bool has_transport() const { return transport_ != nullptr; }

  /// \internal
  [[nodiscard]] const detail::TableCore& core() const { return *core_; }

 private:
  using Exact = detail::ExactTransport;

  [[nodiscard]] BINODAL_INLINE const detail::TransportSheet& transport() const {
    if (!transport_) [[unlikely]]
      detail::fail(ErrorCode::invalid_input, {"the table was built without a Transport"});
    return *transport_;
  }

  BINODAL_LAZY
  FluidTable(std::unique_ptr<const detail::ExactFluid> fluid, const FluidTableOptions& options)
      : core_(std::make_shared<const detail::TableCore>(std::move(fluid), options)),
        critical_(core_->fluid().describer.critical),
        molar_mass_(core_->fluid().describer.molar_mass),
        per_mass_(1.0 / molar_mass_) {}

  [[nodiscard]] BINODAL_INLINE State state_of(const detail::TableHit& hit, double h) const {
    // By arithmetic, since the regions follow no pattern that a processor could predict.
    const auto is_hot = static_cast<int>(hit.T >= critical_.T);
    const int one_phase = is_hot * (1 + 2 * static_cast<int>(hit.p >= critical_.p)) +
                          (1 - is_hot) * static_cast<int>(hit.rho <= critical_.rho);
    State state{hit.T,
                hit.p,
                hit.has_two_phases ? Region::two_phase : static_cast<Region>(one_phase),
                hit.quality,
                hit.rho,
                hit.u,
                h,
                hit.s,
                hit.rho * molar_mass_,
                hit.u * per_mass_,
                h * per_mass_,
                hit.s * per_mass_,
                true};
    if (hit.is_marked) [[unlikely]] {
      const detail::Describer& describer = core_->fluid().describer;
      state.is_beyond_melting_line = describer.lines.is_solid(hit.T, hit.p);
      state.is_in_range = describer.vouched.nearly_contains(hit.T, hit.p) && !state.is_beyond_melting_line;
    }
    return state;
  }

  std::shared_ptr<const detail::TableCore> core_;
  std::shared_ptr<const detail::TransportSheet> transport_;
  StatePoint<double> critical_;
  double molar_mass_, per_mass_;
};

/// Prints the members with their names.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const FlowDerivatives& d) {
  return out << "speed_of_sound = " << d.speed_of_sound << " m/s, dp_drho_at_u = " << d.dp_drho_at_u
             << ", dp_du_at_rho = " << d.dp_du_at_rho << ", drho_dp_at_h = " << d.drho_dp_at_h
             << ", drho_dh_at_p = " << d.drho_dh_at_p;
}

}  // namespace binodal

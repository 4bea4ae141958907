// `Flashes` through a `Fluid`.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/batch/flash.hpp"
#include "binodal/runtime/detail/flashes.hpp"
#include "binodal/solvers/fluid.hpp"

namespace binodal::detail {

template <EquationOfState Model>
Equilibrium checked_phase(const Model& model, double T, double rho) {
  require_state(model, T, rho);
  require_positive("the density (the entropy is infinite at zero)", rho, "mol/m3");
  const PhaseValues<double> e = phase_values(model, model, T, rho, true);
  const Equilibrium result{T, rho, e.p, e.u, e.s, e.cv, e.dp_dT, e.dp_drho};
  if (!result.is_finite()) fail_undefined(T, rho);
  return result;
}

template <EquationOfState Model>
class FluidFlashes final : public Flashes {
 public:
  FluidFlashes(const Model& model, const FlashPlan& plan)
      : fluid_(model, model, plan.molar_mass, std::nullopt, plan.preparation) {
    if (plan.reference) fluid_ = fluid_.with_reference_state(*plan.reference);
  }

  [[nodiscard]] State flash(const Given& a, const Given& b, Basis basis, std::optional<Region> region) const override {
    if (!region && a.variable == Variable::p && b.variable == Variable::h)
      return fluid_.from_p_h(a.value, b.value, basis);
    if (!region && a.variable == Variable::rho && b.variable == Variable::u)
      return fluid_.from_rho_u(a.value, b.value, basis);
    return fluid_.flash(a, b, basis, region);
  }

  [[nodiscard]] std::vector<State> all_states(const Given& a, const Given& b, Basis basis) const override {
    return fluid_.all_states(a, b, basis);
  }

  [[nodiscard]] Saturation<double> saturation_at(double T) const override { return fluid_.parts().saturation_at(T); }

  [[nodiscard]] StatePoint<double> critical() const override { return fluid_.critical(); }

  [[nodiscard]] Offsets offsets() const override {
    return {fluid_.parts().energy_offset, fluid_.parts().entropy_offset};
  }

  [[nodiscard]] bool is_beyond_phases(const StatePoint<double>& point) const override {
    const FluidParts<Model, Model>& parts = fluid_.parts();
    return point.T >= std::max(parts.curve_floor(), parts.plain_up_to) &&
           !parts.is_phase(parts.one_phase(point.T, point.rho));
  }

  [[nodiscard]] std::vector<StateRecord> flash_on_lanes(const FlashBlock& block, Basis basis) const override {
    if constexpr (has_temperature_series_on_lanes<Model>) {
      const bool is_isobar = block.first_variable == Variable::p && block.second_variable == Variable::h;
      const bool is_isochore = block.first_variable == Variable::rho && block.second_variable == Variable::u;
      if ((is_isobar || is_isochore) && fluid_.parts().curve && !fluid_.describer().lines.blend)
        return on_lanes(block, is_isobar, basis);
    }
    return {};
  }

 private:
  [[nodiscard]] std::vector<StateRecord> on_lanes(const FlashBlock& block, bool is_isobar, Basis basis) const {
    const std::size_t count = block.first.size();
    std::vector<double> numbers(flash_outputs * count);
    const auto column = [&](std::size_t k) { return batch::Output(numbers.data() + k * count, count); };
    const batch::StateArrays out{column(0), column(1), column(2), column(3), column(4), column(5), column(6)};
    if (is_isobar) {
      batch::from_p_h(fluid_, block.first, block.second, out, basis);
    } else {
      batch::from_rho_u(fluid_, block.first, block.second, out, basis);
    }
    const double mass = basis == Basis::mass ? fluid_.molar_mass() : 1.0;
    std::vector<StateRecord> records(count);
    for (std::size_t i = 0; i < count; ++i) {
      const StatePoint<double> point{out.T[i], out.density[i] / mass, out.p[i]};
      const bool is_split = out.quality[i] > 0.0 && out.quality[i] < 1.0;
      if (math::is_nan(point.T) || (!is_split && may_be_saturated(point))) continue;
      StateRecord& record = records[i];
      record.T = point.T;
      record.p = point.p;
      record.rho = point.rho;
      record.region = is_split ? Region::two_phase : region_of(point, fluid_.critical());
      record.molar_quality = out.quality[i];
      record.mass_quality = out.quality[i];
      record.is_split = is_split;
      record.energies = {out.internal_energy[i] * mass, out.enthalpy[i] * mass, out.entropy[i] * mass};
    }
    return records;
  }

  /// The batch calls give no region, and the quality does not tell a saturated phase from a single one.
  [[nodiscard]] bool may_be_saturated(const StatePoint<double>& point) const {
    const FluidParts<Model, Model>& parts = fluid_.parts();
    if (point.T > parts.ends.critical.T * (1.0 + input_rounding) || point.T < parts.curve_floor()) return false;
    if (!parts.ends.spans_temperature(point.T)) return true;
    if (parts.guide.is_clear_of_dome(point.T, point.rho)) return false;
    return std::abs(parts.saturation_at(point.T).p / point.p - 1.0) < input_rounding;
  }

  Fluid<Model, Model> fluid_;
};

}  // namespace binodal::detail

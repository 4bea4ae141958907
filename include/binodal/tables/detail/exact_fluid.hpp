// What a table asks of its fluid, with the fluid's type erased.
#pragma once

#include <optional>
#include <utility>

#include "binodal/solvers/fluid.hpp"

namespace binodal::detail {

class ExactFluid {
 public:
  ExactFluid(const ExactFluid&) = delete;
  ExactFluid& operator=(const ExactFluid&) = delete;
  virtual ~ExactFluid() = default;

  /// From (p, h) if `is_isobar`, and else from (rho, u).
  [[nodiscard]] virtual State flash(bool is_isobar, double x, double y, Basis basis) const = 0;
  [[nodiscard]] virtual StateDerivatives derivatives(const State& state) const = 0;

  // As in `FluidParts`.
  [[nodiscard]] virtual std::optional<Equilibrium> equilibrium(bool is_isobar, double x, double y) const = 0;
  [[nodiscard]] virtual Equilibrium one_phase(double T, double rho) const = 0;
  [[nodiscard]] virtual double density_at(double T, double p, Phase side) const = 0;
  [[nodiscard]] virtual Saturation<double> saturation_at(double T) const = 0;
  [[nodiscard]] virtual Saturation<double> boiling_point(double p) const = 0;

  [[nodiscard]] Coexisting phases_of(const Saturation<double>& state) const {
    return {one_phase(state.T, state.rho_liquid), one_phase(state.T, state.rho_vapor), state.p};
  }

  Describer describer;
  CurveEnds ends;
  double R;
  bool has_second_liquid;

 protected:
  ExactFluid(Describer own, const CurveEnds& curve_ends, double gas_constant, bool second_liquid)
      : describer(std::move(own)), ends(curve_ends), R(gas_constant), has_second_liquid(second_liquid) {}
};

template <EquationOfState Model, IdealGasPart Ideal>
class HeldFluid final : public ExactFluid {
 public:
  explicit HeldFluid(const Fluid<Model, Ideal>& fluid)
      : ExactFluid(fluid.describer(), fluid.parts().ends, gas_constant_of(fluid.model()),
                   has_second_liquid_or(fluid.model(), false)),
        fluid_(fluid) {}

  [[nodiscard]] State flash(bool is_isobar, double x, double y, Basis basis) const override {
    return is_isobar ? fluid_.from_p_h(x, y, basis) : fluid_.from_rho_u(x, y, basis);
  }
  [[nodiscard]] StateDerivatives derivatives(const State& state) const override { return fluid_.derivatives(state); }
  [[nodiscard]] std::optional<Equilibrium> equilibrium(bool is_isobar, double x, double y) const override {
    return caloric_flash(fluid_.parts(), {is_isobar ? Variable::p : Variable::rho, x},
                         {is_isobar ? Variable::h : Variable::u, y});
  }
  [[nodiscard]] Equilibrium one_phase(double T, double rho) const override { return fluid_.parts().one_phase(T, rho); }
  [[nodiscard]] double density_at(double T, double p, Phase side) const override {
    return fluid_.parts().density_at(T, p, side);
  }
  [[nodiscard]] Saturation<double> saturation_at(double T) const override { return fluid_.parts().saturation_at(T); }
  [[nodiscard]] Saturation<double> boiling_point(double p) const override { return fluid_.parts().boiling_point(p); }

 private:
  Fluid<Model, Ideal> fluid_;
};

}  // namespace binodal::detail

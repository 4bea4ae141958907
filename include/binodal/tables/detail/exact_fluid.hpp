// What a table asks of its fluid, which is pure or a blend, with the fluid's type erased.
#pragma once

#include <array>
#include <optional>

#include "binodal/solvers/detail/flash/describer.hpp"
#include "binodal/tables/detail/sheet.hpp"

namespace binodal::detail {

/// Two phases, whose quality may lie a little beyond 0 and 1.
struct TwoPhaseSample {
  Equilibrium whole;
  double rho_liquid, rho_vapor;  ///< mol/m3
  double mass_quality;
};

/// The isobar at which the dome of a table ends. For a pure fluid it is the critical point.
struct DomeTop {
  double p;                 ///< Pa
  std::array<double, 2> T;  ///< K, at the qualities 0 and 1
};

class ExactFluid {
 public:
  ExactFluid(const ExactFluid&) = delete;
  ExactFluid& operator=(const ExactFluid&) = delete;
  virtual ~ExactFluid() = default;

  /// (p, h) if `is_isobar`, and else (rho, u).
  static InputPair inputs_of(bool is_isobar, double x, double y) {
    return {{is_isobar ? Variable::p : Variable::rho, x}, {is_isobar ? Variable::h : Variable::u, y}};
  }

  [[nodiscard]] virtual State flash(bool is_isobar, double x, double y, Basis basis) const = 0;
  [[nodiscard]] virtual StateDerivatives derivatives(const State& state) const = 0;

  // The others serve only to build a table. These three are as in `FluidParts`.
  [[nodiscard]] virtual std::optional<Equilibrium> equilibrium(bool is_isobar, double x, double y) const = 0;
  [[nodiscard]] virtual Equilibrium one_phase(double T, double rho) const = 0;
  [[nodiscard]] virtual double density_at(double T, double p, Phase side) const = 0;

  /// Two phases at a `given` temperature or pressure, and a molar `quality`.
  [[nodiscard]] virtual Equilibrium at_quality(const Given& given, double quality) const = 0;

  /// Two phases with the inputs of a flash, near `T_start` in K.
  [[nodiscard]] virtual std::optional<TwoPhaseSample> two_phases_at(bool is_isobar, double x, double y,
                                                                    double T_start) const = 0;

  Describer describer{};
  double R = 0.0;
  ValidRange reach;       ///< A table leaves the states outside it to the flash.
  double lowest_p = 0.0;  ///< Pa, of the dome
  DomeTop top{};
  Box cap{};               ///< In T and p: where a blend may have two phases above that top, which a table leaves too
  bool has_glide = false;  ///< Whether the phases differ in composition

 protected:
  ExactFluid() = default;
};

}  // namespace binodal::detail

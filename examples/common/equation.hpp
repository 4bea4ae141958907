// The solvers for a model chosen at run time, compiled once for all programs here. A program with one model needs none
// of this: it calls the same functions on that model.
#pragma once

#include <array>
#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/report.hpp>
#include <span>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace binodal::examples {

using HelmholtzEquation = AnyEquation<true>;
using PressureEquation = AnyEquation<false>;

/// A substance's ideal-gas part, or the one that a reference equation brings.
class AnyIdealGas {
 public:
  explicit AnyIdealGas(std::variant<IdealGas, Multiparameter> part) : part_(std::move(part)) {}

  template <class Temperature>
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    return std::visit([&](const auto& part) { return part.ideal_helmholtz(T); }, part_);
  }

 private:
  std::variant<IdealGas, Multiparameter> part_;
};

/// `fit` for a model chosen at run time.
Fit<AnyModel> fit_any(const AnyModel& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                      const FitOptions& options = {});

/// `compare` for a model chosen at run time.
Comparison compare_any(const AnyModel& model, std::span<const Datum> data, const GasConstants& gas = {});

}  // namespace binodal::examples

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a keyword and a type.
#define BINODAL_PHASE_SOLVERS(linkage, Model)                                                                         \
  linkage template StatePoint<> critical_point(const Model&);                                                         \
  linkage template double density(const Model&, const double&, const double&, Phase);                                 \
  linkage template Saturation<> saturation(const Model&, const double&);                                              \
  linkage template Saturation<> saturation_at_pressure(const Model&, const double&);                                  \
  linkage template Saturation<> lowest_saturation(const Model&);                                                      \
  linkage template std::vector<Saturation<>> coexistence_curve(const Model&, const double&, std::size_t);             \
  linkage template double vapor_pressure_slope(const Model&, const Saturation<>&);                                    \
  linkage template Spinodal<> spinodal(const Model&, const double&);                                                  \
  linkage template StatePoint<> inversion_point(const Model&, const double&);                                         \
  linkage template std::vector<StatePoint<>> inversion_curve(const Model&, std::size_t);                              \
  linkage template StatePoint<> inversion_peak(const Model&);                                                         \
  linkage template double boyle_temperature(const Model&);                                                            \
  linkage template double max_inversion_temperature(const Model&);                                                    \
  linkage template double second_virial_maximum_temperature(const Model&);                                            \
  linkage template std::vector<StatePoint<>> characteristic_curve(const Model&, Characteristic, double, std::size_t); \
  linkage template double common_compression_density(const Model&, double, double);                                   \
  linkage template StatePoint<> widom_point(const Model&, const examples::AnyIdealGas&, double);                      \
  linkage template ResidualDerivatives<> residual_derivatives(const Model&, const double&, const double&);            \
  linkage template Isoline isotherm(const Model&, double, double, double, std::size_t);                               \
  linkage template Isoline isochore(const Model&, double, double, double, std::size_t);                               \
  linkage template double virial_derivative<2, 0>(const Model&, const double&);                                       \
  linkage template DiluteGas dilute_gas(const Model&, const GasConstants&, double, double);                           \
  linkage template std::vector<detail::Prediction> detail::predict_all(const Model&, std::span<const Datum>,          \
                                                                       const GasConstants&, detail::CollisionCache&); \
  linkage template class Fluid<Model, examples::AnyIdealGas>;

#define BINODAL_ARRAY_SOLVERS(linkage, Model)                                                                      \
  linkage template std::array<double, 5> virial_coefficients<6>(const Model&, const double&);                      \
  linkage template std::size_t batch::pressure(const Model&, const batch::Input&, const batch::Input&,             \
                                               std::span<double>, const batch::Options&);                          \
  linkage template std::size_t batch::density(const Model&, const batch::Input&, const batch::Input&,              \
                                              std::span<double>, Phase, const batch::Options&);                    \
  linkage template std::size_t batch::residual_derivatives(const Model&, const batch::Input&, const batch::Input&, \
                                                           const batch::DerivativeArrays&, const batch::Options&);
// NOLINTEND(bugprone-macro-parentheses)

namespace binodal {

BINODAL_PHASE_SOLVERS(extern, examples::HelmholtzEquation)
BINODAL_PHASE_SOLVERS(extern, examples::PressureEquation)
BINODAL_ARRAY_SOLVERS(extern, examples::HelmholtzEquation)
BINODAL_ARRAY_SOLVERS(extern, examples::PressureEquation)
extern template AnyModel model_named(std::string_view, const Substance&, Origin);

}  // namespace binodal

// Any pure fluid or mixture, chosen at run time. The command and the bindings are doors to this one class.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/batch/arrays.hpp"
#include "binodal/core/parameter.hpp"
#include "binodal/core/uncertain.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/dynamic/model.hpp"
#include "binodal/dynamic/model_report.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/runtime/citation.hpp"
#include "binodal/runtime/columns.hpp"
#include "binodal/runtime/options.hpp"
#include "binodal/runtime/state.hpp"

namespace binodal {

struct ModelFile;
struct MixtureFile;

namespace mixture {

class Fluid;
class Transport;

}  // namespace mixture

class DynamicFluid;
class Transport;

namespace detail {

struct Neighbors;
inline const Engine& engine_of(const DynamicFluid& fluid);
inline DynamicFluid fluid_of(std::shared_ptr<const Engine> engine);

}  // namespace detail

/// The axes of a chart.
enum class Chart : std::uint8_t {
  p_h,  ///< Pressure against enthalpy, with isotherms and isentropes
  T_s,  ///< Temperature against entropy, with isobars and isenthalps
};

/// A pure fluid or a mixture with its model. It is immutable and cheap to copy, and threads may share it. It prepares
/// what a question needs when that is first asked. A question about many states does not throw for one of them, but
/// lists it under `Columns::failures`.
class DynamicFluid {
 public:
  /// From any name that `substance` takes, from that of a blend such as "R454B", or from a mixture such as
  /// "methane:0.9,ethane:0.1" or "C1:99.95%,H2O:500ppm". The name may be empty if the `options` have a model file,
  /// a formula, constants or parameters.
  explicit DynamicFluid(std::string_view fluid, const FluidOptions& options = {});

  /// A mixture, from its components.
  explicit DynamicFluid(const std::vector<Ingredient>& ingredients, const FluidOptions& options = {});

  /// From what `load_model` has read.
  explicit DynamicFluid(const ModelFile& file, const FluidOptions& options = {});

  /// From what `load_mixture` has read.
  explicit DynamicFluid(const MixtureFile& file, const FluidOptions& options = {});

  /// From your own model. Its ideal-gas part and molar mass are its own, or `cp` and `molar_mass` in the `options`.
  explicit DynamicFluid(const DynamicModel& model, const FluidOptions& options = {});

  /// From your own mixture model. Components that have the names of built-in substances get their ideal gases and
  /// masses.
  explicit DynamicFluid(const DynamicMixture& model, const FluidOptions& options = {});

  /// From your own mixture model with its ideal-gas parts.
  explicit DynamicFluid(const mixture::Fluid& fluid, const FluidOptions& options = {});

  /// The same fluid with its enthalpy and entropy counted from `reference`.
  [[nodiscard]] DynamicFluid with_reference_state(const ReferenceState& reference) const;

  /// The same for "IIR", "ASHRAE", "NBP", or a text such as "T=25C,p=1bar,h=0,s=0", whose bare numbers are on this
  /// `basis`. With "components", each component of a mixture counts from its own default.
  [[nodiscard]] DynamicFluid with_reference_state(std::string_view reference, Basis basis = Basis::molar) const;

  /// Whether its parameters are those of a fit, or of the model file of one.
  [[nodiscard]] bool has_standard_errors() const;

  /// The same fitted fluid, whose `Columns` have the `errors` of their values, at the inputs of each row. They take
  /// two more answers for each fitted parameter. A chart has none, and of a global diagram only the end points have.
  [[nodiscard]] DynamicFluid with_standard_errors() const;

  /// Any results of a fitted fluid, which `question` gives, with their standard errors. One that no fluid near it has
  /// gets NaN for that.
  [[nodiscard]] std::vector<Uncertain> with_errors(
      const std::function<std::vector<double>(const DynamicFluid&)>& question,
      double confidence = usual_confidence) const;

  /// The same for one result. It throws if that has no standard error.
  [[nodiscard]] Uncertain with_error(const std::function<double(const DynamicFluid&)>& question,
                                     double confidence = usual_confidence) const;

  [[nodiscard]] const std::string& label() const;  ///< The model and the fluid, as in peng_robinson/methane+ethane
  [[nodiscard]] const std::string& short_label() const;  ///< The same for people, with only two of many components
  [[nodiscard]] const std::string& model_name() const;   ///< That of the built-in model, "formula", or empty
  [[nodiscard]] bool is_mixture() const;                 ///< Whether it has a mixture's model, even of one component
  [[nodiscard]] const std::vector<std::string>& components() const;  ///< Their names; a pure fluid has one.
  [[nodiscard]] const std::vector<double>& mole_fractions() const;   ///< Empty for a mixture that was given none
  [[nodiscard]] double molar_mass() const;                           ///< kg/mol, or zero if it is not known
  [[nodiscard]] const ValidRange& valid_range() const;               ///< A state outside it gets a notice.
  [[nodiscard]] const std::vector<Notice>& notices() const;      ///< What should be known of the choice of the model
  [[nodiscard]] const std::vector<Citation>& citations() const;  ///< The sources of the model and of its constants

  /// Those of the components in kg/mol, with zero for one that is not known.
  [[nodiscard]] std::vector<double> component_molar_masses() const;

  /// Throws unless it is a mixture of two components without a composition, as diagrams and binary data need.
  void require_binary() const;

  /// The model's parameters in SI. Those of a mixture are its components', as in methane.Tc, and then those of its
  /// pairs.
  [[nodiscard]] std::vector<Parameter> parameters() const;

  /// The text and the parameters of a model that was made from a formula, or else null.
  [[nodiscard]] const FormulaText* formula() const;

  /// Whether the fluid has the ideal-gas part, the molar mass and the transport method that this key needs.
  [[nodiscard]] bool has(AnyKey key) const;

  /// How the transport property with this key is computed, with its source, range and uncertainty. Throws with the
  /// cause if the fluid lacks it.
  [[nodiscard]] const TransportMethod& transport_method(AnyKey key) const;

  /// The coefficients of a pure fluid's entropy scaling and surface tension, which `FluidOptions::parameters` can set.
  [[nodiscard]] std::vector<Parameter> transport_parameters() const;

  /// The transport properties of a pure fluid at any T and density, for batch calls and tables.
  [[nodiscard]] const Transport& transport() const;

  /// Those of a mixture, for the components of `mixture_equation`.
  [[nodiscard]] const mixture::Transport& mixture_transport() const;

  /// Whether the model has a pair potential, as `dilute_gas` needs.
  [[nodiscard]] bool has_pair_potential() const;

  /// The equation of a pure fluid, for the solvers that take any model.
  [[nodiscard]] const DynamicModel& equation() const;

  /// The equation of a mixture, for the solvers that take any model. A built-in one lacks the components at zero.
  [[nodiscard]] const DynamicMixture& mixture_equation() const;

  /// What `check_model` finds.
  [[nodiscard]] ModelReport check() const;

  /// The state with any two inputs but h with u, in the units of `Variable`. Where several states have them, it throws
  /// and names them, unless the region in the `options` leaves one.
  [[nodiscard]] FluidState flash(const Given& a, const Given& b, const FlashOptions& options = {}) const;

  /// The same with the inputs on this `basis`.
  [[nodiscard]] FluidState flash(const Given& a, const Given& b, Basis basis) const {
    return flash(a, b, FlashOptions{.basis = basis});
  }

  /// Every stable state with these inputs, by rising T and then p.
  [[nodiscard]] std::vector<FluidState> all_states(const Given& a, const Given& b,
                                                   const FlashOptions& options = {}) const;

  /// A flash for each element of two arrays, of which either may be one number. There is a column for each of the
  /// `wanted` keys and a row for each element. An element without a state has a row of NaN.
  [[nodiscard]] Columns flash_each(const batch::GivenArray& a, const batch::GivenArray& b,
                                   const std::vector<AnyKey>& wanted, const FlashOptions& options = {}) const;

  /// The same flashes, kept so that any key can be asked of them later. Each takes about 200 bytes.
  [[nodiscard]] FluidStates flash_all(const batch::GivenArray& a, const batch::GivenArray& b,
                                      const FlashOptions& options = {}) const;

  /// The critical point of a pure fluid, or all stable ones of a mixture.
  [[nodiscard]] Columns critical_points(const CurveOptions& options = {}) const;

  /// A pure fluid's coexistence curve, from its triple point or half its critical temperature. A mixture or a
  /// pseudo-pure fluid has its bubble point in T and p, its dew point in T_dew and p_dew, and its glide.
  [[nodiscard]] Columns saturation(const CurveOptions& options = {}) const;

  /// Its coexisting phases at the `given` temperatures in K or pressures in Pa.
  [[nodiscard]] Columns saturation_at(const batch::GivenArray& given, const CurveOptions& options = {}) const;

  /// Its virial coefficients B2 to B6 at each `T` in K. Bn is in (m3/mol)^(n-1).
  [[nodiscard]] Columns virial_coefficients(const batch::Input& T) const;

  /// The transport properties of its dilute gas at each `T` in K, with the self-diffusion at `p` in Pa. A
  /// notice says if the gas is not dilute at that pressure.
  [[nodiscard]] Columns dilute_gas(const batch::Input& T, double p) const;

  /// The temperature in K by which to choose others: the critical one of the substance, or else that of the model.
  /// For a mixture of built-in substances it is the mean of theirs.
  [[nodiscard]] double typical_temperature() const;

  /// Its Joule-Thomson inversion points at each `T` in K.
  [[nodiscard]] Columns inversion_at(const batch::Input& T) const;

  /// The whole of one of its `curve_names()`.
  [[nodiscard]] Columns curve(std::string_view name, const CurveOptions& options = {}) const;

  /// The spinodal, and the Boyle, Zeno, Joule, Joule-Thomson inversion and Widom lines.
  [[nodiscard]] static std::vector<std::string_view> curve_names() {
    return {"spinodal", "boyle", "zeno", "joule", "inversion", "widom"};
  }

  /// Its equation's own pressure, and that in equilibrium, at `T` in K and each density `rho` in mol/m3.
  [[nodiscard]] Columns isotherm_at(double T, const batch::Input& rho) const;

  /// The same from the thinnest state to the compressed liquid.
  [[nodiscard]] Columns isotherm(double T, const CurveOptions& options = {}) const;

  /// The lines of its chart. `isolines` are the temperatures in K of a p-h chart, or the pressures in Pa of a T-s
  /// chart; without any, round values are taken.
  [[nodiscard]] Columns chart(Chart axes, std::span<const double> isolines = {},
                              const CurveOptions& options = {}) const;

  /// All bubble points of a mixture at the `given` temperatures in K or pressures in Pa.
  [[nodiscard]] Columns bubble_points(const batch::GivenArray& given, const CurveOptions& options = {}) const;

  /// All its dew points there.
  [[nodiscard]] Columns dew_points(const batch::GivenArray& given, const CurveOptions& options = {}) const;

  /// Its phase envelope, with the critical points and the extremes marked, and any lines of the `qualities` in the
  /// `options`.
  [[nodiscard]] Columns envelope(const CurveOptions& options = {}) const;

  /// The p-x-y diagram of two components at a `given` temperature in K, or their T-x-y diagram at a pressure in Pa. The
  /// mixture must have been made without fractions.
  [[nodiscard]] Columns diagram(const Given& given, const CurveOptions& options = {}) const;

  /// The lines, the end points and the type of `mixture::global_diagram`, for two components without fractions.
  [[nodiscard]] Columns global_diagram(const CurveOptions& options = {}) const;

  /// The tie lines, plait points and triangles of three components without fractions, at `T` in K and `p` in Pa.
  [[nodiscard]] Columns ternary_diagram(double T, double p) const;

 private:
  friend const detail::Engine& detail::engine_of(const DynamicFluid& fluid);
  friend DynamicFluid detail::fluid_of(std::shared_ptr<const detail::Engine> engine);

  explicit DynamicFluid(std::shared_ptr<const detail::Engine> engine) : engine_(std::move(engine)) {}

  using Question = std::function<Columns(const DynamicFluid&)>;
  /// Gives a nearby fluid's values in the rows of an earlier answer.
  using SameRows = std::function<Columns(const DynamicFluid&, const Columns&)>;

  /// With standard errors if this has them.
  [[nodiscard]] DynamicFluid with_engine(std::shared_ptr<const detail::Engine> engine) const {
    const DynamicFluid plain(std::move(engine));
    return neighbors_ ? plain.with_standard_errors() : plain;
  }

  /// The answer with its errors. The neighbours are asked the same `question`, unless its rows are its own choice.
  [[nodiscard]] Columns with_errors_of(const Question& question, const SameRows& same_rows = {}) const;

  std::shared_ptr<const detail::Engine> engine_;
  std::shared_ptr<const detail::Neighbors> neighbors_;  ///< Only `with_standard_errors`
};

namespace detail {

inline const Engine& engine_of(const DynamicFluid& fluid) { return *fluid.engine_; }
inline DynamicFluid fluid_of(std::shared_ptr<const Engine> engine) { return DynamicFluid(std::move(engine)); }

}  // namespace detail
}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/runtime/detail/definitions.hpp"
#endif

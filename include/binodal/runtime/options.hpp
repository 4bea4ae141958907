// What a `DynamicFluid` and its questions may be told. Error messages name these options between backticks.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/dynamic/formula_text.hpp"
#include "binodal/mixtures/states.hpp"
#include "binodal/solvers/state.hpp"

namespace binodal {
namespace detail {

/// Whether a flash from this variable needs the ideal-gas part.
inline bool is_energy(Variable variable) {
  return variable == Variable::h || variable == Variable::s || variable == Variable::u;
}

/// Whether these variables, in the order of `Variable`, are T with p or with the density.
inline bool is_thermal(Variable first, Variable second) {
  return first == Variable::T && (second == Variable::p || second == Variable::rho);
}

}  // namespace detail

/// A number in SI, or a text with a unit such as "30.4bar". It is empty if it is not given.
class Measure {
 public:
  Measure() = default;                                   ///< Not given
  Measure(const char* text) : text_(text) {}             ///< As it is typed
  Measure(std::string text) : text_(std::move(text)) {}  ///< As it is typed

  /// In SI. No digit is lost.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Measure(Number number) : text_(detail::to_text(static_cast<double>(number))) {}

  [[nodiscard]] bool empty() const { return text_.empty(); }       ///< Whether it is not given
  [[nodiscard]] const std::string& text() const { return text_; }  ///< The value as text

 private:
  std::string text_;
};

/// The value of one of a model's parameters.
struct Setting {
  std::string name;  ///< As in `DynamicFluid::parameters`
  Measure value;     ///< In the parameter's unit, or with its own
};

/// The setting in a `text` of the form NAME=VALUE.
inline Setting parse_setting(std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string_view::npos)
    detail::fail(ErrorCode::invalid_input, {"'", text.substr(0, 60), "' must have the form NAME=VALUE"});
  return {std::string(text.substr(0, sign)), std::string(text.substr(sign + 1))};
}

/// One component of a mixture.
struct Ingredient {
  std::string name;                     ///< A name, formula, CAS number, refrigerant number or InChI
  std::optional<double> fraction = {};  ///< Its share or its percentage, on the basis of `FluidOptions::fractions`
};

class ParameterFiles;

/// How a `DynamicFluid` is made. All of it may be left out.
struct FluidOptions {
  /// One of `model_names()` or `mixture_model_names()`, which may end in ":refitted". By default a pure fluid gets its
  /// reference equation. A mixture gets GERG-2008 if that has all its components and none is water, and else the
  /// multi-fluid model.
  std::string model = {};
  std::filesystem::path model_file = {};  ///< A saved model or a CoolProp fluid file, in place of `model`
  std::vector<Setting> parameters = {};   ///< A pure fluid's, also of its transport; or those of a mixture's pairs
  Measure Tc = {};                        ///< The critical temperature of a fluid of your own, K
  Measure pc = {};                        ///< Its critical pressure, Pa
  Measure rho_c = {};                     ///< Its critical density, mol/m3
  Measure acentric = {};                  ///< Its acentric factor
  Measure molar_mass = {};                ///< Its molar mass, kg/mol
  Measure cp = {};  ///< Its ideal-gas heat capacity in J/(mol K): one value, or "c0,c1,..." of c0 + c1 T/K + ...
  Basis basis = Basis::molar;  ///< With `Basis::mass`, a bare `cp` is per kilogram, and all molar masses must be known.
  /// A mixture's k12, k13, ..., k23, ...; or pairs, as in "methane:ethane=0.01"; or "published" for all the others.
  std::vector<Measure> kij = {};
  std::vector<double> composition = {};  ///< The fractions of a mixture whose components come without any
  Basis fractions = Basis::molar;        ///< Of the composition that is given, and of those in curves and diagrams
  bool is_start_of_fit = false;  ///< Takes a model that can be fitted, with starting values where it has no others.
  bool normalize = false;        ///< Scales fractions of any sum to 1. Otherwise it must be within 1% of 1 or of 100.
  /// Your own equation, in place of `model`. The `parameters` are added to its own, and it may use the Tc, pc, rho_c
  /// and acentric of the fluid, which for a mixture are lists.
  FormulaText formula = {};
  std::string model_text = {};  ///< If given, it is read in place of the `model_file`, which then only names it.
  /// FeOs's files. Their substances and pairs serve PC-SAFT, which is then the default, and their heat capacities any
  /// model.
  std::vector<std::filesystem::path> parameter_files = {};
  std::shared_ptr<const ParameterFiles> read_files = {};  ///< In their place, files that were read once for many fluids
  std::string mixing = {};  ///< A cubic's rule, "huron-vidal" or "wong-sandler". The `parameters` set those of NRTL.
  FormulaText excess_gibbs =
      {};  ///< In place of NRTL, your own gE / (R T) in T and x. The `parameters` are added to its own.
};

/// How a flash is done.
struct FlashOptions {
  Basis basis = Basis::molar;         ///< Of the given densities, energies, entropies and qualities
  std::optional<Region> region = {};  ///< Picks one of several states that have the inputs.
  /// For a pure fluid at T with p or the density: the branch, on which it may be metastable.
  Phase phase = Phase::stable;
  unsigned threads = 1;  ///< For arrays; zero takes all cores. The results are the same, bit for bit, for any number.
  /// How many states the caller will ask for in all, or zero if that is not known. Up to a hundred are found sooner
  /// without preparing the saturation curve, which takes up to some tens of milliseconds. A mixture is prepared if it
  /// is worth that; without a count, only a blend by name is.
  std::size_t expected_count = 0;
  /// For arrays: a transport property that the fluid lacks is NaN, with a notice of the cause, and no error.
  bool allows_missing = false;
  /// For arrays: if set, each thread calls it between its stretches of work. What it throws ends the call.
  std::function<void()> checkpoint = {};
};

/// How a curve or a diagram is drawn.
struct CurveOptions {
  std::size_t points = 100;     ///< How many a whole curve has, but for an envelope or a diagram
  mixture::Bounds bounds = {};  ///< Where a mixture is searched
  bool with_slopes = false;     ///< Adds the derivatives in T along the saturation curve.
  Basis basis = Basis::molar;   ///< Of the lines of quality in a mixture's chart or envelope
  bool with_transport = false;  ///< Adds the transport properties of both phases to it, and their surface tension.
  /// If set, it is called between the rows of a mixture's saturation curve and between the lines of a chart, which can
  /// take long. What it throws ends the call.
  std::function<void()> checkpoint = {};
  std::vector<double> qualities = {};  ///< An envelope gets a line for each, on the `basis`.
};

}  // namespace binodal

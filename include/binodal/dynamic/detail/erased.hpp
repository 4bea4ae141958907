// What a `DynamicModel` asks of the model that it holds, with the model's type erased. Wrapping a model compiles its
// function for these few kinds of number and no more: the hot ones inlined, and one `Jet` for every other order.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "binodal/batch/detail/pack.hpp"
#include "binodal/core/detail/formula.hpp"
#include "binodal/core/states.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/dynamic/detail/second_order.hpp"
#include "binodal/solvers/detail/isotherm/grid.hpp"

namespace binodal::detail {

class Erased {
 public:
  Erased() = default;
  Erased(const Erased&) = delete;
  Erased& operator=(const Erased&) = delete;
  virtual ~Erased() = default;
};

/// The order in density of an inlined series: enough for the pressure with its curvature. A Helmholtz energy needs one
/// more than Z.
constexpr int inlined_order(bool is_helmholtz) { return is_helmholtz ? 3 : 2; }

/// The model's function at one temperature, with its derivatives in temperature.
class ErasedSecondOrder : public Erased {
 public:
  [[nodiscard]] virtual SecondOrder<double> expand(double rho) const = 0;
};

/// A `Formula` of doubles.
class ErasedFormula : public Erased {
 public:
  using Series = Taylor<double, inlined_order(true)>;

  [[nodiscard]] virtual double value(double rho) const = 0;
  [[nodiscard]] virtual Series series(double rho) const = 0;

  /// As `sample_nodes`.
  virtual void sample(double unit, GridValues<double>& P, GridValues<double>& slope) const = 0;
};

/// A `Formula` of one pack. The caller may have been compiled for other lanes, so arrays of doubles pass between them.
/// Coefficient k of a series starts at `out[k * widest_pack]`.
class ErasedLanes : public Erased {
 public:
  virtual void value(const double* rho, double* out) const = 0;
  virtual void series(const double* rho, double* out) const = 0;
};

/// A model's pair potential.
class ErasedInteraction : public Erased {
 public:
  [[nodiscard]] virtual double energy(double r) const = 0;
  [[nodiscard]] virtual Taylor<double, 2> covolume(const Taylor<double, 2>& T, double epsilon_over_k) const = 0;

  double epsilon_over_k = 0.0;
  double hard_core = 0.0;
  std::vector<double> steps;
};

class ErasedIdealGas : public Erased {
 public:
  /// The highest order that any property needs.
  using Series = Taylor<double, 3>;

  /// In the h of `T` (1 + h).
  [[nodiscard]] virtual Series ideal_helmholtz(double T) const = 0;
};

class ErasedModel : public Erased {
 public:
  [[nodiscard]] virtual double max_density(double T) const = 0;
  [[nodiscard]] virtual ErasedFormula* new_formula(double T) const = 0;
  [[nodiscard]] virtual ErasedSecondOrder* new_second_order(double T) const = 0;
  /// False unless the model has a closed form of its second derivatives.
  virtual bool expand_at_once(double T, double rho, ResidualDerivatives<double>& out) const = 0;

  /// For the `lanes` temperatures at `T`.
  [[nodiscard]] virtual ErasedLanes* new_lanes(const double* T) const = 0;
  [[nodiscard]] virtual Jet<double> own_function(const Jet<double>& T, const Jet<double>& rho) const = 0;

  /// Null if the model has none.
  [[nodiscard]] virtual ErasedInteraction* new_interaction() const = 0;

  std::size_t lanes = 1;
  bool is_helmholtz = true;
};

/// Takes over `held`, through one kind of counter for all types.
template <std::derived_from<Erased> Base>
std::shared_ptr<const Base> share(const Base* held) {
  return {std::shared_ptr<const Erased>(static_cast<const Erased*>(held)), held};
}

}  // namespace binodal::detail

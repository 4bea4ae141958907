// A mixture model as the solvers see it: its type erased, and reduced to the components that are present.
//
// With c the components' concentrations and Psi = rho a the residual Helmholtz energy per volume over R T, the residual
// chemical potentials are mu = dPsi/dc, and h = rho d2Psi/dc2. Both have no unit. P is p / (R T).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/mixtures/concepts.hpp"
#include "binodal/numerics/detail/small_vector.hpp"

namespace binodal::detail::mix {

using Vector = SmallVector;
using Indices = std::vector<std::size_t>;
using Series = Taylor<double, 3>;

enum class Order : std::uint8_t { gradient, hessian, temperature };

/// Each derivative in T is times T, at constant c.
struct Derivatives {
  double a = 0.0, a_T = 0.0, a_T_T = 0.0;
  Vector mu, mu_T, h;
};

struct DirectRoot {
  double rho;
  bool has_rival;  ///< Whether the other branch has a root too; known only from a `near` of 0 or 1
};

/// Keeps work arrays, so each call of a solver has its own.
class Evaluator {
 public:
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// Sets the temperature and the composition of the calls below, and gives the limit of the density.
  virtual double set(double T, const Vector& x) = 0;
  /// a as a series in the h of `rho` (1 + h), but for its value.
  virtual Series along_density(double rho) = 0;
  /// The density at `P`, if the model has a way of its own. Of two, it is that on the branch of `near`, a share of the
  /// limit. Halley's method ends with a relative step below `last_step`.
  virtual std::optional<DirectRoot> direct_root(double /*P*/, double /*near*/, double /*last_step*/) {
    return std::nullopt;
  }
  /// Psi / `rho` as a series in the h of c = `rho` (x + h `direction`).
  virtual Series along(double rho, const Vector& direction) = 0;
  virtual void derive(double rho, Order order, Derivatives& out) = 0;
  /// The same Psi as a series in the h of c = `rho` h (x + h `direction`), over `rho` h; or nothing if `derive` will do
  /// next to zero density.
  virtual std::optional<Series> from_vacuum(double /*rho*/, const Vector& /*direction*/) { return std::nullopt; }

  [[nodiscard]] std::size_t size() const { return present.size(); }

  /// With zeros for the components that are absent.
  [[nodiscard]] std::vector<double> spread(const Vector& values) const {
    std::vector<double> all(components, 0.0);
    for (std::size_t k = 0; k < size(); ++k) all[present[k]] = values[k];
    return all;
  }

  Indices present;
  std::size_t components;
  double R;

 protected:
  Evaluator(Indices indices, std::size_t count, double gas_constant)
      : present(std::move(indices)), components(count), R(gas_constant) {}
};

template <MixtureModel Model>
double gas_constant_for([[maybe_unused]] const Model& model) {
  if constexpr (requires { model.gas_constant(); }) {
    return model.gas_constant();
  } else {
    return gas_constant;
  }
}

}  // namespace binodal::detail::mix

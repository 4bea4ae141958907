// A mixture model as the solvers see it: its type erased, and reduced to the components that are present.
//
// With c the components' concentrations and Psi = rho a the residual Helmholtz energy per volume over R T, the residual
// chemical potentials are mu = dPsi/dc, and h = rho d2Psi/dc2. Both have no unit. P is p / (R T). The packing of a
// phase is its density as a share of the model's `max_density`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/core/taylor_functions.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/mixtures/concepts.hpp"
#include "binodal/numerics/detail/small_vector.hpp"
#include "binodal/solvers/detail/isotherm/grid.hpp"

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
  bool has_other_root;  ///< Whether the other branch has a root too; known only from a `start` of 0 or 1
};

/// A model's optional members, or their defaults.
struct ModelTraits {
  std::size_t components;
  double gas_constant;
  ValidRange range;
  bool is_densest_branch_liquid, has_second_liquid;
  std::vector<mixture::ComponentLabel> labels;
};

template <MixtureModel Model>
ModelTraits traits_of(const Model& model) {
  const bool has_second_liquid = has_second_liquid_or(model, false);
  return {model.components(),
          gas_constant_or(model, gas_constant),
          valid_range_or(model, ValidRange()),
          densest_branch_is_liquid_or(model, false) && !has_second_liquid,
          has_second_liquid,
          component_labels_or(model, std::vector<mixture::ComponentLabel>())};
}

/// Where the liquid lies on isotherms whose samples rise and fall in one pattern.
struct KnownLiquid {
  std::uint64_t pattern;
  std::size_t branch_count;
  std::size_t branch;  ///< Its place among those, or their number if there is no liquid
  std::size_t node;    ///< One of the grid on it, or zero
};

/// Keeps work arrays, so each call of a solver has its own.
class Evaluator {
 public:
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// Sets the temperature and the composition of the next four calls, and gives the limit of the density.
  virtual double set(double T, const Vector& x) = 0;
  /// a as a series in the h of `rho` (1 + h), but for its value.
  virtual Series along_density(double rho) = 0;
  virtual void derive(double rho, Order order, Derivatives& out) = 0;

  /// The density at `P`, if the model has one loop and a way of its own. Of two, it is that on the branch of the
  /// packing `start`. Halley's method ends with a relative step below `last_step`.
  virtual std::optional<DirectRoot> direct_root(double /*P*/, double /*start*/, double /*last_step*/) {
    return std::nullopt;
  }

  /// `P` over the `limit`, and its `slope` in the packing, at the `grid_nodes`.
  virtual void sample(double limit, GridValues<double>& P, GridValues<double>& slope) {
    for (std::size_t k = 1; k <= grid_cells; ++k) {
      const Series a = along_density(grid_nodes[k] * limit);
      P[k] = grid_nodes[k] * (1.0 + a[1]);
      slope[k] = 1.0 + 2.0 * (a[1] + a[2]);
    }
  }

  /// The model's own function, with a fraction for each of its components, present or not.
  [[nodiscard]] virtual Series formula(const Series& T, const Series& rho, std::span<const Series> x) const = 0;

  /// Psi / `rho` as a series in the h of c = `rho` (`x` + h `direction`). `T` and `rho` may be series in h too.
  [[nodiscard]] Series along(const Series& T, const Series& rho, const Vector& x, const Vector& direction) const {
    Series amount(1.0);
    for (const double change : direction) amount[1] += change;
    std::vector<Series> fractions(traits.components, Series(0.0));
    for (std::size_t k = 0; k < size(); ++k) fractions[present[k]] = Series::variable(x[k], direction[k]) / amount;
    return amount * formula(T, rho * amount, fractions);
  }

  [[nodiscard]] std::size_t size() const { return present.size(); }

  /// With zeros for the components that are absent.
  [[nodiscard]] std::vector<double> spread(const Vector& values) const {
    std::vector<double> all(traits.components, 0.0);
    for (std::size_t k = 0; k < size(); ++k) all[present[k]] = values[k];
    return all;
  }

  /// Of the component `k` among those present; zero if it is not known.
  [[nodiscard]] double triple_point(std::size_t k) const {
    return present[k] < traits.labels.size() ? traits.labels[present[k]].T_triple : 0.0;
  }

  [[nodiscard]] std::string name(std::size_t k) const {
    const bool has_name = present[k] < traits.labels.size() && !traits.labels[present[k]].name.empty();
    return has_name ? traits.labels[present[k]].name : join({"component ", present[k] + 1});
  }

  Indices present;
  ModelTraits traits;
  double R;
  bool has_quick_samples = false;  ///< Whether `sample` costs little more than one density
  std::vector<KnownLiquid> known_liquids;

 protected:
  Evaluator(Indices indices, ModelTraits model_traits)
      : present(std::move(indices)), traits(std::move(model_traits)), R(traits.gas_constant) {
    require_positive("the model's gas_constant", R, "J/(mol K)");
  }
};

}  // namespace binodal::detail::mix

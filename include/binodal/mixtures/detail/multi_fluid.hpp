// A multi-fluid model as data: the pure equations, a reducing function and departure functions (O. Kunz and W. Wagner,
// J. Chem. Eng. Data 57 (2012) 3032). With tau = T_r(x) / T and delta = rho v_r(x),
//
//   a = sum x_i f_i(tau, delta) + sum over pairs of F_ij x_i x_j f_ij(tau, delta),    f = sum n tau^t delta^d exp(-decay)
//
// Terms share their powers of tau, their decays and their shapes in delta, so each of those is listed once.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "binodal/mixtures/detail/evaluator.hpp"

namespace binodal::detail::mix {

/// delta^c, if c is positive, + eta (delta - epsilon)^2 + beta (delta - gamma)
struct Decay {
  int c = 0;
  double eta = 0.0, epsilon = 0.0, beta = 0.0, gamma = 0.0;

  bool operator==(const Decay&) const = default;

  template <class Number>
  [[nodiscard]] Number operator()(const Number& delta) const {
    Number power(c > 0 ? 1.0 : 0.0);
    for (int k = 0; k < c; ++k) power = power * delta;
    if (eta == 0.0 && beta == 0.0) return power;
    return power + eta * (delta - epsilon) * (delta - epsilon) + beta * (delta - gamma);
  }
};

/// n tau^t delta^d exp(-decay)
struct HelmholtzTerm {
  double n, t;
  int d;
  Decay decay;

  bool operator==(const HelmholtzTerm&) const = default;
};

class MultiFluid {
 public:
  /// delta^d exp(-decay)
  struct Shape {
    std::size_t d, decay;

    bool operator==(const Shape&) const = default;
  };

  /// With the places of its power of tau and of its shape.
  struct Term {
    double n;
    std::size_t tau_power, shape;

    bool operator==(const Term&) const = default;
  };

  using Function = std::vector<Term>;

  /// T_r in K or v_r in m3/mol: sum x_i^2 own_i + sum size x_i x_j (x_i + x_j) / (beta^2 x_i + x_j).
  struct Reducing {
    struct Pair {
      std::size_t i, j;
      double size, beta_squared;
    };

    /// A pair with less than this is left out, since its term is 0 / 0 without either component.
    static constexpr double least_pair_fraction = 1e-100;

    std::vector<double> own;
    std::vector<Pair> pairs;

    template <class Number, class Fractions>
    [[nodiscard]] Number at(const Fractions& x) const {
      Number sum(0.0);
      for (std::size_t i = 0; i < own.size(); ++i) sum = sum + x[i] * x[i] * own[i];
      for (const auto& [i, j, size, beta_squared] : pairs) {
        const Number both = x[i] + x[j];
        if (static_cast<double>(value_of(both)) < least_pair_fraction) continue;
        const Number product = x[i] * x[j];
        sum = sum + size * (beta_squared == 1.0 ? product : Number(product * (both / (beta_squared * x[i] + x[j]))));
      }
      return sum;
    }
  };

  struct Departure {
    std::size_t i, j, function;
    double F;
  };

  /// What a shape adds to Z - 1 at each of the `grid_nodes`, and then to the slope of the pressure.
  using Samples = std::array<double, 2 * grid_cells>;

  /// All states lie below the reduced density `highest_delta`.
  explicit MultiFluid(double highest_delta) : max_delta(highest_delta) {}

  /// With the reducing `T` in K and `v` in m3/mol.
  void add_component(double T, double v, std::span<const HelmholtzTerm> terms) {
    temperature.own.push_back(T);
    volume.own.push_back(v);
    pure_functions.push_back(function_of(terms));
  }

  void add_reducing_pair(std::size_t i, std::size_t j, double beta_T, double gamma_T, double beta_v, double gamma_v) {
    const double mean_T = std::sqrt(temperature.own[i] * temperature.own[j]);
    const double mean_v = std::pow(0.5 * (std::cbrt(volume.own[i]) + std::cbrt(volume.own[j])), 3);
    temperature.pairs.push_back({i, j, 2.0 * beta_T * gamma_T * mean_T, beta_T * beta_T});
    volume.pairs.push_back({i, j, 2.0 * beta_v * gamma_v * mean_v, beta_v * beta_v});
  }

  void add_departure(std::size_t i, std::size_t j, double F, std::span<const HelmholtzTerm> terms) {
    departures.push_back({i, j, function_of(terms), F});
  }

  template <class Fractions>
  [[nodiscard]] double max_density(const Fractions& x) const {
    return max_delta / volume.at<double>(x);
  }

  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::exp;
    using std::log;
    const Number ln_tau = log(temperature.at<Number>(x) / T);
    const Number delta = rho * volume.at<Number>(x);
    std::vector<Number> tau_to;
    tau_to.reserve(tau_powers.size());
    for (const double t : tau_powers) tau_to.push_back(exp(t * ln_tau));
    std::vector<Number> weights(functions.size(), Number(0.0));
    for (std::size_t i = 0; i < pure_functions.size(); ++i)
      weights[pure_functions[i]] = weights[pure_functions[i]] + x[i];
    for (const auto& [i, j, function, F] : departures) weights[function] = weights[function] + F * x[i] * x[j];
    const std::vector<Number> values = shapes_at(delta);
    Number a(0.0);
    for (std::size_t m = 0; m < functions.size(); ++m) {
      Number sum(0.0);
      for (const Term& term : functions[m]) sum = sum + term.n * tau_to[term.tau_power] * values[term.shape];
      a = a + weights[m] * sum;
    }
    return a;
  }

  double max_delta;
  Reducing temperature, volume;
  std::vector<double> tau_powers;
  std::vector<Decay> decays;
  std::vector<Shape> shapes;
  std::vector<Samples> samples;  ///< For each shape
  std::size_t highest_d = 0;
  std::vector<Function> functions;
  Indices pure_functions;
  std::vector<Departure> departures;

 private:
  /// The place of `value` in `list`, to which it is added if it is new.
  template <class Value>
  static std::size_t place_in(std::vector<Value>& list, const Value& value) {
    const auto place = static_cast<std::size_t>(std::find(list.begin(), list.end(), value) - list.begin());
    if (place == list.size()) list.push_back(value);
    return place;
  }

  template <class Number>
  [[nodiscard]] std::vector<Number> shapes_at(const Number& delta) const {
    using std::exp;
    std::vector<Number> delta_to{Number(1.0)};
    while (delta_to.size() <= highest_d) delta_to.push_back(delta_to.back() * delta);
    std::vector<Number> factors;
    factors.reserve(decays.size());
    for (const Decay& decay : decays) factors.push_back(exp(-decay(delta)));
    std::vector<Number> values;
    values.reserve(shapes.size());
    for (const Shape& shape : shapes) values.push_back(delta_to[shape.d] * factors[shape.decay]);
    return values;
  }

  std::size_t function_of(std::span<const HelmholtzTerm> terms) {
    Function function;
    for (const HelmholtzTerm& term : terms) {
      const Shape shape{static_cast<std::size_t>(term.d), place_in(decays, term.decay)};
      highest_d = std::max(highest_d, shape.d);
      function.push_back({term.n, place_in(tau_powers, term.t), place_in(shapes, shape)});
      if (samples.size() < shapes.size()) samples.push_back(samples_of(shape));
    }
    return place_in(functions, function);
  }

  /// A node has the same delta at every temperature and composition.
  [[nodiscard]] Samples samples_of(const Shape& shape) const {
    using Short = Taylor<double, 2>;
    Samples result{};
    for (std::size_t k = 0; k < grid_cells; ++k) {
      const double node = max_delta * grid_nodes[k + 1];
      const Short delta = Short::variable(node, node);
      Short value = exp(-decays[shape.decay](delta));
      for (std::size_t power = 0; power < shape.d; ++power) value = value * delta;
      result[k] = value[1];
      result[grid_cells + k] = 2.0 * (value[1] + value[2]);
    }
    return result;
  }
};

/// The friend of a model that is a `MultiFluid`, which it keeps in its member `structure_`.
struct MultiFluidAccess {
  template <class Model>
  static auto structure_of(const Model& model) -> decltype(*model.structure_) {
    return *model.structure_;
  }
};

template <class Model>
concept IsMultiFluid = requires(const Model& model) {
  { MultiFluidAccess::structure_of(model) } -> std::same_as<const MultiFluid&>;
};

/// It borrows the `structure`.
std::unique_ptr<Evaluator> multi_fluid_evaluator(const MultiFluid& structure, Indices present, ModelTraits traits);

}  // namespace binodal::detail::mix

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/detail/multi_fluid_definition.hpp"
#endif

// A multi-fluid model as data: the pure equations, a reducing function and departure functions (O. Kunz and W. Wagner,
// J. Chem. Eng. Data 57 (2012) 3032). With tau = T_r(x) / T and delta = rho v_r(x),
//
//   a = sum x_i f_i(tau, delta) + sum over pairs of F_ij x_i x_j f_ij(tau, delta),    f = sum n G(tau) delta^d exp(-decay)
//
// Terms share their factors G, their decays and their shapes in delta, so each of those is listed once. The few terms
// that are no such product, as next to the critical point of water, stay in the form of a pure equation.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "binodal/mixtures/detail/evaluator.hpp"
#include "binodal/mixtures/models/pair.hpp"
#include "binodal/models/multiparameter.hpp"

namespace binodal::detail::mix {

/// g delta^c + eta (delta - epsilon)^2 + beta (delta - gamma)
struct Decay {
  int c = 0;
  double g = 0.0, eta = 0.0, epsilon = 0.0, beta = 0.0, gamma = 0.0;

  bool operator==(const Decay&) const = default;

  template <class Number>
  [[nodiscard]] Number operator()(const Number& delta) const {
    Number power(g);
    for (int k = 0; k < c; ++k) power = power * delta;
    if (eta == 0.0 && beta == 0.0) return power;
    return power + eta * (delta - epsilon) * (delta - epsilon) + beta * (delta - gamma);
  }
};

/// The factor G of a term, with the symbols of models/multiparameter.hpp.
struct TauFactor {
  double t;
  double g = 0.0, m = 0.0, beta = 0.0, gamma = 0.0, b = 0.0;

  bool operator==(const TauFactor&) const = default;

  [[nodiscard]] bool is_power() const { return g == 0.0 && beta == 0.0 && b == 0.0; }

  template <class Number>
  [[nodiscard]] Number logarithm(const Number& tau, const Number& ln_tau) const {
    using std::exp;
    Number sum = t * ln_tau;
    if (g != 0.0) sum = sum - g * exp(m * ln_tau);
    if (beta == 0.0 && b == 0.0) return sum;
    const Number bell = beta * (tau - gamma) * (tau - gamma);
    return b == 0.0 ? Number(sum - bell) : Number(sum + 1.0 / (bell + b));
  }
};

/// n G(tau) delta^d exp(-decay)
struct HelmholtzTerm {
  double n;
  TauFactor factor;
  int d;
  Decay decay;
};

class MultiFluidForm {
 public:
  /// delta^d exp(-decay)
  struct Shape {
    std::size_t d, decay;

    bool operator==(const Shape&) const = default;
  };

  /// With the places of its factor in tau and of its shape.
  struct Term {
    double n;
    std::size_t factor, shape;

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

  /// The other terms of a component, as an equation whose T is 1 / tau and whose density is delta.
  struct Remainder {
    std::size_t component;
    Multiparameter equation;
  };

  /// What a shape adds to Z - 1 at each of the `grid_nodes`, and then to the slope of the pressure.
  using Samples = std::array<double, 2 * grid_cells>;

  /// All states lie below the reduced density `highest_delta`.
  explicit MultiFluidForm(double highest_delta) : max_delta(highest_delta) {}

  /// The components come first, in their order. So each has the function at its own place.
  void add_component(const Multiparameter::Parameters& pure) {
    std::vector<HelmholtzTerm> products;
    Multiparameter::Parameters rest{{}, 1.0, 1.0, 1.0, 1.0, {}, pure.critical_terms, {}};
    for (const Multiparameter::Term& term : pure.terms) {
      if (term.d_fraction != 0.0 || term.l_fraction != 0.0) {
        rest.terms.push_back(term);
      } else {
        products.push_back({term.n,
                            {term.t, term.g_tau, term.m, term.beta, term.gamma, term.b_tau},
                            term.d,
                            {term.l, term.g, term.eta, term.epsilon}});
      }
    }
    if (!rest.terms.empty() || !rest.critical_terms.empty())
      remainders.push_back({functions.size(), Multiparameter(std::move(rest))});
    temperature.own.push_back(pure.T_r);
    volume.own.push_back(1.0 / pure.rho_r);
    functions.push_back(function_of(products));
  }

  void add_pair(const mixture::Pair& pair) {
    const std::size_t i = pair.first;
    const std::size_t j = pair.second;
    for (const double value : {pair.beta_T, pair.gamma_T, pair.beta_v, pair.gamma_v})
      require_positive("a pair's beta or gamma", value);
    require_finite("a pair's F", pair.F);
    const double mean_T = std::sqrt(temperature.own[i] * temperature.own[j]);
    const double mean_v = std::pow(0.5 * (std::cbrt(volume.own[i]) + std::cbrt(volume.own[j])), 3);
    temperature.pairs.push_back({i, j, 2.0 * pair.beta_T * pair.gamma_T * mean_T, pair.beta_T * pair.beta_T});
    volume.pairs.push_back({i, j, 2.0 * pair.beta_v * pair.gamma_v * mean_v, pair.beta_v * pair.beta_v});
    if (pair.F == 0.0 || pair.departure.empty()) return;
    std::vector<HelmholtzTerm> terms;
    terms.reserve(pair.departure.size());
    for (const mixture::DepartureTerm& term : pair.departure) terms.push_back(product_of(term));
    departures.push_back({i, j, place_in(functions, function_of(terms), temperature.own.size()), pair.F});
  }

  template <class Fractions>
  [[nodiscard]] double max_density(const Fractions& x) const {
    return max_delta / volume.at<double>(x);
  }

  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::exp;
    using std::log;
    const Number tau = temperature.at<Number>(x) / T;
    const Number ln_tau = log(tau);
    const Number delta = rho * volume.at<Number>(x);
    std::vector<Number> tau_to;
    tau_to.reserve(tau_factors.size());
    for (const TauFactor& factor : tau_factors) tau_to.push_back(exp(factor.logarithm(tau, ln_tau)));
    std::vector<Number> weights(functions.size(), Number(0.0));
    for (std::size_t i = 0; i < temperature.own.size(); ++i) weights[i] = x[i];
    for (const auto& [i, j, function, F] : departures) weights[function] = weights[function] + F * x[i] * x[j];
    const std::vector<Number> values = shapes_at(delta);
    Number a(0.0);
    for (std::size_t m = 0; m < functions.size(); ++m) {
      Number sum(0.0);
      for (const Term& term : functions[m]) sum = sum + term.n * tau_to[term.factor] * values[term.shape];
      a = a + weights[m] * sum;
    }
    for (const auto& [i, equation] : remainders) a = a + x[i] * equation.residual_helmholtz(Number(1.0 / tau), delta);
    return a;
  }

  double max_delta;
  Reducing temperature, volume;
  std::vector<TauFactor> tau_factors;
  std::vector<Decay> decays;
  std::vector<Shape> shapes;
  std::vector<Samples> samples;  ///< For each shape
  std::size_t highest_d = 0;
  std::vector<Function> functions;
  std::vector<Remainder> remainders;
  std::vector<Departure> departures;

 private:
  /// The place of `value` in `list` from `start` on, to which it is added if it is new.
  template <class Value>
  static std::size_t place_in(std::vector<Value>& list, const Value& value, std::size_t start = 0) {
    const auto found = std::find(list.begin() + static_cast<std::ptrdiff_t>(start), list.end(), value);
    const auto place = static_cast<std::size_t>(found - list.begin());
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

  static HelmholtzTerm product_of(const mixture::DepartureTerm& term) {
    if (std::min(term.d, term.l) < 0 || std::max(term.d, term.l) > Multiparameter::max_power) {
      fail(ErrorCode::invalid_input,
           {"a departure term's exponents of delta must lie between 0 and ", Multiparameter::max_power});
    }
    require_finite("each constant of a departure term", term.n + term.t + term.eta + term.epsilon + term.beta +
                                                            term.gamma + term.beta_delta + term.gamma_delta);
    return {term.n,
            {.t = term.t, .beta = term.beta, .gamma = term.gamma},
            term.d,
            {term.l, term.l > 0 ? 1.0 : 0.0, term.eta, term.epsilon, term.beta_delta, term.gamma_delta}};
  }

  Function function_of(std::span<const HelmholtzTerm> terms) {
    Function function;
    for (const HelmholtzTerm& term : terms) {
      const Shape shape{static_cast<std::size_t>(term.d), place_in(decays, term.decay)};
      highest_d = std::max(highest_d, shape.d);
      function.push_back({term.n, place_in(tau_factors, term.factor), place_in(shapes, shape)});
      if (samples.size() < shapes.size()) samples.push_back(samples_of(shape));
    }
    return function;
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

/// The friend of a model that is a `MultiFluidForm`, which it keeps in its member `structure_`.
struct MultiFluidAccess {
  template <class Model>
  static auto structure_of(const Model& model) -> decltype(*model.structure_) {
    return *model.structure_;
  }
};

template <class Model>
concept IsMultiFluid = requires(const Model& model) {
  { MultiFluidAccess::structure_of(model) } -> std::same_as<const MultiFluidForm&>;
};

/// It borrows the `structure`.
std::unique_ptr<Evaluator> multi_fluid_evaluator(const MultiFluidForm& structure, Indices present, ModelTraits traits);

}  // namespace binodal::detail::mix

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/models/detail/multi_fluid_form_definition.hpp"
#endif

// GERG-2008, the wide-range equation for natural gases: O. Kunz and W. Wagner, J. Chem. Eng. Data 57 (2012) 3032. Its
// normal range is 90 to 450 K up to 35 MPa, and its extended range 60 to 700 K up to 70 MPa.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/taylor.hpp"
#include "binodal/mixtures/models/detail/gerg_table.hpp"
#include "binodal/models/ideal_gas.hpp"

namespace binodal::mixture {

class Gerg2008 final {
 public:
  /// Any of `component_names()`, in any order. Letter case and punctuation do not matter.
  explicit Gerg2008(const std::vector<std::string>& names) {
    if (names.empty()) detail::fail(ErrorCode::invalid_input, {"a mixture needs a component"});
    for (const std::string& name : names) add_component(name);
  }

  /// The 21 that it has.
  static std::vector<std::string> component_names() {
    std::vector<std::string> names;
    names.reserve(detail::gerg_pures.size());
    for (const detail::GergPure& pure : detail::gerg_pures) names.emplace_back(pure.name);
    return names;
  }

  [[nodiscard]] std::size_t components() const { return places_.size(); }  ///< Their number
  [[nodiscard]] static double gas_constant() { return 8.314472; }          ///< J/(mol K)

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::exp;
    using std::log;
    const auto [T_r, v_r] = reducing<Number>(x);
    const Number log_tau = log(T_r / T);
    const Number delta = rho * v_r;
    // Terms of one shape share its value, so the components only add up their weights.
    std::vector<Number> weights(shapes_.size(), Number(0.0));
    for (const Use& use : uses_)
      weights[use.shape] =
          weights[use.shape] + use.n * (use.i == use.j ? Number(x[use.i]) : Number(x[use.i] * x[use.j]));
    std::vector<Number> delta_to{Number(1.0), delta};
    while (delta_to.size() < 9) delta_to.push_back(delta_to.back() * delta);
    Number a(0.0);
    for (std::size_t k = 0; k < shapes_.size(); ++k) {
      const Shape& s = shapes_[k];
      Number exponent = s.t * log_tau;
      if (s.c > 0) exponent = exponent - delta_to[s.c];
      if (s.eta != 0.0 || s.beta != 0.0)
        exponent = exponent - s.eta * (delta - s.epsilon) * (delta - s.epsilon) - s.beta * (delta - s.gamma);
      a = a + weights[k] * delta_to[s.d] * exp(exponent);
    }
    return a;
  }

  /// In mol/m3: room for any liquid, and no more, since beyond a fit can do anything.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return 4.6 / reducing<double>(x)[1];
  }

  /// In kg/mol.
  [[nodiscard]] std::vector<double> molar_masses() const {
    std::vector<double> masses;
    masses.reserve(components());
    for (const std::size_t place : places_) masses.push_back(1e-3 * detail::gerg_pures[place].molar_mass);
    return masses;
  }

  /// With h = s = 0 at 298.15 K and 101325 Pa.
  [[nodiscard]] std::vector<IdealGas> ideal_gases() const {
    // The coefficients belong to an older gas constant.
    const double scale = 8.31451 / gas_constant();
    std::vector<IdealGas> gases;
    for (const std::size_t place : places_) {
      const detail::GergPure& pure = detail::gerg_pures[place];
      std::vector<HeatCapacityTerm> terms;
      for (std::size_t k = 0; k < pure.weights.size(); ++k) {
        const double sign = k % 2 == 0 ? 1.0 : -1.0;
        if (pure.thetas[k] > 0.0) terms.push_back({sign * scale * pure.weights[k], 0.0, 2.0 * pure.thetas[k], -sign});
      }
      gases.emplace_back(IdealGas::Parameters{{1.0 + scale * (pure.cp_over_R - 1.0)}}, terms);
    }
    return gases;
  }

 private:
  struct Shape {
    double t;
    std::size_t d, c;
    double eta = 0.0, epsilon = 0.0, beta = 0.0, gamma = 0.0;

    bool operator==(const Shape&) const = default;
  };

  /// A term of the component i, or of the pair i and j.
  struct Use {
    std::size_t shape, i, j;
    double n;
  };

  /// For the temperature and for the volume, with i the earlier component of the tables.
  struct Pair {
    std::size_t i, j;
    std::array<double, 2> size, beta_squared;
  };

  static std::string key_of(std::string_view name) {
    std::string key;
    for (const char c : name) {
      if (c != ' ' && c != '-' && c != '_') key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return key;
  }

  void use(const Shape& shape, std::size_t i, std::size_t j, double n) {
    const auto found = static_cast<std::size_t>(std::find(shapes_.begin(), shapes_.end(), shape) - shapes_.begin());
    if (found == shapes_.size()) shapes_.push_back(shape);
    uses_.push_back({found, i, j, n});
  }

  void add_component(const std::string& name) {
    std::size_t place = 0;
    std::size_t first = 0;
    for (; place < detail::gerg_pures.size(); first += static_cast<std::size_t>(detail::gerg_pures[place++].terms)) {
      const std::string key = key_of(detail::gerg_pures[place].name);
      const bool is_normal = std::string_view(detail::gerg_pures[place].name).starts_with("n_");
      if (key == key_of(name) || (is_normal && key.substr(1) == key_of(name))) break;
    }
    if (place == detail::gerg_pures.size())
      detail::fail(ErrorCode::invalid_input, {"GERG-2008 has no component '", name.substr(0, 60), "'"});
    if (std::count(places_.begin(), places_.end(), place) > 0)
      detail::fail(ErrorCode::invalid_input, {"the component '", name, "' is named twice"});
    const std::size_t own = places_.size();
    places_.push_back(place);
    for (std::size_t k = 0; k < static_cast<std::size_t>(detail::gerg_pures[place].terms); ++k) {
      const detail::GergTerm& term = detail::gerg_terms[first + k];
      use({term.t, static_cast<std::size_t>(term.d), static_cast<std::size_t>(term.c)}, own, own, term.n);
    }
    for (std::size_t other = 0; other < own; ++other)
      places_[other] < place ? add_pair(other, own) : add_pair(own, other);
  }

  void add_pair(std::size_t i, std::size_t j) {
    const detail::GergPure& a = detail::gerg_pures[places_[i]];
    const detail::GergPure& b = detail::gerg_pures[places_[j]];
    const detail::GergPair& pair =
        detail::gerg_pairs[places_[i] * (2 * detail::gerg_pures.size() - places_[i] - 3) / 2 + places_[j] - 1];
    const double volume = 1e-3 * std::pow(0.5 / std::cbrt(a.rho_c) + 0.5 / std::cbrt(b.rho_c), 3);
    pairs_.push_back(
        {i,
         j,
         {2.0 * pair.beta_T * pair.gamma_T * std::sqrt(a.Tc * b.Tc), 2.0 * pair.beta_v * pair.gamma_v * volume},
         {pair.beta_T * pair.beta_T, pair.beta_v * pair.beta_v}});
    for (const detail::GergDeparture& term : detail::gerg_departures) {
      if (term.function == pair.departure)
        use({term.t, static_cast<std::size_t>(term.d), 0, term.eta, term.epsilon, term.beta, term.gamma}, i, j,
            pair.F * term.n);
    }
  }

  /// The temperature in K and the volume in m3/mol.
  template <class Number, class Fractions>
  [[nodiscard]] std::array<Number, 2> reducing(const Fractions& x) const {
    std::array<Number, 2> sums{Number(0.0), Number(0.0)};
    for (std::size_t i = 0; i < components(); ++i) {
      const Number square = x[i] * x[i];
      sums = {sums[0] + square * detail::gerg_pures[places_[i]].Tc,
              sums[1] + square * (1e-3 / detail::gerg_pures[places_[i]].rho_c)};
    }
    for (const auto& [i, j, size, beta_squared] : pairs_) {
      const Number both = x[i] + x[j];
      if (static_cast<double>(value_of(both)) < 1e-100) continue;
      const Number product = x[i] * x[j];
      for (std::size_t k = 0; k < 2; ++k)
        sums[k] =
            sums[k] +
            size[k] * (beta_squared[k] == 1.0 ? product : Number(product * (both / (beta_squared[k] * x[i] + x[j]))));
    }
    return sums;
  }

  std::vector<std::size_t> places_;
  std::vector<Shape> shapes_;
  std::vector<Use> uses_;
  std::vector<Pair> pairs_;
};

}  // namespace binodal::mixture

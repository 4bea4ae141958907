#include "soak.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <functional>
#include <random>

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>

namespace binodal::test {
namespace {

using Exact = boost::multiprecision::cpp_bin_float_50;

/// A state from values of the model alone: no series and no solver of the library takes part.
struct ExactState {
  Exact rho, P, slope;  ///< P is p / RT.
  Exact a;              ///< Zero for a model that is known by its pressure
};

/// A built-in model, and the same as the solvers see it.
struct Model {
  AnyModel formula;
  DynamicModel equation = dynamic_model(formula);
  bool is_helmholtz = formula.visit([]<class Kind>(const Kind& /*kind*/) { return HasResidualHelmholtz<Kind>; });

  [[nodiscard]] double max_density(double T) const { return equation.max_density(T); }
};

Exact exact_value(const Model& model, double T, const Exact& rho) {
  const Exact temperature = T;
  return model.formula.visit([&](const auto& kind) -> Exact {
    return detail::own_function(kind, Taylor<Exact, 0>(temperature), Taylor<Exact, 0>(rho))[0];
  });
}

ExactState exact_state(const Model& model, double T, double density) {
  const Exact rho = density;
  const Exact h = 1e-17 * std::min(density, model.max_density(T) - density);
  const Exact above = exact_value(model, T, rho + h);
  const Exact below = exact_value(model, T, rho - h);
  const Exact first = (above - below) / (2 * h);
  if (model.is_helmholtz) {
    const Exact a = exact_value(model, T, rho);
    return {rho, rho + rho * rho * first, 1 + 2 * rho * first + rho * rho * (above + below - 2 * a) / (h * h), a};
  }
  return {rho, rho * (above + below) / 2, (above + below) / 2 + rho * first, 0};
}

/// (mu_liquid - mu_vapor) / RT. The integral runs over -ln(1 - rho / limit), which takes the pole out.
Exact potential_gap(const Model& model, double T, const ExactState& vapor, const ExactState& liquid) {
  Exact change = liquid.a - vapor.a;
  if (!model.is_helmholtz) {
    const Exact limit = model.max_density(T);
    const auto integrand = [&](const Exact& t) {
      const Exact free = exp(-t);
      return Exact((exact_value(model, T, limit * (1 - free)) - 1) * free / (1 - free));
    };
    const Exact from = -log(1 - vapor.rho / limit);
    const Exact to = -log(1 - liquid.rho / limit);
    const int panels = 1 + static_cast<int>(static_cast<double>(to - from) / 1.5);
    for (int k = 0; k < panels; ++k) {
      change += boost::math::quadrature::gauss<Exact, 20>::integrate(integrand, Exact(from + (to - from) * k / panels),
                                                                     Exact(from + (to - from) * (k + 1) / panels));
    }
  }
  return change + log(liquid.rho / vapor.rho) + liquid.P / liquid.rho - vapor.P / vapor.rho;
}

class Case {
 public:
  Case(const Model& model, double T, double p, std::uint64_t seed, Tally& tally)
      : model_(&model), T_(T), p_(p), seed_(seed), tally_(&tally) {}

  void check_saturation(bool is_near_critical) {
    const auto state = attempt([&] { return saturation(model_->equation, T_); });
    // Far below Tc a loop may open or a liquid end, but close to it there is always a state.
    require(state || !is_near_critical, "saturation was refused next to the critical point");
    if (!state) return;
    const ExactState vapor = exact_state(*model_, T_, state->rho_vapor);
    const ExactState liquid = exact_state(*model_, T_, state->rho_liquid);
    // One Newton step from the answer is its error.
    const Exact dP = liquid.P - vapor.P;
    const Exact shift =
        (potential_gap(*model_, T_, vapor, liquid) - dP / liquid.rho) / (1 / vapor.rho - 1 / liquid.rho);
    const double tolerance = state->rho_vapor > 0.9 * state->rho_liquid ? 1e-8 : 1e-11;
    require(vapor.slope > 0 && liquid.slope > 0 && vapor.rho < liquid.rho, "a saturated phase is unstable");
    require(abs((vapor.P + shift) * gas_constant * T_ / state->p - 1) < 1e-11, "the vapour pressure is off");
    require(
        abs(shift / vapor.slope / vapor.rho) < tolerance && abs((shift - dP) / liquid.slope / liquid.rho) < tolerance,
        "a saturated density is off");
    require(rises(0.0, state->rho_vapor) &&
                (!has_one_loop() || rises(state->rho_liquid, std::max(state->rho_liquid, top()))),
            "a saturated phase is on an inner branch");
  }

  void check_density() {
    const auto solve = [&](Phase phase) { return attempt([&] { return density(model_->equation, T_, p_, phase); }); };
    const std::optional<double> vapor = solve(Phase::vapor);
    const std::optional<double> liquid = solve(Phase::liquid);
    const std::optional<double> stable = solve(Phase::stable);
    require(vapor.value_or(1.0) > 0.0 && liquid.value_or(1.0) > 0.0, "a density is no positive number");
    require(vapor || !reaches(0.0, top()), "the vapour was refused, but exists");
    require(liquid || !has_one_loop() || !reaches(top(), 0.0), "the liquid was refused, but exists");
    require(!vapor || model_->equation.min_density() > 0.0 || rises(0.0, *vapor), "the vapour is on an inner branch");
    if (stable) {
      const ExactState chosen = checked_root(*stable);
      const double other = vapor && std::abs(*vapor / *stable - 1.0) > 1e-7 ? *vapor : liquid.value_or(*stable);
      if (std::abs(other / *stable - 1.0) > 1e-7) {
        const ExactState rival = checked_root(other);
        const Exact gap = other > *stable ? potential_gap(*model_, T_, chosen, rival)
                                          : Exact(-potential_gap(*model_, T_, rival, chosen));
        const Exact P = Exact(p_) / (Exact(gas_constant) * T_);
        require(gap + (P - rival.P) / rival.rho - (P - chosen.P) / chosen.rho > -1e-12,
                "the other phase has the lower Gibbs energy");
      }
    }
    std::array<double, 9> temperatures{};
    std::array<double, 9> densities{};
    for (std::size_t k = 0; k < 9; ++k) temperatures[k] = T_ * (1.0 + 1e-3 * static_cast<double>(k));
    batch::density(model_->equation, temperatures, p_, densities);
    if (!stable || densities[0] != *stable)
      require(stable ? std::abs(densities[0] / *stable - 1.0) < allowed_ : std::isnan(densities[0]),
              "batch and scalar differ");
  }

 private:
  void require(bool holds, const char* fault) {
    if (!holds)
      tally_->wrong.push_back(
          detail::join({"seed ", seed_, ", ", name_of(model_->formula), " at ", T_, " K and ", p_, " Pa: ", fault}));
  }

  template <class Solve>
  auto attempt(const Solve& solve) -> std::optional<decltype(solve())> {
    try {
      const auto result = solve();
      ++tally_->answers;
      return result;
    } catch (const Error& error) {
      std::string cause = error.what();
      cause.erase(0, cause.find(": ") == std::string::npos ? 0 : cause.find(": ") + 2);
      cause.erase(std::min(cause.find_first_of(",0123456789"), cause.size()));
      ++tally_->refusals[(error.code() == ErrorCode::no_convergence ? "NOT CONVERGED: " : "") + cause];
      return std::nullopt;
    }
  }

  ExactState checked_root(double rho) {
    ExactState state = exact_state(*model_, T_, rho);
    // Next to a spinodal or the critical point, rounding of the pressure alone moves the root this far.
    const double allowed = 1e-12 + static_cast<double>(1e-13 * (1 + abs(state.P / state.rho)) / abs(state.slope));
    require(
        state.slope > 0 && abs((state.P - Exact(p_) / (Exact(gas_constant) * T_)) / state.slope / state.rho) < allowed,
        "the density is no root");
    allowed_ = std::max(allowed_, allowed);
    return state;
  }

  /// These equations turn over beyond the liquid, so a march from the top is no judge of them; loops.cpp is.
  [[nodiscard]] bool has_one_loop() const { return !name_of(model_->formula).starts_with("lennard-jones"); }

  [[nodiscard]] double top() const { return 0.98 * model_->max_density(T_); }

  [[nodiscard]] double pressure_or_nan(double rho) const {
    return detail::unless_refused([&] { return pressure(model_->equation, T_, rho); }).value_or(detail::not_a_number);
  }

  [[nodiscard]] bool rises(double from, double to) const {
    double last = pressure_or_nan(from);
    for (int k = 1; k <= 40; ++k) {
      const double next = pressure_or_nan(from + (to - from) * k / 40.0);
      if (!(next >= last - 1e-12 * std::abs(last))) return false;
      last = next;
    }
    return true;
  }

  /// Whether a plain march from one end passes the pressure while it is still on its branch.
  [[nodiscard]] bool reaches(double from, double to) const {
    const double sign = to > from ? 1.0 : -1.0;
    double last = sign * pressure_or_nan(from);
    if (!(last < sign * p_)) return false;
    for (int k = 1; k <= 400; ++k) {
      const double rho = from + (to - from) * k / 400.0;
      const double next = sign * pressure_or_nan(rho);
      if (!(next > last)) return false;
      if (next > sign * p_) return rho > 0.0 && on_one_branch(from, rho);
      last = next;
    }
    return false;
  }

  /// The march again in far smaller steps, since a narrow loop can hide between two.
  [[nodiscard]] bool on_one_branch(double from, double to) const {
    for (int k = 0; k < 2000; ++k) {
      const auto d = residual_derivatives(model_->equation, T_, from + (to - from) * (k + 1) / 2000.0);
      if (!(1.0 + 2.0 * d.a_rho + d.a_rho_rho > 1e-4)) return false;
    }
    return true;
  }

  const Model* model_;
  double T_, p_;
  double allowed_ = 0.0;
  std::uint64_t seed_;
  Tally* tally_;
};

AnyModel random_model(std::string_view name, const Substance& fluid,
                      const std::function<double(double, double)>& draw) {
  const AnyModel start = name == "guevara" ? AnyModel(Guevara({fluid.Tc, fluid.pc, fluid.rho_c, 0.9, 0.0}))
                                           : model_named(name, fluid, Origin::starting);
  const double Zc = fluid.pc / (fluid.rho_c * gas_constant * fluid.Tc);
  std::vector<double> values;
  for (const Parameter& p : parameters_of(start)) {
    double value = p.is_fixed || name == "guevara" ? p.value : p.value * draw(0.85, 1.15);
    if (p.name == "c") value = p.value * draw(0.0, 1.0);
    if (p.name == "z") value = draw(0.5, 5.0);
    if (p.name == "lambda") value = draw(1.2, 2.2);
    if (p.name == "n0" || p.name == "exponent") value = draw(0.75, 1.5) * p.value;
    if (p.name == "epsilon_over_kTc") value = draw(-1.0, 1.5);
    if (p.name == "alpha" && name == "guevara") value = 1.0 - Zc * draw(0.3, 0.9);
    values.push_back(value);
  }
  return with_values(start, values);
}

}  // namespace

void soak_one_model(std::uint64_t seed, Tally& tally) {
  std::mt19937_64 generator(seed);
  const auto draw = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(generator() >> 11U) * 0x1p-53;
  };
  std::vector<ModelName> names = model_names();
  // Johnson's formula itself loses four digits in doubles, which this judge would lay on the solvers.
  std::erase_if(names,
                [](const ModelName& m) { return m.name == "multiparameter" || m.name == "lennard-jones-johnson"; });
  Substance fluid{
      .Tc = std::pow(10.0, draw(-1.0, 4.0)), .rho_c = std::pow(10.0, draw(2.0, 6.0)), .acentric = draw(0.0, 0.4)};
  fluid.pc = draw(0.24, 0.36) * fluid.rho_c * gas_constant * fluid.Tc;
  const Model model{random_model(names[seed % names.size()].name, fluid, draw)};
  const auto found = if_exists([&] { return critical_point(model.equation); });
  const StatePoint<> critical = found.value_or(StatePoint<>{fluid.Tc, fluid.rho_c, fluid.pc});
  for (std::size_t k = 0; k < cases_per_model; ++k) {
    const std::array temperatures{draw(0.3, 1.0), draw(0.6, 1.0), 1.0 - std::pow(10.0, draw(-10.0, -1.0)),
                                  std::pow(10.0, draw(0.0, 2.5))};
    const double T = critical.T * temperatures[k % 4];
    const auto boiling =
        found && T < critical.T ? detail::unless_refused([&] { return saturation(model.equation, T); }) : std::nullopt;
    const double close_pressure =
        (boiling ? boiling->p : critical.p) * (1.0 + draw(-1.0, 1.0) * std::pow(10.0, draw(-10.0, 0.0)));
    Case test(model, T, k < 4 ? close_pressure : critical.p * std::pow(10.0, draw(-6.0, 2.5)), seed, tally);
    if (found && T < critical.T) test.check_saturation(T > 0.9 * critical.T);
    test.check_density();
    ++tally.cases;
  }
}

}  // namespace binodal::test

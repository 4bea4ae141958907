#include "mixture_draws.hpp"

#include <algorithm>
#include <numeric>

#include <binodal/fluids/mixture_catalog.hpp>
#include "../support/user_mixtures.hpp"

namespace binodal::test {
namespace {

template <class Model>
PlainFormula formula_of(const Model& model, bool is_densest_liquid) {
  return {[model](double T, double rho, std::span<const double> x) -> double {
            return model.residual_helmholtz(T, rho, x);
          },
          [model](double T, std::span<const double> x) { return model.max_density(T, x); },
          detail::gas_constant_or(model, gas_constant), is_densest_liquid};
}

PlainFormula formula_of(const AnyMixture& any) {
  PlainFormula formula;
  detail::with_mixture_entry(any.model, [&](const auto& entry) {
    const auto model = entry.build(any);
    using Model = std::remove_const_t<decltype(model)>;
    formula = formula_of(model, !std::same_as<Model, mixture::PcSaft> && !std::same_as<Model, mixture::PcSaftPolar>);
  });
  return formula;
}

/// Distinct ones of `names`. A third of the mixtures that may be wet are.
std::vector<Substance> draw_substances(std::vector<std::string> names, std::size_t count, bool may_be_wet,
                                       std::mt19937_64& random) {
  std::erase(names, "water");
  std::vector<Substance> fluids;
  if (may_be_wet && random() % 3 == 0) fluids.push_back(substance("water"));
  while (fluids.size() < count && !names.empty()) {
    const auto name = names.begin() + static_cast<std::ptrdiff_t>(random() % names.size());
    fluids.insert(fluids.begin(), substance(*name));
    names.erase(name);
  }
  return fluids;
}

DrawnMixture with_gases(std::string name, const DynamicMixture& model, PlainFormula formula,
                        const std::vector<Substance>& fluids) {
  std::vector<IdealGas> gases;
  std::vector<double> masses;
  std::vector<double> Tc;
  for (const Substance& fluid : fluids) {
    name += " " + std::string(fluid.name);
    gases.push_back(ideal_gas(fluid));
    masses.push_back(fluid.molar_mass);
    Tc.push_back(fluid.Tc);
  }
  return {name, {model, gases, masses}, std::move(formula), Tc, 1.0};
}

const std::vector<std::string> usual_names{"methane",  "ethane",         "propane", "n_butane", "n_hexane", "n_decane",
                                           "nitrogen", "carbon_dioxide", "argon",   "benzene",  "oxygen"};

/// The fluids that are mixed in refrigeration, in carbon capture, and in solvents.
const std::array<std::vector<std::string>, 3> reference_names{
    {{"R32", "R125", "R134a", "R143a", "R152a", "R1234yf", "R1234ze(E)", "R227ea", "R22", "propane", "isobutane",
      "carbon_dioxide"},
     {"carbon_dioxide", "nitrogen", "oxygen", "argon", "methane", "hydrogen", "carbon_monoxide", "sulfur_dioxide",
      "hydrogen_sulfide", "ethane"},
     {"ethanol", "methanol", "acetone", "ammonia", "toluene", "n_hexane", "cyclohexane", "dimethyl_ether"}}};

/// The multi-fluid model with the pairs that it has by default.
DrawnMixture draw_reference(std::mt19937_64& random) {
  const std::size_t family = random() % reference_names.size();
  const std::size_t count = std::array<std::size_t, 6>{2, 2, 2, 3, 3, 5}[random() % 6];
  const std::vector<Substance> fluids = draw_substances(reference_names[family], count, family > 0, random);
  AnyMixture any = mixture_named("reference", fluids);
  any.pairs = mixture::pairs_for(detail::equations_of(any), {}, true);
  return with_gases("reference", dynamic_mixture(any), formula_of(any), fluids);
}

DrawnMixture draw_built_in(std::string_view model, std::mt19937_64& random, bool takes_published = false) {
  const bool is_gerg = model == gerg_name;
  const bool has_bonds = model == "cpa" || model == "pc-saft-association";
  std::vector<std::string> names = is_gerg ? mixture::Gerg2008::component_names() : usual_names;
  if (has_bonds) names.emplace_back("methanol");
  if (model == "pc-saft-polar") names.insert(names.end(), {"acetone", "dimethyl_ether"});
  std::size_t count = std::array<std::size_t, 10>{2, 2, 2, 2, 2, 3, 3, 3, 4, 6}[random() % 10];
  if (is_gerg && random() % 30 == 0) count = random() % 4 == 0 ? names.size() : 10;
  const std::vector<Substance> fluids = draw_substances(names, count, model != "pc-saft", random);
  AnyMixture any = mixture_named(model, fluids);
  for (std::size_t i = 0; i < fluids.size() && !is_gerg; ++i) {
    for (std::size_t j = i + 1; j < fluids.size(); ++j)
      any.kij.push_back((fluids[j].name == "water" && !has_bonds ? 0.5 : 0.14) * (draw_share(random) - 0.15));
  }
  const std::optional<mixture::CubicFamily> family = detail::mixture_kind(model).family;
  for (std::size_t j = 1; takes_published && family && j < fluids.size(); ++j) {
    const auto published = mixture::published_kij(*family, fluids[0].name, fluids[j].name);
    if (!published || fluids[j].name == "water") continue;
    any.kij[j - 1] = published->kij;
    if (!published->energy.empty()) any.energies.push_back({0, j, published->energy});
  }
  return with_gases(std::string(model), dynamic_mixture(any), formula_of(any), fluids);
}

DrawnMixture draw_excess_gibbs(std::mt19937_64& random) {
  const std::vector<Substance> fluids = draw_substances(
      {"methanol", "ethanol", "acetone", "benzene", "n_hexane", "carbon_dioxide"}, 2 + random() % 2, true, random);
  HuronVidal model;
  for (std::size_t i = 0; i < fluids.size(); ++i) {
    model.Tc.push_back(fluids[i].Tc);
    model.pc.push_back(fluids[i].pc);
    model.omega.push_back(fluids[i].acentric);
    for (std::size_t j = 0; j < fluids.size(); ++j)
      model.energies.push_back(i == j ? 0.0 : 900.0 * draw_share(random) - 200.0);
  }
  return with_gases("excess Gibbs", model, formula_of(model, true), fluids);
}

DrawnMixture draw_polymer(std::mt19937_64& random) {
  const double size = std::pow(10.0, 1.0 + 3.0 * draw_share(random));
  const auto with_chain = [&](const std::string& name, const DynamicMixture& model, PlainFormula formula, double Tc) {
    const mixture::Fluid fluid(model, std::vector{IdealGas::constant(15.0), IdealGas::constant(12.0 * size)},
                               {0.07, 0.07 * size});
    return DrawnMixture{detail::join({name, " of the size ", size}), fluid, std::move(formula), {Tc, Tc}, size};
  };
  if (random() % 3 != 0) {
    const Lattice model{8.0 * size, 500.0 + 200.0 * draw_share(random)};
    return with_chain("a lattice chain", model, formula_of(model, true), 480.0);
  }
  const AnyMixture any{
      "pc-saft",
      {{"", 0.0, PcSaft({2.6896, 3.7729e-10, 231.2})}, {"", 0.0, PcSaft({2.2 * size, 4.0217e-10, 252.0})}},
      {0.02 * (draw_share(random) - 0.3)}};
  return with_chain("polyethylene", dynamic_mixture(any), formula_of(any), 560.0);
}

}  // namespace

DrawnMixture draw_mixture(std::uint64_t seed, std::mt19937_64& random) {
  if (seed % 7 == 0) return draw_reference(random);
  std::vector<ModelName> models = mixture_model_names();
  std::erase_if(models, [](const ModelName& model) { return model.name == "reference"; });
  const double kind = draw_share(random);
  if (kind < 0.4) return draw_built_in(gerg_name, random);
  if (kind < 0.5) return draw_polymer(random);
  if (kind < 0.58) return draw_excess_gibbs(random);
  return draw_built_in(models[random() % models.size()].name, random, seed % 7 == 1 || seed % 7 == 3);
}

std::vector<double> draw_feed(const DrawnMixture& mixture, std::mt19937_64& random) {
  const double trace_chance = std::array{0.0, 0.3, 1.0}[random() % 3];
  std::vector<double> z(mixture.Tc.size());
  for (double& value : z)
    value = draw_share(random) < trace_chance ? std::pow(10.0, -2.0 - 7.0 * draw_share(random))
                                              : -std::log(draw_share(random));
  // Water, which is last, is the bulk of few feeds.
  const bool is_wet = mixture.name.ends_with("water") && random() % 4 != 0;
  if (is_wet) z.back() = std::pow(10.0, -1.5 - 7.5 * draw_share(random));
  z[random() % (z.size() - (is_wet ? 1 : 0))] += 0.5;
  z.back() /= mixture.chain_size;
  const double sum = std::accumulate(z.begin(), z.end(), 0.0);
  for (double& value : z) value /= sum;
  return z;
}

}  // namespace binodal::test

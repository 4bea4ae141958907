#include <binodal/dynamic_fluid.hpp>
#include <binodal/io/mixture_file.hpp>
#include <binodal/runtime/fitting.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test {

TEST_CASE("a user's mixture behind a DynamicFluid has the expected flashes") {
  std::size_t count = 0;
  for (const Row& row : mixture_rows("flash")) {
    if (row[0] != "methane_propane") continue;
    const DynamicFluid fluid(built_in(user_system(row[0])), {.composition = list_in(row, 1)});
    const FluidState state = fluid.flash({Variable::p, row.number(3)}, {Variable::T, row.number(2)});
    const std::vector<FluidState> phases = state.phases();
    const Numbers shares = list_in(row, 5);
    REQUIRE(phases.size() == shares.size());
    for (std::size_t k = 0; k < phases.size(); ++k) {
      CHECK_THAT(phases[k].get("molar_share"), WithinAbs(shares[k], 1e-8));
      CHECK_THAT(phases[k].get("molar_density"), WithinRel(list_in(row, 6)[k], 1e-8));
    }
    CHECK_REFUSED(bad_input, "ideal-gas heat capacity", state.get("molar_enthalpy"));
    CHECK_REFUSED(bad_input, "molar mass", state.get("mass_density"));
    ++count;
  }
  CHECK(count > 0);
}

TEST_CASE("the phases of a mixture by name add up to the whole") {
  const DynamicFluid gas("methane:0.9,ethane:0.1", {.model = "peng-robinson"});
  CHECK(gas.label() == "peng_robinson/methane+ethane");
  CHECK(has_notice(gas.notices(), NoticeCode::estimated_pair));
  CHECK(contains(gas.citations().at(0).text, "Robinson"));
  const FluidState state = gas.flash({Variable::T, 190.0}, {Variable::p, 2e6});
  const std::vector<FluidState> phases = state.phases();
  REQUIRE(phases.size() == 2);
  const auto sum = [&](const char* share, const auto& value) {
    return phases[0].get(share) * value(phases[0]) + phases[1].get(share) * value(phases[1]);
  };
  CHECK_THAT(sum("molar_share", [](const FluidState& s) { return s.fractions()[0]; }), WithinRel(0.9, 1e-12));
  CHECK_THAT(sum("mass_share", [](const FluidState& s) { return s.fractions(Basis::mass)[1]; }),
             WithinRel(state.fractions(Basis::mass)[1], 1e-12));
  CHECK_THAT(sum("mass_share", [](const FluidState& s) { return s.get("mass_enthalpy"); }),
             WithinRel(state.get("mass_enthalpy"), 1e-12));
  CHECK_THAT(phases[1].get("equilibrium_speed_of_sound"), WithinRel(phases[1].get("speed_of_sound"), 1e-9));
  CHECK(state.get("equilibrium_speed_of_sound") < phases[0].get("speed_of_sound"));
  CHECK(state.get("quality") == phases[0].get("molar_share"));
  CHECK_REFUSED(no_state, "several phases", state.get("speed_of_sound"));

  const Columns again = gas.flash_each({Variable::p, std::vector{2e6, -1.0}}, {Variable::h, state.get("mass_enthalpy")},
                                       {"T", "quality", "mass_cp"}, {.basis = Basis::mass});
  CHECK_THAT(again["T"][0], WithinRel(190.0, 1e-9));
  CHECK_THAT(again["quality"][0], WithinRel(phases[0].get("mass_share"), 1e-8));
  CHECK(std::isnan(again["mass_cp"][0]));
  CHECK(again.failures.at(0).element == 1);

  const Columns dew =
      DynamicFluid({{"methane", phases[0].fractions()[0]}, {"C2H6", phases[0].fractions()[1]}}, {.kij = {0.0}})
          .dew_points({Variable::p, 2e6});
  CHECK_THAT(dew["T"][0], WithinRel(190.0, 1e-9));
  CHECK_THAT(dew["mass_density_incipient"][0], WithinRel(phases[1].get("mass_density"), 1e-8));
  CHECK(dew["kind"].word(0) == "dew");
}

TEST_CASE("every key of a mixture of one component is that of the pure fluid") {
  const Given T{Variable::T, 300.0};
  const Given p{Variable::p, 2e6};
  const FluidState pure = DynamicFluid("propane", {.model = "pc-saft"}).flash(T, p);
  const FluidState mixed = DynamicFluid("propane:1", {.model = "pc-saft"}).flash(T, p);
  for (const KeyInfo& info : keys()) {
    INFO(info.name);
    if (info.key == Key::self_diffusion) {
      CHECK_REFUSED(bad_input, "no self-diffusion", mixed.get(info.key));
    } else {
      CHECK_THAT(mixed.get(info.key), WithinRel(pure.get(info.key), 1e-8));
    }
  }
}

TEST_CASE("a mixture says which model it got, and what it lacks") {
  CHECK(DynamicFluid("methane:0.9,ethane:0.1").model_name() == "gerg-2008");
  CHECK(DynamicFluid({{"methane", 0.9}, {"ethane", 0.1}}).mole_fractions().size() == 2);
  CHECK(DynamicFluid("R32:0.5,R125:0.5").model_name() == "reference");
  CHECK(DynamicFluid("R32:0.5,R125:0.5").notices().empty());
  const DynamicFluid pair("methane,ethane");
  CHECK_REFUSED(bad_input, "needs a composition", pair.flash({Variable::T, 300.0}, {Variable::p, 1e5}));
  CHECK_REFUSED(bad_input, "needs a composition", pair.saturation());
  CHECK_REFUSED(bad_input, "not both", DynamicFluid("methane:0.9,ethane:0.1", {.composition = {0.5, 0.5}}));
  CHECK_REFUSED(bad_input, "twice", DynamicFluid("methane,CH4"));
  CHECK_REFUSED(bad_input, "at least one", DynamicFluid(std::vector<Ingredient>()));
  const DynamicFluid own(mixture::Fluid(mixture::Gerg2008({"methane", "ethane"})), {.composition = {0.9, 0.1}});
  CHECK(own.components() == pair.components());
  CHECK(has_notice(own.flash({Variable::T, 800.0}, {Variable::p, 1e5}).notices(), NoticeCode::outside_valid_range));
}

TEST_CASE("a mixture without any critical point has its states at T and p") {
  // Without attraction and with equal covolumes, p (1 / rho - b) = R T.
  const VanDerWaals spheres({.a = 0.0, .b = 3e-5});
  const DynamicFluid fluid(MixtureFile{{"van-der-waals", {{"A", 0.0, spheres}, {"B", 0.0, spheres}}}},
                           {.composition = {0.5, 0.5}});
  const FluidState state = fluid.flash({Variable::T, 300.0}, {Variable::p, 1e7});
  CHECK_THAT(state.get("molar_density"), WithinRel(1.0 / (gas_constant * 300.0 / 1e7 + 3e-5), 1e-12));
}

TEST_CASE("a fit finds the kij of computed bubble pressures, and its file opens as a fluid") {
  std::vector<Datum> data;
  for (const double x : {0.1, 0.3, 0.5, 0.7}) {
    const DynamicFluid truth("nitrogen,argon", {.kij = {0.03}, .composition = {x, 1.0 - x}});
    data.push_back({.property = Property::bubble_pressure,
                    .value = truth.bubble_points({Variable::T, 100.0})["p"][0],
                    .T = 100.0,
                    .x = x});
  }
  const FluidFit result = fit(DynamicFluid("nitrogen,argon", {.is_start_of_fit = true}), data);
  CHECK_THAT(result.fluid.parameters().back().value, WithinRel(0.03, 1e-7));
  const std::filesystem::path path = scratch_folder() / "air.json";
  save_fit(path, result, "computed");
  for (const DynamicFluid& saved : {DynamicFluid("", {.model_file = path}), DynamicFluid(load_mixture(path))}) {
    CHECK(saved.valid_range().T_max == 100.0);
    CHECK(saved.citations().at(1).text == "computed");
    CHECK(compare(saved, data).properties.at(0).max_percent < 1e-6);
  }
}

}  // namespace binodal::test

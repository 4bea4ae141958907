#include "../support/published_equations.hpp"

#include <map>

#include "../support/built_in.hpp"
#include "../support/edges.hpp"

namespace binodal::test {
namespace {

/// CPA with its sites' equation left to the library.
struct CpaWaterImplicit : cases::CpaParts {
  static auto residual_helmholtz(const auto& T, const auto& rho) {
    const auto X = implicit_root([](const auto& x, const auto& s) { return x * (1.0 + 2.0 * s * x) - 1.0; }, 1.0,
                                 rho_delta(T, rho));
    return srk(T, rho) + 4.0 * (log(X) - X / 2.0 + 0.5);
  }
};

struct DeclaredLiquids : cases::TwoLiquids {
  static constexpr bool has_second_liquid = true;
};

double answer_to(const DynamicModel& model, const Row& row) {
  const auto input = [&](const std::string& name) {
    return std::stod(row[2].substr((" " + row[2]).find(" " + name + "=") + name.size() + 1));
  };
  const std::string call = row[1].substr(0, row[1].find('.'));
  if (call == "density") return density(model, input("T"), input("p"));
  if (call == "B2") return virial_coefficient<2>(model, input("T"));
  if (call == "boyle_temperature") return boyle_temperature(model);
  if (call == "max_inversion_temperature") return max_inversion_temperature(model);
  Saturation<> state{};
  if (call == "critical_point") state = saturation(model, critical_point(model).T);
  if (call == "saturation") state = saturation(model, input("T"));
  if (call == "SaturationCurve") state = SaturationCurve(model, input("T_min")).at_temperature(input("T"));
  if (call == "lowest_saturation") state = lowest_saturation(model);
  if (call == "saturation_at_pressure") state = saturation_at_pressure(model, input("p"));
  const std::map<std::string, double> members{{"T", state.T},
                                              {"p", state.p},
                                              {"rho", state.rho_liquid},
                                              {"rho_liquid", state.rho_liquid},
                                              {"rho_vapor", state.rho_vapor}};
  return members.at(row[1].substr(call.size() + 1));
}

void check_rows_of(std::string_view name, const DynamicModel& model) {
  std::size_t count = 0;
  for (const Row& row : rows_of(text_of(test_file("cases/equations.csv")))) {
    if (row[0] != name) continue;
    INFO(name << ": " << row[1] << " " << row[2]);
    ++count;
    // Thol's isotherms are so flat at the critical point that rounding moves its densities there by more.
    const bool is_flat = name == "thol" && (row[1] == "critical_point.rho" || row[2] == "T=1.32");
    if (row[3] == "no_such_state") {
      CHECK_REFUSED(no_state, "a denser branch exists", answer_to(model, row));
    } else if (row[3].starts_with("at most ")) {
      CHECK(answer_to(model, row) <= std::stod(row[3].substr(8)));
    } else {
      CHECK(off(answer_to(model, row), row.number(3)) < (is_flat ? 1e-7 : 1e-9));
    }
  }
  CHECK(count > 0);
}

}  // namespace

TEST_CASE("the Lennard-Jones equations have their own liquids") {
  check_rows_of("johnson_1.7", cases::Johnson{1.7});
  check_rows_of("kolafa_nezbeda", cases::KolafaNezbeda{});
  check_rows_of("thol", cases::Thol{});
}

TEST_CASE("no answer depends on how generous max_density is") {
  for (const double limit : {2.0, 2.7, 5.0, 13.0, 50.0, 200.0}) {
    CAPTURE(limit);
    check_rows_of("johnson_2.0", cases::Johnson{limit});
  }
}

TEST_CASE("a loop that is only rounding, next to the critical point, does not make a denser branch the liquid") {
  for (int k = 0; k < 20; ++k) {
    const DynamicModel model = cases::Johnson{2.0 * std::pow(1.03, k)};
    const StatePoint<> critical = critical_point(model);
    for (const double roundings : {-30.0, -3.0, -1.0, 0.0, 1.0, 3.0, 10.0}) {
      const double T = critical.T * (1.0 + 2.2e-16 * roundings);
      CAPTURE(k, roundings);
      if (roundings <= 0.0) CHECK(off(saturation(model, T).p, 0.1299353770567453) < 1e-9);
      for (const double p : {0.065, 0.26}) CHECK(off(density(model, T, p), density(model, 1.3130001, p)) < 1e-6);
    }
  }
}

TEST_CASE("equations of water, with flat terms, inner roots and cold ends") {
  check_rows_of("two_liquids", cases::TwoLiquids{});
  check_rows_of("poole", cases::PooleWater{});
  check_rows_of("twu_peneloux", cases::TwuPeneloux{});
  check_rows_of("cpa_closed", cases::CpaWater{});
  check_rows_of("cpa_loop", CpaWaterImplicit{});
  check_rows_of("cpa_closed", CpaWaterImplicit{});
  check_rows_of("cpa_closed", dynamic_model(model_named("cpa", substance("water"))));
}

TEST_CASE("batch calls, flashes and comparisons keep off a denser branch") {
  const DynamicModel model = cases::Johnson{2.0};
  std::vector<double> T(40, 1.0);
  std::vector<double> p(40, 1.0);
  std::fill(T.begin() + 20, T.end(), 1.5);
  std::fill(p.begin() + 20, p.end(), 0.1);
  p.back() = 50.0;
  std::vector<double> rho(40);
  CHECK(batch::density(model, T, p, rho) == 1);
  CHECK(off(rho[7], 0.7978984058636523) < 1e-9);
  CHECK(off(rho[27], 0.08194906241495357) < 1e-9);
  CHECK(off(compare(model, std::vector<Datum>{{Property::density, 1.9, 1.0, 1.0}}).points[0].model.value_or(nan),
            rho[7]) < 1e-12);
  for (const Preparation preparation : {Preparation::curve, Preparation::none}) {
    const Fluid fluid(model, IdealGas::constant(2.5), 1.0, 0.7, preparation);
    CHECK(off(fluid.molar_density(1.0, 1.0), rho[7]) < 1e-12);
    CHECK_REFUSED(no_state, "a denser branch exists", fluid.from_T_p(1.5, 50.0));
    CHECK_REFUSED(no_state, "no stable phase", fluid.from_T_rho(1.0, 1.95));
    for (const double t : {0.8, 1.2, 1.5, 3.0}) {
      for (const double target : {0.01, 1.0, 8.0}) {
        const State s = fluid.from_T_p(t, target);
        CHECK(off(fluid.from_p_h(target, s.molar_enthalpy).molar_density, s.molar_density) < 1e-9);
        CHECK(off(fluid.from_rho_u(s.molar_density, s.molar_internal_energy).T, t) < 1e-9);
      }
    }
  }
}

TEST_CASE("all densities and all critical points are there for the asking") {
  const std::vector<double> densities = all_densities(DynamicModel(cases::Johnson{2.0}), 1.0, 1.0);
  REQUIRE(densities.size() == 2);
  CHECK(off(densities[0], 0.7978984058636523) < 1e-9);
  CHECK(off(densities[1], 1.899799411797) < 1e-9);
  const auto has = [](const DynamicModel& model, double T, double rho) {
    const auto points = all_critical_points(model);
    return std::count_if(points.begin(), points.end(),
                         [&](const auto& point) { return off(point.T, T) < 1e-9 && off(point.rho, rho) < 1e-5; });
  };
  CHECK(has(cases::Johnson{2.0}, 1.313000057179146, 0.3099999768607144) == 1);
  CHECK(has(cases::Johnson{2.0}, 2.178264456847, 1.498736937068) == 1);
  CHECK(has(cases::Thol{}, 1.319999999992, 0.3079297671943) == 1);
}

TEST_CASE("check_model passes the published equations, and notes their further loops") {
  for (const DynamicModel& model :
       std::vector<DynamicModel>{cases::KolafaNezbeda{}, cases::Thol{}, cases::CpaWater{}, cases::PooleWater{},
                                 cases::TwuPeneloux{}, CpaWaterImplicit{}})
    CHECK(contains(printed(check_model(model)), "no fault found"));
  const ModelReport johnson = check_model(DynamicModel(cases::Johnson{}));
  CHECK(johnson.is_ok());
  CHECK(contains(printed(johnson), "a branch beyond the liquid"));
  CHECK(contains(printed(johnson), "a further critical point lies at T = 2.178"));
}

TEST_CASE("a declared second liquid is a phase") {
  const DynamicModel model = DeclaredLiquids{};
  const auto gibbs = [&](double T, double rho) {
    const auto d = residual_derivatives(model, T, rho);
    return d.a + d.a_rho + std::log(rho);
  };
  for (const double T : {0.16, 0.18, 0.2}) {
    CAPTURE(T);
    const LiquidCoexistence both = liquid_liquid_coexistence(model, T);
    CHECK(both.rho_high - both.rho_low > 0.03);
    CHECK(std::abs(pressure(model, T, both.rho_high) - both.p) < 1e-13);
    CHECK(std::abs(gibbs(T, both.rho_high) - gibbs(T, both.rho_low)) < 1e-12);
    CHECK(off(density(model, T, both.p + 1e-9), both.rho_high) < 1e-6);
    CHECK(off(density(model, T, both.p - 1e-9), both.rho_low) < 1e-6);
    CHECK(off(Fluid(model, IdealGas::constant(2.5), 1.0, 0.15, Preparation::none).molar_density(T, both.p + 1e-9),
              both.rho_high) < 1e-6);
  }
  CHECK(density(model, 0.16, 1e-4) < 0.01);
  CHECK_REFUSED(no_state, "no second liquid branch", liquid_liquid_coexistence(model, 5.0));
  CHECK_REFUSED(bad_input, "has_second_liquid", liquid_liquid_coexistence(DynamicModel(cases::TwoLiquids{}), 0.2));
}

}  // namespace binodal::test

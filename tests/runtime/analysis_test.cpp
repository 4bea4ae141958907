#include <binodal/dynamic_fluid.hpp>
#include <binodal/mixtures/solvers/flash.hpp>
#include <binodal/runtime/output_units.hpp>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("fractions may be shares, percent or ppm, and are normalised within 1%") {
  for (const auto& [text, first, has_notice_of_sum] : std::vector<std::tuple<std::string, double, bool>>{
           {"methane:0.9,ethane:0.1", 0.9, false},
           {"methane:90%,ethane:10 mol%", 0.9, false},
           {"methane:90,ethane:10", 0.9, true},
           {"C1=89.98, C2=10", 89.98 / 99.98, true},
           {"methane:0.89,ethane:0.1", 0.89 / 0.99, true},
           {"methane:0.9995,H2O:500ppm", 0.9995, false},
           {"methane:99.95,H2O:500ppmv", 0.9995, true},
           {"methane:1,H2O:500ppm", 1.0 / 1.0005, true},
           {"1,1,1,2-tetrafluoroethane:0.25,trans-1,2-dichloroethene:0.75", 0.25, false},
           {"InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3=0.25,C3==0.75", 0.25, false}}) {
    INFO(text);
    const DynamicFluid fluid(text);
    REQUIRE(fluid.mole_fractions().size() == 2);
    CHECK_THAT(fluid.mole_fractions()[0], WithinRel(first, 1e-14));
    CHECK(has_notice(fluid.notices(), NoticeCode::normalized_fractions) == has_notice_of_sum);
  }
  for (const char* text :
       {"methane:0.88,ethane:0.1", "methane:45,ethane:5", "methane:0.9%,ethane:0.1%", "methane:92,ethane:10"})
    CHECK_REFUSED(bad_input, "`normalize`", DynamicFluid(text));
  CHECK_THAT(DynamicFluid("methane:45,ethane:5", {.normalize = true}).mole_fractions()[0], WithinRel(0.9, 1e-15));
  CHECK_THAT(DynamicFluid("methane,ethane", {.composition = {90.0, 10.0}}).mole_fractions()[0], WithinRel(0.9, 1e-15));
  CHECK_REFUSED(bad_input, "all zero", DynamicFluid("methane:0,ethane:0", {.normalize = true}));
  CHECK_REFUSED(bad_input, "not negative", DynamicFluid("methane:101,ethane:-1"));
  CHECK_REFUSED(bad_input, "unknown unit", DynamicFluid("methane:90bar,ethane:10"));
  CHECK_REFUSED(bad_input, "one kind", DynamicFluid("methane:90wt%,ethane:10mol%"));
  // Equal masses of 16.04246 and 30.06904 g/mol, which are those of GERG-2008.
  CHECK_THAT(DynamicFluid("methane:50wt%,ethane:50wt%").mole_fractions()[0], WithinRel(30.06904 / 46.1115, 1e-12));
  const DynamicFluid gas("methane:0.9,ethane:0.1");
  CHECK_REFUSED(bad_input, "must sum to 1", mixture::flash(gas.mixture_equation(), 300.0, 1e5, {0.9, 0.0999}));
}

TEST_CASE("a group and a formula are taken for one fluid, with a notice") {
  const DynamicFluid gas("C1:0.97,nC6:0.01,C6+:0.02");
  CHECK(gas.components() == std::vector<std::string>{"methane", "n_hexane"});
  CHECK_THAT(gas.mole_fractions()[1], WithinRel(0.03, 1e-14));
  for (const char* text :
       {"C1:0.97,nC6:0.01,C6+:0.02", "C6+", "C1:0.99,heptanes plus:0.01", "C3H6O", "CO2:0.5,C8H18:0.5"})
    CHECK(has_notice(DynamicFluid(text).notices(), NoticeCode::assumed_fluid));
  for (const char* text : {"CO2", "C3H8", "C2H5OH", "C1:1,C6+:0"}) CHECK(DynamicFluid(text).notices().empty());
  CHECK_REFUSED(bad_input, "twice", DynamicFluid("C1:0.5,methane:0.5"));
}

TEST_CASE("a component at zero changes nothing but its own column") {
  const std::vector<AnyKey> wanted{"mass_density", "molar_enthalpy", "molar_entropy", "quality"};
  for (const FluidOptions& options :
       std::vector<FluidOptions>{{}, {.model = "gerg-2008"}, {.model = "pc-saft"}, {.fractions = Basis::mass}}) {
    const DynamicFluid plain("methane:0.9,ethane:0.1", options);
    const DynamicFluid padded("R134a:0,methane:0.9,water:0,ethane:0.1", options);
    CHECK(padded.model_name() == plain.model_name());
    CHECK(padded.notices() == plain.notices());
    CHECK(padded.components().size() == 4);
    CHECK(padded.mole_fractions()[3] == plain.mole_fractions()[1]);
    const FluidState state = padded.flash({Variable::T, 190.0}, {Variable::p, 3e6});
    const FluidState expected = plain.flash({Variable::T, 190.0}, {Variable::p, 3e6});
    CHECK(state.get_each(wanted) == expected.get_each(wanted));
    const std::vector<double> x = expected.phases().at(1).fractions();
    CHECK(state.phases().at(1).fractions() == std::vector{0.0, x[0], 0.0, x[1]});
  }
  const Columns bubble =
      DynamicFluid("methane:0.9,R134a:0,ethane:0.1", {.kij = {0.5, 0.02, 0.5}}).bubble_points({Variable::T, 180.0});
  const Columns expected = DynamicFluid("methane:0.9,ethane:0.1", {.kij = {0.02}}).bubble_points({Variable::T, 180.0});
  CHECK(bubble["x_ethane_incipient"][0] == expected["x_ethane_incipient"][0]);
  CHECK(bubble["x_R134a_incipient"][0] == 0.0);
}

TEST_CASE("columns are converted to the units that are asked for") {
  const OutputUnits units("\u00B0F,psig,Btu/lb,lb/ft\u00B3");
  for (const auto& [column, heading, value] : std::vector<std::tuple<NamedColumn, std::string, double>>{
           {{"", "K", "T_K", "T (K)", {}, {373.15}}, "T_F", 212.0},
           {{"", "Pa", "p_Pa", "p (Pa)", {}, {101325.0 + 6894.757}}, "p_psig", 1.0},
           {{"", "J/kg", "h_liquid_J_kg", "h (J/kg)", {}, {2326.0}}, "h_liquid_Btu_lb", 1.0},
           {{"", "J/kg/K", "s_J_kg_K", "s (J/kg/K)", {}, {4186.8}}, "s_Btu_lb_R", 1.0},
           {{"", "kg/m3", "rho_kg_m3", "rho (kg/m3)", {}, {16.01846}}, "rho_lb_ft3", 1.0},
           {{"", "Pa", "fugacity_Pa", "fugacity (Pa)", {}, {5.0}}, "fugacity_Pa", 5.0},
           {{"", "m/s", "w_m_s", "w (m/s)", {}, {5.0}}, "w_m_s", 5.0}}) {
    NamedColumn converted = column;
    units.convert(converted);
    CHECK(converted.heading == heading);
    CHECK(contains(converted.label, "(" + converted.unit + ")"));
    CHECK_THAT(converted[0], WithinRel(value, 1e-6));
  }
  CHECK(units.basis_for("J/mol", Basis::molar) == Basis::mass);
  CHECK(OutputUnits("C").basis_for("J/mol", Basis::molar) == Basis::molar);
  CHECK(find_unit("C", Dimension::temperature).value_or(Unit()).from_si(20.1 + 273.15) == 20.1);
  CHECK_REFUSED(bad_input, "no known unit", OutputUnits("C,furlong"));
  CHECK_REFUSED(bad_input, "choose one", OutputUnits("bar,psi"));
}

}  // namespace binodal::test

#include <binodal/io.hpp>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

const TableOptions in_argon{.molar_mass = 0.04, .compound = "argon"};

DataSet points_in(const std::string& text, const std::vector<std::string>& columns = {}) {
  TableOptions options = in_argon;
  options.columns = columns;
  return parse_data_set(text, options);
}

/// Each point as "property T p value uncertainty", without the zeros at its end.
std::string told(const std::string& text, const std::vector<std::string>& columns = {}) {
  std::ostringstream out;
  for (const Datum& d : points_in(text, columns).data) {
    out << d.property << ' ' << d.T << ' ' << d.p << ' ' << d.value;
    if (d.uncertainty != 0.0) out << " +-" << d.uncertainty;
    if (d.phase != Phase::stable) out << ' ' << d.phase;
    out << ';';
  }
  return out.str();
}

}  // namespace

TEST_CASE("a unit is an expression") {
  const auto si = [](const char* text, Dimension dimension) {
    INFO(text);
    const std::optional<Unit> unit = find_unit(text, dimension);
    REQUIRE(unit.has_value());
    return (unit.value_or(Unit()).is_per_mass ? -1.0 : 1.0) * unit.value_or(Unit()).to_si(1.0);
  };
  for (const char* text : {"kJ/K/kg", "kJ/(kg K)", "kJ/kgK", "J/g*K", "kJ kg-1 K-1", "K^-1 kg^-1 kJ", "kJ_kg_K",
                           "kJ/(kg \u00B0C)", "kJ\u00B7kg\u207B\u00B9\u00B7K\u207B\u00B9", "KJ/KG-K", "kJ per kg K"})
    CHECK(si(text, Dimension::entropy) == -1e3);
  CHECK(si("J/(kmol K)", Dimension::entropy) == 1e-3);
  CHECK(si("J_K_mol", Dimension::entropy) == 1.0);
  CHECK(off(si("cal/mol/K", Dimension::entropy), 4.184) < 1e-15);
  CHECK(off(si("Btu/(lbm R)", Dimension::entropy), -4186.8) < 1e-15);
  CHECK(off(si("lb/ft3", Dimension::density), -16.018463373960138) < 1e-15);
  CHECK(off(si("kgf/cm2", Dimension::pressure), 98066.5) < 1e-15);
  CHECK(si("MN/m2", Dimension::pressure) == 1e6);
  CHECK(si("mPa", Dimension::pressure) == 1e-3);
  CHECK(si("MPAS", Dimension::viscosity) == 1e-3);
  CHECK(si("Mg/m3", Dimension::density) == -1e3);
  CHECK(si("mg/cm3", Dimension::density) == -1.0);
  CHECK(si("mW/mK", Dimension::conductivity) == 1e-3);
  CHECK(si("km/s", Dimension::speed) == 1e3);
  for (const char* text : {"m3/mol", "mol-1 m3", "mg/m3", "kg", "kg/m2", "", "100 kg/m3"})
    CHECK_FALSE(find_unit(text, Dimension::density));
  CHECK_FALSE(find_unit("J/kmol", Dimension::entropy));
}

TEST_CASE("a heading is read from its parts, in any order") {
  for (const char* heading :
       {"Density, measured (kg/m3)", "rho_exp [kg m-3]", "kg/m3 density",
        "Experimental mass density \u03C1 / kg\u00B7m\u207B\u00B3", "DENSITY_KG_M3", "Density of argon in kg/m3",
        "Argon density (g/L)", "rho / 10^-3 g cm-3", "10\u00B3 \u03C1/(g/cm3)", "rho x 1000 (g/ml)", "(kg/m3) Dens.",
        "Compressed liquid density (kg/m3)", "Gas density (kg/m3)"}) {
    INFO(heading);
    CHECK(told("T (K)\tp (kPa)\t" + std::string(heading) + "\n100\t5\t800\n100\t6\t840\n") ==
          "density 100 5000 20000;density 100 6000 21000;");
  }
  for (const char* pair :
       {"rho'\trho''", "rho_L\trho_V", "Liquid density\tVapour density", "Density (liq.)\tDensity (gas)",
        "sat. liq. dens.\tsat. vap. dens.", "rho_f\trho_g", "Liquid\tVapor", "\u03C1\u2032\t\u03C1\u2033",
        "Density of saturated liquid\tDensity of saturated vapor", "rhoL_sat\trhoV_sat", "dl\tdv"}) {
    std::string header = pair;
    INFO(header);
    header.insert(header.find('\t'), " (mol/L)");
    CHECK(told("T (K)\t" + header + " (mol/L)\n100\t30\t2\n") ==
          "liquid_density 100 0 30000;vapor_density 100 0 2000;");
  }
  for (const char* heading :
       {"psat (kPa)", "p_s/kPa", "Vapour pressure (kPa)", "Pressure, saturation, kPa", "Pvap [kPa]", "p\u03C3 (kPa)"})
    CHECK(told("T (K);" + std::string(heading) + ";colour (nm)\n100;5;0,5\n") == "vapor_pressure 100 0 5000;");
  for (const char* heading :
       {"hfg (kJ/kg)", "\u0394Hvap (J/g)", "Latent heat (kJ/kg)", "Heat of vaporisation, kJ/kg", "\u0394vapH/(kJ/kg)"})
    CHECK(told("T (K)\t" + std::string(heading) + "\n100\t150\n") == "enthalpy_of_vaporization 100 0 6000;");
  for (const char* heading : {"c (m/s)", "u/(m s-1)", "Sound velocity (m/s)", "w_exp (m/s)"})
    CHECK(told("T (K),p (Pa)," + std::string(heading) + "\n100,5,150\n") == "speed_of_sound 100 5 150;");
  CHECK(told("T (K),p (Pa),Isochoric heat capacity (J/g/K)\n100,5,0.5\n") == "cv 100 5 20;");
  CHECK(told("T (K),cp liquid (J/mol/K)\n100,45\n") == "cp 100 0 45 liquid;");
  CHECK(told("T (K),\u2212B\u2082 (L/mol)\n100,0.5\n") == "second_virial 100 0 -0.0005;");
  CHECK(told("T (K),rho_liq (mol/L),rho_calc (mol/L),dev (%)\n100,30,31,3.3\n") == "liquid_density 100 0 30000;");
}

TEST_CASE("an uncertainty finds its column") {
  for (const char* heading :
       {"u(rho) (mol/m3)", "urho (mol/m3)", "Uncertainty (mol/m3)", "\u00B1 (mol/m3)", "rho_err (mol/m3)",
        "U(rho) (k=2) (mol/m3)", "std. dev. of density (mol/m3)", "sigma_rho_mol_m3"}) {
    INFO(heading);
    const bool is_expanded = contains(heading, "k=2");

    CHECK(told("T (K)\trho_liq (mol/L)\t" + std::string(heading) + "\n100\t30\t" + (is_expanded ? "120" : "60") +
               "\n") == "liquid_density 100 0 30000 +-60;");
  }
  CHECK(told("T (K),u(T) (mK),rho_liq (mol/L),u_r(rho)\n100,5,30,0.002\n") == "liquid_density 100 0 30000 +-60;");
  CHECK(told("T (K),rho' (mol/L),u (%),rho'' (mol/L),u (%)\n100,30,1,2,5\n") ==
        "liquid_density 100 0 30000 +-300;vapor_density 100 0 2000 +-100;");
  CHECK(told("T (K),p (Pa),Z,u(Z)\n100,831.446261815324,0.5,0.01\n") == "density 100 831.446 2 +-0.04;");
}

TEST_CASE("every layout of one table gives the same points") {
  for (const char* text :
       {"T (K),p (kPa),rho (mol/L)\n100,5,1\n,6,2\n200,5,3\n,6,4\n",
        "p (kPa),rho (mol/L)\nT = 100 K\n5,1\n6,2\n\nT = 200 K,\n5,3\n6,4\n",
        "Isotherm T = -173.15 \u00B0C\np/kPa  rho/(mol/L)\n5  1\n6  2\n# T/K = 200\n5  3\n6  4\n",
        "T/K    p/kPa   rho/(mol/L)\n100      5       1\n         6       2\n200      5       3\n         6       4\n",
        "Run "
        "7\n,,Measured\nTemperature,Pressure,Density\n\n[K],[kPa],[mol/L]\n100,5,1\n100,6,2\n[K],[Pa],[mol/"
        "m3]\n200,5000,3000\n200,6000,4000\n",
        "T,p,rho\nK,kPa,mol/L\n100,5,1\n100,6,2\nT,p,rho\nK,mbar,mol/L\n200,50,3\n200,60,4\n",
        "Temperature   Pressure    Molar density\n    (K)        (kPa)        (mol/L)\n-----------   --------   "
        "-------------\n"
        "100  5  1\n100  6  2\n200  5  3\n200  6  4\nMeasured in 2020 by 2 groups\n",
        "# T K p kPa rho mol/L\n100 5 1\n100 6 2\n200 5 3\n200 6 4\n",
        "T (K),p (kPa),p (bar),rho (mol/L),v "
        "(L/"
        "mol),\n100,5,0.05,1,1.0,\n100,,0.06,2,0.50,\n200,5,0.05,3,0.33,\n200,6,,4,0.25,\n150,5.5,0.055,2.5,0.4,"
        "Average\n",
        "No.;T (K);p (kPa);rho (mol/L)\n1;100;5;1\n2;100;6;2\n3;200;5;3\n4;200;6;4\nMittelwert;150;5,5;2,5\nStd. "
        "dev.;58;0,6;1,3\n",
        "T (K),p (kPa),rho (mol/L)\n100,5,1\n100,6,2\n200,5,3\n200,6,4\nTotal,22,10\n"}) {
    INFO(text);
    CHECK(told(text) == "density 100 5000 1000;density 100 6000 2000;density 200 5000 3000;density 200 6000 4000;");
  }
  CHECK(told(",Density (mol/L),,Cp (J/mol/K),\nT (K),Liquid,Vapor,Liquid,Vapor\n100,30,2,45,25\n") ==
        "liquid_density 100 0 30000;vapor_density 100 0 2000;cp 100 0 45 liquid;cp 100 0 25 vapor;");
  CHECK(told("               Liquid     Vapor\nTemperature   Density   Density\n    K          mol/L     mol/L\n100 30 "
             "2\n") == "liquid_density 100 0 30000;vapor_density 100 0 2000;");
}

TEST_CASE("a pressure is a vapour pressure only on evidence") {
  CHECK(told("No,T (K),p (kPa),ln p,year\n1,100,5,1.61,1990\n2,100,5.01,1.61,1995\n3,110,9,2.2,1990\n") ==
        "vapor_pressure 100 0 5000;vapor_pressure 100 0 5010;vapor_pressure 110 0 9000;");
  CHECK(told("T (K),p (kPa),rho_liq (mol/L)\n100,101,30\n110,101,29\n") ==
        "density 100 101000 30000;density 110 101000 29000;");
  CHECK(told("T (K),p (kPa),rho_liq (mol/L)\n100,5,30\n110,9,29\n") ==
        "vapor_pressure 100 0 5000;vapor_pressure 110 0 9000;liquid_density 100 0 30000;liquid_density 110 0 29000;");
  CHECK_REFUSED(bad_input, "several pressures at 100 K", told("T (K),p (kPa)\n100,5\n100,10\n"));
  CHECK_REFUSED(bad_input, "it falls", told("T (K),p (kPa)\n100,5\n110,9\n120,7\n"));
  CHECK_REFUSED(bad_input, "also has 'Permittivity'; if it is one, call it psat",
                told("T (K),p (kPa),Permittivity\n100,5,1.5\n"));
  CHECK_REFUSED(bad_input, "also has 'foo'", told("T (K),p (kPa),foo\n100,5,1.5\n"));
  CHECK_REFUSED(bad_input, "also has 'h (kJ/kg)'", told("T (K),p (kPa),h (kJ/kg)\n100,5,1\n"));
  for (const char* heading : {"x1", "y_CO2", "x(N2)", "Mole fraction of methane", "w1", "wt%", "z1"})
    CHECK_REFUSED(bad_input, "mixture", told("T (K),p (kPa),rho (mol/L)," + std::string(heading) + "\n100,5,1,0.5\n"));
  CHECK(told("x (m),T (K),p (kPa),rho (mol/L)\n2.5,100,5,1\n") == "density 100 5000 1000;");
}

TEST_CASE("what contradicts itself is refused") {
  CHECK_REFUSED(bad_input, "line 3, column 2: 'T (K)' and 't (C)' are the same quantity, but disagree",
                told("t (C),T (K),psat (Pa)\n0.00,273.15,1\n10.00,293.15,2\n"));
  CHECK_REFUSED(bad_input, "line 3, column 2: the unit 'bar' contradicts",
                told("T (K),p (MPa)\n100,1\nK,bar\n110,20\n"));
  CHECK_REFUSED(bad_input, "unknown unit in this row", told("T,p,rho\nK,MPa,mol/L\n100,1,1\nK,psid,mol/L\n110,20,1\n"));
  CHECK_REFUSED(bad_input, "second, different header", told("T,p\nK,MPa\n100,1\np,T\nMPa,K\n2,110\n"));
}

TEST_CASE("the caller can name the columns of any file") {
  const std::string expected = "density 100 5000 1000;";
  CHECK(told("7 100 5 1\n", {"-", "T (K)", "p_kPa", "rho/(mol/L)"}) == expected);
  CHECK(told("A title\nTemperatur;Druck;Dichte;Notiz\n100;5,0;1;x\n", {"K", "kPa", "mol/L"}) == expected);
  CHECK(told("a,b,c,d\n100,5,1,0.3\n", {"T (K)", "p (kPa)", "rho (mol/L)"}) == expected);
  CHECK(told("T (K),p (bar),rho (mol/L)\n100,5,1\n", {"", "kPa", ""}) == expected);
  CHECK(told("T (K),p (kPa),foo\n100,5,1.5\n", {"", "psat"}) == "vapor_pressure 100 0 5000;");
  CHECK_REFUSED(bad_input, "'blue', given for column 2", told("100,5\n", {"T (K)", "blue"}));
  CHECK_REFUSED(bad_input, "3 columns are named", told("100,5\n", {"K", "Pa", "mol/L"}));
}

TEST_CASE("the account names all that is left out") {
  std::ostringstream out;
  out << points_in(
             "Title\nT (K),p (kPa),rho (mol/L),foo,h "
             "(J/mol),\n100,5,1,2,3,\n110,,1,2,3,\n120,6,,2,3,\n130,7,1,2,3,\nnote\n")
             .account;
  CHECK(out.str() ==
        "read 'T (K)' as temperature; 'p (kPa)' as pressure; 'rho (mol/L)' as density at T and p\n"
        "left out 'foo' (the heading is not understood); 'h (J/mol)' (no model is compared with this quantity)\n"
        "left out line 1 (above the header); line 7 (no numbers to read); line 4 (a value without its state); line 5 "
        "(no value to compare)\n");
}

}  // namespace binodal::test

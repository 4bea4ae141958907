#include <binodal/core/constants.hpp>

#include "../support/command.hpp"

namespace binodal::test {

TEST_CASE("the command takes a formula, fits it and opens what it saved") {
  const std::string formula = "--formula '-log(1 - b*rho) - a*rho/(R*T)' --max-density '1/b' ";
  const double Tc = 8.0 * 0.1362 / (27.0 * gas_constant * 3.22e-5);
  CHECK_THAT(number_of(answered("critical " + formula + "--set a=0.1362 --set b=32.2cm3/mol"), "T_K"),
             WithinRel(Tc, 1e-12));

  std::ofstream data(command_folder() / "formula.csv");
  data.precision(17);
  data << "T_K,B2_m3_mol\n";
  for (const double T : {100.0, 150.0, 200.0, 300.0, 500.0, 900.0})
    data << T << ',' << 3.22e-5 - 0.1362 / (gas_constant * T) << '\n';
  data.close();
  answered("fit " + formula + "--set a=0.1 --set b=4e-5 --data formula.csv --out formula.json");
  CHECK_THAT(number_of(answered("critical --model-file formula.json"), "T_K"), WithinRel(Tc, 1e-7));

  const Run mistake = run("critical " + formula + "--set a=0.1362");
  CHECK(mistake.code == 2);
  CHECK(contains(mistake.err, "column 10: it uses 'b', which is not known; give it a value with --set"));
}

}  // namespace binodal::test

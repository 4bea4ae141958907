#include <binodal/fluids/substances.hpp>
#include <binodal/mixtures/models/gerg2008.hpp>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("a fluid is found by the names of chemists, of the gas industry and of refrigeration") {
  for (const auto& [fluid, names] : std::vector<std::pair<std::string, std::vector<std::string>>>{
           {"methane", {"C1", "CH\u2084", "Methane (CH4)", "InChI=1S/CH4/h1H4", "CAS 74-82-8", "R-50"}},
           {"isobutane",
            {"iC4", "i-C4", "i-butane", "ibutane", "iso-Butane", "HC-600a", "propane, 2-methyl-", "i-Butane (C4H10)"}},
           {"n_butane", {"nC4", "n-C4", "n-C4H10"}},
           {"neopentane", {"neoC5", "2,2-dimethylpropane"}},
           {"n_decane", {"C10", "nC10"}},
           {"propylene", {"C3=", "prop-1-ene", "1-propene"}},
           {"hydrogen_sulfide", {"hydrogen sulphide", "H2S"}},
           {"ethanol", {"ethyl alcohol", "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3", "LFQSCWFLJHTTHZ-UHFFFAOYSA-N"}},
           {"dimethyl_ether", {"InChI=1S/C2H6O/c1-3-2/h1-2H3", "R-E170"}},
           {"R12", {"CFC-12", "Freon 12", "Freon R-12"}},
           {"R22", {"HCFC-22", "CHClF2"}},
           {"R32", {"difluoromethane", "methane, difluoro-", "HFC32"}},
           {"R125", {"1,1,1,2,2-pentafluoroethane"}},
           {"R134a", {"HFC-134a", "R\u2011134a", "1,1,1,2-tetrafluoroethane", "Refrigerant 134a"}},
           {"R227ea", {"2H-perfluoropropane"}},
           {"R1233zd(E)", {"HCFO-1233zd(E)"}},
           {"R1234yf", {"HFO-1234yf", "2,3,3,3-tetrafluoroprop-1-ene"}},
           {"R1234ze(Z)", {"HFO-1234ze(Z)", "1-propene, 1,3,3,3-tetrafluoro-, (1Z)-"}},
           {"RC318", {"PFC-C318"}},
           {"R507A", {"R507", "R-507"}}}) {
    for (const std::string& name : names) {
      INFO(name);
      CHECK(substance(name).name == fluid);
    }
  }
  for (const char* name :
       {"helium-3", "InChI=1S/He/i1-1", "R134", "HFC-143", "C3H8,O2", "methane (CO2)", "C6+", "FC-40"})
    CHECK_REFUSED(bad_input, "unknown substance", substance(name));
}

TEST_CASE("no two fluids share a name, and the table of names is that of the substances") {
  CHECK(detail::name_table.size() == substances().size());
  for (const detail::FluidNames& names : detail::name_table) {
    INFO(names.name);
    const Substance& fluid = substance(names.name);
    CHECK(fluid.cas == names.cas);
    CHECK(fluid.formula == names.formula);
    std::vector<std::string_view> spellings = detail::spellings_of(names);
    spellings.insert(spellings.end(), {names.inchi, names.inchi_key});
    std::erase(spellings, "");
    for (const std::string_view spelling : spellings) CHECK(substance(spelling).name == names.name);
  }
}

TEST_CASE("GERG-2008 takes the same names as every door") {
  const mixture::Gerg2008 gas({"CO2", "N2", "iC4", "R290", "7783-06-4"});
  std::string names;
  for (const mixture::ComponentLabel& label : gas.component_labels()) names += label.name + " ";
  CHECK(names == "carbon_dioxide nitrogen isobutane propane hydrogen_sulfide ");
  CHECK_REFUSED(bad_input, "twice", mixture::Gerg2008({"CO2", "carbon dioxide"}));
  CHECK_REFUSED(bad_input, "isomers", mixture::Gerg2008({"C8H18"}));
}

}  // namespace binodal::test

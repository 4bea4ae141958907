#include <binodal/io.hpp>

#include "../../examples/common/reference.hpp"
#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

Multiparameter outside_fluid(const std::string& name) {
  return read_fluid_file(outside_file("coolprop/" + name + ".json"));
}

}  // namespace

TEST_CASE("water next to its critical point, where its equation is not analytic") {
  SKIP_WITHOUT_OUTSIDE_FILE("coolprop")
  // From the superancillary equations of CoolProp 8.1.
  const auto state = saturation(dynamic_model(outside_fluid("Water")), 647.08);
  CHECK_THAT(state.rho_liquid, WithinRel(18894.416259301368, 1e-11));
  CHECK_THAT(state.rho_vapor, WithinRel(16844.579251368144, 1e-11));
}

TEST_CASE("argon, water and CO2 from their fluid files give the reference tables") {
  SKIP_WITHOUT_OUTSIDE_FILE("coolprop")
  for (const auto& entry : {std::pair{"Argon", "argon"}, {"Water", "water"}, {"CarbonDioxide", "carbon_dioxide"}}) {
    const std::string name = entry.second;
    const Multiparameter reference = outside_fluid(entry.first);
    const DynamicModel model = dynamic_model(reference);
    const Fluid fluid(model);
    const auto each_row = [&](const char* kind, const auto& check) {
      for (const Row& row : rows_of(text_of(examples::reference_file(kind, name)))) {
        INFO(name << ", " << kind << " at " << row[0] << " K: " << row[1]);
        check(row, row.number(0));
      }
    };
    CHECK(off(critical_point(model).T, substance(name).Tc) < 1e-7);
    const State top = fluid.from_T_quality(critical_point(model).T, 0.5);
    CHECK(off(fluid.from_p_h(top.p, top.molar_enthalpy).molar_density, top.molar_density) < 1e-9);
    CHECK(off(fluid.from_rho_u(top.molar_density, top.molar_internal_energy).T, top.T) < 1e-9);
    each_row("pvt", [&](const Row& row, double T) {
      const Properties s = fluid.properties(T, row.number(2));
      const std::array values{
          s.pressure(), s.molar_density(), s.residual_molar_internal_energy(), s.residual_molar_entropy(), s.molar_cv(),
          s.molar_cp(), s.speed_of_sound()};
      for (std::size_t k = 0; k < values.size(); ++k) CHECK(off(values[k], row.number(k + 1)) < 1e-7);
      // The table's pressure has ten digits, which next to the critical point fix fewer of the density.
      CHECK(off(density(model, T, row.number(1)), row.number(2)) <
            1e-7 + 1e-9 * s.pressure() * s.isothermal_compressibility());
      if (T < reference.valid_range().T_min) return;
      CHECK(off(fluid.from_p_h(s.pressure(), s.molar_enthalpy()).T, T) < 1e-9);
      CHECK(off(fluid.from_rho_u(s.molar_density(), s.molar_internal_energy()).T, T) < 1e-9);
    });
    each_row("saturation", [&](const Row& row, double T) {
      const auto state = saturation(model, T);
      CHECK_THAT(state.p, WithinRel(row.number(1), 1e-7));
      CHECK_THAT(state.rho_liquid, WithinRel(row.number(2), 1e-7));
      CHECK_THAT(state.rho_vapor, WithinRel(row.number(3), 1e-7));
    });
    each_row("virial", [&](const Row& row, double T) {
      const auto B = virial_coefficients<6>(model, T);
      CHECK_THAT(B[0], WithinRel(row.number(1), 1e-7));
      CHECK_THAT(B[1], WithinRel(row.number(2), 1e-7));
    });
    each_row("inversion", [&](const Row& row, double T) {
      const auto point = inversion_point(model, T);
      CHECK_THAT(point.p, WithinRel(row.number(1), 1e-7));
      CHECK_THAT(point.rho, WithinRel(row.number(2), 1e-7));
    });
  }
}

}  // namespace binodal::test

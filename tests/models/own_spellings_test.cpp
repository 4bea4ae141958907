#include <binodal/binodal.hpp>
#include <binodal/dynamic/check.hpp>

#include "../../examples/common/saft_vr_mie.hpp"
#include "../support/check.hpp"
#include "../support/volume_models.hpp"

namespace binodal::test {

// The expected values were computed with teqp 0.23.2, whose fixed quadrature of the diameter has about seven digits.
TEST_CASE("SAFT-VR Mie, written with an integral and a derivative, agrees with teqp") {
  struct Case {
    examples::SaftVrMie::Parameters parameters;
    double Tc, rho_c, T, p, rho_liquid;
  };
  for (const Case& c :
       {Case{{1.4373, 3.7257e-10, 206.12, 12.4}, 311.1816990315, 6832.628878, 233.0, 776169.721667, 15936.5095115},
        Case{{1.0, 3.7412e-10, 153.36, 12.65}, 195.1550183475, 9595.134365, 146.0, 870873.308156, 22786.4934222}}) {
    const DynamicModel model(examples::SaftVrMie(c.parameters));
    const StatePoint<> critical = critical_point(model);
    CHECK_THAT(critical.T, WithinRel(c.Tc, 1e-6));
    CHECK_THAT(critical.rho, WithinRel(c.rho_c, 1e-6));
    const Saturation<> boiling = saturation(model, c.T);
    CHECK_THAT(boiling.p, WithinRel(c.p, 1e-6));
    CHECK_THAT(boiling.rho_liquid, WithinRel(c.rho_liquid, 1e-6));
  }
}

TEST_CASE("a model in the volume has its virial coefficients and its fluid, and no fault") {
  for (const Spelling spelling : {Spelling::logarithms, Spelling::poles, Spelling::crossover}) {
    INFO(static_cast<int>(spelling));
    const DynamicModel model(InVolume{spelling});
    for (const ModelFinding& finding : check_model(model).findings) {
      INFO(finding.text);
      CHECK_FALSE(finding.is_fault);
    }
    const Fluid fluid(model, IdealGas::constant(2.5), 0.04);
    const State gas = fluid.from_T_p(300.0, 1e4);
    CHECK_THAT(fluid.from_p_h(gas.p, gas.molar_enthalpy).T, WithinRel(300.0, 1e-9));
    const double B2 = virial_coefficient<2>(model, 300.0);
    CHECK_THAT((gas.p / (gas.molar_density * gas_constant * 300.0) - 1.0) / gas.molar_density, WithinRel(B2, 2e-3));
    if (spelling == Spelling::crossover) continue;
    CHECK_THAT(B2, WithinRel(InVolume::b - InVolume::a / (gas_constant * 300.0), 1e-10));
    CHECK_THAT(virial_coefficient<3>(model, 300.0), WithinRel(InVolume::b * InVolume::b, 1e-10));
  }
}

}  // namespace binodal::test

#include <binodal/fit.hpp>
#include <binodal/transport.hpp>

#include "../../examples/common/reference.hpp"
#include "harness.hpp"

void bench::add_transport_and_fit() {
  using namespace binodal;
  const auto pair = model_for<ModifiedSutherland>("nitrogen").interaction();
  const auto T = uniform(4096, 100.0, 3000.0, 1);
  const DiluteGas gas(pair, 0.028);
  add_loop("transport", "viscosity", 6.0, T.size(), [=](std::size_t i) { return gas.viscosity(T[i]); });
  add_loop("transport", "thermal conductivity", 6.0, T.size(),
           [=](std::size_t i) { return gas.thermal_conductivity(T[i]); });
  add_loop("transport", "self-diffusion", 6.0, T.size(), [=](std::size_t i) { return gas.self_diffusion(T[i], 40.0); });
  const auto add_build = [](const std::string& name, const auto& interaction) {
    add_loop("transport", "preparing " + name + " (target 3e8 ns)", 0.0, 1,
             [=](std::size_t) { return DiluteGas(interaction, 0.028).viscosity(300.0); });
  };
  add_build("Sutherland", pair);
  add_build("a square well", model_for<ModifiedSquareWell>("nitrogen").interaction());
  add_build("Lennard-Jones", interaction(potentials::LennardJones{}, 100.0, 3e-10));

  std::vector<Datum> data = examples::reference_densities(substance("argon"));
  const std::vector<Datum> more = read_data(examples::reference_file("dense_isotherms", "argon"));
  data.insert(data.end(), more.begin(), more.end());
  data.resize(300);
  add_loop("fit", "7 parameters, 300 densities (target 5e7 ns)", 0.0, 1,
           [=](std::size_t) { return fit(model_for<ShokouhiParsafar>("argon"), data).reduced_chi_square; });
}

// The first flashes of methane_propane and gas7 in tests/data/expected/mixtures.
#pragma once

#include <binodal/mixtures/models/cubic.hpp>
#include <string>
#include <vector>

#include "user_mixture.hpp"

struct MixtureCase {
  std::string name;
  UserPengRobinson model;
  std::vector<double> z;
  double T, p;

  [[nodiscard]] binodal::mixture::PengRobinson built_in() const {
    std::vector<binodal::PengRobinson> pure;
    pure.reserve(z.size());
    for (std::size_t i = 0; i < z.size(); ++i)
      pure.push_back(binodal::PengRobinson({model.Tc[i], model.pc[i], model.omega[i]}));
    return binodal::mixture::PengRobinson(pure, model.kij);
  }
};

/// Binaries whose global diagrams have different shapes.
inline std::vector<MixtureCase> map_cases() {
  const auto binary = [](const char* name, const UserPengRobinson& model) {
    return MixtureCase{name, model, {0.5, 0.5}, 0.0, 0.0};
  };
  return {binary("methane and propane", {{190.564, 369.89}, {4599.2e3, 4251.2e3}, {0.01142, 0.1521}, {0.01}}),
          binary("CO2 and ethane", {{304.1282, 305.322}, {7377.3e3, 4872.2e3}, {0.22394, 0.0995}, {0.13}}),
          binary("CO2 and octane", {{304.1282, 568.74}, {7377.3e3, 2483.6e3}, {0.22394, 0.398}, {0.12}}),
          binary("nitrogen and ethane", {{126.192, 305.322}, {3395.8e3, 4872.2e3}, {0.0372, 0.0995}, {0.04}}),
          binary("methane and hexane", {{190.564, 507.82}, {4599.2e3, 3044.1e3}, {0.01142, 0.3}, {0.0}})};
}

inline std::vector<MixtureCase> mixture_cases() {
  return {
      {"methane and propane", {{190.56, 369.83}, {4599e3, 4248e3}, {0.011, 0.152}, {0.014}}, {0.7, 0.3}, 270.0, 5e6},
      {"a gas of seven",
       {{190.56, 305.32, 369.83, 425.12, 469.7, 507.6, 126.2},
        {4599e3, 4872e3, 4248e3, 3796e3, 3370e3, 3025e3, 3398e3},
        {0.011, 0.099, 0.152, 0.2, 0.252, 0.3, 0.037},
        std::vector<double>(21, 0.0)},
       {0.943, 0.027, 0.0074, 0.0049, 0.0027, 0.001, 0.014},
       190.0,
       4e6}};
}

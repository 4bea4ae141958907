// Polymers, end points and optional members, in models that users write. The expected values were computed by a convex
// hull and Newton's method in 50 digits.
#include "../support/mixtures.hpp"
#include "../support/user_mixtures.hpp"

namespace binodal::test {
namespace {

constexpr EqualSizes type_two{0.2, 0.2571428571428572, 0.37142857142857155};
constexpr EqualSizes type_four{0.2, 0.45116279069767434, 0.7302325581395347};
constexpr EqualSizes repulsive{0.0, -0.2, 0.0};

/// The chain's fraction and the density of each phase, the densest first.
Numbers chain_split(double length, double p, double share) {
  const Lattice model{length};
  Numbers found;
  for (const mixture::PhaseState& phase : mixture::flash(model, 440.0, p, model.feed(share)).phases)
    found.insert(found.begin(), {phase.x[1], phase.rho});
  return found;
}

struct WithDataMembers : EqualSizes {
  double gas_constant = 2.0 * binodal::gas_constant;
  ValidRange valid_range{100.0, 250.0};
  std::vector<mixture::ComponentLabel> component_labels{{"light", 0.0}, {"heavy", 160.0}};
  std::vector<IdealGas> ideal_gases{IdealGas::constant(2.5), IdealGas::constant(3.5)};
  std::vector<double> molar_masses{0.02, 0.04};
};

enum class Mistake : std::uint8_t { offset, dropped_fraction, generous_limit };

struct Mistaken {
  Mistake mistake;

  static std::size_t components() { return 2; }
  static double gas_constant(double /*T*/) { return 8.3; }
  [[nodiscard]] double max_density(double /*T*/, const auto& /*x*/) const {
    return mistake == Mistake::generous_limit ? 3e4 : 2.5e4;
  }

  template <class Number>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const auto& x) const {
    const Number share = mistake == Mistake::dropped_fraction ? Number(static_cast<double>(value_of(x[1]))) : x[1];
    return -log(1.0 - 4e-5 * rho) - 0.03 * (1.0 + share) * rho / T + (mistake == Mistake::offset ? 1.0 : 0.0);
  }
};

}  // namespace

TEST_CASE("polymer solutions split, whatever the length of the chain") {
  check_all(chain_split(300.0, 5.1e7, 0.05), {7.005011163684e-4, 7676.805086967, 0.01164666755465, 5897.537339718},
            1e-9);
  check_all(chain_split(100.0, 2.6e7, 0.1), {0.006151139934261, 6865.86262727, 0.03985130415968, 5516.924012904}, 1e-9);
  // The first fraction is 7.3e-320.
  check_all(chain_split(1e4, 3e6, 0.05), {0.0, 5526.631550532, 0.001905336710575, 2496.598163627}, 1e-9);
}

TEST_CASE("polymer solutions have their cloud points and their diagram") {
  const auto edges = [](double length) {
    return mixture::boundary_points_at_T(Lattice{length}, 440.0, Lattice{length}.feed(0.05), {.p_min = 1.0});
  };
  const std::vector<mixture::BoundaryPoint> long_chain = edges(1000.0);
  REQUIRE(long_chain.size() == 1);
  CHECK(off(long_chain[0].p, 97131007.257) < 1e-9);
  CHECK(long_chain[0].is_liquid_liquid);
  CHECK(mixture::boundary_points_at_T(Lattice{1000.0}, 440.0, Lattice{1000.0}.feed(0.05)).size() == 1);
  const std::vector<mixture::BoundaryPoint> short_chain = edges(100.0);
  REQUIRE(short_chain.size() == 1);
  check_all({short_chain[0].p, short_chain[0].incipient.x[1]}, {23165023.956, 0.04809384037}, 1e-9);
  const mixture::BinaryDiagram diagram = mixture::binary_diagram_at_T(Lattice{1000.0}, 440.0);
  CHECK(diagram.regions.size() == 3);
  CHECK(diagram.three_phase_lines.size() == 1);
  CHECK(diagram.early_ends.empty());
}

TEST_CASE("a diagram has its three-phase line up to the critical end point") {
  const mixture::BinaryDiagram diagram = mixture::binary_diagram_at_T(type_four, 193.06);
  REQUIRE(diagram.three_phase_lines.size() == 1);
  const mixture::ThreePhaseLine line = diagram.three_phase_lines[0];
  check_all({line.p, line.x[0], line.x[1], line.x[2]}, {5867724.832, 0.7914111425, 0.9747548286, 0.9797461193}, 1e-7);
  for (std::size_t k = 0; k < 3; ++k)
    CHECK(off(mixture::pressure(type_four, 193.06, line.rho[k], {line.x[k], 1.0 - line.x[k]}), line.p) < 1e-8);
  CHECK(line.phases == std::array{Phase::liquid, Phase::liquid, Phase::vapor});
  CHECK(diagram.regions.size() == 3);
  // The line ends at 193.0999941 K.
  CHECK(mixture::binary_diagram_at_T(type_four, 193.098).three_phase_lines.size() == 1);
  CHECK(mixture::binary_diagram_at_T(type_four, 193.102).three_phase_lines.empty());
}

TEST_CASE("a diagram has its one region at a component's critical point") {
  const double Tc = 8.0 * 0.2 / (27.0 * 4e-5 * gas_constant);
  const double pc = 0.2 / (27.0 * 4e-5 * 4e-5);
  const auto check_one_region = [&](const mixture::BinaryDiagram& diagram) {
    REQUIRE(diagram.regions.size() == 1);
    CHECK(diagram.early_ends.empty());
    const auto [low, high] = std::minmax({diagram.regions[0].front(), diagram.regions[0].back()},
                                         [](const auto& a, const auto& b) { return a.x[0] < b.x[0]; });
    CHECK(low.x[0] < 1e-8);
    check_all({high.x[0], high.T, high.p}, {1.0, Tc, pc}, 1e-3);
  };
  for (const double excess : {-1e-5, 0.0, 1e-9, 1e-7, 1e-5}) {
    INFO(excess);
    check_one_region(mixture::binary_diagram_at_T(type_two, Tc * (1.0 + excess)));
    check_one_region(mixture::binary_diagram_at_p(type_two, pc * (1.0 + excess), {.T_min = 0.8 * Tc}));
  }
}

TEST_CASE("fluids without a critical point of their own are searched within given bounds") {
  const mixture::Bounds bounds{200.0, 400.0, 1e5, 3e8};
  const mixture::BinaryDiagram diagram = mixture::binary_diagram_at_T(repulsive, 300.0, bounds);
  REQUIRE(diagram.regions.size() == 1);
  const auto [low, high] = std::minmax({diagram.regions[0].front(), diagram.regions[0].back()},
                                       [](const auto& a, const auto& b) { return a.p < b.p; });
  check_all({low.x[0], low.rho[0], high.p}, {0.5, 300.0 * gas_constant / 0.2, 3e8}, 1e-6);
  CHECK_REFUSED(bad_input, "give bounds", mixture::critical_points(repulsive, {0.5, 0.5}));
}

TEST_CASE("a mixture's optional members may be data") {
  const WithDataMembers model{type_two};
  CHECK(off(mixture::pressure(model, 200.0, 100.0, {0.5, 0.5}),
            2.0 * mixture::pressure(type_two, 200.0, 100.0, {0.5, 0.5})) < 1e-14);
  CHECK(mixture::FixedComposition(model, {0.5, 0.5}).gas_constant() == model.gas_constant);
  const mixture::Fluid fluid(model);
  CHECK(fluid.valid_range() == model.valid_range);
  CHECK(fluid.from_T_p(200.0, 1e5, {0.5, 0.5}).is_in_range);
  CHECK(has_notice(fluid.from_T_p(300.0, 1e5, {0.5, 0.5}).notices, NoticeCode::outside_valid_range));
  const mixture::CaloricFlash cold = fluid.from_T_p(150.0, 2e7, {0.1, 0.9});
  CHECK(cold.is_beyond_melting_line);
  CHECK(contains(cold.notices.at(0).text, "heavy"));
}

TEST_CASE("check_model finds the mistakes in a mixture's model, and none in the built-in ones") {
  CHECK(contains(printed(check_model(Mistaken{Mistake::offset})), "fault: residual_helmholtz must tend to 0"));
  CHECK(contains(printed(check_model(Mistaken{Mistake::dropped_fraction})), "derivative in the amount of component"));
  CHECK(contains(printed(check_model(Mistaken{Mistake::generous_limit})), "pole"));
  CHECK(contains(printed(check_model(Mistaken{Mistake::offset})), "the member gas_constant is ignored"));
  CHECK(printed(check_model(Lattice{1000.0})) == "no fault found\n");
  CHECK(check_model(repulsive).is_ok());
  for (const auto& [name, summary] : mixture_model_names()) {
    const ModelReport report =
        check_model(mixture_of(name, {"methane", name == "pc-saft" ? "propane" : "water", "n_hexane"}));
    INFO(name << ": " << report);
    CHECK(report.is_ok());
  }
}

}  // namespace binodal::test

#include <binodal/reference.hpp>
#include <cstdio>

int main() {
  using namespace binodal;
  const auto r134a = reference_fluid("R134a").with_reference_state(ReferenceState::iir());
  const State condensed = r134a.from_T_quality(313.15, 0.0);
  const State throttled = r134a.from_p_h(2e5, condensed.mass_enthalpy, Basis::mass);
  std::printf("%.2f K, quality %.3f, sound at %.0f m/s\n", throttled.T, throttled.quality,
              r134a.derivatives(throttled).equilibrium_speed_of_sound());
}

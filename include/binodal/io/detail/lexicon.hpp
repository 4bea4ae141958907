// The words that headings are made of, and what each adds to the meaning.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

/// A word names a quantity, or from `liquid` on qualifies one.
enum class Sense : std::uint8_t {
  none,
  temperature,
  pressure,
  density,
  volume,
  second_virial,
  third_virial,
  viscosity,
  conductivity,
  internal_energy,
  enthalpy,
  entropy,
  cv,
  cp,
  speed_of_sound,
  molar_mass,
  compressibility,
  quality,
  tension,
  unused,  ///< A quantity that no model is compared with
  phase_name,
  label,  ///< A column that counts, names or dates the rows

  liquid,
  vapor,
  gas,
  saturated,
  equilibrium,
  critical,
  residual,
  ideal,
  vaporization,
  change,
  capacity,
  isobaric,
  isochoric,
  uncertainty,
  error,  ///< An uncertainty if it names its quantity, and otherwise as likely a deviation
  relative,
  gauge,
  absolute,
  computed,
  foreign,  ///< It makes another quantity of the one that it qualifies.
  filler,
};

// clang-format off
inline constexpr auto word_senses = std::to_array<std::pair<Sense, std::string_view>>({
    {Sense::temperature, "t temp temperature temperatures temperatur t90 theta"},
    {Sense::pressure, "p pres press pressure pressures druck pression"},
    {Sense::density, "rho ro d dens density densities dichte"},
    {Sense::volume, "v vol volume volumes"},
    {Sense::second_virial, "b b2 b11 secondvirial 2ndvirial"},
    {Sense::third_virial, "c b3 thirdvirial 3rdvirial"},
    {Sense::viscosity, "eta mu u visc viscosity"},
    {Sense::conductivity, "lambda k tc cond conductivity"},
    {Sense::internal_energy, "u internalenergy intenergy energy"},
    {Sense::enthalpy, "h enthalpy heat"},
    {Sense::entropy, "s entropy"},
    {Sense::cv, "cv"},
    {Sense::cp, "cp"},
    {Sense::speed_of_sound, "w c u a sos sound sonic acoustic ultrasonic"},
    {Sense::molar_mass, "m mw molarmass molecularweight"},
    {Sense::compressibility, "z compressibility compressionfactor compfactor"},
    {Sense::quality, "quality vaporfraction vapourfraction dryness drynessfraction"},
    {Sense::tension, "surfacetension surftension interfacialtension tension sigma gamma st"},
    {Sense::unused, "joulethomson mujt fugacity gibbs helmholtz diffusion diffusivity prandtl "
                    "expansivity permittivity refractive"},
    {Sense::phase_name, "phase state region"},
    {Sense::label, "no nr number index id run point series set sample case curve time date year ref reference source "
                   "author authors doi method weight weights note notes comment comments remark remarks"},
    {Sense::liquid, "liquid liq l f ' bubble"},
    {Sense::vapor, "vapor vapour vap v g '' dew steam"},
    {Sense::gas, "gas gaseous"},
    {Sense::saturated, "saturated saturation sat satd s boiling orthobaric coexistence coexisting"},
    {Sense::equilibrium, "equilibrium eq"},
    {Sense::critical, "critical crit c"},
    {Sense::residual, "residual res"},
    {Sense::ideal, "0 ideal idealgas ig dilute dilutegas zerodensity"},
    {Sense::vaporization, "vaporization vaporisation vapourization vapourisation evaporation evap latent fg lv"},
    {Sense::change, "delta d"},
    {Sense::capacity, "heatcapacity specificheat specificheatcapacity"},
    {Sense::isobaric, "isobaric constantpressure"},
    {Sense::isochoric, "isochoric constantvolume"},
    {Sense::uncertainty, "uncertainty uncertainties uncert unc u uc std sd stdev stddev standarddeviation"},
    {Sense::error, "error err sigma"},
    {Sense::relative, "relative rel r"},
    {Sense::gauge, "gauge gage over manometric"},
    {Sense::absolute, "absolute abs"},
    {Sense::computed, "calculated calc cal computed predicted pred model fit fitted eos correlation corr "
                      "deviation dev difference diff"},
    {Sense::foreign, "solid ice melting fusion sublimation triple excess reduced kinematic apparent partial isothermal "
                     "isentropic adiabatic electrical ambient"},
    {Sense::filler, "of the in at molar m mass specific spec measured meas experimental experiment expt exptl "
                    "exp observed obs data value values phase fluid standard combined expanded total coefficient coeff coef "
                    "factor dynamic dyn shear thermal therm speed spd velocity vel point line its90 thiswork mean average avg "
                    "compressed subcooled superheated"},
});
// clang-format on

struct Word {
  std::string_view text;
  Sense sense;
};

/// The words that start with `first`, the longest first.
inline const std::vector<Word>& words_starting_with(char first) {
  static const auto index = [] {
    std::array<std::vector<Word>, 256> lists;
    for (auto [sense, names] : word_senses) {
      while (!names.empty()) {
        const std::string_view name = take_word(names);
        std::vector<Word>& list = lists[static_cast<unsigned char>(name[0])];
        list.insert(std::find_if(list.begin(), list.end(), [&](const Word& w) { return w.text.size() < name.size(); }),
                    {name, sense});
      }
    }
    return lists;
  }();
  return index[static_cast<unsigned char>(first)];
}

}  // namespace binodal::detail

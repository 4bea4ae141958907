// Units as people write them, and their factors to SI.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace binodal {

enum class Dimension : std::uint8_t {
  none,
  temperature,
  pressure,
  density,
  volume,
  volume_squared,
  energy,
  entropy,
  speed,
  viscosity,
  conductivity,
  molar_mass,
  length,
};

/// SI = (value + `offset`) `factor` 10^`power`, per mole unless `is_per_mass`.
struct Unit {
  int power = 0;
  double factor = 1.0;
  double offset = 0.0;
  bool is_per_mass = false;

  /// Powers of ten are exact, so dividing by one rounds once where multiplying by its inverse would round twice.
  [[nodiscard]] double to_si(double value) const {
    double ten = 1.0;
    for (int k = 0; k < power || k < -power; ++k) ten *= 10.0;
    value = (value + offset) * factor;
    return power < 0 ? value / ten : value * ten;
  }
};

namespace detail {

inline std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\u00A0", "\u202F", "\u2009", "\u200B", "\u3000", "\uFEFF"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

/// Whether `word` stands whole among `words`, which are separated by spaces.
inline bool has_word(std::string_view words, std::string_view word) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

/// In lower-case ASCII, with the usual symbols spelt out.
inline std::string folded(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 28> symbols{{
      {"\u00B5", "u"},      {"\u03BC", "u"},      {"\u039C", "u"},        {"\u00B9", "1"},    {"\u00B2", "2"},
      {"\u00B3", "3"},      {"\u2076", "6"},      {"\u2082", "2"},        {"\u2083", "3"},    {"\u2080", "0"},
      {"\u207B", "-"},      {"\u2212", "-"},      {"\u2013", "-"},        {"\u00B7", " "},    {"\u22C5", " "},
      {"\u00A0", " "},      {"\u00B0", "deg"},    {"\u00BA", "deg"},      {"\u2103", "degc"}, {"\u2109", "degf"},
      {"\u212A", "k"},      {"\u03C1", "rho"},    {"\u03A1", "rho"},      {"\u03B7", "eta"},  {"\u0397", "eta"},
      {"\u03BB", "lambda"}, {"\u039B", "lambda"}, {"\u00C5", "angstrom"},
  }};
  std::string result;
  while (!text.empty()) {
    const bool is_ascii = static_cast<unsigned char>(text[0]) < 0x80;
    const auto* symbol = is_ascii ? symbols.end() : std::find_if(symbols.begin(), symbols.end(), [&](const auto& s) {
      return text.starts_with(s.first);
    });
    if (symbol != symbols.end()) {
      result += symbol->second;
    } else {
      const char c = text[0] == '\n' || text[0] == '\r' ? ' ' : text[0];
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    text.remove_prefix(symbol != symbols.end() ? symbol->first.size() : 1);
  }
  return result;
}

/// Letters and exponents only, so that mol/m3, mol_m3 and mol m^-3 are one. The dimension tells which way up a unit is.
inline std::string unit_key(std::string_view text) {
  const std::string plain = folded(text);
  std::string key;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    if (plain[i] == '1' && i > 0 && plain[i - 1] == '-') continue;
    if (std::string_view(" _/*.^-(){}").find(plain[i]) == std::string_view::npos) key += plain[i];
  }
  return key;
}

struct UnitName {
  Dimension dimension;
  std::string_view keys;  ///< Separated by spaces
  Unit unit;
};

inline constexpr double pound = 0.45359237;
inline constexpr double psi = 6894.757293168361;
inline constexpr double cubic_foot = 0.028316846592;

// clang-format off
inline constexpr auto unit_names = std::to_array<UnitName>({
    {Dimension::temperature, "k kelvin degk", {}},
    {Dimension::temperature, "c degc celsius degreesc oc", {0, 1.0, 273.15}},
    {Dimension::temperature, "f degf fahrenheit degreesf", {0, 5.0 / 9.0, 459.67}},
    {Dimension::temperature, "r degr rankine", {0, 5.0 / 9.0}},
    {Dimension::pressure, "pa nm2", {}}, {Dimension::pressure, "hpa mbar", {2}}, {Dimension::pressure, "kpa", {3}},
    {Dimension::pressure, "mpa", {6}}, {Dimension::pressure, "gpa", {9}}, {Dimension::pressure, "upa", {-6}},
    {Dimension::pressure, "npa", {-9}}, {Dimension::pressure, "bar bara", {5}}, {Dimension::pressure, "kbar", {8}},
    {Dimension::pressure, "atm", {0, 101325.0}}, {Dimension::pressure, "torr", {0, 101325.0 / 760.0}},
    {Dimension::pressure, "mmhg", {0, 133.322387415}}, {Dimension::pressure, "psia psi", {0, psi}},
    // A gauge reads zero at the standard atmosphere.
    {Dimension::pressure, "barg", {5, 1.0, 1.01325}}, {Dimension::pressure, "kpag", {3, 1.0, 101.325}},
    {Dimension::pressure, "mpag", {6, 1.0, 0.101325}}, {Dimension::pressure, "psig", {0, psi, 101325.0 / psi}},
    {Dimension::density, "molm3 mmoll", {}}, {Dimension::density, "moll moldm3 kmolm3", {3}},
    {Dimension::density, "molcm3 molml", {6}}, {Dimension::density, "lbmoleft3 lbmolft3", {3, pound / cubic_foot}},
    {Dimension::density, "kgm3 gl gdm3", {0, 1.0, 0.0, true}}, {Dimension::density, "gcm3 gml gcc kgl kgdm3", {3, 1.0, 0.0, true}},
    {Dimension::density, "lbmft3 lbft3", {0, pound / cubic_foot, 0.0, true}},
    {Dimension::volume, "m3mol", {}}, {Dimension::volume, "lmol dm3mol m3kmol", {-3}}, {Dimension::volume, "cm3mol mlmol ccmol", {-6}},
    {Dimension::volume, "ft3lbmole ft3lbmol", {-3, cubic_foot / pound}}, {Dimension::volume, "m3kg lg", {0, 1.0, 0.0, true}},
    {Dimension::volume, "cm3g mlg lkg dm3kg", {-3, 1.0, 0.0, true}}, {Dimension::volume, "ft3lbm ft3lb", {0, cubic_foot / pound, 0.0, true}},
    {Dimension::volume_squared, "m6mol2", {}}, {Dimension::volume_squared, "l2mol2 dm6mol2", {-6}}, {Dimension::volume_squared, "cm6mol2", {-12}},
    {Dimension::energy, "jmol kjkmol", {}}, {Dimension::energy, "kjmol", {3}},
    {Dimension::energy, "jkg", {0, 1.0, 0.0, true}}, {Dimension::energy, "kjkg jg", {3, 1.0, 0.0, true}},
    {Dimension::entropy, "jmolk jkmol kjkmolk", {}}, {Dimension::entropy, "kjmolk", {3}},
    {Dimension::entropy, "jkgk jkkg", {0, 1.0, 0.0, true}}, {Dimension::entropy, "kjkgk jgk", {3, 1.0, 0.0, true}},
    // The Btu of the International Table.
    {Dimension::energy, "btulb btulbm", {0, 2326.0, 0.0, true}}, {Dimension::energy, "btulbmol btulbmole", {0, 2.326}},
    {Dimension::entropy, "btulbr btulbmr btulbf btulbmf btulbdegr btulbmdegr btulbdegf btulbmdegf", {0, 4186.8, 0.0, true}},
    {Dimension::entropy, "btulbmolr btulbmoler btulbmolf btulbmolef btulbmoldegr btulbmoldegf", {0, 4.1868}},
    {Dimension::speed, "ms", {}}, {Dimension::speed, "fts", {0, 0.3048}},
    {Dimension::viscosity, "pas kgms nsm2", {}}, {Dimension::viscosity, "mpas cp", {-3}}, {Dimension::viscosity, "upas micropas", {-6}},
    {Dimension::viscosity, "p poise", {-1}}, {Dimension::viscosity, "up micropoise", {-7}}, {Dimension::viscosity, "lbmfts", {0, pound / 0.3048}},
    {Dimension::conductivity, "wmk wkm", {}}, {Dimension::conductivity, "mwmk mwkm", {-3}},
    {Dimension::molar_mass, "kgmol", {}}, {Dimension::molar_mass, "gmol kgkmol", {-3}},
    {Dimension::length, "m", {}}, {Dimension::length, "nm", {-9}}, {Dimension::length, "a angstrom", {-10}}, {Dimension::length, "pm", {-12}},
});
// clang-format on

}  // namespace detail

/// The unit with this name, in any letter case. The one exception is a pressure in exactly "mPa", which is
/// millipascals.
inline std::optional<Unit> find_unit(std::string_view name, Dimension dimension) {
  if (dimension == Dimension::pressure && detail::trimmed(name) == "mPa") return Unit{-3};
  const std::string key = detail::unit_key(name);
  // Per kilomole or per kelvin and mole: only its punctuation tells.
  if (key == "jkmol" && dimension == Dimension::entropy && detail::folded(name).find("kmol") != std::string::npos)
    return std::nullopt;
  for (const detail::UnitName& entry : detail::unit_names) {
    if (entry.dimension == dimension && detail::has_word(entry.keys, key)) return entry.unit;
  }
  return std::nullopt;
}

}  // namespace binodal

// Reference equations of state from the JSON fluid files of CoolProp, which teqp reads too. The first equation's
// coefficients, constants and range are used, with the melting line and a blend's dew and bubble lines. The stored
// critical point and saturation fits are not.
#pragma once

#include <array>
#include <cmath>
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>

#include "binodal/io/detail/words.hpp"
#include "binodal/io/json.hpp"
#include "binodal/models/multiparameter.hpp"

namespace binodal {
namespace detail {

/// Calls `add(field)` for each term of a block, whose coefficients stand in parallel lists as long as the list `first`.
template <class Add>
void for_each_term(const JsonPlace& block, const std::string& first, const Add& add) {
  const std::size_t count = block[first].size();
  if (count > Multiparameter::max_terms) block[first].fail({"more than ", Multiparameter::max_terms, " terms"});
  for (std::size_t i = 0; i < count; ++i) {
    add([&](const std::string& key) {
      if (block[key].size() != count) block[key].fail({block[key].size(), " entries, but '", first, "' has ", count});
      return block[key].item(i);
    });
  }
}

/// Refuses any key of `place` but those `known`, since it might change the equation. Remarks cannot.
inline void require_known_keys(const JsonPlace& place, std::string_view known) {
  for (const auto& item : place.json().items()) {
    const std::string& key = item.key();
    const std::string plain = folded(key);
    const bool is_remark = key.starts_with('_') || key.ends_with("_units") || plain.starts_with("bibtex") ||
                           has_word("type note notes comment comments description reference source doi name", plain);
    if (!is_remark && !has_word(known, key) && !item.value().is_null())
      place.fail(
          {"the key '", key.substr(0, 60),
           "' is not known here, and might change the equation; remove it, or start it with _ if it is a remark"});
  }
}

/// Whether `type` is `family` and then one of `kinds`, each of which is followed by its keys. If so, checks the keys.
inline bool is_block_of(const JsonPlace& block, std::string_view family,
                        std::initializer_list<std::string_view> kinds) {
  const std::string type = block["type"].text();
  for (std::string_view keys : kinds) {
    if (type != std::string(family).append(take_word(keys))) continue;
    require_known_keys(block, keys);
    return true;
  }
  return false;
}

inline void split_exponent(const JsonPlace& place, int& whole, double& fraction) {
  const double value = place.number();
  if (!(value >= 0.0 && value <= Multiparameter::max_power))
    place.fail({"a term's exponents of delta must lie between 0 and ", Multiparameter::max_power});
  whole = static_cast<int>(value);
  fraction = value - whole;
}

inline void read_residual_block(const JsonPlace& block, Multiparameter::Parameters& out) {
  const std::string type = block["type"].text();
  const auto is = [&](std::string_view kind) { return type == "ResidualHelmholtz" + std::string(kind); };
  if (!is_block_of(block, "ResidualHelmholtz",
                   {"Power n t d l", "Exponential n t d l g", "Lemmon2005 n t d l m",
                    "DoubleExponential n t d ld gd lt gt", "Gaussian n t d eta epsilon beta gamma",
                    "GaoB n t d eta epsilon beta gamma b", "NonAnalytic n a b beta A B C D"})) {
    block.fail({"the residual term type '", type, "' is not supported"});
  }
  for_each_term(block, "n", [&](const auto& field) {
    const auto get = [&](const char* key) { return field(key).number(); };
    if (is("NonAnalytic")) {
      out.critical_terms.push_back({get("n"), get("a"), get("b"), get("beta"), get("A"), get("B"), get("C"), get("D")});
      return;
    }
    Multiparameter::Term term{get("n"), get("t"), 0};
    split_exponent(field("d"), term.d, term.d_fraction);
    if (is("Gaussian") || is("GaoB")) {
      term.eta = is("GaoB") ? -get("eta") : get("eta");
      term.epsilon = get("epsilon");
      term.beta = get("beta");
      term.gamma = get("gamma");
      if (is("GaoB")) term.b_tau = get("b");
    } else if (is("DoubleExponential")) {
      split_exponent(field("ld"), term.l, term.l_fraction);
      term.g = get("gd");
      term.m = get("lt");
      term.g_tau = get("gt");
    } else {
      // In these forms a zero exponent means that the exponential is absent.
      if (!is("Power") || block.has("l")) split_exponent(field("l"), term.l, term.l_fraction);
      if (term.l + term.l_fraction > 0.0) term.g = is("Exponential") ? get("g") : 1.0;
      if (is("Lemmon2005")) term.m = get("m");
      term.g_tau = term.m > 0.0 ? 1.0 : 0.0;
    }
    out.terms.push_back(term);
  });
}

/// Adds what cp / R = c T^t gives when integrated from the block's T0, where T is the block's Tc over tau.
inline void add_heat_capacity_power(const JsonPlace& block, double c, double t, Multiparameter::IdealPart& out) {
  const double Tc = block["Tc"].number();
  const double T0 = block["T0"].number();
  if (!(Tc > 0.0 && T0 > 0.0)) block.fail({"Tc and T0 must be positive"});
  if (t == 0.0) {
    out.log_tau += c;
    out.powers.insert(out.powers.end(), {{c * (1.0 - std::log(Tc / T0)), 0.0}, {-c * T0 / Tc, 1.0}});
  } else if (t == -1.0) {
    out.tau_log_tau -= c / Tc;
    out.powers.insert(out.powers.end(), {{-c / T0, 0.0}, {c / Tc * (1.0 + std::log(Tc / T0)), 1.0}});
  } else {
    out.powers.insert(out.powers.end(), {{-c * std::pow(Tc, t) / (t * (t + 1.0)), -t},
                                         {-c * std::pow(T0, t + 1.0) / (Tc * (t + 1.0)), 1.0},
                                         {c * std::pow(T0, t) / t, 0.0}});
  }
}

inline void read_ideal_block(const JsonPlace& block, double T_r, Multiparameter::IdealPart& out) {
  const std::string type = block["type"].text();
  const auto is = [&](std::string_view kind) { return type == "IdealGasHelmholtz" + std::string(kind); };
  if (!is_block_of(block, "IdealGasHelmholtz",
                   {"Lead a1 a2", "EnthalpyEntropyOffset a1 a2", "LogTau a", "Power n t", "PlanckEinstein n t",
                    "PlanckEinsteinFunctionT n v Tcrit R T0", "PlanckEinsteinGeneralized n t c d",
                    "CP0Constant cp_over_R Tc T0 R", "CP0PolyT c t Tc T0 R", "CP0AlyLee c Tc T0 R",
                    "GERG2004Sinh n theta Tcrit", "GERG2004Cosh n theta Tcrit"})) {
    block.fail({"the ideal-gas term type '", type, "' is not supported"});
  }
  if (is("Lead") || is("EnthalpyEntropyOffset")) {
    out.powers.insert(out.powers.end(), {{block["a1"].number(), 0.0}, {block["a2"].number(), 1.0}});
  } else if (is("LogTau")) {
    out.log_tau += block["a"].number();
  } else if (is("Power")) {
    for_each_term(block, "n", [&](const auto& f) { out.powers.push_back({f("n").number(), f("t").number()}); });
  } else if (is("PlanckEinstein")) {
    for_each_term(block, "n",
                  [&](const auto& f) { out.exponentials.push_back({f("n").number(), 1.0, -1.0, -f("t").number()}); });
  } else if (is("PlanckEinsteinFunctionT")) {
    for_each_term(block, "n", [&](const auto& f) {
      out.exponentials.push_back({f("n").number(), 1.0, -1.0, -f("v").number() / block["Tcrit"].number()});
    });
  } else if (is("PlanckEinsteinGeneralized")) {
    for_each_term(block, "n", [&](const auto& f) {
      out.exponentials.push_back({f("n").number(), f("c").number(), f("d").number(), f("t").number()});
    });
  } else if (is("CP0Constant")) {
    add_heat_capacity_power(block, block["cp_over_R"].number(), 0.0, out);
  } else if (is("CP0PolyT")) {
    for_each_term(block, "c",
                  [&](const auto& f) { add_heat_capacity_power(block, f("c").number(), f("t").number(), out); });
  } else if (is("CP0AlyLee")) {
    const auto c = [&](std::size_t i) { return block["c"].item(i).number(); };
    add_heat_capacity_power(block, c(0), 0.0, out);
    if (c(1) != 0.0) out.exponentials.push_back({c(1), 1.0, -1.0, -2.0 * c(2) / block["Tc"].number()});
    if (c(3) != 0.0) out.exponentials.push_back({-c(3), 1.0, 1.0, -2.0 * c(4) / block["Tc"].number()});
  } else {
    // n ln|sinh x| and -n ln cosh x, with x = theta Tcrit / T, are x - ln 2 + ln(1 -+ exp(-2 x)) times n or -n.
    const double sign = is("GERG2004Sinh") ? 1.0 : -1.0;
    for_each_term(block, "n", [&](const auto& f) {
      const double n = sign * f("n").number();
      const double theta = std::abs(f("theta").number() * block["Tcrit"].number() / T_r);
      if (n == 0.0) return;
      out.powers.insert(out.powers.end(), {{n * theta, 1.0}, {-n * std::log(2.0), 0.0}});
      out.exponentials.push_back({n, 1.0, -sign, -2.0 * theta});
    });
  }
}

/// The term ln(delta) stays as it is, since the pressure of the ideal gas follows from it.
inline void scale(Multiparameter::IdealPart& part, const JsonPlace& prefactor) {
  const double factor = prefactor.number();
  if (!(factor > 0.0)) prefactor.fail({"expected a positive number"});
  part.log_tau *= factor;
  part.tau_log_tau *= factor;
  for (auto& term : part.powers) term.n *= factor;
  for (auto& term : part.exponentials) term.n *= factor;
}

inline std::vector<MeltingSegment> read_melting_line(const JsonPlace& line) {
  constexpr std::size_t most_parts = 16;
  const std::string type = line["type"].text();
  if (type != "Simon" && type != "polynomial_in_Tr" && type != "polynomial_in_Theta")
    line.fail({"the melting line's type '", type, "' is not supported"});
  if (line["parts"].size() > most_parts) line["parts"].fail({"more than ", most_parts, " parts"});
  std::vector<MeltingSegment> segments;
  for (std::size_t k = 0; k < line["parts"].size(); ++k) {
    const JsonPlace part = line["parts"].item(k);
    MeltingSegment segment{
        part["T_min"].number(),       part["T_max"].number(), part["T_0"].number(), part["p_0"].number(), {},
        type == "polynomial_in_Theta"};
    if (type == "Simon") {
      segment.terms.push_back({part["a"].number(), part["c"].number()});
    } else {
      for_each_term(part, "a",
                    [&](const auto& f) { segment.terms.push_back({segment.p0 * f("a").number(), f("t").number()}); });
    }
    segments.push_back(segment);
  }
  return segments;
}

inline BoilingLine read_boiling_line(const JsonPlace& line) {
  if (line["using_tau_r"].json() != Json(true)) line["using_tau_r"].fail({"only true is supported"});
  BoilingLine result{line["T_r"].number(), line["reducing_value"].number(), {}};
  for_each_term(line, "n", [&](const auto& f) { result.terms.push_back({f("n").number(), f("t").number()}); });
  return result;
}

/// Stored saturation fits, which are most of a fluid file.
inline constexpr std::string_view saturation_fits_key = "SUPERANCILLARY";

/// CoolProp's own export wraps the fluid in a list.
inline bool is_fluid_file(const Json& document) { return document.is_array() || document.contains("EOS"); }

inline Multiparameter fluid_from_json(const Json& document, std::string_view name) {
  const JsonPlace top(document, name);
  if (document.is_array() && top.size() != 1) top.fail({"expected one fluid, but the list has ", top.size()});
  const JsonPlace fluid = document.is_array() ? top.item(0) : top;
  const JsonPlace equation = fluid["EOS"].item(0);
  Multiparameter::Parameters out{};
  out.name = fluid.has("INFO") && fluid["INFO"].has("NAME") ? fluid["INFO"]["NAME"].text() : std::string(name);
  PhaseLines lines;
  if (fluid.has("ANCILLARIES") && fluid["ANCILLARIES"].has("melting_line"))
    lines.melting = read_melting_line(fluid["ANCILLARIES"]["melting_line"]);
  if (equation.has("pseudo_pure") && equation["pseudo_pure"].json() != Json(false)) {
    if (!fluid.has("ANCILLARIES"))
      equation.fail({"'", out.name, "' is a pseudo-pure mixture, but the file lacks its dew and bubble lines"});
    lines.blend = {read_boiling_line(fluid["ANCILLARIES"]["pL"]), read_boiling_line(fluid["ANCILLARIES"]["pV"])};
  }
  const auto in_unit = [](const JsonPlace& parent, const std::string& key, std::string_view unit) {
    if (parent.has(key + "_units") && parent[key + "_units"].text() != unit)
      parent[key + "_units"].fail({"expected '", unit, "'"});
    return parent[key].number();
  };
  out.T_r = in_unit(equation["STATES"]["reducing"], "T", "K");
  out.rho_r = in_unit(equation["STATES"]["reducing"], "rhomolar", "mol/m^3");
  out.gas_constant = in_unit(equation, "gas_constant", "J/mol/K");
  out.molar_mass = in_unit(equation, "molar_mass", "kg/mol");
  for (const char* key : {"alphar", "alpha0"}) {
    if (equation[key].size() == 0 || equation[key].size() > 32)
      equation[key].fail({"expected from 1 to 32 blocks of terms"});
  }
  for (std::size_t k = 0; k < equation["alphar"].size(); ++k) read_residual_block(equation["alphar"].item(k), out);
  for (std::size_t k = 0; k < equation["alpha0"].size(); ++k)
    read_ideal_block(equation["alpha0"].item(k), out.T_r, out.ideal);
  if (equation.has("alpha0_prefactor")) scale(out.ideal, equation["alpha0_prefactor"]);
  require_known_keys(equation,
                     "alphar alpha0 alpha0_prefactor gas_constant molar_mass Ttriple ptriple T_min T_max p_max "
                     "rhomolar_max pseudo_pure acentric acentric_note STATES SUPERANCILLARY critical_region_splines");

  ValidRange range{in_unit(equation, "Ttriple", "K"), in_unit(equation, "T_max", "K"),
                   in_unit(equation, "p_max", "Pa")};
  // Some equations stop well above the triple point.
  if (equation["STATES"].has("sat_min_liquid")) range.T_min = in_unit(equation["STATES"]["sat_min_liquid"], "T", "K");
  return equation.locate([&] { return Multiparameter(out, range, lines); });
}

}  // namespace detail

/// The equation in the text of a fluid file; `name` stands for the file in messages.
inline Multiparameter parse_fluid_file(std::string_view text, std::string_view name = "fluid file") {
  return detail::fluid_from_json(detail::parse_json(text, name, detail::saturation_fits_key), name);
}

/// The equation in a fluid file. `Fluid fluid(read_fluid_file(path))` prepares it for flashes.
inline Multiparameter read_fluid_file(const std::filesystem::path& path) {
  return parse_fluid_file(detail::read_bytes(path, max_json_bytes), path.string());
}

}  // namespace binodal

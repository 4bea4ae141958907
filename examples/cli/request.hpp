// What the command line asks for, still as text.
#pragma once

#include <binodal/core/error.hpp>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace binodal::cli {

enum class Exit : std::uint8_t { success, no_solution, wrong_usage, environment };

/// An empty cell.
inline constexpr double none = std::numeric_limits<double>::quiet_NaN();

/// Ends the request as wrong usage.
[[noreturn]] inline void refuse(const std::string& cause) { throw Error(ErrorCode::invalid_input, cause); }

struct Request {
  std::string question, listed;
  std::vector<std::string> models, model_files, settings;
  std::string formula, max_density;
  std::vector<std::string> parameter_files;
  std::string mixing, excess_gibbs;
  std::string fluid, Tc, pc, rho_c, acentric, molar_mass, cp;
  std::vector<std::string> kij;
  std::string fractions;
  std::string T_min, T_max, p_min, p_max;
  std::string T, p, rho, h, s, u, quality;
  std::string phase = "stable";
  std::string format = "table";
  std::string basis = "molar";
  std::string reference;
  std::string input, units;
  std::vector<std::string> keys;
  std::string plot;
  std::size_t points = 0;  ///< Zero leaves the choice to the question.
  std::vector<std::string> kinds;
  std::vector<std::string> data_files;
  std::string decimal_mark, columns, compound;
  std::vector<std::string> used;
  std::vector<std::string> fixed, freed, bounds;
  std::string loss = "automatic";
  std::string out, source;
  bool with_properties = false, per_point = false, is_robust = false, lists_all = false, normalize = false;
  bool with_errors = false, has_only_ends = false;
};

/// Empty if the arguments asked for help or the version, which is then printed. Throws `Error` for wrong usage.
std::optional<Request> parse_arguments(int count, const char* const* arguments);

}  // namespace binodal::cli

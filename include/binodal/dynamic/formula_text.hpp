// An equation of state as text. docs/formulas.md has the language.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "binodal/core/parameter.hpp"

namespace binodal {

/// What a model without a compiler is made from. The text is read, and never executed.
struct FormulaText {
  /// A_res / (n R T) in T (K) and rho (mol/m3), and for a mixture in x[i], as in "-log(1 - b*rho) - a*rho/(R*T)".
  /// Assignments may come before it, or define `Z` in its place.
  std::string text = {};
  std::string max_density = {};            ///< In mol/m3, as in "1/b"; empty if the `text` assigns it.
  std::vector<Parameter> parameters = {};  ///< Those named as in a[0] and a[1] make up a list.
};

/// What is refused in a formula.
namespace formula_limits {

inline constexpr std::size_t bytes = std::size_t{1} << 20U;  ///< A longer text
inline constexpr std::size_t nesting = 64;       ///< Brackets, calls, signs and powers that are nested deeper
inline constexpr std::size_t terms = 200'000;    ///< More numbers and names, with every sum written out
inline constexpr std::size_t parameters = 1024;  ///< More parameters
inline constexpr std::size_t unknowns = 16;      ///< More unknowns in one implicit_root
inline constexpr std::size_t roots = 64;         ///< More calls of implicit_root
inline constexpr std::size_t nested_roots = 2;   ///< More of those within each other

}  // namespace formula_limits
}  // namespace binodal

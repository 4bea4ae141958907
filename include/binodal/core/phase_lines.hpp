// Published lines in T and p that an equation of state cannot give itself: where the fluid freezes, and where a blend
// that the equation treats as one substance starts to boil and to condense.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "binodal/core/error.hpp"
#include "binodal/core/states.hpp"
#include "binodal/core/valid_range.hpp"

namespace binodal {

/// One term of a line's sum.
struct LineTerm {
  double factor, exponent;  ///< The line that has the term says what they multiply and raise.
};

/// The melting line of one solid: p = p0 + sum of a ((T / T0)^t - 1), or with `is_in_excess`, of a (T / T0 - 1)^t.
struct MeltingSegment {
  double T_start;               ///< K, at its lowest pressure
  double T_end;                 ///< K, at its highest; below `T_start` for a solid that floats
  double T0;                    ///< K
  double p0;                    ///< Pa
  std::vector<LineTerm> terms;  ///< a in Pa, and t
  bool is_in_excess = false;    ///< Whether the terms are powers of T / T0 - 1.

  /// In Pa, at `T` in K.
  [[nodiscard]] double pressure(double T) const {
    double p = p0;
    for (const auto& [a, t] : terms)
      p += a * (is_in_excess ? std::pow(std::max(T / T0 - 1.0, 0.0), t) : std::pow(T / T0, t) - 1.0);
    return p;
  }
};

/// A dew or bubble line: ln(p / p_r) = (T_r / T) sum of n (1 - T / T_r)^t, up to T_r.
struct BoilingLine {
  double T_r;                   ///< K
  double p_r;                   ///< Pa
  std::vector<LineTerm> terms;  ///< n and t

  /// In Pa, at `T` in K.
  [[nodiscard]] double pressure(double T) const {
    double sum = 0.0;
    for (const auto& [n, t] : terms) sum += n * std::pow(std::max(1.0 - T / T_r, 0.0), t);
    return p_r * std::exp(T_r / T * sum);
  }

  /// dp/dT in Pa/K, at `T` in K below `T_r`.
  [[nodiscard]] double slope(double T) const {
    double sum = 0.0;
    for (const auto& [n, t] : terms) sum += n * t * std::pow(std::max(1.0 - T / T_r, 0.0), t - 1.0);
    const double p = pressure(T);
    return -p / T * (sum + std::log(p / p_r));
  }
};

/// The two-phase region of a pseudo-pure fluid, such as air. Its equation holds only outside it, and a `Fluid`
/// interpolates inside.
struct BlendLines {
  BoilingLine bubble, dew;  ///< Where the liquid starts to boil, and where the vapour starts to condense

  /// Whether `T` in K and `p` in Pa lie between them.
  [[nodiscard]] bool is_between(double T, double p) const {
    return T < bubble.T_r && p < bubble.pressure(T) && p > dew.pressure(T);
  }

  /// The phase at `T` in K and `p` in Pa; `Phase::stable` above the lines' end. Throws between them.
  [[nodiscard]] Phase phase_at(double T, double p) const {
    if (T >= bubble.T_r) return Phase::stable;
    if (p >= bubble.pressure(T)) return Phase::liquid;
    if (p <= dew.pressure(T)) return Phase::vapor;
    refuse(T);
  }

  /// Throws the error for a state between the lines, near `T` in K.
  [[noreturn]] void refuse(double T) const {
    detail::fail(ErrorCode::no_such_state,
                 {"the state lies between the dew and bubble lines of a pseudo-pure blend, whose phases differ in "
                  "composition there, so its equation does not hold; at ",
                  T, " K they are at ", dew.pressure(T), " Pa and ", bubble.pressure(T), " Pa"});
  }
};

/// What a model's optional member `phase_lines()` gives. A `Fluid` heeds them.
struct PhaseLines {
  std::vector<MeltingSegment> melting = {};  ///< By rising pressure; empty if the line is not known
  std::optional<BlendLines> blend = {};      ///< Only for a pseudo-pure fluid

  /// Whether `T` in K and `p` in Pa are beyond the melting line by more than rounding. Sublimation is not known.
  [[nodiscard]] bool is_solid(double T, double p) const {
    T *= 1.0 + input_rounding;
    bool is_colder_than_all = !melting.empty();
    for (const MeltingSegment& part : melting) {
      if (T < std::min(part.T_start, part.T_end)) continue;
      is_colder_than_all = false;
      if (T > std::max(part.T_start, part.T_end)) continue;
      if (part.T_end > part.T_start ? p > part.pressure(T) : p < part.pressure(T) && p > lowest_pressure()) return true;
    }
    return is_colder_than_all && p > lowest_pressure();
  }

  /// In K, at `p` in Pa. Empty outside the line's range.
  [[nodiscard]] std::optional<double> melting_temperature(double p) const {
    constexpr int halvings = 60;
    for (const MeltingSegment& part : melting) {
      if (!(p >= lowest_pressure() && p <= part.pressure(part.T_end))) continue;
      double below = part.T_start;
      double above = part.T_end;
      for (int k = 0; k < halvings; ++k) {
        const double T = 0.5 * (below + above);
        (part.pressure(T) < p ? below : above) = T;
      }
      return below;
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] double lowest_pressure() const { return melting.front().pressure(melting.front().T_start); }
};

/// A model's own `phase_lines()`, or else none.
template <EquationOfState Model>
PhaseLines phase_lines(const Model& model) {
  return detail::phase_lines_or(model, PhaseLines());
}

namespace detail {

/// The Maxwell construction on a blend's equation gives neither its dew nor its bubble point.
template <EquationOfState Model>
void require_pure([[maybe_unused]] const Model& model) {
  if constexpr (declares_phase_lines<Model>) {
    bool is_blend = false;
    if constexpr (requires { model.phase_lines().blend; }) {
      is_blend = model.phase_lines().blend.has_value();
    } else {
      is_blend = phase_lines(model).blend.has_value();
    }
    if (is_blend) {
      fail(ErrorCode::no_such_state, {"a pseudo-pure blend has no saturation curve, but a bubble and a dew line; ask "
                                      "for its state at the quality 0 or 1"});
    }
  }
}

}  // namespace detail
}  // namespace binodal

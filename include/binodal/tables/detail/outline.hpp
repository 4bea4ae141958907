// The closed edge of a region of states, in the plane of a flash's inputs. It is followed as finely as the cells that
// it passes through, so that a region thinner than any cell is not missed.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "binodal/numerics/detail/function_view.hpp"
#include "binodal/tables/detail/exact_fluid.hpp"
#include "binodal/tables/detail/sheet.hpp"
#include "binodal/tables/table_options.hpp"

namespace binodal::detail {

/// A state with the inputs of its flash: p and h, or rho and u.
struct Spot {
  Equilibrium state;
  double x, y;
};

inline Spot spot_of(const Equilibrium& e, bool is_isobar) {
  return is_isobar ? Spot{e, e.p, e.h()} : Spot{e, e.rho, e.u};
}

BINODAL_LAZY
class Outline {
 public:
  /// The state at each share of the way along a part of the edge.
  using Arc = FunctionView<double, Equilibrium>;

  struct Piece {
    Arc arc;
    double from, to;
    Spot first, middle, last;
    Box box;
    std::array<Piece*, 2> halves = {};
  };

  using Pieces = std::vector<Piece*>;

  explicit Outline(bool is_isobar) : is_isobar_(is_isobar) {}

  template <std::invocable<double> Function>
  void add(Function arc) {
    constexpr int count = 32;
    const auto owned = std::make_shared<const Function>(std::move(arc));
    arcs_.push_back(owned);
    const Arc kept = *owned;
    for (int k = 0; k < count; ++k) {
      const double from = k / static_cast<double>(count);
      const double to = (k + 1) / static_cast<double>(count);
      roots_.push_back(piece(kept, from, to, k == 0 ? at(kept, from) : roots_.back()->last, at(kept, to)));
    }
  }

  [[nodiscard]] const Pieces& all() const { return roots_; }

  [[nodiscard]] Box bounds() const {
    Box all{infinity, 0.0, infinity, -infinity};
    for (const Piece* piece : roots_) {
      all = {std::min(all.x_low, piece->box.x_low), std::max(all.x_high, piece->box.x_high),
             std::min(all.y_low, piece->box.y_low), std::max(all.y_high, piece->box.y_high)};
    }
    return all;
  }

  /// The parts of `pieces` that may pass through `box`, none more than half as large as that.
  Pieces within(const Pieces& pieces, const Box& box) {
    Pieces found;
    for (Piece* piece : pieces) clip(piece, box, found);
    return found;
  }

  /// For a point that the edge does not pass close by.
  bool encloses(double x, double y) {
    bool is_inside = false;
    for (Piece* piece : roots_) is_inside = is_inside != passes_above(piece, x, y);
    return is_inside;
  }

 private:
  static constexpr double shortest = 0x1p-40;

  [[nodiscard]] Spot at(Arc arc, double share) const {
    const Equilibrium e = arc(share);
    if (!e.is_finite()) fail_undefined(e.T, e.rho);
    return spot_of(e, is_isobar_);
  }

  Piece* piece(Arc arc, double from, double to, const Spot& first, const Spot& last) {
    const Spot middle = at(arc, 0.5 * (from + to));
    // Where it bends enough to turn round, it reaches past its three points.
    const auto span = [](double a, double m, double b) {
      const double bend = std::abs(m - 0.5 * (a + b));
      const double margin = (bend > 0.2 * std::abs(b - a) ? 0.5 * bend : 0.0) + 1e-12 * std::abs(m);
      return std::pair{std::min({a, m, b}) - margin, std::max({a, m, b}) + margin};
    };
    const auto [x_low, x_high] = span(first.x, middle.x, last.x);
    const auto [y_low, y_high] = span(first.y, middle.y, last.y);
    const Box box{std::max(x_low, 0.5 * std::min({first.x, middle.x, last.x})), x_high, y_low, y_high};
    return pieces_.emplace_back(std::make_unique<Piece>(Piece{arc, from, to, first, middle, last, box})).get();
  }

  const std::array<Piece*, 2>& halves_of(Piece* whole) {
    const double half = 0.5 * (whole->from + whole->to);
    if (whole->halves[0] == nullptr)
      whole->halves = {piece(whole->arc, whole->from, half, whole->first, whole->middle),
                       piece(whole->arc, half, whole->to, whole->middle, whole->last)};
    return whole->halves;
  }

  void clip(Piece* piece, const Box& box, Pieces& found) {
    const Box& own = piece->box;
    if (!own.meets(box)) return;
    const bool is_small = own.x_high - own.x_low <= 0.5 * (box.x_high - box.x_low) &&
                          own.y_high - own.y_low <= 0.5 * (box.y_high - box.y_low);
    if (is_small || piece->to - piece->from < shortest) return found.push_back(piece);
    for (Piece* half : halves_of(piece)) clip(half, box, found);
  }

  /// Whether it does so an odd number of times.
  bool passes_above(Piece* piece, double x, double y) {
    if (!piece->box.meets({x, x, y, y}) || piece->to - piece->from < shortest)
      return piece->box.y_low > y && (piece->first.x <= x) != (piece->last.x <= x);
    const std::array<Piece*, 2>& halves = halves_of(piece);
    return passes_above(halves[0], x, y) != passes_above(halves[1], x, y);
  }

  bool is_isobar_;
  std::vector<std::shared_ptr<const void>> arcs_;  ///< Keeps alive what the pieces borrow.
  std::vector<std::unique_ptr<Piece>> pieces_;
  Pieces roots_;
};

inline double between(double low, double high, double share) {
  return share == 1.0 ? high : low * std::pow(high / low, share);
}

/// The side of the dome at this `quality`, from `low` to `high` in K.
BINODAL_LAZY
inline void add_dome_side(Outline<>& outline, const ExactFluid& fluid, double quality, double low, double high) {
  if (!(low < high)) return;
  outline.add([&fluid, low, high, quality](double share) {
    const Equilibrium at = fluid.at_quality({Variable::T, std::max(low, high - (high - low) * share * share)}, quality);
    Equilibrium e = fluid.one_phase(at.T, at.rho);
    e.p = at.p;
    return e;
  });
}

/// The two-phase states at a `given` temperature or pressure.
BINODAL_LAZY
inline void add_crossing(Outline<>& outline, const ExactFluid& fluid, const Given& given) {
  const double liquid = fluid.at_quality(given, 0.0).rho;
  const double vapor = fluid.at_quality(given, 1.0).rho;
  outline.add([&fluid, given, liquid, vapor](double share) {
    return fluid.at_quality(given, quality_between(liquid, vapor, between(liquid, vapor, share)));
  });
}

/// The two-phase states from `T_min` in K up.
BINODAL_LAZY
inline void outline_dome(Outline<>& outline, const ExactFluid& fluid, double T_min) {
  add_dome_side(outline, fluid, 0.0, T_min, fluid.top.T[0]);
  add_dome_side(outline, fluid, 1.0, T_min, fluid.top.T[1]);
  add_crossing(outline, fluid, {Variable::T, T_min});
  if (fluid.has_glide) add_crossing(outline, fluid, {Variable::p, fluid.top.p});
}

/// Whether the `range` reaches into the cap of a blend.
inline bool has_cap(const ExactFluid& fluid, const FluidTableOptions& range) {
  const Box& cap = fluid.cap;
  return range.T_min < cap.x_high && range.T_max > cap.x_low && range.p_min < cap.y_high && range.p_max >= cap.y_low;
}

/// The states of one phase in `range`, which is within the fluid's reach, and has all or none of its cap.
BINODAL_LAZY
inline void outline_phases(Outline<>& outline, const ExactFluid& fluid, const FluidTableOptions& range) {
  const DomeTop& top = fluid.top;
  const auto add_side = [&](double T_from, double T_to, double p_from, double p_to, Phase side) {
    if (T_from > T_to || p_from > p_to || (T_from == T_to && p_from == p_to)) return;
    outline.add([=, &fluid](double share) {
      const double T = between(T_from, T_to, share);
      const double p = between(p_from, p_to, share);
      Equilibrium e = fluid.one_phase(T, fluid.density_at(T, p, side));
      e.p = p;
      return e;
    });
  };
  // In K and in Pa, at the quality 0 or 1.
  const auto boiling_T = [&](double p, std::size_t side) {
    if (p >= top.p) return top.T[side];
    return p > fluid.lowest_p ? fluid.at_quality({Variable::p, p}, static_cast<double>(side)).T : 0.0;
  };
  const auto boiling_p = [&](double T, std::size_t side) {
    return T < top.T[side] ? fluid.at_quality({Variable::T, T}, static_cast<double>(side)).p : infinity;
  };
  for (const double p : {range.p_min, range.p_max}) {
    if (p < top.p) {
      add_side(range.T_min, std::min(boiling_T(p, 0), range.T_max), p, p, Phase::liquid);
      add_side(std::max(boiling_T(p, 1), range.T_min), range.T_max, p, p, Phase::vapor);
    } else {
      add_side(range.T_min, range.T_max, p, p, Phase::stable);
    }
  }
  for (const double T : {range.T_min, range.T_max}) {
    add_side(T, T, range.p_min, std::min(boiling_p(T, 1), range.p_max), T < top.T[1] ? Phase::vapor : Phase::stable);
    add_side(T, T, std::max(boiling_p(T, 0), range.p_min), range.p_max, Phase::liquid);
  }
  for (const std::size_t side : {0U, 1U}) {
    add_dome_side(outline, fluid, static_cast<double>(side), std::max(range.T_min, boiling_T(range.p_min, side)),
                  std::min(range.T_max, boiling_T(range.p_max, side)));
  }
  if (has_cap(fluid, range)) add_crossing(outline, fluid, {Variable::p, top.p});
}

}  // namespace binodal::detail

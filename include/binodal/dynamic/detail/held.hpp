// The interfaces of erased.hpp for one type of model.
#pragma once

#include <algorithm>
#include <utility>

#include "binodal/dynamic/detail/erased.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {

/// Without the value of a Helmholtz energy, which no derivative needs, so that its logarithms are not computed.
template <class Source, class Real>
BINODAL_INLINE Taylor<Real, inlined_order(true)> inlined_series(const Source& formula, const Real& rho) {
  constexpr int order = inlined_order(Source::is_helmholtz());
  const auto series = [&] {
    // The compiler cannot drop work from a formula that it does not see.
    if constexpr (requires { formula.function().without_value(Taylor<Real, order>()); }) {
      return formula.function().without_value(Taylor<Real, order>::variable(rho));
    } else {
      return formula.template series<order>(rho);
    }
  }();
  Taylor<Real, inlined_order(true)> result;
  if constexpr (!Source::is_helmholtz()) result[0] = series[0];
  BINODAL_UNROLL
  for (int k = 1; k <= order; ++k) result[k] = series[k];
  return result;
}

template <EquationOfState Model>
class HeldFormula final : public ErasedFormula {
 public:
  BINODAL_INLINE HeldFormula(const Model& model, double T) : formula_(model, T) {}

  [[nodiscard]] BINODAL_FLATTEN double value(double rho) const override { return formula_.value(rho); }
  [[nodiscard]] BINODAL_FLATTEN Series series(double rho) const override { return inlined_series(formula_, rho); }

  BINODAL_FLATTEN void sample(double unit, GridValues<double>& P, GridValues<double>& slope) const override {
    // Arrays of its own cannot overlap the model, which lets the loop vectorise.
    GridValues<double> own_P;
    GridValues<double> own_slope;
    sample_nodes(formula_, unit, own_P, own_slope);
    std::copy_n(&own_P[1], grid_cells, &P[1]);
    std::copy_n(&own_slope[1], grid_cells, &slope[1]);
  }

 private:
  Formula<Model, double> formula_;
};

template <EquationOfState Model>
class HeldSecondOrder final : public ErasedSecondOrder {
 public:
  HeldSecondOrder(const Model& model, double T)
      : function_(bind_temperature(model, Taylor<double, 2>::variable(T, T))) {}

  [[nodiscard]] SecondOrder<double> expand(double rho) const override {
    return function_(SecondOrder<double>::density(rho));
  }

 private:
  decltype(bind_temperature(std::declval<const Model&>(), Taylor<double, 2>())) function_;
};

template <EquationOfState Model, class Pack>
class HeldLanes final : public ErasedLanes {
 public:
  BINODAL_INLINE HeldLanes(const Model& model, const double* T) : formula_(model, Pack::load(T)) {}

  BINODAL_FLATTEN void value(const double* rho, double* out) const override {
    formula_.value(Pack::load(rho)).store(out);
  }

  BINODAL_FLATTEN void series(const double* rho, double* out) const override {
    const auto result = inlined_series(formula_, Pack::load(rho));
    constexpr int order = inlined_order(true);
    BINODAL_UNROLL
    for (int k = 0; k <= order; ++k) result[k].store(out + static_cast<std::size_t>(k) * widest_pack);
  }

 private:
  Formula<Model, Pack> formula_;
};

template <class Pair>
class HeldInteraction final : public ErasedInteraction {
 public:
  explicit HeldInteraction(Pair pair) : pair_(std::move(pair)) {
    pair_.validate();
    epsilon_over_k = pair_.epsilon_over_k;
    if constexpr (requires { pair_.potential.hard_core(); }) hard_core = pair_.potential.hard_core();
    if constexpr (requires { pair_.potential.steps(); }) {
      for (const double step : pair_.potential.steps()) steps.push_back(step);
    }
  }

  [[nodiscard]] BINODAL_FLATTEN double energy(double r) const override { return pair_.potential.energy(r); }

  [[nodiscard]] Taylor<double, 2> covolume(const Taylor<double, 2>& T, double depth) const override {
    return pair_.core.covolume(T, depth);
  }

 private:
  Pair pair_;
};

template <IdealGasPart Part>
class HeldIdealGas final : public ErasedIdealGas {
 public:
  explicit HeldIdealGas(Part part) : part_(std::move(part)) {}

  [[nodiscard]] BINODAL_FLATTEN Series ideal_helmholtz(double T) const override {
    return part_.ideal_helmholtz(Series::variable(T, T));
  }

 private:
  Part part_;
};

/// Lets the ideal-gas part of a model share the model's one copy.
template <IdealGasPart Model>
struct OwnIdealGas {
  std::shared_ptr<const ErasedModel> owner;
  const Model* model;

  [[nodiscard]] auto ideal_helmholtz(const auto& T) const { return model->ideal_helmholtz(T); }
};

/// All that does not depend on the lanes, so that files with different ones agree on it.
template <EquationOfState Model>
class HeldModel : public ErasedModel {
 public:
  explicit HeldModel(Model held) : model(std::move(held)) { is_helmholtz = HasResidualHelmholtz<Model>; }

  [[nodiscard]] double max_density(double T) const final { return model.max_density(T); }

  [[nodiscard]] BINODAL_FLATTEN ErasedFormula* new_formula(double T) const final {
    return new HeldFormula<Model>(model, T);
  }

  [[nodiscard]] ErasedSecondOrder* new_second_order(double T) const final {
    return new HeldSecondOrder<Model>(model, T);
  }

  bool expand_at_once([[maybe_unused]] double T, [[maybe_unused]] double rho,
                      [[maybe_unused]] ResidualDerivatives<double>& out) const final {
    if constexpr (HasExpansion<Model>) out = model.residual_expansion(T, rho);
    return HasExpansion<Model>;
  }

  [[nodiscard]] ErasedLanes* new_lanes(const double* /*T*/) const override { leave_lanes(); }

  [[nodiscard, gnu::cold]] Jet<double> own_function(const Jet<double>& T, const Jet<double>& rho) const final {
    return detail::own_function(model, T, rho);
  }

  [[nodiscard]] ErasedInteraction* new_interaction() const final {
    if constexpr (declares_interaction<Model>) {
      return new HeldInteraction(read_interaction(model));
    } else {
      return nullptr;
    }
  }

  Model model;
};

template <EquationOfState Model, class Pack>
class HeldModelOnLanes final : public HeldModel<Model> {
 public:
  explicit HeldModelOnLanes(Model held) : HeldModel<Model>(std::move(held)) { this->lanes = Pack::size; }

  [[nodiscard]] BINODAL_FLATTEN ErasedLanes* new_lanes(const double* T) const override {
    return new HeldLanes<Model, Pack>(this->model, T);
  }
};

}  // namespace binodal::detail

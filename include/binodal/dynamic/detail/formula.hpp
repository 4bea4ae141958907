// How the solvers evaluate a `DynamicModel`: one indirect call for each series, or for a whole grid.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>

#include "binodal/dynamic/model.hpp"

namespace binodal::detail {

template <>
inline constexpr bool has_temperature_series_on_lanes<DynamicModel> = false;

/// What the formulas of doubles share: every order, through a jet.
template <int TemperatureOrder>
class JetFormula {
 public:
  using Value = ValueOf<double, TemperatureOrder>;
  static constexpr Definition definition = Definition::either;

  JetFormula(const DynamicModel& model, double T) : model_(&model.erased()), T_(T) {}

  [[nodiscard]] bool is_helmholtz() const { return model_->is_helmholtz; }
  [[nodiscard]] Value value(double rho) const { return series<0>(rho)[0]; }

  template <int N>
  [[nodiscard, gnu::noinline]] Taylor<Value, N> series(double rho) const {
    return nested<N>(jet(rho, N));
  }

  [[nodiscard]] Jet<double> jet(double rho, int order, double step = 1.0) const {
    return jet_at(Jet<double>::density(rho, order, step));
  }

  [[nodiscard]] Jet<double> jet_at(const Jet<double>& rho) const {
    return model_->own_function(Jet<double>::temperature(T_, TemperatureOrder), rho);
  }

 protected:
  template <int N, class Expansion>
  static Taylor<Value, N> nested(const Expansion& expansion) {
    Taylor<Value, N> result;
    BINODAL_UNROLL
    for (int j = 0; j <= N; ++j) {
      Taylor<double, TemperatureOrder> column;
      BINODAL_UNROLL
      for (int i = 0; i <= TemperatureOrder; ++i) column[i] = expansion.coefficient(i, j);
      result[j] = unwrap(column);
    }
    return result;
  }

 private:
  const ErasedModel* model_;
  double T_;
};

template <>
class Formula<DynamicModel, double, 0> : public JetFormula<0> {
 public:
  Formula(const DynamicModel& model, double T) : JetFormula(model, T), bound_(model.erased().new_formula(T)) {}

  [[nodiscard]] double value(double rho) const { return bound_->value(rho); }

  template <int N>
  [[nodiscard]] Taylor<double, N> series(double rho) const {
    if constexpr (N == 0) return value(rho);
    if constexpr (N > inlined_order(false)) {
      if (N > inlined_order(is_helmholtz())) return JetFormula::series<N>(rho);
    }
    const ErasedFormula::Series all = bound_->series(rho);
    Taylor<double, N> result;
    for (int k = 0; k <= std::min(N, ErasedFormula::Series::order); ++k) result[k] = all[k];
    return result;
  }

  void sample(double unit, GridValues<double>& P, GridValues<double>& slope) const { bound_->sample(unit, P, slope); }

 private:
  std::unique_ptr<const ErasedFormula> bound_;
};

template <int TemperatureOrder>
  requires(TemperatureOrder == 1 || TemperatureOrder == 2)
class Formula<DynamicModel, double, TemperatureOrder> : public JetFormula<TemperatureOrder> {
  using Base = JetFormula<TemperatureOrder>;

 public:
  Formula(const DynamicModel& model, double T) : Base(model, T), bound_(model.erased().new_second_order(T)) {}

  [[nodiscard]] typename Base::Value value(double rho) const { return series<0>(rho)[0]; }

  template <int N>
  [[nodiscard]] Taylor<typename Base::Value, N> series(double rho) const {
    if constexpr (N > 2) {
      return Base::template series<N>(rho);
    } else {
      // The value and the series of one state are asked for in turn.
      if (rho != last_rho_) last_ = bound_->expand(rho);
      last_rho_ = rho;
      return Base::template nested<N>(last_);
    }
  }

 private:
  std::unique_ptr<const ErasedSecondOrder> bound_;
  mutable double last_rho_ = -1.0;
  mutable SecondOrder<double> last_;
};

template <int TemperatureOrder>
  requires(TemperatureOrder > 2)
class Formula<DynamicModel, double, TemperatureOrder> : public JetFormula<TemperatureOrder> {
 public:
  using JetFormula<TemperatureOrder>::JetFormula;
};

/// On the caller's lanes, through as many of the model's own packs as they need.
template <class Pack>
  requires requires { Pack::size; }
class Formula<DynamicModel, Pack, 0> {
 public:
  using Value = Pack;
  static constexpr Definition definition = Definition::either;

  Formula(const DynamicModel& model, const Pack& T) : model_(&model.erased()) {
    const Column temperatures = padded(T);
    for (std::size_t i = 0; i < Pack::size; i += model_->lanes)
      packs_[count_++].reset(model_->new_lanes(&temperatures[i]));
  }

  [[nodiscard]] bool is_helmholtz() const { return model_->is_helmholtz; }

  [[nodiscard]] Pack value(const Pack& rho) const { return evaluate<0>(&ErasedLanes::value, rho)[0]; }

  template <int N>
  [[nodiscard]] Taylor<Pack, N> series(const Pack& rho) const {
    return evaluate<N>(N == 0 ? &ErasedLanes::value : &ErasedLanes::series, rho);
  }

 private:
  using Column = std::array<double, widest_pack>;

  static Column padded(const Pack& x) {
    Column column;
    for (std::size_t i = 0; i < widest_pack; i += Pack::size) x.store(&column[i]);
    return column;
  }

  template <int N>
    requires(N <= inlined_order(true))
  [[nodiscard]] Taylor<Pack, N> evaluate(void (ErasedLanes::*function)(const double*, double*) const,
                                         const Pack& rho) const {
    const Column densities = padded(rho);
    std::array<double, (inlined_order(true) + 1) * widest_pack> out;
    for (std::size_t k = 0; k < count_; ++k)
      ((*packs_[k]).*function)(&densities[k * model_->lanes], &out[k * model_->lanes]);
    Taylor<Pack, N> result;
    BINODAL_UNROLL
    for (int k = 0; k <= N; ++k) result[k] = Pack::load(&out[static_cast<std::size_t>(k) * widest_pack]);
    return result;
  }

  const ErasedModel* model_;
  /// No pack has fewer than two lanes.
  std::array<std::unique_ptr<const ErasedLanes>, Pack::size / 2> packs_;
  std::size_t count_ = 0;
};

template <class Real, int TemperatureOrder>
class Formula<DynamicModel, Real, TemperatureOrder> {
  static_assert(sizeof(Real) == 0, "binodal: a DynamicModel works in doubles; give other numbers to the model itself");
};

}  // namespace binodal::detail

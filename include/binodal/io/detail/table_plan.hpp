// Decides which columns of a header are read, and why the others are not.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/detail/mixture_heading.hpp"
#include "binodal/io/detail/named_columns.hpp"

namespace binodal::detail {

inline constexpr std::string_view mixture_notice = "' shows that the table is of a mixture, not of a pure fluid";

inline constexpr std::string_view gauge_doubt =
    "' may be a gauge pressure or that of the gas; write its unit as in barg or bara, in the file or with --columns";

class TablePlan {
 public:
  /// Afterwards the headings of `header` that are usable are those to read.
  TablePlan(Header& header, const TableOptions& options, bool is_of_mixture)
      : header_(&header),
        options_(&options),
        is_of_mixture_(is_of_mixture),
        reasons_(header.cells.size()),
        owners_(header.cells.size()) {
    recognise_own_output();
    if (is_of_mixture) recognise_own_diagram();
    tell_vapor_from_vaporization();
    tell_vapor_from_volume();
    tell_saturation_from_uncertainty();
    for (std::size_t k = 0; k < size(); ++k) {
      if (at(k).role == Role::value) settle_value(k);
    }
    for (std::size_t k = 0; k < size(); ++k) {
      if (at(k).role == Role::uncertainty) settle_uncertainty(k);
    }
    for (std::size_t k = 0; k < size(); ++k) {
      if (reasons_[k].empty() && !at(k).is_usable() && at(k).role != Role::phase_name) reasons_[k] = reason_for(k);
    }
  }

  bool is_own_diagram = false;  ///< Whether the table is the command's own `diagram`

  /// Empty if the column is read.
  [[nodiscard]] const std::string& reason(std::size_t k) const { return reasons_[k]; }

  /// The column of values that the column of uncertainties `k` belongs to.
  [[nodiscard]] std::size_t owner(std::size_t k) const { return owners_[k]; }

 private:
  [[nodiscard]] std::size_t size() const { return header_->cells.size(); }
  [[nodiscard]] Heading& at(std::size_t k) const { return header_->headings[k]; }

  void leave_out(std::size_t k, Role role, std::string_view reason) {
    at(k).role = role;
    reasons_[k] = reason;
  }

  [[nodiscard]] std::string_view reason_for(std::size_t k) const {
    if (at(k).role == Role::unused) return "no model is compared with this quantity";
    if (at(k).role == Role::computed) return "worked out, not measured";
    if (at(k).role == Role::label) return options_->columns.empty() ? "a label" : "not named";
    return header_->cells[k].empty() ? "no heading" : "the heading is not understood";
  }

  /// The command writes the virial coefficients in SI without their units. The pressure beside its transport properties
  /// is that of the self-diffusion alone.
  void recognise_own_output() {
    if (size() == 0 || folded(header_->cells[0]) != "case" || !options_->columns.empty()) return;
    const bool is_transport = std::any_of(header_->cells.begin(), header_->cells.end(), [](const std::string& cell) {
      return folded(cell) == "viscosity_kihara_pa_s";
    });
    for (std::size_t k = 0; k < size(); ++k) {
      const std::string cell = folded(header_->cells[k]);
      if (cell == "b2" || cell == "b3") at(k).unit = Unit();
      if (is_transport && cell == "p_pa") leave_out(k, Role::label, "only the self-diffusion depends on it");
    }
  }

  /// The command's diagram has a fraction and a name for each of three phases. Where the second is the vapour, the
  /// first is its liquid.
  void recognise_own_diagram() {
    const std::vector<std::string>& cells = header_->cells;
    const auto has = [&](std::string_view name) { return std::count(cells.begin(), cells.end(), name) > 0; };
    if (!has("kind") || !has("phase_2") || !options_->columns.empty()) return;
    for (std::size_t k = 0; k < size(); ++k) {
      const bool is_fraction = cells[k].starts_with("x_") || cells[k].starts_with("w_");
      if (cells[k] == "phase_2") {
        at(k) = {.role = Role::phase_name};
      } else if (is_fraction && (cells[k].ends_with("_1") || cells[k].ends_with("_2"))) {
        at(k) = parse_mixture_heading(cells[k].substr(0, cells[k].size() - 2));
        at(k).phase = cells[k].ends_with("_1") ? Phase::liquid : Phase::vapor;
      } else if (!at(k).is_of(Quantity::temperature) && !at(k).is_of(Quantity::pressure)) {
        leave_out(k, Role::label, "not compared in a mixture");
      }
    }
    is_own_diagram = true;
  }

  /// "Volume (v, l/mol)" is the vapour's, and so is "Volume v" beside the liquid's .
  void tell_vapor_from_volume() {
    const bool is_likely = header_->count([](const Heading& h) { return h.is_of(Quantity::liquid_density); }) > 0;
    for (std::size_t k = 0; k < size(); ++k) {
      if (!at(k).has_loose_v || at(k).quantity != Quantity::density) continue;
      if (!is_likely && !contains(folded(header_->cells[k]), "(v,") && !squeezed(header_->cells[k]).starts_with("vv"))
        continue;
      at(k).quantity = Quantity::vapor_density;
      at(k).phase = Phase::vapor;
    }
  }

  /// Without another pressure for it to be the uncertainty of, p_sigma is the vapour pressure.
  void tell_saturation_from_uncertainty() {
    if (header_->count([](const Heading& h) { return h.is_of(Quantity::pressure); }) > 0) return;
    for (std::size_t k = 0; k < size(); ++k) {
      if (at(k).role != Role::uncertainty || !squeezed(header_->cells[k]).starts_with("psigma")) continue;
      at(k).role = Role::value;
      at(k).is_saturated = true;
    }
  }

  /// Beside h_liq, h_vap is the enthalpy of the vapour.
  void tell_vapor_from_vaporization() {
    const auto has_enthalpy = [&](Phase phase) {
      return header_->count([&](const Heading& h) { return h.base == Sense::enthalpy && h.phase == phase; }) > 0;
    };
    if (!has_enthalpy(Phase::liquid) || has_enthalpy(Phase::vapor)) return;
    for (std::size_t k = 0; k < size(); ++k) {
      if (at(k).is_of(Quantity::enthalpy_of_vaporization) && squeezed(header_->cells[k]).starts_with("hvap"))
        leave_out(k, Role::unused, "it may be the enthalpy of the vapour");
    }
  }

  [[nodiscard]] bool lacks_molar_mass(const Heading& h) const {
    return h.unit && h.unit->is_per_mass && !(options_->molar_mass > 0.0);
  }

  /// A known quantity that cannot be read refuses the file, unless another column has it or little depends on it.
  void settle_value(std::size_t k) {
    const Heading& h = at(k);
    if (h.may_be_gauge()) header_->cursor.fail(k, {"'", header_->cells[k], gauge_doubt});
    if (h.unit && !lacks_molar_mass(h)) return;
    const auto has = [&](const auto& test) {
      return header_->count([&](const Heading& o) { return o.role == Role::value && test(o); }) > 0;
    };
    const bool has_twin = has([&](const Heading& o) { return o.is_twin_of(h) && o.unit && !lacks_molar_mass(o); });
    if (h.unit && h.quantity == Quantity::excess_enthalpy && !has_twin) refuse(k);
    const bool is_transport = h.base == Sense::viscosity || h.base == Sense::conductivity;
    if (has_twin || h.quantity >= Quantity::third_virial || (h.is_terse && !h.unit) ||
        (is_transport && has([](const Heading& o) { return o.quantity == Quantity::pressure; }))) {
      if (h.unit)
        return leave_out(k, has_twin ? Role::computed : Role::unused, "per mass, and the molar mass is unknown");
      return leave_out(k, h.is_terse ? Role::unknown : Role::unused,
                       h.unit_text.empty() ? "no unit" : "the unit or a word is unknown");
    }
    refuse(k);
  }

  [[noreturn]] void refuse(std::size_t k) const {
    const std::string& cell = header_->cells[k];
    const RecordCursor& place = header_->cursor;
    if (at(k).unit) place.fail(k, {"'", cell, "' is per mass, so it needs the fluid's molar mass"});
    for (std::size_t j = 0; j < size() && !is_of_mixture_; ++j) {
      if (at(j).is_of(Quantity::composition) && !at(j).is_terse)
        place.fail(j, {"'", header_->cells[j], mixture_notice, "; and '", cell, "' has no known unit"});
    }
    if (at(k).unit_text.empty()) place.fail(k, {"'", cell, "' has no unit; add one in brackets, or ", columns_remedy});
    place.fail(k,
               {"'", cell, "' has the unknown unit or word '", at(k).unit_text, "'; correct it, or ", columns_remedy});
  }

  /// It belongs to the column of its quantity, and to the nearest one before it where that leaves a choice.
  [[nodiscard]] std::optional<std::size_t> owner_of(std::size_t k) const {
    const Heading& h = at(k);
    const auto is_density = [](const Heading& o) { return o.base == Sense::density || o.base == Sense::volume; };
    std::optional<std::size_t> found;
    int best = 0;
    for (std::size_t j = 0; j < size(); ++j) {
      const Heading& o = at(j);
      int match = 0;
      if (h.base == Sense::none) {
        match = j < k && o.role != Role::uncertainty && o.role != Role::computed ? 1 : 0;
      } else if (o.role == Role::value && (o.base == h.base || (is_density(o) && is_density(h)))) {
        if (o.is_twin_of(h)) match = 3;
        if (match == 0 && h.phase == Phase::stable && !h.is_saturated && h.quantity <= Quantity::density) match = 2;
        if (match == 0 && h.phase == Phase::stable && o.quantity == h.quantity) match = 2;
      }
      if (match > best || (match == best && match > 0 && j < k)) found = j;
      best = std::max(best, match);
    }
    return found && at(*found).role == Role::value ? found : std::nullopt;
  }

  void settle_uncertainty(std::size_t k) {
    const std::optional<std::size_t> owner = owner_of(k);
    if (!owner) return leave_out(k, Role::computed, "the uncertainty of no column that is read");
    Heading& h = at(k);
    const bool is_bare = h.base == Sense::none;
    if (is_bare) {
      h.base = at(*owner).base;
      h.dimension = at(*owner).dimension;
      if (!h.unit) h.unit = unit_for(h, h.unit_text);
    }
    for (std::size_t j = 0; j < k; ++j) {
      if (at(j).role == Role::uncertainty && owners_[j] == *owner)
        return leave_out(k, Role::computed, "a second uncertainty of one column");
    }
    owners_[k] = *owner;
    if (h.unit && !lacks_molar_mass(h)) return;
    if (!is_bare && !h.is_terse && at(*owner).quantity < Quantity::third_virial) refuse(k);
    leave_out(k, Role::computed, "an uncertainty without a known unit");
  }

  Header* header_;
  const TableOptions* options_;
  bool is_of_mixture_;
  std::vector<std::string> reasons_;
  std::vector<std::size_t> owners_;
};

/// The heading of `column` in the file, or else its quantity in words.
inline std::string heading_in(const Table& table, const Column& column) {
  for (const ColumnAccount& entry : table.account.columns) {
    if (!column.sources.empty() && entry.number == column.sources[0]) return entry.heading;
  }
  return words_for({.quantity = column.quantity});
}

}  // namespace binodal::detail

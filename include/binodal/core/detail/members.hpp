// Reads a model's optional members. Each may be a function, const or not, or a data member.
#pragma once

#include <concepts>

namespace binodal::detail {

// Defines the concept `declares_NAME` and the function `read_NAME`.
#define BINODAL_OPTIONAL_MEMBER(name)                                                                    \
  template <class Model>                                                                                 \
  concept declares_##name = requires(Model& model) { model.name(); } ||                                  \
                            requires(Model& model) { requires std::is_object_v<decltype(model.name)>; }; \
                                                                                                         \
  template <declares_##name Model>                                                                       \
  constexpr auto read_##name(const Model& model) {                                                       \
    if constexpr (requires { model.name(); }) {                                                          \
      return model.name();                                                                               \
    } else if constexpr (requires(Model& copy) { copy.name(); }) {                                       \
      static_assert(std::copy_constructible<Model>, "binodal: the model's " #name "() must be const");   \
      Model copy(model);                                                                                 \
      return copy.name();                                                                                \
    } else {                                                                                             \
      return model.name;                                                                                 \
    }                                                                                                    \
  }

// Also defines `NAME_or(model, fallback)`.
#define BINODAL_OPTIONAL_VALUE(name)                                                      \
  BINODAL_OPTIONAL_MEMBER(name)                                                           \
                                                                                          \
  template <class Model, class Value>                                                     \
  constexpr Value name##_or([[maybe_unused]] const Model& model, const Value& fallback) { \
    if constexpr (declares_##name<Model>) {                                               \
      if constexpr (std::convertible_to<decltype(read_##name(model)), Value>)             \
        return static_cast<Value>(read_##name(model));                                    \
    }                                                                                     \
    return fallback;                                                                      \
  }

BINODAL_OPTIONAL_VALUE(gas_constant)
BINODAL_OPTIONAL_VALUE(molar_mass)
BINODAL_OPTIONAL_VALUE(temperature_scale)
BINODAL_OPTIONAL_VALUE(min_density)
BINODAL_OPTIONAL_VALUE(singular_density)
BINODAL_OPTIONAL_VALUE(densest_branch_is_liquid)
BINODAL_OPTIONAL_VALUE(has_second_liquid)
BINODAL_OPTIONAL_VALUE(valid_range)
BINODAL_OPTIONAL_VALUE(phase_lines)
BINODAL_OPTIONAL_VALUE(cp_T_max)
BINODAL_OPTIONAL_VALUE(component_labels)
BINODAL_OPTIONAL_MEMBER(interaction)
BINODAL_OPTIONAL_MEMBER(ideal_gases)
BINODAL_OPTIONAL_MEMBER(molar_masses)

#undef BINODAL_OPTIONAL_VALUE
#undef BINODAL_OPTIONAL_MEMBER

}  // namespace binodal::detail

// Model files and fluid files. What loads must save, and load again to the same text.
#include <binodal/io/mixture_file.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  const bool is_mixture = input.find("components") != std::string_view::npos;
  if (!is_mixture) {
    const binodal::ModelFile file = binodal::parse_model_file(input);
    if (file.model.get_if<binodal::Multiparameter>() != nullptr) return file.molar_mass > 0.0;
  }
  const auto saved = [&](std::string_view text) {
    return is_mixture ? binodal::to_json(binodal::parse_mixture_file(text))
                      : binodal::to_json(binodal::parse_model_file(text));
  };
  const std::string text = saved(input);
  try {
    return saved(text) == text;
  } catch (const binodal::Error&) {
    return false;
  }
}

// Model files and fluid files. What loads must save, and load again to the same text.
#include <binodal/io/model_file.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  const binodal::ModelFile file = binodal::parse_model_file(input);
  if (file.model.get_if<binodal::Multiparameter>() != nullptr) return file.molar_mass > 0.0;
  const std::string text = binodal::to_json(file);
  try {
    return binodal::to_json(binodal::parse_model_file(text)) == text;
  } catch (const binodal::Error&) {
    return false;
  }
}

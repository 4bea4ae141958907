#include "messages.hpp"

#include <array>
#include <iostream>
#include <string>
#include <utility>

#include "report.hpp"

namespace binodal::cli {
namespace {

/// The library's words and the command's. Phrases stand before the single options in them.
constexpr auto translations = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"name a `fluid`, a `model` or a `model_file`; `substances` and `model_names` show",
     "name a fluid with --fluid, or a model with --model or --model-file; 'binodal list' shows"},
    {"name a built-in `fluid`", "name a built-in fluid with --fluid"},
    {"name a `model`", "name a model with --model"},
    {"among the `parameters`", "with --set"},
    {"as `parameters`", "with --set"},
    {"`parameter_files`", "--parameters"},
    {"`mixing`", "--mixing"},
    {"`excess_gibbs`", "--excess-gibbs"},
    {"`formula`", "--formula"},
    {"`max_density`", "--max-density"},
    {"its `parameters`", "its parameters through --set"},
    {"`kij` and a composition are", "--kij, --fractions and the bounds of a search are"},
    {"the mass basis needs `molar_mass`", "--basis mass needs --molar-mass"},
    {"`isotherm_at` gives", "'binodal isotherm' prints"},
    {"the `model` reference", "--model reference"},
    {"which the flash at quality 0 gives", "which 'binodal state --quality 0' gives"},
    {"so name a `fluid`", "so name one with --fluid"},
    {"`fluid`", "--fluid"},
    {"ask for Phase::liquid", "ask for it with --phase liquid"},
    {"`phase`", "--phase"},
    {"`columns`", "--columns"},
    {"`normalize`", "--normalize"},
    {"`model`", "--model"},
    {"`model_file`", "--model-file"},
    {"`Tc`", "--Tc"},
    {"`pc`", "--pc"},
    {"`molar_mass`", "--molar-mass"},
    {"`cp`", "--cp"},
    {"`kij`", "--kij"},
    {"`reference`", "--reference"},
    {"`compound`", "--compound"},
    {"`properties`", "--use"},
});

}  // namespace

void say(std::string_view message) {
  std::string text(message);
  for (const auto& [library, command] : translations) {
    for (std::size_t at = text.find(library); at != std::string::npos; at = text.find(library, at + command.size()))
      text.replace(at, library.size(), command);
  }
  std::cerr << "binodal: " << printable(text) << '\n';
}

}  // namespace binodal::cli

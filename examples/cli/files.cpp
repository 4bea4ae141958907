#include "files.hpp"

#include <filesystem>
#include <system_error>

namespace binodal::cli {
namespace {

/// Neither need exist yet, and either may be a link to the other.
bool is_same_file(const std::string& first, const std::string& second) {
  if (first.empty() || second.empty()) return false;
  std::error_code ignored;
  const auto target = [&](std::filesystem::path path) {
    if (std::filesystem::is_symlink(path, ignored))
      path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  return std::filesystem::equivalent(first, second, ignored) ||
         (!target(first).empty() && target(first) == target(second));
}

}  // namespace

void require_separate_files(const Request& request) {
  if (is_same_file(request.out, request.plot)) refuse("--out and --plot name the same file, " + request.plot);
  for (const std::string& file : request.data_files) {
    if (is_same_file(file, request.out)) refuse("--out would overwrite the data in " + file);
    if (is_same_file(file, request.plot)) refuse("--plot would overwrite the data in " + file);
  }
  for (const std::string& file : request.parameter_files) {
    if (is_same_file(file, request.out)) refuse("--out would overwrite the parameters in " + file);
    if (is_same_file(file, request.plot)) refuse("--plot would overwrite the parameters in " + file);
  }
  // A fit may replace the model that it starts from.
  for (const std::string& file : request.model_files) {
    if (is_same_file(file, request.plot)) refuse("--plot would overwrite the model in " + file);
  }
}

}  // namespace binodal::cli

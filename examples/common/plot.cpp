#include "plot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <binodal/io/text.hpp>
#include <cmath>
#include <cstdio>
#include <memory>

#include "band.hpp"

extern char** environ;  // Not every system's headers have it.

namespace binodal::examples {
namespace {

/// Inside single quotes gnuplot expands nothing. Angle brackets and ampersands become their look-alikes, since its SVG
/// writer does not escape them everywhere.
std::string gnuplot_text(std::string_view text) {
  std::string result = "'";
  for (const char c : to_utf8(text.substr(0, 200))) {
    switch (c) {
      case '\'':
        result += "\u2019";
        break;
      case '<':
        result += "\u2039";
        break;
      case '>':
        result += "\u203A";
        break;
      case '&':
        result += "\uFF06";
        break;
      default:
        result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return result + "'";
}

/// That of Okabe and Ito, without its yellow.
constexpr std::array<const char*, 7> palette{"0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "777777"};

std::string color_of(const Series& series) {
  return fmt::format(" linecolor rgb '#{}'", series.color == black ? "000000" : palette[series.color % palette.size()]);
}

/// Each colour also has a symbol, and from the second round on, dots.
std::string look_of(const Series& series) {
  constexpr std::array<int, 8> symbols{6, 4, 8, 12, 10, 14, 1, 2};
  const bool is_black = series.color == black;
  const std::string color = color_of(series);
  if (series.style == Style::points || series.points.size() == 1) {
    return fmt::format(" with points pointsize 0.9 pointtype {}{}", symbols[series.color % symbols.size()], color);
  }
  if (series.style == Style::thin) return " with lines linewidth 0.6" + color;
  const char* solid = !is_black && series.color >= palette.size() ? "'.'" : "solid";
  return fmt::format(" with lines linewidth 2 dashtype {}{}", series.style == Style::dashed ? "'-'" : solid, color);
}

std::string axis_script(const char* name, const Axis& axis) {
  const auto limit = [](const std::optional<double>& value) { return value ? fmt::format("{:e}", *value) : "*"; };
  return fmt::format(
      "set {0}label {1}\nunset logscale {0}\nset {0}range [{2}:{3}] noreverse\n{4}set logscale {0}\n{5}set {0}tics\n",
      name, gnuplot_text(axis.label), limit(axis.low), limit(axis.high), axis.is_logarithmic ? "" : "un",
      axis.is_hidden ? "un" : "");
}

/// gnuplot may draw a multiplot twice, so the points go into named blocks, which `blocks` collects and counts.
std::string panel_script(const Panel& panel, std::vector<std::string>& blocks) {
  std::string tags = "unset label\n";
  std::string command;
  const auto add = [&](const std::vector<std::array<double, 2>>& points, const std::string& look,
                       const std::string& label) {
    command += fmt::format("{}$line{} using 1:2{}", command.empty() ? "plot " : ", ", blocks.size(), look);
    command += label.empty() ? " notitle" : " title " + gnuplot_text(label);
    std::string data = fmt::format("$line{} << END\n", blocks.size());
    for (const auto& [x, y] : points) data += std::isfinite(x + y) ? fmt::format("{} {}\n", x, y) : "\n";
    blocks.push_back(data + "END\n");
  };
  for (const Series& series : panel.series) {
    const std::vector<std::array<double, 2>> band = band_of(series, panel);
    if (!band.empty())
      add(band, " noautoscale with filledcurves closed fillstyle transparent solid 0.25 noborder" + color_of(series),
          series.label.empty() ? "" : "its 95% band");
  }
  for (const Series& series : panel.series) {
    if (series.points.empty()) continue;
    add(series.points, look_of(series), series.label);
    const auto last = std::find_if(series.points.rbegin(), series.points.rend(),
                                   [](const auto& p) { return std::isfinite(p[0] + p[1]); });
    if (series.tag.empty() || last == series.points.rend()) continue;
    tags += fmt::format("set label {} at {:e},{:e} center front font ',8' boxed\n", gnuplot_text(series.tag),
                        (*last)[0], (*last)[1]);
  }
  if (command.empty()) return "";
  tags += panel.x.is_hidden && panel.y.is_hidden ? "unset border\nset size ratio -1\n" : "set border\n";
  return "set style textbox opaque noborder\n" + tags + axis_script("x", panel.x) + axis_script("y", panel.y) +
         command + "\n";
}

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

File scratch_file() {
  File file(std::tmpfile(), [](std::FILE* open) { return std::fclose(open); });
  if (!file) throw PlotError("no temporary file could be made for gnuplot");
  return file;
}

std::string contents(const File& file) {
  std::string text;
  std::array<char, 4096> buffer{};
  if (lseek(fileno(file.get()), 0, SEEK_SET) != 0) return text;
  for (ssize_t count = 0; (count = read(fileno(file.get()), buffer.data(), buffer.size())) > 0;)
    text.append(buffer.data(), static_cast<std::size_t>(count));
  return text;
}

/// No shell is involved, and gnuplot never sees a file name: the picture comes back on its standard output.
std::string run_gnuplot(const std::string& script) {
  const std::array<File, 3> streams{scratch_file(), scratch_file(), scratch_file()};
  if (std::fwrite(script.data(), 1, script.size(), streams[0].get()) != script.size() ||
      std::fflush(streams[0].get()) != 0 || lseek(fileno(streams[0].get()), 0, SEEK_SET) != 0) {
    throw PlotError("the script for gnuplot could not be written");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t k = 0; k < streams.size(); ++k)
    posix_spawn_file_actions_adddup2(&actions, fileno(streams[k].get()), static_cast<int>(k));
  std::string program = "gnuplot";
  std::string no_settings = "--default-settings";
  const std::array<char*, 3> arguments{program.data(), no_settings.data(), nullptr};
  pid_t child = 0;
  const int refusal = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (refusal != 0) {
    throw PlotError(
        "pictures need gnuplot, which was not found; install it with 'apt-get install gnuplot-nox', "
        "'dnf install gnuplot' or 'brew install gnuplot'");
  }
  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0) throw PlotError("gnuplot failed: " + contents(streams[2]));
  return contents(streams[1]);
}

std::string extension_of(const std::filesystem::path& file) {
  std::string extension = file.extension().string();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension;
}

bool is_png(const std::filesystem::path& file) { return extension_of(file) == ".png"; }

}  // namespace

void require_picture_name(const std::filesystem::path& file) {
  if (!is_png(file) && extension_of(file) != ".svg") {
    throw Error(ErrorCode::invalid_input, file.string() + ": the name of a picture must end in .svg or .png");
  }
}

void draw(const Figure& figure, const std::filesystem::path& file) {
  require_picture_name(file);
  std::string panels;
  std::vector<std::string> blocks;
  std::size_t count = 0;
  for (const Panel& panel : figure.panels) {
    const std::string script = panel_script(panel, blocks);
    panels += script;
    if (!script.empty()) ++count;
  }
  if (count == 0) throw Error(ErrorCode::no_such_state, "there is nothing to draw");
  const std::size_t usual_columns = count == 4 ? 2 : std::min<std::size_t>(count, 3);
  const std::size_t columns = figure.columns > 0 ? figure.columns : usual_columns;
  const std::size_t rows = (count + columns - 1) / columns;
  const std::string picture = run_gnuplot(
      fmt::format("set encoding utf8\n{}"
                  "set terminal {} size {},{} noenhanced font 'sans,{}' background '#ffffff'\n"
                  "set key below Left reverse samplen 2 maxcols 2 height 1\n"
                  "set format '%g'\n"
                  "set grid linetype 1 linecolor rgb '#e4e4e4'\n"
                  "set multiplot layout {},{} title {}\n"
                  "{}unset multiplot\n",
                  fmt::join(blocks, ""), is_png(file) ? "pngcairo" : "svg", 160 + 520 * columns, 40 + 480 * rows,
                  is_png(file) ? 11 : 14, rows, columns, gnuplot_text(figure.title), panels));
  // gnuplot does not notice when its output finds no room.
  const std::string_view ending =
      std::string_view(picture).substr(picture.size() - std::min<std::size_t>(picture.size(), 16));
  if (ending.find(is_png(file) ? "IEND" : "</svg>") == std::string_view::npos)
    throw PlotError(
        file.string() +
        " is left as it was, since gnuplot could not write the whole picture; is there room for temporary files?");
  replace_file(file, [&](std::ostream& out) { out << picture; });
}

}  // namespace binodal::examples

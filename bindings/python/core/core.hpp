// What the parts of the compiled module share. It passes plain values, which the Python package gives their shape.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <binodal/dynamic_fluid.hpp>
#include <chrono>
#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

namespace binodal::python {

namespace nb = nanobind;

using Array = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
/// The names of options with their values, which need not be UTF-8.
using Options = std::vector<std::pair<std::string, nb::bytes>>;
/// The members of `Parameter`.
using ParameterRow = std::tuple<std::string, double, std::string, double, double, bool>;

void bind_fluid(nb::module_& module);
void bind_states(nb::module_& module);
void bind_solvers(nb::module_& module);
void bind_fitting(nb::module_& module);
void bind_lists(nb::module_& module);

FluidOptions options_of(const Options& named);

/// A message may quote a file, or be cut within a character.
nb::str text_of(std::string_view text);

/// Each as its code and its text.
nb::list list_of(std::span<const Notice> notices);

/// Its columns, its notices and its failures. NumPy takes over the values.
nb::tuple answer_of(Columns columns);

inline std::span<const double> span_of(const Array& array) { return {array.data(), array.size()}; }
inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

/// Lets other Python threads run meanwhile.
template <std::invocable Work>
auto unlocked(const Work& work) {
  const nb::gil_scoped_release release;
  return work();
}

/// Thrown once a handler of a signal has raised. It is no std::exception, so that no solver takes it for a model's.
struct Interrupted {};

/// Lets Python handle Ctrl-C during a long call. Only the thread that made the check can do that.
class SignalCheck {
 public:
  void operator()() {
    if (std::this_thread::get_id() != caller_ || Clock::now() - last_ < interval) return;
    const nb::gil_scoped_acquire acquire;
    if (PyErr_CheckSignals() != 0) throw Interrupted();
    last_ = Clock::now();
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// The wait for the lock may take 5 ms, which is then a tenth.
  static constexpr std::chrono::milliseconds interval{50};

  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point last_ = Clock::now();
};

}  // namespace binodal::python

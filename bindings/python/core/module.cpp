// The module, its errors, and its answers as Python's objects.
#include <binodal/batch/lanes.hpp>
#include <binodal/io/text.hpp>
#include <binodal/runtime/output_units.hpp>

#include "core.hpp"

namespace binodal::python {
namespace {

nb::object numpy_array(std::vector<double> values) {
  auto* const held = new std::vector<double>(std::move(values));
  const nb::capsule owner(held, [](void* pointer) noexcept { delete static_cast<std::vector<double>*>(pointer); });
  return nb::ndarray<nb::numpy, double>(held->data(), {held->size()}, owner).cast();
}

nb::tuple tuple_of(NamedColumn column, double coverage_factor = 0.0) {
  nb::list shifts;
  for (std::vector<double>& part : column.shifts) shifts.append(numpy_array(std::move(part)));
  return nb::make_tuple(text_of(column.name), column.unit, text_of(column.heading), text_of(column.label),
                        numpy_array(std::move(column.values)), column.words,
                        column.errors.empty() ? nb::none() : nb::object(nb::make_tuple(coverage_factor, shifts)));
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Interrupted&) {
    return;  // Python's exception is already set.
  } catch (const WriteError& error) {
    PyErr_SetObject(PyExc_OSError, text_of(error.what()).ptr());
  } catch (const Error& error) {
    const nb::object make = nb::module_::import_("binodal.errors").attr("error_of");
    const nb::object raised = make(name_of(error.code()), text_of(error.what()));
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  }
}

nb::tuple in_units(std::string_view units, const std::string& unit, const std::string& heading,
                   const std::string& label, const Array& values) {
  NamedColumn column{"", unit, heading, label, {}, {values.data(), values.data() + values.size()}};
  OutputUnits(units).convert(column);
  return tuple_of(std::move(column));
}

}  // namespace

nb::str text_of(std::string_view text) {
  PyObject* const decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) nb::raise_python_error();
  return nb::steal<nb::str>(decoded);
}

nb::list list_of(std::span<const Notice> notices) {
  nb::list list;
  for (const Notice& notice : notices) list.append(nb::make_tuple(name_of(notice.code), text_of(notice.text)));
  return list;
}

nb::tuple answer_of(Columns columns) {
  nb::list listed;
  for (NamedColumn& column : columns.columns) listed.append(tuple_of(std::move(column), columns.coverage_factor));
  nb::list failures;
  for (const Failure& failure : columns.failures)
    failures.append(nb::make_tuple(failure.element, name_of(failure.error.code()), text_of(failure.error.what())));
  return nb::make_tuple(listed, list_of(columns.notices), failures);
}

}  // namespace binodal::python

NB_MODULE(_core, module) {
  namespace python = binodal::python;
  nanobind::register_exception_translator(python::translate);
  // A fluid that a program keeps until it ends is no leak.
  nanobind::set_leak_warnings(false);
  module.attr("version") = BINODAL_VERSION;
  module.attr("lane_width") = binodal::batch::lane_width;
  module.attr("gas_constant") = binodal::gas_constant;
  module.attr("avogadro_constant") = binodal::avogadro_constant;
  module.attr("boltzmann_constant") = binodal::boltzmann_constant;
  module.def("in_units", python::in_units);
  python::bind_fluid(module);
  python::bind_states(module);
  python::bind_solvers(module);
  python::bind_fitting(module);
  python::bind_lists(module);
}

// The extension behind the Python package. Strings cross as bytes, and results as the lines of `--format jsonl`, so
// that Python and the command cannot disagree on their shape. refrain/_native.pyi gives the types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <refrain/input/outcome.hpp>
#include <refrain/input/reader.hpp>
#include <refrain/refrain.hpp>
#include <refrain/template.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace refrain {
namespace {

namespace py = pybind11;
using input::Capture;
using input::Reader;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

// For messages and addresses, which may quote bytes of the input.
py::object lenient_text(std::string_view bytes) { return py::bytes(bytes).attr("decode")("utf-8", "replace"); }

py::object to_python(const Error& error) {
  return py::module_::import("refrain.errors").attr("Error")(name(error.kind()), lenient_text(error.what()));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const py::object exception = to_python(error);
    PyErr_SetObject(py::type::of(exception).ptr(), exception.ptr());
  }
}

// A page's line of output, with what a batch counts.
struct Line {
  std::string json;
  std::size_t records = 0;
  bool failed = false;
};

Line to_line(const input::Outcome& outcome) {
  Line line{.json = outcome.jsonl(), .failed = outcome.error.has_value()};
  for (const List& list : outcome.page.lists) line.records += list.records.size();
  return line;
}

Line extract_page(std::string_view html, const Options& options, const Template* layout) {
  return to_line({.source = options.base_url,
                  .page = layout != nullptr ? extract(html, *layout, options) : extract(html, options)});
}

Line extract_capture(const Capture& capture, const Options& options, const Template* layout) {
  return to_line(input::extract(capture, options, layout));
}

std::vector<std::string> column_names(const Template& layout) {
  std::vector<std::string> names;
  for (Column& column : layout.columns()) names.push_back(std::move(column.name));
  return names;
}

void bind_options(py::module_& module) {
  module.attr("FULL_WIDTH") = full_width;
  py::class_<Limits>(module, "Limits")
      .def_readwrite("input_bytes", &Limits::input_bytes)
      .def_readwrite("depth", &Limits::depth)
      .def_readwrite("attributes", &Limits::attributes)
      .def_readwrite("nodes", &Limits::nodes)
      .def_readwrite("cells", &Limits::cells)
      .def_readwrite("work", &Limits::work);
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("url", &Options::base_url)
      .def_readwrite("encoding", &Options::encoding)
      .def_readwrite("content_type", &Options::content_type)
      .def_readwrite("all", &Options::all)
      .def_readwrite("exact", &Options::exact)
      .def_readwrite("width", &Options::width)
      .def_readwrite("list", &Options::list)
      .def_readonly("limits", &Options::limits);
}

void bind_extraction(py::module_& module) {
  py::class_<Template>(module, "Template")
      .def_static("from_json", &Template::from_json)
      .def("to_json", &Template::to_json)
      .def("columns", &column_names);
  py::class_<Line>(module, "Line")
      .def_property_readonly("json", [](const Line& line) { return py::bytes(line.json); })
      .def_readonly("records", &Line::records)
      .def_readonly("failed", &Line::failed);
  module.def("extract", &extract_page, WithoutGil());
  module.def("learn_template", &learn_template, WithoutGil());
}

void bind_archives(py::module_& module) {
  py::class_<Capture>(module, "Capture")
      .def_property_readonly("url", [](const Capture& page) { return lenient_text(page.url); })
      .def_property_readonly("content_type", [](const Capture& page) { return lenient_text(page.content_type); })
      .def_property_readonly("html", [](const Capture& page) { return py::bytes(page.html); })
      .def_property_readonly("error",
                             [](const Capture& page) { return page.error ? to_python(*page.error) : py::none(); })
      .def("extract", &extract_capture, WithoutGil());
  py::class_<Reader>(module, "Reader")
      .def(py::init<std::string, const Limits&>())
      .def("next", &Reader::next, WithoutGil());
}

}  // namespace
}  // namespace refrain

PYBIND11_MODULE(_native, module) {
  pybind11::register_local_exception_translator(refrain::translate);
  refrain::bind_options(module);
  refrain::bind_extraction(module);
  refrain::bind_archives(module);
}

#include "havelock/core/error.hpp"
#include "havelock/core/version.hpp"
#include "python/bindings.hpp"

namespace havelock::python {
namespace {

/// The classes are Python's own, so that they have both their parents and survive pickling.
void raise_in_python(const char* class_name, const Error& error) {
    PyErr_SetObject(py::module_::import("havelock.errors").attr(class_name).ptr(), to_python(error.what()).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr thrown) {
    try {
        if (thrown) std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        raise_in_python("InputError", error);
    } catch (const Error& error) {
        raise_in_python("Error", error);
    }
}

}  // namespace

py::str to_python(const std::string& text) {
    return py::reinterpret_steal<py::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

py::list to_python(const Warnings& warnings) {
    py::list list;
    for (const Warning& warning : warnings) list.append(py::make_tuple(warning.code, to_python(warning.message)));
    return list;
}

py::array_t<double> to_numpy(const std::vector<Vec3>& points) {
    static_assert(sizeof(Vec3) == 3 * sizeof(double));
    return py::array_t<double>({std::ssize(points), py::ssize_t{3}}, reinterpret_cast<const double*>(points.data()));
}

}  // namespace havelock::python

PYBIND11_MODULE(_core, module) {
    using namespace havelock::python;
    py::register_local_exception_translator(translate_error);
    module.attr("version") = havelock::version();
    bind_analysis(module.def_submodule("analysis"));
    bind_sea(module.def_submodule("sea"));
    bind_waves(module.def_submodule("waves"));
    bind_loads(module.def_submodule("loads"));
}

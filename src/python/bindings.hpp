#pragma once

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <functional>
#include <string>
#include <vector>

#include "havelock/core/progress.hpp"
#include "havelock/model/results.hpp"

namespace havelock::python {

namespace py = pybind11;

// Each fills one submodule of havelock._core, whose types are declared in havelock/_core/<name>.pyi.
void bind_analysis(py::module_ module);
void bind_sea(py::module_ module);
void bind_waves(py::module_ module);
void bind_loads(py::module_ module);

/// Runs `work` on another thread without the GIL, while this one watches for Ctrl-C and passes progress on to
/// `on_progress(stage, done, total)`, which may be None. An exception from either of those cancels the work.
void run_interruptibly(const std::function<void(const ProgressCallback&, const CancelCheck&)>& work,
                       const py::object& on_progress);

/// The arguments of an xarray Dataset.
struct Dataset {
    py::dict variables;
    py::dict coordinates;
    py::dict attributes;
};

Dataset to_dataset(const Results& results);
/// The whole list of variables, for the tests that hold the formats and the docs to it.
py::list declared_variables();

template <class T>
py::array_t<T> to_numpy(const std::vector<T>& values) {
    // Given a bare count, pybind11 before 2.12 takes the stride from a field that NumPy 2 has moved, and finds zero.
    return py::array_t<T>(std::vector<py::ssize_t>{std::ssize(values)}, values.data());
}

template <class T, int Rank>
py::array_t<T> to_numpy(const Array<T, Rank>& values) {
    std::vector<py::ssize_t> shape(Rank);
    for (int axis = 0; axis < Rank; ++axis) shape[axis] = values.extent(axis);
    return py::array_t<T>(shape, values.data());
}

py::array_t<double> to_numpy(const std::vector<Vec3>& points);

/// As a list of (code, message).
py::list to_python(const Warnings& warnings);

/// Text that may hold bytes of a file name or of a file in another encoding.
py::str to_python(const std::string& text);

}  // namespace havelock::python

#include <map>
#include <optional>

#include "havelock/analysis/solve.hpp"
#include "havelock/io/case/read_case.hpp"
#include "havelock/io/gmsh/import.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/results/write_results.hpp"
#include "python/bindings.hpp"

namespace havelock::python {
namespace {

using std::filesystem::path;

template <class T>
using DenseArray = py::array_t<T, py::array::c_style | py::array::forcecast>;

/// Vertices [n][3], faces [m][4] and the two mirror flags. havelock.Mesh has checked them.
using MeshArrays = std::tuple<DenseArray<double>, DenseArray<int>, bool, bool>;

mesh::Mesh to_mesh(const std::string& name, const MeshArrays& arrays) {
    const auto& [vertices, faces, mirror_x, mirror_y] = arrays;
    mesh::Mesh result{.mirror_x = mirror_x, .mirror_y = mirror_y, .source = name};
    for (py::ssize_t k = 0; k < vertices.shape(0); ++k) {
        result.vertices.push_back({vertices.at(k, 0), vertices.at(k, 1), vertices.at(k, 2)});
    }
    for (py::ssize_t k = 0; k < faces.shape(0); ++k) {
        result.faces.push_back({faces.at(k, 0), faces.at(k, 1), faces.at(k, 2), faces.at(k, 3)});
    }
    return result;
}

py::tuple solve_case(const path& file, const std::optional<std::string>& text,
                     const std::vector<std::string>& overrides, const std::map<std::string, MeshArrays>& meshes,
                     int threads, const std::optional<path>& output, const py::object& on_progress) {
    io::CaseOptions options{.overrides = overrides, .importer = io::import_with_gmsh};
    for (const auto& [name, arrays] : meshes) options.meshes[name] = to_mesh(name, arrays);
    Results results;
    run_interruptibly(
        [&](const ProgressCallback& progress, const CancelCheck& cancelled) {
            if (output) io::check_results_folder(*output);
            const Case input = text ? io::read_case_text(*text, file, options) : io::read_case(file, options);
            results = solve(input, {.threads = threads, .progress = progress, .cancelled = cancelled});
            if (!output) return;
            const auto notes = io::write_results(results, input.output, *output, {threads, cancelled});
            results.notes.insert(results.notes.end(), notes.begin(), notes.end());
        },
        on_progress);
    const Dataset dataset = to_dataset(results);
    return py::make_tuple(dataset.variables, dataset.coordinates, dataset.attributes, to_python(results.warnings));
}

py::tuple read_mesh_file(const path& file, double scale, double depth, std::optional<double> panel_size,
                         const std::map<std::string, double>& parameters) {
    const io::MeshOptions options{.scale = scale, .depth = depth, .panel_size = panel_size, .parameters = parameters};
    io::MeshFile read;
    run_interruptibly([&](const auto&, const auto&) { read = io::read_mesh(file, options, io::import_with_gmsh); },
                      py::none());
    const mesh::Mesh& panels = read.mesh;
    const py::array_t<int> faces({std::ssize(panels.faces), py::ssize_t{4}},
                                 reinterpret_cast<const int*>(panels.faces.data()));
    return py::make_tuple(to_numpy(panels.vertices), faces, panels.mirror_x, panels.mirror_y, to_python(read.warnings));
}

}  // namespace

void bind_analysis(py::module_ module) {
    module.def("solve", &solve_case);
    module.def("variables", &declared_variables);
    module.def("read_mesh", &read_mesh_file);
}

}  // namespace havelock::python

#include "havelock/io/vtk/fields.hpp"

#include <algorithm>

#include "havelock/io/text/write_file.hpp"
#include "havelock/io/vtk/panels.hpp"
#include "havelock/io/vtk/scene.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::io {
namespace {

void add_complex_arrays(const std::string& name, const std::vector<Complex>& values, std::vector<VtkArray>& arrays) {
    const auto add = [&](const char* suffix, auto part) {
        VtkArray& array = arrays.emplace_back(VtkArray{name + suffix});
        array.values.reserve(values.size());
        for (const Complex& value : values) array.values.push_back(part(value));
    };
    add("_amplitude", [](Complex z) { return std::sqrt(square(z.real()) + square(z.imag())); });
    add("_phase", [](Complex z) { return degrees(std::arg(z)); });
    add("_real", [](Complex z) { return z.real(); });
    add("_imag", [](Complex z) { return z.imag(); });
}

std::vector<VtkArray> arrays_of_parts(const std::string& name, const WaveParts& parts) {
    std::vector<VtkArray> arrays;
    add_complex_arrays(name, total_of(parts), arrays);
    add_complex_arrays("incident_" + name, parts.incident, arrays);
    add_complex_arrays("diffracted_" + name, parts.diffracted, arrays);
    add_complex_arrays("radiated_" + name, parts.radiated, arrays);
    return arrays;
}

WaveParts parts_at(const WaveParts& parts, const std::vector<int>& points) {
    WaveParts picked;
    for (const int point : points) {
        picked.incident.push_back(parts.incident[point]);
        picked.diffracted.push_back(parts.diffracted[point]);
        picked.radiated.push_back(parts.radiated[point]);
    }
    return picked;
}

void write_still_field(const Results& results, const Field& field, const Scene& scene,
                       const std::filesystem::path& folder) {
    const double omega = results.omega[field.w];
    VtkData data{.constants = {{"omega", omega}, {"period", 2 * pi / omega}, {"heading", results.headings[field.h]}}};
    if (!scene.sea.faces.empty()) {
        data.on_vertices = arrays_of_parts("elevation", parts_at(field.elevation, scene.sea.owner));
        write_panels(folder / "free_surface.vtp", scene.sea.vertices, scene.sea.faces, data);
        data.on_vertices.clear();
    }
    data.on_panels = arrays_of_parts("pressure", field.pressure);
    const auto bodies = results.surface.body.begin();
    data.on_panels.push_back({"body", {bodies, bodies + mesh::wetted_count(results.surface)}});
    write_panels(folder / "hull.vtp", scene.hull.vertices, scene.hull.faces, data);
}

/// Modes of different bodies share an array if they share a name, which keeps the file of a large raft small.
void write_mode_shapes(const Scene& scene, const std::filesystem::path& path) {
    const model::BodySheet& hull = scene.hull;
    std::vector<VtkArray> shapes;
    for (const model::Mode& mode : scene.modes) {
        if (mode.is_rigid()) continue;
        auto shape = std::ranges::find(shapes, mode.name, &VtkArray::name);
        if (shape == shapes.end()) {
            shape = shapes.insert(shape, {mode.name, std::vector<double>(3 * hull.vertices.size()), 3});
        }
        for (int vertex = 0; vertex < std::ssize(hull.vertices); ++vertex) {
            if (hull.body[vertex] != mode.body) continue;
            const Vec3 shift = model::vertex_displacement(hull, vertex, mode);
            for (int axis = 0; axis < 3; ++axis) shape->values[3 * vertex + axis] = shift[axis];
        }
    }
    if (!shapes.empty()) write_panels(path, hull.vertices, hull.faces, {.on_vertices = std::move(shapes)});
}

}  // namespace

void write_fields(const Results& results, const OutputOptions& options, const std::filesystem::path& folder,
                  const CancelCheck& cancelled) {
    const Scene scene = make_scene(results);
    write_mode_shapes(scene, folder / "modes.vtp");
    for (const auto& [name, sheet, data] : scene.markers) {
        write_panels(folder / (name + ".vtp"), sheet.vertices, sheet.faces, data);
    }
    if (results.mooring) write_lines(results, scene.modes, folder / "lines.vtp");
    if (results.fields.empty()) return;
    const Field& middle = results.fields[(results.fields.size() - 1) / 2];
    const auto name_of = [&](const Field& field) {
        return fmt::format("omega_{:.6g}_heading_{:.6g}", results.omega[field.w], results.headings[field.h] + 0.0);
    };
    const bool chosen = options.field_omega || options.field_headings;
    for (const Field& field : results.fields) {
        if (cancelled && cancelled()) throw Cancelled();
        write_still_field(results, field, scene, folder / name_of(field));
        if (options.animation.frames > 0 && (chosen || &field == &middle)) {
            write_animation(results, field, scene, options.animation, folder / name_of(field));
        }
    }
    write_file(folder / "view.py", paraview_script(name_of(middle)));
}

}  // namespace havelock::io

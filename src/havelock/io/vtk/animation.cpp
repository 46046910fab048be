#include <algorithm>

#include "havelock/io/text/write_file.hpp"
#include "havelock/io/vtk/panels.hpp"
#include "havelock/io/vtk/scene.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

/// 1 m, unless the wave would be steeper than ka = 0.2, or it or the hull would move by more than half the draft.
double plausible_amplitude(double wavenumber, const model::BodySheet& hull, const std::vector<Complex>& displacement) {
    double draft = 0;
    for (const Vec3& vertex : hull.vertices) draft = std::max(draft, -vertex.z);
    double motion = 1;
    for (const Complex& part : displacement) motion = std::max(motion, std::abs(part));
    return std::min({1.0, 0.2 / wavenumber, 0.5 * draft / motion});
}

/// A ParaView collection: at each time, one file of each part.
std::string collection_text(const std::vector<std::string>& parts, int frames, double period) {
    std::string text = "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n";
    for (int frame = 0; frame < frames; ++frame) {
        for (std::size_t part = 0; part < parts.size(); ++part) {
            text += fmt::format("    <DataSet timestep=\"{:.9g}\" part=\"{}\" file=\"frames/{}_{:03}.vtp\"/>\n",
                                period * frame / frames, part, parts[part], frame);
        }
    }
    return text + "  </Collection>\n</VTKFile>\n";
}

std::vector<double> instant_of(const std::vector<Complex>& values, Complex factor) {
    std::vector<double> result;
    result.reserve(values.size());
    for (const Complex& value : values) result.push_back(value.real() * factor.real() - value.imag() * factor.imag());
    return result;
}

std::vector<Vec3> displaced(std::vector<Vec3> vertices, const std::vector<Complex>& displacement, Complex factor) {
    const std::vector<double> shift = instant_of(displacement, factor);
    for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] += {shift[3 * i], shift[3 * i + 1], shift[3 * i + 2]};
    return vertices;
}

}  // namespace

void write_animation(const Results& results, const Field& field, const Scene& scene, const Animation& options,
                     const std::filesystem::path& folder) {
    const double omega = results.omega[field.w];
    const std::span<const Complex> motion = model::field_motion(results, field);
    const std::vector<Complex> displacement = model::sheet_displacement(scene.hull, scene.modes, motion);
    const std::vector<Complex> pressure = total_of(field.pressure);
    const Sheet sea = sea_up_to_hull(results.grid, scene);
    const std::vector<Complex> on_grid = total_of(field.elevation);
    std::vector<Complex> elevation;
    elevation.reserve(sea.owner.size());
    for (const int point : sea.owner) elevation.push_back(on_grid[point]);
    const double amplitude = options.amplitude.value_or(
        plausible_amplitude(waves::wavenumber(omega, results.water), scene.hull, displacement));
    const bool has_sea = !sea.faces.empty();

    for (int frame = 0; frame < options.frames; ++frame) {
        const Complex factor = std::polar(amplitude, -2 * pi * frame / options.frames);
        const auto file = [&](std::string_view part) {
            return folder / "frames" / fmt::format("{}_{:03}.vtp", part, frame);
        };

        write_panels(
            file("hull"), displaced(scene.hull.vertices, displacement, factor), scene.hull.faces,
            {.on_panels = {{"pressure", instant_of(pressure, factor)}}, .constants = {{"wave_amplitude", amplitude}}});
        for (const auto& [name, sheet, data] : scene.markers) {
            const std::vector<Complex> shift = model::sheet_displacement(sheet, scene.modes, motion);
            write_panels(file(name), displaced(sheet.vertices, shift, factor), sheet.faces, data);
        }
        if (results.mooring) write_lines(results, scene.modes, file("lines"), field, factor);
        if (!has_sea) continue;

        std::vector<Vec3> vertices = sea.vertices;
        const std::vector<double> heights = instant_of(elevation, factor);
        for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i].z = heights[i];
        write_panels(file("free_surface"), vertices, sea.faces,
                     {.on_vertices = {{"elevation", heights}}, .constants = {{"wave_amplitude", amplitude}}});
    }

    std::vector<std::string> parts{"hull"};
    if (has_sea) parts.emplace_back("free_surface");
    for (const Markers& markers : scene.markers) parts.push_back(markers.name);
    if (results.mooring) parts.emplace_back("lines");
    const double period = 2 * pi / omega;
    for (const std::string& part : parts) {
        write_file(folder / (part + ".pvd"), collection_text({part}, options.frames, period));
    }
    write_file(folder / "wave.pvd", collection_text(parts, options.frames, period));
}

}  // namespace havelock::io

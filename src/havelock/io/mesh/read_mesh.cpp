#include "havelock/io/mesh/read_mesh.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/mesh/body_form.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

void check_mesh_options(const std::filesystem::path& path, const MeshOptions& options) {
    const auto require_positive = [&](double value, std::string_view name) {
        if (std::isfinite(value) && value > 0) return;
        throw InputError(options.named_at, "{} is {}, but must be a positive number", name, value);
    };
    require_positive(options.scale, "scale");
    require_positive(options.refinement, "the refinement");
    require_positive(options.panel_size.value_or(1), "panel_size");
    if (!options.parameters.empty() && lower_case(path.extension().string()) != ".geo") {
        throw InputError(options.named_at, "only a .geo file takes parameters, and '{}' is not one; remove them",
                         path.string());
    }
}

MeshFile read_in_file_units(const std::filesystem::path& path, const MeshFormat& format, const MeshOptions& options,
                            const MeshImporter& importer) {
    if (format.parse != nullptr) {
        const std::string content =
            (format.source == MeshFormat::text ? read_text : read_bytes)(path, options.named_at);
        if (content.empty()) throw InputError({path.string()}, "the file is empty");
        if (format.parse == parse_gdf) return read_gdf(content, path.string(), options);
        return format.parse(content, path.string());
    }
    if (!importer) {
        throw InputError(options.named_at,
                         "'{}' needs gmsh, which this program was built without; use a .gdf, .dat, .pnl or .stl mesh",
                         path.string());
    }
    return importer(path, options);
}

void scale_to_metres(std::vector<Vec3>& vertices, double scale, const std::string& file) {
    for (Vec3& vertex : vertices) {
        vertex = scale * vertex;
        if (norm(vertex) < farthest_vertex) continue;
        throw InputError({file}, "a vertex lies at ({:g}, {:g}, {:g}) m; check the file and its scale", vertex.x,
                         vertex.y, vertex.z);
    }
}

}  // namespace

void check_panel_count(double count, const Location& where) {
    if (count < 1) throw InputError(where, "the number of panels is {}, but a mesh needs some", count);
    if (count > limits::panels) {
        throw InputError(where, "{:.0f} panels are more than the limit of {}; use a coarser mesh", count,
                         limits::panels);
    }
}

void check_vertex_count(std::size_t count, const Location& where) {
    if (count <= 4 * limits::panels) return;
    throw InputError(where, "{} vertices are more than the limit of {}; use a coarser mesh", count, 4 * limits::panels);
}

std::string_view take_first_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    text = trim(text.substr(word.size()));
    return word;
}

Warning left_out_of_mesh(const std::string& file, std::size_t count, std::string_view items) {
    return {"mesh_left_out",
            located({file}, fmt::format("left out the {}, {} in all; they take no part in the flow or the hydrostatics",
                                        items, count))};
}

bool is_mesh_file(const std::filesystem::path& path) { return format_by_extension(path) != nullptr; }

bool is_geometry(const std::filesystem::path& path) {
    const MeshFormat* format = format_by_extension(path);
    if (format == nullptr || format->parse != parse_gdf)
        return format != nullptr && format->content == FileContent::geometry;
    try {
        return content_of(find_file(path)) == FileContent::geometry;
    } catch (const InputError&) {
        return false;
    }
}

MeshFile read_panels(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer) {
    const std::filesystem::path found = find_file(path, options.named_at);
    const std::string name = found.string();
    const MeshFormat& format = mesh_format(found, options.named_at);
    check_mesh_options(found, options);
    MeshFile file = read_in_file_units(found, format, options, importer);
    file.mesh.source = name;
    file.mesh.mirror_x = file.mesh.mirror_x || options.mirror_x;
    file.mesh.mirror_y = file.mesh.mirror_y || options.mirror_y;
    if (options.shape != nullptr && !options.shape->triangles.empty()) {
        scale_to_metres(options.shape->vertices, options.scale, name);
        return file;
    }
    check_panel_count(file.mesh.faces.size(), {name});
    scale_to_metres(file.mesh.vertices, options.scale, name);
    return file;
}

}  // namespace havelock::io

#include "havelock/io/mesh/read_mesh.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

struct MeshFormat {
    std::string_view extension;
    MeshFile (*parse)(std::string_view, const std::string&) = nullptr;  ///< Absent: the importer reads it.
    bool geometry = false;
};

constexpr std::array<MeshFormat, 16> mesh_formats{{
    {".gdf", parse_gdf},
    {".dat", parse_nemoh_mesh},
    {".mar", parse_nemoh_mesh},
    {".pnl", parse_hams_mesh},
    {".msh"},
    {".stl", parse_stl},
    {".med"},
    {".bdf"},
    {".nas"},
    {".unv"},
    {".geo", nullptr, true},
    {".step", nullptr, true},
    {".stp", nullptr, true},
    {".iges", nullptr, true},
    {".igs", nullptr, true},
    {".brep", nullptr, true},
}};

const MeshFormat* format_of(const std::filesystem::path& path) {
    const auto* found = std::ranges::find(mesh_formats, lower_case(path.extension().string()), &MeshFormat::extension);
    return found == mesh_formats.end() ? nullptr : found;
}

[[noreturn]] void refuse_extension(const std::filesystem::path& path, const Location& named_at) {
    std::string known;
    for (const MeshFormat& format : mesh_formats) known.append(known.empty() ? "" : " ").append(format.extension);
    throw InputError(named_at, "cannot tell the format of '{}' from its extension; the mesh formats are {}",
                     path.string(), known);
}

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
    if (format.extension == ".stl") return parse_stl(read_bytes(path, options.named_at), path.string());
    if (format.parse != nullptr) {
        const std::string text = read_text(path, options.named_at);
        const bool nastran = format.extension == ".dat" && text.find("\nGRID") != std::string::npos;
        if (!nastran) return format.parse(text, path.string());
    }
    if (!importer) {
        throw InputError(options.named_at,
                         "'{}' needs gmsh, which this program was built without; use a .gdf, .dat, .pnl or .stl mesh",
                         path.string());
    }
    return importer(path, options);
}

void scale_to_metres(mesh::Mesh& mesh, double scale) {
    // Far beyond any real body, and small enough for areas and volumes to stay finite.
    constexpr double farthest = 1e12;
    for (Vec3& vertex : mesh.vertices) {
        vertex = scale * vertex;
        if (norm(vertex) < farthest) continue;
        throw InputError({mesh.source}, "a vertex lies at ({:g}, {:g}, {:g}) m; check the file and its scale", vertex.x,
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

bool is_mesh_file(const std::filesystem::path& path) { return format_of(path) != nullptr; }

bool is_geometry(const std::filesystem::path& path) {
    const MeshFormat* format = format_of(path);
    return format != nullptr && format->geometry;
}

MeshFile read_mesh(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer) {
    const std::filesystem::path found = find_file(path, options.named_at);
    const std::string name = found.string();
    const MeshFormat* format = format_of(found);
    if (format == nullptr) refuse_extension(found, options.named_at);
    check_mesh_options(found, options);
    MeshFile file = read_in_file_units(found, *format, options, importer);
    file.mesh.source = name;
    check_panel_count(file.mesh.faces.size(), {name});
    scale_to_metres(file.mesh, options.scale);
    if (options.panel_size && !format->geometry) {
        file.warnings.push_back(
            {"panel_size_ignored",
             located(options.named_at, fmt::format("panel_size = {} has no effect, because '{}' is already a mesh; "
                                                   "remove it, or give a .geo or CAD file",
                                                   *options.panel_size, name))});
    }
    return file;
}

}  // namespace havelock::io

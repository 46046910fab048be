#include "havelock/io/mesh/recognise.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/signatures.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr std::array<MeshFormat, 19> mesh_formats{{
    {"WAMIT", ".gdf ", MeshFormat::text, parse_gdf},
    {"Nemoh", ".dat .mar ", MeshFormat::text, parse_nemoh_mesh},
    {"HAMS", ".pnl ", MeshFormat::text, parse_hams_mesh},
    {"AQWA", ".dat ", MeshFormat::text, parse_aqwa_mesh},
    {"HydroStar", ".hst ", MeshFormat::text, parse_hydrostar_mesh},
    {"STL", ".stl ", MeshFormat::bytes, parse_stl, FileContent::facets},
    {"OBJ", ".obj ", MeshFormat::text, parse_obj, FileContent::facets},
    {"PLY", ".ply ", MeshFormat::bytes, parse_ply, FileContent::facets},
    {"VTK", ".vtk ", MeshFormat::bytes, parse_legacy_vtk, FileContent::facets},
    {vtk_xml_format, ".vtp .vtu ", MeshFormat::importer, nullptr, FileContent::facets},
    {"gmsh", ".msh "},
    {"Salome", ".dat ", MeshFormat::text, parse_salome_mesh},
    {"MED", ".med "},
    {"Nastran", ".bdf .nas .dat "},
    {"I-deas", ".unv "},
    {"gmsh script", ".geo ", MeshFormat::importer, nullptr, FileContent::geometry},
    {"STEP", ".step .stp ", MeshFormat::importer, nullptr, FileContent::geometry},
    {"IGES", ".iges .igs ", MeshFormat::importer, nullptr, FileContent::geometry},
    {"BREP", ".brep ", MeshFormat::importer, nullptr, FileContent::geometry},
}};

struct ClosedFormat {
    std::string_view extensions;
    std::string_view program;
    std::string_view instead;
};

constexpr std::string_view any_cad_format = "STEP (.step) or IGES (.igs)";
constexpr std::string_view any_facet_format = "OBJ or STL, with z up";
constexpr std::array<ClosedFormat, 16> closed_formats{{
    {".3dm ", "Rhino", "STEP (.step), or its mesh as WAMIT (.gdf) or OBJ"},
    {".sldprt .sldasm ", "SolidWorks", any_cad_format},
    {".ipt .iam .f3d ", "Inventor or Fusion", any_cad_format},
    {".catpart .catproduct ", "CATIA", any_cad_format},
    {".prt ", "NX or Creo", any_cad_format},
    {".x_t .x_b .sat .sab ", "Parasolid or ACIS", any_cad_format},
    {".dwg .dxf ", "AutoCAD", "IGES (.igs) or STL"},
    {".fcstd ", "FreeCAD", any_cad_format},
    {".scdoc .agdb ", "Ansys", any_cad_format},
    {".aqdb .wbpj ", "Ansys Workbench", "AQWA's input (.dat)"},
    {".ms2 ", "MultiSurf", "IGES (.igs) or a low-order .gdf"},
    {".msd ", "Maxsurf", "IGES (.igs)"},
    {".fbm ", "DELFTship or FREE!ship", "IGES (.igs) or STL"},
    {".blend ", "Blender", any_facet_format},
    {".skp ", "SketchUp", any_facet_format},
    {".fbx .3ds .dae .glb .gltf .3mf ", "graphics", any_facet_format},
}};

bool has_extension(std::string_view extensions, const std::filesystem::path& path) {
    return path.has_extension() && extensions.find(lower_case(path.extension().string()) + ' ') != std::string::npos;
}

const ClosedFormat* closed_format(const std::filesystem::path& path) {
    const auto* found =
        std::ranges::find_if(closed_formats, [&](auto& f) { return has_extension(f.extensions, path); });
    return found == closed_formats.end() ? nullptr : found;
}

std::string mesh_format_list() {
    std::string list;
    for (const MeshFormat& format : mesh_formats) {
        list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", format.name, trim(format.extensions));
    }
    return list;
}

struct FileStart {
    std::string bytes{};
    std::size_t size = 0;
};

/// Nothing for a pipe, which can be read only once.
FileStart file_start(const std::filesystem::path& path) {
    std::error_code not_regular;
    const std::size_t size = std::filesystem::file_size(path, not_regular);
    if (not_regular) return {};
    std::string bytes(std::min<std::size_t>(size, 1 << 16), '\0');
    std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
    return {bytes, size};
}

const MeshFormat* format_named(std::string_view name) {
    const auto* found = std::ranges::find(mesh_formats, name, &MeshFormat::name);
    return found == mesh_formats.end() ? nullptr : found;
}

}  // namespace

const MeshFormat* format_by_content(std::string_view start, std::size_t size) {
    return format_named(format_shown(start, size));
}

const MeshFormat* format_by_extension(const std::filesystem::path& path) {
    const auto* found = std::ranges::find_if(mesh_formats, [&](auto& f) { return has_extension(f.extensions, path); });
    return found == mesh_formats.end() ? nullptr : found;
}

const MeshFormat& mesh_format(const std::filesystem::path& path, const Location& named_at) {
    const MeshFormat* named = format_by_extension(path);
    if (named != nullptr && !has_extension(".dat .hst .vtk ", path)) return *named;
    const FileStart start = file_start(path);
    const MeshFormat* shown = format_by_content(start.bytes, start.size);
    if (shown != nullptr) {
        // gmsh chooses its reader by the extension.
        if (shown->parse != nullptr || shown->name == vtk_xml_format || has_extension(shown->extensions, path))
            return *shown;
        std::string_view extensions = shown->extensions;
        throw InputError(named_at, "'{}' is in the {} format; rename it to end in {}", path.string(), shown->name,
                         take_first_word(extensions));
    }
    if (has_extension(".dat ", path) && start.size > 0) {
        const std::string text = read_text(path, named_at);
        if (text.find("\nGRID") != std::string::npos) return *format_named("Nastran");
        // Nemoh's reader can say what is wrong only with a file that starts with numbers, as its own do.
        if (trim(text).empty() || starts_with_number(text)) return *format_named("Nemoh");
    } else if (named != nullptr) {
        return *named;
    }
    if (const ClosedFormat* closed = closed_format(path)) {
        throw InputError(named_at, "'{}' is a {} file, which cannot be read; export the hull as {}", path.string(),
                         closed->program, closed->instead);
    }
    throw InputError(named_at,
                     "cannot tell the format of '{}' from its extension or its content; the mesh formats are {}",
                     path.string(), mesh_format_list());
}

FileContent content_of(const std::filesystem::path& path, const Location& named_at) {
    const MeshFormat& format = mesh_format(path, named_at);
    const std::string start = format.parse == parse_gdf ? leading_text(file_start(path).bytes) : "";
    return start.empty() ? format.content : gdf_content(start, path.string());
}

bool holds_mesh(const std::filesystem::path& path) {
    if (has_extension(".toml ", path)) return false;
    const FileStart start = file_start(match_file(path).value_or(path));
    if (leading_text(start.bytes).find("[[body]]") != std::string::npos) return false;
    return format_by_extension(path) || closed_format(path) || format_by_content(start.bytes, start.size);
}

void refuse_unknown_file(const std::filesystem::path& path) {
    const FileStart start = file_start(path);
    if (has_extension(".toml ", path) || start.size == 0 || could_be_toml(start.bytes)) return;
    throw InputError({path.string()},
                     "this is not a case file (TOML), a deck or a mesh that is known by its extension or its content; "
                     "the mesh formats are {}",
                     mesh_format_list());
}

}  // namespace havelock::io

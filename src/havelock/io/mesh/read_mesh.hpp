#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::meshing {
struct Shape;
}

namespace havelock::io {

/// All but `scale`, `named_at` and the mirrors matter only for geometry, which has yet to be meshed.
struct MeshOptions {
    double scale = 1;                            ///< Metres per unit of the file.
    double origin_height = 0;                    ///< Global z of the file's origin (m): it places the waterline.
    double depth = infinity;                     ///< Of the water (m).
    std::optional<double> panel_size{};          ///< m. Default: from `shortest_wavelength` and the curvature.
    double shortest_wavelength = infinity;       ///< m
    double refinement = 1;                       ///< Divides every panel size.
    std::map<std::string, double> parameters{};  ///< For a .geo file.
    Location named_at{};                         ///< Where the file's name was given.
    bool mirror_x = false;                       ///< The file holds one side of x = 0, whatever it declares itself.
    bool mirror_y = false;                       ///< Likewise of y = 0.
    /// For Havelock's own readers, which put the shape of geometry here in place of returning panels.
    meshing::Shape* shape = nullptr;
    bool keep_own_mesh = true;    ///< A script that has a structured mesh gives that, and no shape.
    bool keep_dry_parts = false;  ///< Geometry is not cut at the waterline, as it has yet to be turned.
};

struct MeshFile {
    mesh::Mesh mesh{};
    Warnings warnings{};
};

/// Reads a format that needs gmsh, and returns it in the file's own units. `io::import_with_gmsh` is one; it is passed
/// in so that a program can leave gmsh, and its licence, out.
using MeshImporter = std::function<MeshFile(const std::filesystem::path&, const MeshOptions&)>;

/// The panels of any mesh or geometry file, in metres and body coordinates, and not yet repaired. The file's extension
/// gives its format; where that is unknown or shared, its content does. The facets of an STL file or the like are
/// meshed again only if there is a `panel_size`.
MeshFile read_mesh(const std::filesystem::path& path, const MeshOptions& options = {},
                   const MeshImporter& importer = {});

/// True if `read_mesh` knows the extension.
bool is_mesh_file(const std::filesystem::path& path);

/// True for .geo, CAD and higher-order .gdf files, which can be meshed again with another `refinement`.
bool is_geometry(const std::filesystem::path& path);

}  // namespace havelock::io

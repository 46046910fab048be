#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/mesh/mesh.hpp"

/// The part of the gmsh SDK that is used. gmsh has one global model, so these run only in a child process.
/// A failure is an `Error` with gmsh's own words.
namespace havelock::io::gmsh {

using Tags = std::vector<int>;

struct Box {
    Vec3 low;
    Vec3 high;
};

/// Loads the library. With all that it needs it takes a quarter of a second, which runs without geometry are spared.
void load();
void start();

double option(const char* name);
void set_option(const char* name, double value);
void set_option(const char* name, const std::string& value);

/// Returns the errors that reading the file raised. From here on, the process cannot start another.
std::vector<std::string> open(const std::filesystem::path& file);

void write(const std::filesystem::path& file);

Box bounding_box();
Box bounding_box(int surface);
/// It is a mesh that a script has merged, with no geometry behind it.
bool is_discrete(int surface);
Tags entities(int dimension);
Tags physical_surfaces();
Tags boundary_of(int dimension, int tag);
/// Removes all other surfaces.
void keep_surfaces(const Tags& surfaces);

void generate_surface_mesh();
void clear_mesh();
/// Clears the mesh, and chooses gmsh's slowest and most robust algorithm for `surfaces`.
void start_again_with_mesh_adapt(const Tags& surfaces);
Tags without_elements(Tags surfaces);
/// The triangles and quadrangles on `surfaces`; of higher-order elements, the corners.
mesh::Mesh surface_mesh(const Tags& surfaces);
/// Likewise, one for each surface.
std::vector<mesh::Mesh> surface_meshes(const Tags& surfaces);

/// The OpenCASCADE kernel, which can cut and join shapes.
namespace occ {

Tags entities(int dimension);
void fuse(const Tags& volumes);
/// Splits `surfaces` in the horizontal plane at `height`, and returns the pieces below it.
Tags keep_below(const Tags& surfaces, double height);

}  // namespace occ
}  // namespace havelock::io::gmsh

#include "havelock/io/gmsh/tessellate.hpp"

#include <algorithm>
#include <charconv>
#include <fstream>

#include "havelock/core/error.hpp"
#include "havelock/io/gmsh/session.hpp"
#include "havelock/io/gmsh/surface_mesher.hpp"
#include "havelock/mesh/box_tree.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io {
namespace {

/// OpenCASCADE keeps to half of the deflections that it is given. This makes 74 segments or more to a circle.
constexpr double angular_deflection = 0.17;

/// One solid of the file is one face.
meshing::Shape read_tessellation(const std::filesystem::path& path) {
    meshing::Shape shape;
    std::ifstream file(path);
    int face = -1;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("solid")) ++face;
        const std::size_t word = line.find("vertex");
        if (word == std::string::npos) continue;
        const char* next = line.data() + word + std::string_view("vertex").size();
        Vec3& vertex = shape.vertices.emplace_back();
        for (int i = 0; i < 3; ++i) next = std::from_chars(next + 1, line.data() + line.size(), vertex[i]).ptr;
        const int count = static_cast<int>(shape.vertices.size());
        if (count % 3 != 0) continue;
        shape.triangles.push_back({count - 3, count - 2, count - 1});
        shape.faces.push_back(face);
    }
    return shape;
}

/// gmsh writes this for a model that has no mesh.
meshing::Shape cad_tessellation(double chord_error, const std::filesystem::path& folder) {
    gmsh::set_option("Mesh.StlAngularDeflection", angular_deflection);
    gmsh::set_option("Mesh.StlLinearDeflection", 2 * chord_error);
    try {
        gmsh::set_option("Mesh.StlLinearDeflectionRelative", 0);
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): an older gmsh has only the absolute measure.
    }
    gmsh::set_option("Mesh.StlOneSolidPerSurface", 1);
    gmsh::set_option("Mesh.SaveAll", 1);
    gmsh::set_option("Mesh.Binary", 0);
    gmsh::set_option("Mesh.ScalingFactor", 1);
    const std::filesystem::path file = folder / "havelock_tessellation.stl";
    std::filesystem::remove(file);  // It could be a link to a script's neighbour.
    gmsh::write(file);
    return read_tessellation(file);
}

meshing::Shape curvature_mesh(const gmsh::Tags& surfaces, double size) {
    gmsh::set_option("Mesh.RecombineAll", 0);
    gmsh::set_option("Mesh.ElementOrder", 1);
    gmsh::set_option("Mesh.MeshSizeFactor", 1);
    gmsh::set_option("Mesh.MeshSizeFromPoints", 0);
    gmsh::set_option("Mesh.MeshSizeExtendFromBoundary", 0);
    gmsh::set_option("Mesh.MeshSizeFromCurvature", 64);
    gmsh::set_option("Mesh.MinimumCircleNodes", 64);
    gmsh::set_option("Mesh.MeshSizeMax", size / 30);
    gmsh::set_option("Mesh.MeshSizeMin", size / 600);
    // The built-in kernel's curvatures are noisy, and at the default precision their integration takes minutes.
    gmsh::set_option("Mesh.LcIntegrationPrecision", 1e-4);
    gmsh::generate_surface_mesh();
    if (!gmsh::without_elements(surfaces).empty()) throw Error("a surface was left without triangles");
    meshing::Shape shape;
    for (int face = 0; const mesh::Mesh& mesh : gmsh::surface_meshes(surfaces)) {
        const int first = static_cast<int>(shape.vertices.size());
        shape.vertices.insert(shape.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
        for (const auto& [a, b, c] : meshing::shape_of(mesh).triangles)
            shape.triangles.push_back({first + a, first + b, first + c});
        shape.faces.resize(shape.triangles.size(), face++);
    }
    return shape;
}

}  // namespace

meshing::Shape tessellate_open_model(const MeshingPlan& plan, bool exact, const std::filesystem::path& folder) {
    const double waterline = plan.waterline;
    if (gmsh::entities(2).empty() || std::ranges::any_of(gmsh::entities(2), gmsh::is_discrete)) return {};
    const bool is_cad = gmsh::occ::entities(2).size() == gmsh::entities(2).size();
    gmsh::clear_mesh();
    gmsh::Tags surfaces = hull_surfaces(is_cad && (exact || plan.reshape));
    // The built-in kernel's boxes are only sampled.
    const auto is_dry = [&](int surface) { return is_cad && gmsh::bounding_box(surface).low.z >= waterline; };
    if (!std::ranges::all_of(surfaces, is_dry)) std::erase_if(surfaces, is_dry);
    // Extruded meshes are copied from surfaces that may not be wanted themselves.
    if (plan.reshape || (is_cad && exact)) gmsh::keep_surfaces(surfaces);

    mesh::Box box;
    for (const int surface : surfaces) {
        const auto [low, high] = gmsh::bounding_box(surface);
        box.add({low, high});
    }
    box.high.z = std::max(std::min(box.high.z, waterline), box.low.z);
    if (!is_cad || !exact) return curvature_mesh(surfaces, norm(box.extent()));
    meshing::Shape shape = cad_tessellation(meshing::largest_chord_error(box), folder);
    if (shape.triangles.empty()) throw Error("OpenCASCADE made no triangles");
    return shape;
}

}  // namespace havelock::io

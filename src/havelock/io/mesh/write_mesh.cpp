#include "havelock/io/mesh/write_mesh.hpp"

#include <fmt/core.h>

#include <array>

namespace havelock::io {
namespace {

constexpr std::string_view written_title = "Wetted panels from Havelock, in metres";

std::string point_text(const Vec3& p) { return fmt::format("{} {} {}", p.x + 0.0, p.y + 0.0, p.z + 0.0); }

std::vector<int> face_corners(const mesh::Face& face) {
    std::vector<int> corners;
    for (int i = 0; i < 4; ++i) {
        if (face[i] != face[(i + 1) % 4]) corners.push_back(face[i]);
    }
    return corners;
}

/// The number of corners, and the corners counted from `first`.
std::string counted_corners(const mesh::Face& face, int first) {
    const std::vector<int> corners = face_corners(face);
    std::string text = std::to_string(corners.size());
    for (const int corner : corners) text += fmt::format(" {}", corner + first);
    return text;
}

std::string numbered_points(const mesh::Mesh& mesh) {
    std::string text;
    int number = 0;
    for (const Vec3& vertex : mesh.vertices) text += fmt::format("{} {}\n", ++number, point_text(vertex));
    return text;
}

std::string gdf_text(const mesh::Mesh& mesh, double gravity) {
    std::string text =
        fmt::format("{}\n1 {}  ULEN GRAV\n0 0  ISX ISY\n{}\n", written_title, gravity, mesh.faces.size());
    for (const mesh::Face& face : mesh.faces) {
        for (const int vertex : face) text += point_text(mesh.vertices[vertex]) + '\n';
    }
    return text;
}

std::string nemoh_text(const mesh::Mesh& mesh, double /*gravity*/) {
    std::string text = "2 0\n" + numbered_points(mesh) + "0 0. 0. 0.\n";
    for (const mesh::Face& f : mesh.faces) text += fmt::format("{} {} {} {}\n", f[0] + 1, f[1] + 1, f[2] + 1, f[3] + 1);
    return text + "0 0 0 0\n";
}

/// HAMS passes over the captions by their number of lines.
std::string hams_text(const mesh::Mesh& mesh, double /*gravity*/) {
    std::string text = fmt::format(
        "--------------Hull Mesh File---------------\n\n"
        "# Number of Panels, Nodes, X-Symmetry and Y-Symmetry\n{} {} 0 0\n\n"
        "#Start Definition of Node Coordinates\n{}#End Definition of Node Coordinates\n\n"
        "#Start Definition of Node Relations\n",
        mesh.faces.size(), mesh.vertices.size(), numbered_points(mesh));
    int number = 0;
    for (const mesh::Face& face : mesh.faces) text += fmt::format("{} {}\n", ++number, counted_corners(face, 1));
    return text + "#End Definition of Node Relations\n\n--------------End Hull Mesh File---------------\n";
}

std::string stl_facet(const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 area = cross(b - a, c - a);
    if (norm(area) == 0) return "";
    return fmt::format("facet normal {}\n outer loop\n  vertex {}\n  vertex {}\n  vertex {}\n endloop\nendfacet\n",
                       point_text(area / norm(area)), point_text(a), point_text(b), point_text(c));
}

std::string stl_text(const mesh::Mesh& mesh, double /*gravity*/) {
    std::string text = "solid hull\n";
    for (const mesh::Face& face : mesh.faces) {
        const Vec3 &a = mesh.vertices[face[0]], &b = mesh.vertices[face[1]], &c = mesh.vertices[face[2]],
                   &d = mesh.vertices[face[3]];
        // In a concave quadrangle, only one diagonal lies inside.
        const bool inside = dot(cross(b - a, c - a), cross(c - a, d - a)) > 0;
        text += inside ? stl_facet(a, b, c) + stl_facet(a, c, d) : stl_facet(a, b, d) + stl_facet(b, c, d);
    }
    return text + "endsolid hull\n";
}

std::string vtk_text(const mesh::Mesh& mesh, double /*gravity*/) {
    std::string text = fmt::format("# vtk DataFile Version 4.2\n{}\nASCII\nDATASET POLYDATA\nPOINTS {} double\n",
                                   written_title, mesh.vertices.size());
    for (const Vec3& vertex : mesh.vertices) text += point_text(vertex) + '\n';
    std::size_t values = 0;
    for (const mesh::Face& face : mesh.faces) values += 1 + face_corners(face).size();
    text += fmt::format("POLYGONS {} {}\n", mesh.faces.size(), values);
    for (const mesh::Face& face : mesh.faces) text += counted_corners(face, 0) + '\n';
    return text;
}

}  // namespace

std::span<const MeshWriter> mesh_writers() {
    static constexpr std::array<MeshWriter, 6> writers{{{".gdf", gdf_text},
                                                        {".dat", nemoh_text},
                                                        {".mar", nemoh_text},
                                                        {".pnl", hams_text},
                                                        {".stl", stl_text},
                                                        {".vtk", vtk_text}}};
    return writers;
}

}  // namespace havelock::io

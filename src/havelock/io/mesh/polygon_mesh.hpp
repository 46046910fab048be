#pragma once

#include <span>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// VTK's numbers for the cells that have any number of points.
enum VtkCell { vtk_strip = 6, vtk_polygon = 7 };

/// Fills a mesh from a file that counts its vertices from 0, and whose faces have any number of corners. Numbers of
/// vertices are taken as the file gives them, and checked here.
class PolygonMesh {
public:
    /// `where` gives the place for messages, and must outlive this.
    explicit PolygonMesh(const Location& where) : where_(where) {}

    std::size_t vertex_count() const { return mesh_.vertices.size(); }
    void add_vertex(const Vec3& position);
    /// Triangles and convex quadrangles stay as they are; the rest is cut into triangles.
    void add_polygon(std::span<const double> corners);
    /// Points, lines and volumes are passed over.
    void add_vtk_cell(double type, std::span<const double> points);
    /// A mesh without faces is refused.
    mesh::Mesh finish();

private:
    void add_face(const mesh::Face& face);

    const Location& where_;
    mesh::Mesh mesh_{};
};

}  // namespace havelock::io

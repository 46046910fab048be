#pragma once

#include <vector>

#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::meshing {

inline Vec3 vector_area(const mesh::Corners& p) { return cross(p[2] - p[0], p[3] - p[1]) / 2; }

inline mesh::Corners corners_of(const mesh::Face& face, const std::vector<Vec3>& points) {
    return {points[face[0]], points[face[1]], points[face[2]], points[face[3]]};
}

/// How nearly both triangles on a diagonal face along `normal`: the lesser cosine.
double uprightness(const mesh::Corners& p, int diagonal, const Vec3& normal);

/// Quadrangles that are concave or much twisted become two triangles.
std::vector<mesh::Face> flat_faces(const std::vector<mesh::Face>& faces, const std::vector<Vec3>& points);

}  // namespace havelock::meshing

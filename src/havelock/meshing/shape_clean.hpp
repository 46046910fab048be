#pragma once

#include <string>
#include <vector>

#include "havelock/mesh/box_tree.hpp"
#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/shape.hpp"

/// From triangles as CAD gives them to a shape that can be meshed.
namespace havelock::meshing {

/// The box round the triangles.
mesh::Box bounds_of(const Shape& shape);

/// A mesh's faces and their declared mirror images, as a shape whose flat triangles are the true surface.
Shape shape_of(const mesh::Mesh& mesh);

mesh::Mesh mesh_of(const Shape& shape);

/// Adds the image in the plane where coordinate `axis` is zero, and drops the triangles in that plane. False, with
/// nothing changed, if the shape lies on both sides.
bool mirror_shape(Shape& shape, int axis);

/// Makes the triangles meet corner to corner: merges vertices, drops triangles without area, and closes the cracks
/// between faces that have different points along their common edge. Edges above `waterline` may stay open.
void sew(Shape& shape, double waterline);

/// Turns every triangle towards the water, and drops what the sea cannot reach. Returns the number of surfaces under
/// water that it dropped.
int face_the_water(Shape& shape, double waterline, double seabed);

/// Keeps the triangles for which `kept` is set, and the vertices that they use.
void keep_triangles(Shape& shape, const std::vector<char>& kept);

}  // namespace havelock::meshing

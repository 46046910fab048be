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

double area_below(const Shape& shape, double level);

/// Of a shape that faces the water, and is open only in level planes.
double volume_below(const Shape& shape, double level);

/// A mesh's faces and their declared mirror images, as a shape whose flat triangles are the true surface.
Shape shape_of(const mesh::Mesh& mesh);

mesh::Mesh mesh_of(const Shape& shape);

/// How far the triangles of a shape that fills this box may lie from its true surface.
double largest_chord_error(const mesh::Box& box);

/// Keeps one of the faces that lie on each other, and counts the others.
int drop_repeated_faces(Shape& shape);

/// Merges vertices that coincide, and drops triangles that have no area or are repeated.
void weld(Shape& shape);

/// Adds the image in the plane where coordinate `axis` is zero, and drops the faces in that plane. False, with nothing
/// changed, if the shape lies on both sides.
bool mirror_shape(Shape& shape, int axis, double waterline = infinity);

/// Drops the dry faces, and raises a rim that ends just under the waterline. Returns by how much.
double seat_at_waterline(Shape& shape, double waterline);

/// Puts a base that all but touches the seabed on it. Returns by how much it moved.
double seat_on_seabed(Shape& shape, double seabed);

/// Closes the cracks between welded faces that have different points along their common edge.
void close_seams(Shape& shape, double waterline, double seabed);

/// Makes the triangles in the water meet corner to corner: welds them, closes the seams, and pinches what is left.
void sew(Shape& shape, double waterline, double seabed);

/// Whether every side in the water is shared by an even number of triangles.
bool is_watertight(const Shape& shape, double waterline, double seabed);

/// Turns every triangle towards the water, and drops what the sea cannot reach. Returns the number of surfaces under
/// water that it dropped.
int face_the_water(Shape& shape, double waterline, double seabed);

/// Closes the openings under water with new faces, if they are tiny in all, and returns a sentence that says so. The
/// triangles must face the water.
std::string cap_small_openings(Shape& shape, double waterline, double seabed);

/// Keeps the triangles for which `kept` is set, and the vertices that they use.
void keep_triangles(Shape& shape, const std::vector<char>& kept);

}  // namespace havelock::meshing

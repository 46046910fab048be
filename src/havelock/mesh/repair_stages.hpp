#pragma once

#include <optional>
#include <vector>

#include "havelock/mesh/repair.hpp"

/// The stages of `repair`, in the order in which they run. Up to `orient`, a shell holds one body.
namespace havelock::mesh {

/// Faces that meet at a smaller angle than this are taken to stand for a curved surface.
inline constexpr double crease_angle = radians(50);

/// Checks the numbers, adds the declared mirror images and moves the mesh to its place. Leaves `panel` unset.
Shell place(const Placement& placement, int body, double depth, Findings& findings);

/// Merges vertices that coincide, and numbers them by position. Leaves `panel` unset.
void weld(Shell& shell, Findings& findings);

/// Drops empty and repeated faces, makes quads convex, and sorts the faces. After this stage nothing depends on the
/// order or the orientation of the faces in the file.
void tidy(Shell& shell, Findings& findings);

/// Keeps what lies below the free surface, and returns the faces that lie in it.
std::vector<Corners> clip_at_waterline(Shell& shell, FaceRole role, Findings& findings);

/// Drops the faces on the seabed.
void clip_at_seabed(Shell& shell, double depth, Findings& findings);

/// The repair that says how far a body was from the seabed.
std::string seabed_contact_note(double gap);

void split_warped_quads(Shell& shell, Findings& findings);

/// Replaces closed solids that overlap by the surface of their union.
void unite_solids(Shell& shell, double depth, Findings& findings);

/// Turns each facet towards the sea, marks as `inner` those that the sea does not reach, and sets `patch` and
/// `sagitta`. Returns the number of patches.
int orient(Shell& shell, double depth, Findings& findings);

/// Which pairs of facets a stage looks at.
enum class Pairs { within_body, between_bodies };

/// Cuts away the parts of facets that lie face to face. Returns, for each body, whether it lost any.
std::vector<bool> remove_contacts(Shell& shell, Pairs pairs, Findings& findings);

/// Reports facets that pass through each other or lie on top of each other.
void find_crossings(Shell& shell, Pairs pairs, Findings& findings);

/// The fault of a body with patches that are wet in one place and dry in another.
std::optional<Fault> find_half_wet_patches(Shell& shell, double depth, const Findings& findings);

/// Reports a body that lies inside another, wholly or in part.
void find_buried(Shell& shell, Findings& findings);

/// Closes the holes that a few missing panels leave among the open edges under water. Returns the facets that it adds.
std::vector<Facet> fill_small_holes(Shell& shell, const std::vector<Edge>& open, Findings& findings);

/// Reports those of the open edges under water that no other meets. Returns the ones that another body meets.
std::vector<Edge> find_holes(Shell& shell, const std::vector<Edge>& open, std::span<const Placement> bodies,
                             Findings& findings);

/// The facets that hang together edge to edge, each turned the same way as its first. Sets `patch` and `sagitta`.
std::vector<std::vector<int>> find_patches(Shell& shell, double depth);

/// The closed chains among open edges, and those that leave the waterline and return to it.
std::vector<std::vector<Edge>> rims_of(const Shell& shell, const std::vector<Edge>& open);

/// Faces that cover a polygon, by cutting off the corner with the shortest diagonal. None if it is tangled.
std::vector<Face> cover_polygon(std::vector<int> n, const std::vector<Vec3>& at, const Vec3& normal);

/// The part of `facet` that `other` covers, if they are within `gap` of each other there; else nothing.
Polygon covered_part(const Facet& facet, const Facet& other, double gap);

/// How far apart two facets may be and still stand for one surface.
double contact_gap(const Facet& a, const Facet& b);

/// A tree of the facets' boxes, each grown by its share of `contact_gap`.
BoxTree contact_tree(const Shell& shell);
Box contact_box(const Facet& facet);

}  // namespace havelock::mesh

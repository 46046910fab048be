#pragma once

#include <set>
#include <span>
#include <vector>

#include "havelock/mesh/box_tree.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::meshing {

/// A prism of 18 sides or more is taken for round: its added mass is within 0.2 % of the circle's of the same area.
inline constexpr double facet_crease = radians(20.5);

/// Side 3t + i runs from corner i of triangle t to the next. Gives the side that runs back, or -1 if there is not
/// exactly one.
std::vector<int> opposite_sides(std::span<const Triangle> triangles);
inline int next_side(int side) { return side - side % 3 + (side + 1) % 3; }

/// A point of the true surface.
struct Foot {
    Vec3 point{};
    Vec3 normal{};  ///< Varies without jumps within a patch.
    int triangle = -1;
};

/// The true surface that a shape's triangles stand for, in smooth patches. The halves into which CAD systems split a
/// cylinder are one patch; a fillet and the wall that it runs into are two.
class Skin {
public:
    explicit Skin(Shape shape);

    const Shape& shape() const { return shape_; }
    bool faceted() const { return shape_.faces.empty(); }
    std::array<Vec3, 3> corners(int triangle) const;
    const Vec3& normal(int triangle) const { return normals_[triangle]; }
    int patch(int triangle) const { return patches_[triangle]; }
    /// Whether two neighbours belong to different patches, or meet in a crease within one.
    bool divided(int a, int b) const;

    /// The largest curvature of the surface there.
    double curvature(int triangle) const;
    /// How far a smooth surface through the vertices would stand off the triangle.
    double sag(int triangle) const;
    double squared_distance(int triangle, const Vec3& point) const;
    /// The point of the true surface over the triangle's nearest point to `point`.
    Foot foot(int triangle, const Vec3& point) const;

private:
    void find_creases(const std::vector<int>& opposite);
    void absorb_specks(const std::vector<int>& opposite);
    void find_corner_normals(const std::vector<int>& opposite);
    void join_like_faces(const std::vector<int>& opposite);
    void group_facets(const std::vector<int>& opposite);
    double curvature_across(int side) const;

    Shape shape_;
    std::vector<Vec3> normals_;
    std::vector<int> patches_;
    std::set<std::pair<int, int>> creases_;  ///< Within patches: the two triangles, the lower first.
    std::vector<std::array<Vec3, 3>> corner_normals_;
};

}  // namespace havelock::meshing

#include "havelock/meshing/skin.hpp"

#include <algorithm>
#include <tuple>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/ironing.hpp"
#include "havelock/meshing/path.hpp"

namespace havelock::meshing {
namespace {

// Of the size.
constexpr double sliver = 1e-3;
constexpr double most_sag = 2e-3;  ///< Far more than CAD is tessellated to.

/// The weights of the corners that give the triangle's nearest point.
std::array<double, 3> nearest_weights(const std::array<Vec3, 3>& p, const Vec3& point) {
    const Vec3 area = cross(p[1] - p[0], p[2] - p[0]);
    std::array<double, 3> weights{};
    for (int i = 0; i < 3; ++i)
        weights[i] = dot(cross(p[(i + 1) % 3] - point, p[(i + 2) % 3] - point), area) / dot(area, area);
    if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) return weights;
    double least = infinity;
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const double t = mesh::nearest_on_segment(point, p[i], p[j]);
        const Vec3 offset = point - mesh::lerp(p[i], p[j], t);
        if (dot(offset, offset) >= least) continue;
        least = dot(offset, offset);
        weights = {};
        weights[i] = 1 - t;
        weights[j] = t;
    }
    return weights;
}

/// A triangle with nearly a straight angle, whose normal may be far from that of the surface.
bool is_cap(const std::array<Vec3, 3>& p) {
    return std::ranges::any_of(std::array{0, 1, 2}, [&](int i) {
        return angle_between(p[(i + 1) % 3] - p[i], p[(i + 2) % 3] - p[i]) > radians(140);
    });
}

Vec3 weighted(const std::array<Vec3, 3>& p, const std::array<double, 3>& w) {
    return w[0] * p[0] + w[1] * p[1] + w[2] * p[2];
}

}  // namespace

std::vector<int> opposite_sides(std::span<const Triangle> triangles) {
    std::vector<std::tuple<int, int, int>> sides;
    for (int side = 0; side < 3 * std::ssize(triangles); ++side) {
        const auto [low, high] = std::minmax(triangles[side / 3][side % 3], triangles[side / 3][(side + 1) % 3]);
        sides.emplace_back(low, high, side);
    }
    std::ranges::sort(sides);
    const auto same = [&](std::size_t i, std::size_t j) {
        return j < sides.size() && std::get<0>(sides[i]) == std::get<0>(sides[j]) &&
               std::get<1>(sides[i]) == std::get<1>(sides[j]);
    };
    std::vector<int> opposite(sides.size(), -1);
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (!same(i, i + 1) || same(i, i + 2) || same(i, i - 1)) continue;
        const int a = std::get<2>(sides[i]);
        const int b = std::get<2>(sides[i + 1]);
        if (triangles[a / 3][a % 3] == triangles[b / 3][b % 3]) continue;
        opposite[a] = b;
        opposite[b] = a;
    }
    return opposite;
}

Skin::Skin(Shape shape) : shape_(ironed(std::move(shape))), patches_(shape_.faces) {
    for (int t = 0; t < std::ssize(shape_.triangles); ++t) {
        const auto p = corners(t);
        const Vec3 area = cross(p[1] - p[0], p[2] - p[0]);
        normals_.push_back(norm(area) > 0 ? mesh::unit(area) : Vec3{0, 0, 1});
    }
    const std::vector<int> opposite = opposite_sides(shape_.triangles);
    if (faceted()) {
        group_facets(opposite);
    } else {
        find_corner_normals(opposite);
        join_like_faces(opposite);
    }
    absorb_specks(opposite);
    find_creases(opposite);
    find_corner_normals(opposite);
}

std::array<Vec3, 3> Skin::corners(int triangle) const {
    const Triangle& t = shape_.triangles[triangle];
    return {shape_.vertices[t[0]], shape_.vertices[t[1]], shape_.vertices[t[2]]};
}

bool Skin::divided(int a, int b) const { return patches_[a] != patches_[b] || creases_.contains(std::minmax(a, b)); }

/// Means over the triangles round each vertex, weighted by the sine of their angle, that stop at borders.
void Skin::find_corner_normals(const std::vector<int>& opposite) {
    const int count = static_cast<int>(opposite.size());
    mesh::DisjointSets fans(count);
    for (int side = 0; side < count; ++side) {
        const int back = opposite[side];
        if (back >= 0 && !divided(side / 3, back / 3)) fans.join(side, next_side(back));
    }
    const double size = norm(mesh::box_of(shape_.vertices).extent());
    std::vector<Vec3> sums(count);
    for (int corner = 0; corner < count; ++corner) {
        const auto p = corners(corner / 3);
        const Vec3& at = p[corner % 3];
        const Vec3 ahead = p[(corner + 1) % 3] - at;
        const Vec3 behind = p[(corner + 2) % 3] - at;
        const double longest = std::max({norm(ahead), norm(behind), norm(ahead - behind)});
        // Sewing leaves slivers that stand at any angle.
        const double width = norm(cross(ahead, behind)) / longest;
        const double weight = std::sin(angle_between(ahead, behind)) * std::min(1.0, square(width / (sliver * size)));
        sums[fans.find(corner)] += weight * normals_[corner / 3];
    }
    corner_normals_.resize(normals_.size());
    for (int t = 0; t < count / 3; ++t) {
        std::array<Vec3, 3>& n = corner_normals_[t];
        for (int i = 0; i < 3; ++i) {
            const Vec3& sum = sums[fans.find(3 * t + i)];
            // At the tip of a cone the mean is no normal at all.
            const bool sound = angle_between(sum, normals_[t]) < facet_crease || is_cap(corners(t));
            n[i] = sound && norm(sum) > 0 ? mesh::unit(sum) : normals_[t];
        }
        if (!faceted() && sag(t) > most_sag * size) n.fill(normals_[t]);
    }
}

double Skin::squared_distance(int triangle, const Vec3& point) const {
    const auto p = corners(triangle);
    const Vec3 offset = point - weighted(p, nearest_weights(p, point));
    return dot(offset, offset);
}

double Skin::curvature(int triangle) const {
    const auto p = corners(triangle);
    const auto& n = corner_normals_[triangle];
    double most = 0;
    for (int i = 0; i < 3; ++i) most = std::max(most, norm(n[i] - n[(i + 1) % 3]) / norm(p[i] - p[(i + 1) % 3]));
    return most;
}

double Skin::sag(int triangle) const {
    const auto p = corners(triangle);
    const auto& n = corner_normals_[triangle];
    double most = 0;
    for (int i = 0; i < 3; ++i) most = std::max(most, std::abs(dot(p[i] - p[(i + 1) % 3], n[i] - n[(i + 1) % 3])));
    return most / 6;
}

/// A quadratic surface with these normals at the corners lies ½ Σ wᵢwⱼ (pᵢ − pⱼ)·(nᵢ − nⱼ) over the triangle.
Foot Skin::foot(int triangle, const Vec3& point) const {
    const auto p = corners(triangle);
    const auto& n = corner_normals_[triangle];
    const auto w = nearest_weights(p, point);
    Foot foot{weighted(p, w), mesh::unit(weighted(n, w)), triangle};
    if (faceted()) return foot;
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        foot.point += (w[i] * w[j] * dot(p[i] - p[j], n[i] - n[j]) / 2) * foot.normal;
    }
    return foot;
}

}  // namespace havelock::meshing

#include "havelock/meshing/skin.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/ironing.hpp"
#include "havelock/meshing/path.hpp"

namespace havelock::meshing {
namespace {

/// A prism of 18 sides or more is taken for round: its added mass is within 0.2 % of the circle's of the same area.
constexpr double facet_crease = radians(20.5);
constexpr double crease_within_patch = radians(75);
constexpr double tangent_faces = radians(10);
constexpr double speck = 3e-6;  ///< Of the whole area.
constexpr double coplanar = 1e-4;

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
        const double t = nearest_on_segment(point, p[i], p[j]);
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

std::vector<mesh::Box> triangle_boxes(const Skin& skin, const std::vector<int>& triangles) {
    std::vector<mesh::Box> boxes;
    boxes.reserve(triangles.size());
    for (const int t : triangles) boxes.push_back(mesh::box_of(skin.corners(t)));
    return boxes;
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

/// Such as the trailing edge of a foil that is one face. Pleats, which are short, do not count.
void Skin::find_creases(const std::vector<int>& opposite) {
    const auto end = [&](int side, int ahead) { return shape_.triangles[side / 3][(side + ahead) % 3]; };
    std::vector<int> kinks(normals_.size());
    std::vector<int> sides;
    for (int side = 0; side < std::ssize(opposite); ++side) {
        const int other = opposite[side] / 3;
        if (opposite[side] < 0 || patches_[other] != patches_[side / 3]) continue;
        const double kink = angle_between(normals_[side / 3], normals_[other]);
        kinks[side / 3] += kink > crease_within_patch / 2;
        if (kink > crease_within_patch && side < opposite[side]) sides.push_back(side);
    }
    std::erase_if(sides, [&](int side) { return kinks[side / 3] > 1 && kinks[opposite[side] / 3] > 1; });
    mesh::DisjointSets lines(shape_.vertices.size());
    for (const int side : sides) lines.join(end(side, 0), end(side, 1));
    std::map<int, mesh::Box> boxes;
    for (const int side : sides) {
        for (const int ahead : {0, 1}) boxes[lines.find(end(side, 0))].add(shape_.vertices[end(side, ahead)]);
    }
    const double least = 0.03 * norm(mesh::box_of(shape_.vertices).extent());
    for (const int side : sides) {
        if (norm(boxes[lines.find(end(side, 0))].extent()) > least) creases_.insert(std::minmax(side / 3, opposite[side] / 3));
    }
}

/// Patches too small for the flow to notice, as sewing leaves them, join the largest beside them.
void Skin::absorb_specks(const std::vector<int>& opposite) {
    mesh::DisjointSets pieces(patches_.size());
    for (int side = 0; side < std::ssize(opposite); ++side) {
        if (opposite[side] >= 0 && patches_[side / 3] == patches_[opposite[side] / 3]) pieces.join(side / 3, opposite[side] / 3);
    }
    for (int t = 0; t < std::ssize(patches_); ++t) patches_[t] = pieces.find(t);
    std::map<int, double> areas;
    double total = 0;
    for (int t = 0; t < std::ssize(patches_); ++t) {
        const auto p = corners(t);
        const double area = norm(cross(p[1] - p[0], p[2] - p[0])) / 2;
        areas[patches_[t]] += area;
        total += area;
    }
    for (int pass = 0; pass < 3; ++pass) {
        std::map<int, int> hosts;
        for (int side = 0; side < std::ssize(opposite); ++side) {
            const int patch = patches_[side / 3];
            if (opposite[side] < 0 || areas[patch] > speck * total) continue;
            int& host = hosts.try_emplace(patch, patch).first->second;
            const int other = patches_[opposite[side] / 3];
            if (areas[other] > std::max(areas[host], speck * total)) host = other;
        }
        for (int t = 0; t < std::ssize(patches_); ++t) {
            const auto host = hosts.find(patches_[t]);
            if (host != hosts.end()) patches_[t] = host->second;
        }
    }
}

std::array<Vec3, 3> Skin::corners(int triangle) const {
    const Triangle& t = shape_.triangles[triangle];
    return {shape_.vertices[t[0]], shape_.vertices[t[1]], shape_.vertices[t[2]]};
}

bool Skin::divided(int a, int b) const {
    return patches_[a] != patches_[b] || creases_.contains(std::minmax(a, b));
}

/// Means over the triangles round each vertex, weighted by the sine of their angle, that stop at borders.
void Skin::find_corner_normals(const std::vector<int>& opposite) {
    const int count = static_cast<int>(opposite.size());
    mesh::DisjointSets fans(count);
    for (int side = 0; side < count; ++side) {
        const int back = opposite[side];
        if (back >= 0 && !divided(side / 3, back / 3)) fans.join(side, back - back % 3 + (back + 1) % 3);
    }
    std::vector<Vec3> sums(count);
    for (int corner = 0; corner < count; ++corner) {
        const auto p = corners(corner / 3);
        const Vec3& at = p[corner % 3];
        sums[fans.find(corner)] +=
            std::sin(angle_between(p[(corner + 1) % 3] - at, p[(corner + 2) % 3] - at)) * normals_[corner / 3];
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
    }
}

/// From the normals at the ends and at the middle of the triangle's height over the side.
double Skin::curvature_across(int side) const {
    const auto p = corners(side / 3);
    const auto& n = corner_normals_[side / 3];
    const int a = side % 3;
    const int b = (a + 1) % 3;
    const int c = (a + 2) % 3;
    const double t = dot(p[c] - p[a], p[b] - p[a]) / dot(p[b] - p[a], p[b] - p[a]);
    const Vec3 height = p[c] - mesh::lerp(p[a], p[b], t);
    return dot(n[c] - mesh::lerp(n[a], n[b], t), height) / dot(height, height);
}

void Skin::join_like_faces(const std::vector<int>& opposite) {
    struct Seam {
        std::vector<double> kinks;
        std::array<std::vector<double>, 2> curvatures;
    };
    const int faces = *std::ranges::max_element(patches_) + 1;
    std::vector<double> most_curved(faces);
    std::map<std::pair<int, int>, Seam> seams;
    for (int side = 0; side < std::ssize(opposite); ++side) {
        const int t = side / 3;
        most_curved[patches_[t]] =
            std::max(most_curved[patches_[t]], angle_between(normals_[t], corner_normals_[t][side % 3]));
        const int back = opposite[side];
        if (back < 0 || patches_[t] >= patches_[back / 3]) continue;
        Seam& seam = seams[{patches_[t], patches_[back / 3]}];
        seam.kinks.push_back(angle_between(normals_[t], normals_[back / 3]));
        seam.curvatures[0].push_back(curvature_across(side));
        seam.curvatures[1].push_back(curvature_across(back));
    }
    mesh::DisjointSets sets(faces);
    for (const auto& [pair, seam] : seams) {
        const double kink = std::ranges::max(seam.kinks);
        const int flat = (most_curved[pair.first] < coplanar) + (most_curved[pair.second] < coplanar);
        const double a = median(seam.curvatures[0]);
        const double b = median(seam.curvatures[1]);
        const bool alike = a * b > 0 && std::abs(a - b) < 0.4 * std::max(std::abs(a), std::abs(b));
        if (flat == 2 ? kink < coplanar : flat == 0 && kink < tangent_faces && alike)
            sets.join(pair.first, pair.second);
    }
    for (int& patch : patches_) patch = sets.find(patch);
}

/// Facets that meet gently are one patch, but for a flat that is far wider than the facets beside it.
void Skin::group_facets(const std::vector<int>& opposite) {
    const int count = static_cast<int>(normals_.size());
    const auto kink = [&](int side) {
        return opposite[side] < 0 ? pi : angle_between(normals_[side / 3], normals_[opposite[side] / 3]);
    };
    mesh::DisjointSets flats(count);
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) < 10 * coplanar) flats.join(side / 3, opposite[side] / 3);
    }
    std::vector<double> area(count);
    std::vector<double> perimeter(count);
    for (int side = 0; side < 3 * count; ++side) {
        const auto p = corners(side / 3);
        const int flat = flats.find(side / 3);
        area[flat] += norm(cross(p[1] - p[0], p[2] - p[0])) / 6;
        if (opposite[side] < 0 || flats.find(opposite[side] / 3) != flat)
            perimeter[flat] += norm(p[(side + 1) % 3] - p[side % 3]);
    }
    std::vector<double> widest_beside(count);
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) >= facet_crease) continue;
        const int flat = flats.find(side / 3);
        const int other = flats.find(opposite[side] / 3);
        if (other != flat) widest_beside[flat] = std::max(widest_beside[flat], area[other] / perimeter[other]);
    }
    const auto stands_alone = [&](int t) {
        const int flat = flats.find(t);
        return area[flat] > 4 * widest_beside[flat] * perimeter[flat];
    };
    mesh::DisjointSets sets = flats;
    for (int side = 0; side < 3 * count; ++side) {
        if (kink(side) < facet_crease && !stands_alone(side / 3) && !stands_alone(opposite[side] / 3))
            sets.join(side / 3, opposite[side] / 3);
    }
    for (int t = 0; t < count; ++t) patches_.push_back(sets.find(t));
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

Sheet::Sheet(const Skin& skin, std::vector<int> triangles)
    : skin_(&skin), triangles_(std::move(triangles)), tree_(triangle_boxes(skin, triangles_)) {
    mesh::Box box;
    Vec3 area;
    for (const int t : triangles_) {
        const auto p = skin.corners(t);
        box.add(mesh::box_of(p));
        area += cross(p[1] - p[0], p[2] - p[0]);
    }
    const double size = norm(box.extent());
    first_reach_ = 1e-3 * size;
    plane_ = {skin.corners(triangles_[0])[0], norm(area) > 0 ? mesh::unit(area) : Vec3{}, triangles_[0]};
    flat_ = norm(area) > 0 && std::ranges::all_of(triangles_, [&](int t) {
                return std::ranges::all_of(skin.corners(t), [&](const Vec3& corner) {
                    return std::abs(dot(corner - plane_.point, plane_.normal)) < 1e-6 * size;
                });
            });
}

Foot Sheet::nearest(const Vec3& point) const {
    int best = -1;
    for (double reach = first_reach_; best < 0 && std::isfinite(reach); reach *= 4) {
        double least = reach * reach;
        const auto in_reach = [&](const mesh::Box& box) {
            double squared = 0;
            for (int axis = 0; axis < 3; ++axis)
                squared += square(std::max({box.low[axis] - point[axis], point[axis] - box.high[axis], 0.0}));
            return squared < least;
        };
        tree_.search(in_reach, [&](int item) {
            const auto p = skin_->corners(triangles_[item]);
            const Vec3 offset = point - weighted(p, nearest_weights(p, point));
            if (!(dot(offset, offset) < least)) return;
            least = dot(offset, offset);
            best = item;
        });
    }
    return skin_->foot(triangles_[std::max(best, 0)], point);
}

Foot Sheet::tangent_plane(const Vec3& point) const { return flat_ ? plane_ : nearest(point); }

Foot Sheet::project(Vec3 point) const {
    Foot foot;
    for (int step = 0; step < 4; ++step) {
        foot = tangent_plane(point);
        const double height = dot(foot.point - point, foot.normal);
        point += height * foot.normal;
        if (flat_ || std::abs(height) < 0.1 * first_reach_) break;
    }
    foot.point = point;
    return foot;
}

double Sheet::height_over(const Vec3& point) const {
    const Foot foot = tangent_plane(point);
    return dot(foot.point - point, foot.normal);
}

}  // namespace havelock::meshing

#include "havelock/meshing/sheet.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/path.hpp"

namespace havelock::meshing {
namespace {

std::vector<mesh::Box> triangle_boxes(const Skin& skin, const std::vector<int>& triangles) {
    std::vector<mesh::Box> boxes;
    boxes.reserve(triangles.size());
    for (const int t : triangles) boxes.push_back(mesh::box_of(skin.corners(t)));
    return boxes;
}

}  // namespace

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
        const auto in_reach = [&](const mesh::Box& box) { return squared_distance_to_box(point, box) < least; };
        tree_.search(in_reach, [&](int item) {
            const double squared = skin_->squared_distance(triangles_[item], point);
            if (!(squared < least)) return;
            least = squared;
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

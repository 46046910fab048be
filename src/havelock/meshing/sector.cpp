#include "havelock/meshing/sector.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <utility>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

/// Surfaces that meet more flatly than this do not fix a line between them.
constexpr double flattest_meeting = radians(10);

void merge_into(std::vector<int>& items, const std::vector<int>& others) {
    for (const int item : others) {
        if (std::ranges::find(items, item) == items.end()) items.push_back(item);
    }
}

/// The two ends of a band should start side by side, or its panels would twist.
void align_bands(Sector& sector) {
    std::vector<Curve>& curves = sector.borders.curves;
    const auto align = [&](const Sheet& sheet, const Vec3& anchor, Curve& curve) {
        const Vec3 normal = sheet.project(anchor).normal;
        const Path path = path_of(sector.portion, curve);
        const double nearest = norm(path.at(path.nearest_place(anchor)) - anchor);
        const auto best = std::ranges::min_element(curve.vertices.begin(), curve.vertices.end() - 1, {}, [&](int v) {
            const Vec3& point = sector.portion.vertices[v];
            return angle_between(normal, sheet.project(point).normal) + 0.3 * norm(point - anchor) / nearest;
        });
        const auto shift = best - curve.vertices.begin();
        std::rotate(curve.vertices.begin(), best, curve.vertices.end() - 1);
        std::rotate(curve.sides.begin(), curve.sides.begin() + shift, curve.sides.end());
        curve.vertices.back() = curve.vertices.front();
        curve.free = false;
    };
    const std::vector<Region>& regions = sector.borders.regions;
    for (std::size_t seed = 0; seed <= curves.size(); ++seed) {
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t r = 0; r < regions.size(); ++r) {
                if (regions[r].loops.size() != 2) continue;
                for (const int fixed : {0, 1}) {
                    const Directed& use = regions[r].loops[fixed][0];
                    const Curve& anchor = curves[use.item];
                    Curve& other = curves[regions[r].loops[1 - fixed][0].item];
                    if (anchor.free || !other.free) continue;
                    const int start = use.forward ? anchor.vertices.front() : anchor.vertices.back();
                    align(sector.sheets[r], sector.portion.vertices[start], other);
                    changed = true;
                }
            }
        }
        while (seed < curves.size() && !curves[seed].free) ++seed;
        if (seed < curves.size()) curves[seed].free = false;
    }
}

struct Condition {
    Vec3 normal;
    double height = 0;
};

Vec3 least_move(const std::vector<Condition>& conditions, const std::vector<Vec3>& fixed) {
    std::vector<Condition> sums;
    for (const Condition& condition : conditions) {
        const auto alike = std::ranges::find_if(
            sums, [&](const Condition& sum) { return angle_between(sum.normal, condition.normal) < flattest_meeting; });
        if (alike == sums.end()) {
            sums.push_back(condition);
        } else {
            *alike = {alike->normal + condition.normal, alike->height + condition.height};
        }
    }
    Eigen::Matrix3d matrix = 1e-5 * Eigen::Matrix3d::Identity();
    Eigen::Vector3d right = Eigen::Vector3d::Zero();
    for (const Condition& sum : sums) {
        const double count = norm(sum.normal);
        Vec3 normal = sum.normal / count;
        for (const Vec3& direction : fixed) normal -= dot(normal, direction) * direction;
        if (norm(normal) < 0.05) continue;
        const Eigen::Vector3d row(normal.x, normal.y, normal.z);
        matrix += row * row.transpose();
        right += sum.height / count * row;
    }
    // Normals that nearly lie in one plane, or oppose each other, leave a direction open.
    const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> modes(matrix);
    Eigen::Vector3d move = Eigen::Vector3d::Zero();
    for (int i = 0; i < 3; ++i) {
        const double stiffness = modes.eigenvalues()[i] - 1e-5;
        const bool only = i == 2 && stiffness > 0;
        if (only || stiffness > 0.01)
            move += modes.eigenvectors().col(i).dot(right) / stiffness * modes.eigenvectors().col(i);
    }
    return {move[0], move[1], move[2]};
}

/// At a knife edge a small offset of the faces would move the edge far.
Vec3 modest_move(const std::vector<Condition>& conditions, const std::vector<Vec3>& fixed) {
    const Vec3 move = least_move(conditions, fixed);
    double most = 0;
    for (const Condition& condition : conditions) most = std::max(most, 2.5 * std::abs(condition.height));
    return norm(move) > most ? square(most / norm(move)) * move : move;
}

std::vector<Vec3> orthonormal_normals(const std::vector<Plane>& planes, const Seat& seat) {
    std::vector<Vec3> normals;
    for (const int plane : seat.planes) {
        Vec3 normal = planes[plane].normal;
        for (const Vec3& earlier : normals) normal -= dot(normal, earlier) * earlier;
        normals.push_back(mesh::unit(normal));
    }
    return normals;
}

}  // namespace

void Seat::add(const Seat& other) {
    merge_into(regions, other.regions);
    merge_into(planes, other.planes);
}

Sector::Sector(const Skin& whole, Portion part, std::vector<Plane> bounds)
    : skin(&whole), portion(std::move(part)), planes(std::move(bounds)), borders(find_borders(whole, portion)) {
    for (const Region& region : borders.regions) {
        const Portion own = selection(portion, region.triangles);
        sheets.emplace_back(whole, own.parents());
        areas.push_back(own.area());
    }
    align_bands(*this);
    for (const Curve& curve : borders.curves) paths.push_back(path_of(portion, curve));
}

Seat Sector::seat_of(const Curve& curve) const {
    Seat seat{{curve.left}};
    if (curve.right >= 0) {
        seat.add({{curve.right}});
        return seat;
    }
    const double tolerance = 1e-8 * norm(portion.box().extent());
    for (int p = 0; p < std::ssize(planes); ++p) {
        const auto in_plane = [&](int v) { return std::abs(planes[p].height(portion.vertices[v])) < tolerance; };
        if (std::ranges::all_of(curve.vertices, in_plane)) seat.planes.push_back(p);
    }
    return seat;
}

Vec3 Sector::settle(Vec3 point, const Seat& seat) const {
    if (skin->faceted() || std::ranges::all_of(seat.regions, [&](int r) { return sheets[r].flat(); })) return point;
    const std::vector<Vec3> fixed = orthonormal_normals(planes, seat);
    for (int step = 0; step < 2; ++step) {
        std::vector<Condition> conditions;
        for (const int region : seat.regions) {
            const Foot foot = sheets[region].project(point);
            conditions.push_back({foot.normal, dot(foot.point - point, foot.normal)});
        }
        point += seat.planes == std::vector{0} ? least_move(conditions, fixed) : modest_move(conditions, fixed);
    }
    return point;
}

Vec3 Sector::move_for(const Vec3& point, const Seat& seat, std::span<const double> heights, const Vec3& guess) const {
    std::vector<Condition> conditions;
    for (std::size_t i = 0; i < heights.size(); ++i) {
        const Vec3 normal = sheets[seat.regions[i]].project(point).normal;
        conditions.push_back({normal, heights[i] - dot(guess, normal)});
    }
    return guess + modest_move(conditions, orthonormal_normals(planes, seat));
}

Path Sector::way(int region, const Vec3& from, const Vec3& to) const {
    const Sheet& sheet = sheets[region];
    const int steps = sheet.flat() ? 1 : 10;
    std::vector<Vec3> points;
    const Vec3 first = from - sheet.project(from).point;
    const Vec3 last = to - sheet.project(to).point;
    for (int i = 0; i <= steps; ++i) {
        const double t = static_cast<double>(i) / steps;
        points.push_back(sheet.project(mesh::lerp(from, to, t)).point + mesh::lerp(first, last, t));
    }
    return Path(points);
}

}  // namespace havelock::meshing

#include "havelock/io/mesh/closed_hull.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace havelock::io {
namespace {

using HullPoint = std::array<double, 3>;
using HullEdge = std::pair<Vec3, Vec3>;

/// Each open edge is compared with all others.
constexpr std::size_t most_open_edges = 30'000;

HullPoint hull_point(const Vec3& v) { return {v.x, v.y, v.z}; }

std::vector<HullEdge> edges_of_one_face(const mesh::Mesh& mesh) {
    std::map<std::pair<HullPoint, HullPoint>, int> uses;
    for (const mesh::Face& face : mesh.faces) {
        for (int i = 0; i < 4; ++i) {
            const HullPoint a = hull_point(mesh.vertices[face[i]]), b = hull_point(mesh.vertices[face[(i + 1) % 4]]);
            if (a != b) ++uses[std::minmax(a, b)];
        }
    }
    std::vector<HullEdge> open;
    for (const auto& [ends, count] : uses) {
        const auto& [a, b] = ends;
        if (count == 1) open.push_back({{a[0], a[1], a[2]}, {b[0], b[1], b[2]}});
    }
    return open;
}

/// Where a mesh does not conform, another open edge runs along this one.
bool is_seam(const HullEdge& edge, const std::vector<HullEdge>& open) {
    const Vec3 middle = 0.5 * (edge.first + edge.second);
    const double length = norm(edge.second - edge.first);
    return std::ranges::any_of(open, [&](const HullEdge& other) {
        const Vec3 span = other.second - other.first;
        const double along = std::clamp(dot(middle - other.first, span) / dot(span, span), 0.0, 1.0);
        return &other != &edge && norm(other.first + along * span - middle) < 0.05 * length;
    });
}

}  // namespace

bool is_closed_hull(const mesh::Mesh& mesh) {
    std::set<HullPoint> used;
    for (const mesh::Face& face : mesh.faces) {
        for (const int vertex : face) used.insert(hull_point(mesh.vertices[vertex]));
    }
    const auto is_used = [&](const Vec3& vertex) { return used.contains(hull_point(vertex)); };
    if (used.empty() || !std::ranges::all_of(mesh.vertices, is_used)) return false;

    const auto [lowest, highest] = std::ranges::minmax(mesh.vertices, {}, &Vec3::z);
    const double tolerance = 1e-3 * (highest.z - lowest.z);
    const double top = (lowest.z < -tolerance ? std::min(highest.z, 0.0) : highest.z) - tolerance;
    std::vector<HullEdge> open = edges_of_one_face(mesh);
    std::erase_if(open, [&](const HullEdge& edge) {
        const auto& [a, b] = edge;
        return std::min(a.z, b.z) >= top || (mesh.mirror_x && std::abs(a.x) + std::abs(b.x) <= tolerance) ||
               (mesh.mirror_y && std::abs(a.y) + std::abs(b.y) <= tolerance);
    });
    return open.size() <= most_open_edges &&
           std::ranges::all_of(open, [&](const HullEdge& edge) { return is_seam(edge, open); });
}

}  // namespace havelock::io

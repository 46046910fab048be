#include "havelock/analysis/wet_points.hpp"

#include <algorithm>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::analysis {
namespace {

struct WaterlineEdge {
    Vec3 from;
    Vec3 to;
};

Vec3 nearest_on_panel(const mesh::Panel& panel, const Vec3& point) {
    Vec3 nearest = panel.centroid;
    bool above_panel = true;
    for (int c = 0; c < 4; ++c) {
        const Vec3& from = panel.corners[c];
        const Vec3& to = panel.corners[(c + 1) % 4];
        above_panel = above_panel && dot(cross(to - from, point - from), panel.normal) >= 0;
        const Vec3 candidate = mesh::lerp(from, to, mesh::nearest_on_segment(point, from, to));
        if (norm(candidate - point) < norm(nearest - point)) nearest = candidate;
    }
    return above_panel ? point - dot(point - panel.centroid, panel.normal) * panel.normal : nearest;
}

/// Positive from behind the panel (van Oosterom and Strackee's formula for each of its triangles).
double panel_solid_angle(const mesh::Panel& panel, const Vec3& point) {
    double sum = 0;
    for (int t = 1; t <= 2; ++t) {
        const Vec3 a = panel.corners[0] - point;
        const Vec3 b = panel.corners[t] - point;
        const Vec3 c = panel.corners[t + 1] - point;
        const double below =
            norm(a) * norm(b) * norm(c) + dot(a, b) * norm(c) + dot(a, c) * norm(b) + dot(b, c) * norm(a);
        sum += 2 * std::atan2(dot(a, cross(b, c)), below);
    }
    return sum;
}

/// A hull is open at the waterplane and on the seabed; its images in those planes close it.
bool inside_a_hull(const mesh::Surface& surface, const Vec3& point, double depth) {
    for (int axis = 0; axis < 2; ++axis) {
        const auto [low, high] = std::ranges::minmax(surface.vertices, {}, [&](const Vec3& v) { return v[axis]; });
        if (point[axis] < low[axis] || point[axis] > high[axis]) return false;
    }
    std::vector<Vec3> images{point, {point.x, point.y, -point.z}};
    if (std::isfinite(depth)) {
        // A body that spans the depth is a tube without end, so take its images as far as the tube is wide.
        double width = 0;
        for (const Vec3& vertex : surface.vertices) width = std::max(width, norm(vertex - surface.vertices.front()));
        for (int n = 1; n <= std::min(1 + width / depth, 100.0); ++n) {
            for (const double shift : {-2 * n * depth, 2 * n * depth}) {
                images.push_back({point.x, point.y, shift + point.z});
                images.push_back({point.x, point.y, shift - point.z});
            }
        }
    }
    double angle = 0;
    for (const Vec3& image : images) {
        for (const int p : mesh::enclosing(surface)) angle += panel_solid_angle(surface.panels[p], image);
    }
    return angle > 2 * pi;
}

std::vector<WaterlineEdge> waterline_edges(const mesh::Surface& surface) {
    std::vector<WaterlineEdge> edges;
    for (const int p : mesh::enclosing(surface)) {
        const double tolerance = 1e-6 * surface.panels[p].radius;
        for (int c = 0; c < 4; ++c) {
            const Vec3& from = surface.vertices[surface.faces[p][c]];
            const Vec3& to = surface.vertices[surface.faces[p][(c + 1) % 4]];
            if (from != to && from.z > -tolerance && to.z > -tolerance) edges.push_back({from, to});
        }
    }
    return edges;
}

}  // namespace

std::vector<char> open_water(const mesh::Surface& surface, std::span<const double> x, std::span<const double> y) {
    const std::vector<WaterlineEdge> edges = waterline_edges(surface);
    std::vector<char> wet(x.size() * y.size(), 1);
    for (std::size_t row = 0; row < y.size(); ++row) {
        std::vector<char> on_waterline(x.size());
        for (const auto& [from, to] : edges) {
            const double margin = 1e-3 * norm(to - from);
            if (y[row] < std::min(from.y, to.y) - margin || y[row] > std::max(from.y, to.y) + margin) continue;
            const bool crosses = (from.y > y[row]) != (to.y > y[row]);
            const double crossing = crosses ? std::lerp(from.x, to.x, (y[row] - from.y) / (to.y - from.y)) : infinity;
            for (std::size_t column = 0; column < x.size(); ++column) {
                const Vec3 point{x[column], y[row], 0};
                if (point.x > crossing) wet[row * x.size() + column] ^= 1;
                if (mesh::distance_to_segment(point, from, to) < margin) on_waterline[column] = 1;
            }
        }
        for (std::size_t column = 0; column < x.size(); ++column) {
            if (on_waterline[column] != 0) wet[row * x.size() + column] = 0;
        }
    }
    return wet;
}

std::optional<WetPoint> locate_in_water(const mesh::Surface& surface, const Vec3& point, double depth) {
    Vec3 nearest{infinity, 0, 0};
    int panel = 0;
    for (const int p : mesh::wetted(surface)) {
        if (norm(surface.panels[p].centroid - point) - surface.panels[p].radius > norm(nearest - point)) continue;
        const Vec3 candidate = nearest_on_panel(surface.panels[p], point);
        if (norm(candidate - point) >= norm(nearest - point)) continue;
        nearest = candidate;
        panel = p;
    }
    const double radii = norm(nearest - point) / surface.panels[panel].radius;
    if (radii > 0.05 && !inside_a_hull(surface, point, depth)) return WetPoint{point};
    if (radii > 0.2) return std::nullopt;
    return WetPoint{{nearest.x, nearest.y, std::clamp(nearest.z, -depth, 0.0)}, panel};
}

}  // namespace havelock::analysis

#include "havelock/meshing/portion.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

/// Splits the triangles that the plane crosses. `sides` gets -1, 0 or 1 for each: under, in or over the plane.
Portion split_at(const Portion& portion, const Plane& plane, double snap, bool move, std::vector<int>& sides) {
    Portion result{portion.vertices};
    std::vector<double> heights;
    for (Vec3& vertex : result.vertices) {
        const double height = plane.height(vertex);
        if (move && std::abs(height) <= snap) vertex -= height * plane.normal;
        heights.push_back(std::abs(height) <= snap ? 0 : height);
    }
    std::map<std::pair<int, int>, int> crossings;
    const auto crossing = [&](int from, int to) {
        const auto [a, b] = std::minmax(from, to);
        const auto [entry, is_new] = crossings.try_emplace({a, b}, result.vertices.size());
        if (is_new) {
            const double t = heights[a] / (heights[a] - heights[b]);
            result.vertices.push_back(mesh::lerp(result.vertices[a], result.vertices[b], t));
        }
        return entry->second;
    };
    for (std::size_t t = 0; t < portion.triangles.size(); ++t) {
        const Triangle& triangle = portion.triangles[t];
        const auto add = [&](const Triangle& piece, int side) {
            result.triangles.push_back(piece);
            result.sources.push_back(portion.sources[t]);
            sides.push_back(side);
        };
        if (std::ranges::all_of(triangle, [&](int v) { return heights[v] == 0; })) add(triangle, 0);
        for (const int side : {-1, 1}) {
            std::vector<int> polygon;
            for (int i = 0; i < 3; ++i) {
                const int a = triangle[i];
                const int b = triangle[(i + 1) % 3];
                if (side * heights[a] >= 0) polygon.push_back(a);
                if (heights[a] * heights[b] < 0) polygon.push_back(crossing(a, b));
            }
            if (std::ranges::none_of(triangle, [&](int v) { return side * heights[v] > 0; })) continue;
            for (std::size_t i = 2; i < polygon.size(); ++i) add({polygon[0], polygon[i - 1], polygon[i]}, side);
        }
    }
    return result;
}

}  // namespace

Vec3 Portion::centroid(int t) const {
    const auto p = corners(t);
    return (p[0] + p[1] + p[2]) / 3;
}

double Portion::area(int t) const {
    const auto p = corners(t);
    return norm(cross(p[1] - p[0], p[2] - p[0])) / 2;
}

double Portion::area() const {
    double sum = 0;
    for (int t = 0; t < std::ssize(triangles); ++t) sum += area(t);
    return sum;
}

Vec3 Portion::centroid() const {
    Vec3 sum;
    for (int t = 0; t < std::ssize(triangles); ++t) sum += area(t) * centroid(t);
    return sum / area();
}

mesh::Box Portion::box() const { return mesh::box_of(vertices); }

std::vector<int> Portion::parents() const {
    std::vector<int> all;
    all.reserve(sources.size());
    for (const Source& source : sources) all.push_back(source.triangle);
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

Portion whole_of(const Skin& skin) {
    Portion portion{skin.shape().vertices, skin.shape().triangles};
    for (int t = 0; t < std::ssize(portion.triangles); ++t) portion.sources.push_back({t});
    return portion;
}

Portion below(const Portion& portion, const Plane& plane, double snap) {
    std::vector<int> sides;
    const Portion all = split_at(portion, plane, snap, true, sides);
    std::vector<int> kept;
    for (int t = 0; t < std::ssize(sides); ++t) {
        if (sides[t] < 0) kept.push_back(t);
    }
    return selection(all, kept);
}

Portion divided(const Portion& portion, const Plane& plane, double snap, const std::function<bool(int)>& applies) {
    std::vector<int> sides;
    Portion all = split_at(portion, plane, snap, false, sides);
    std::map<std::pair<int, int>, int> zones;
    for (std::size_t t = 0; t < sides.size(); ++t) {
        int& zone = all.sources[t].zone;
        const bool cut = !applies || applies(all.sources[t].triangle);
        zone = zones.try_emplace({zone, cut ? sides[t] : 0}, zones.size()).first->second;
    }
    return all;
}

Portion selection(const Portion& portion, const std::vector<int>& triangles) {
    Portion result;
    std::map<int, int> numbers;
    for (const int t : triangles) {
        Triangle triangle = portion.triangles[t];
        for (int& vertex : triangle) {
            const auto [entry, is_new] = numbers.try_emplace(vertex, numbers.size());
            if (is_new) result.vertices.push_back(portion.vertices[vertex]);
            vertex = entry->second;
        }
        result.triangles.push_back(triangle);
        result.sources.push_back(portion.sources[t]);
    }
    return result;
}

std::vector<std::vector<int>> connected_pieces(const Portion& portion) {
    mesh::DisjointSets sets(portion.vertices.size());
    for (const Triangle& triangle : portion.triangles) {
        sets.join(triangle[0], triangle[1]);
        sets.join(triangle[0], triangle[2]);
    }
    std::map<int, std::vector<int>> by_root;
    for (int t = 0; t < std::ssize(portion.triangles); ++t) by_root[sets.find(portion.triangles[t][0])].push_back(t);
    std::vector<std::vector<int>> pieces;
    pieces.reserve(by_root.size());
    for (auto& [root, triangles] : by_root) pieces.push_back(std::move(triangles));
    return pieces;
}

}  // namespace havelock::meshing

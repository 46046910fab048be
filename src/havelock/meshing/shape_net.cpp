#include "havelock/meshing/shape_net.hpp"

#include <algorithm>
#include <utility>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {

SampledNet::SampledNet(const Portion& surface, const FitTargets& targets) : tolerance_(targets.tolerance) {
    for (const Vec3& place : surface.vertices) {
        FittedVertex vertex{place};
        for (std::size_t p = 0; p < targets.planes.size(); ++p) {
            if (std::abs(targets.planes[p].height(place)) < 1e-6 * tolerance_) vertex.planes |= 1U << p;
        }
        add_vertex(vertex);
    }
    for (const Triangle& corners : surface.triangles) {
        add_triangle(corners);
        for (int i = 0; i < 3; ++i) {
            const int from = corners[i], to = corners[(i + 1) % 3];
            if (stars_[from].size() == 1) samples_.back().push_back(point(from));
            if (from > to) continue;
            const int parts = static_cast<int>(2 * norm(point(to) - point(from)) / targets.size_at(point(from))) + 1;
            for (int k = 1; k < parts; ++k)
                samples_.back().push_back(mesh::lerp(point(from), point(to), static_cast<double>(k) / parts));
        }
    }
}

std::vector<int> SampledNet::triangles_on(int a, int b) const {
    std::vector<int> found;
    std::ranges::copy_if(stars_[a], std::back_inserter(found),
                         [&](int t) { return std::ranges::count(triangles_[t], b) > 0; });
    return found;
}

std::vector<int> SampledNet::neighbours(int v) const {
    std::vector<int> found;
    found.reserve(stars_[v].size() + 1);
    for (const int t : stars_[v]) {
        for (const int other : triangles_[t]) {
            if (other != v && std::ranges::count(found, other) == 0) found.push_back(other);
        }
    }
    return found;
}

Vec3 SampledNet::span(const Triangle& t) const { return cross(point(t[1]) - point(t[0]), point(t[2]) - point(t[0])); }

double SampledNet::quality(const Triangle& t) const {
    const Vec3 a = point(t[1]) - point(t[0]), b = point(t[2]) - point(t[0]);
    const double squares = dot(a, a) + dot(b, b) + dot(a - b, a - b);
    return squares > 0 ? std::sqrt(12.0) * norm(cross(a, b)) / squares : 0;
}

int SampledNet::add_vertex(const FittedVertex& vertex) {
    vertices.push_back(vertex);
    stars_.emplace_back();
    return static_cast<int>(vertices.size()) - 1;
}

void SampledNet::add_triangle(const Triangle& triangle) {
    if (vacant_.empty()) {
        vacant_.push_back(static_cast<int>(triangles_.size()));
        triangles_.emplace_back();
        samples_.emplace_back();
    }
    triangles_[vacant_.back()] = triangle;
    for (const int v : triangle) stars_[v].push_back(vacant_.back());
    vacant_.pop_back();
}

double SampledNet::distance(const Vec3& sample, const Triangle& t) const {
    const Vec3 area = span(t);
    double outside = infinity;
    for (int i = 0; i < 3; ++i) {
        const Vec3 &from = point(t[i]), &to = point(t[(i + 1) % 3]);
        if (dot(cross(to - from, sample - from), area) <= 0)
            outside = std::min(outside, mesh::distance_to_segment(sample, from, to));
    }
    return outside < infinity ? outside : std::abs(dot(sample - point(t[0]), area)) / norm(area);
}

std::optional<double> SampledNet::error_of(const Change& change) const {
    double worst = 0;
    for (const int t : change.old) {
        for (const Vec3& sample : samples_[t]) {
            double least = infinity;
            for (std::size_t f = 0; f < change.fresh.size() && least > worst; ++f)
                least = std::min(least, distance(sample, change.fresh[f]));
            if (least > tolerance_) return std::nullopt;
            worst = std::max(worst, least);
        }
    }
    return worst;
}

void SampledNet::apply(const Change& change) {
    std::vector<Vec3> loose;
    for (const int t : change.old) {
        loose.insert(loose.end(), samples_[t].begin(), samples_[t].end());
        samples_[t].clear();
        for (const int v : triangles_[t]) std::erase(stars_[v], t);
        triangles_[t][0] = -1;
        vacant_.push_back(t);
    }
    std::vector<int> added;
    for (const Triangle& corners : change.fresh) {
        add_triangle(corners);
        added.push_back(stars_[corners[0]].back());
    }
    for (const Vec3& sample : loose) {
        std::pair nearest{infinity, added.front()};
        for (const int t : added) nearest = std::min(nearest, {distance(sample, triangles_[t]), t});
        samples_[nearest.second].push_back(sample);
    }
}

FittedTriangles SampledNet::finish() {
    FittedTriangles result;
    std::vector<int> number(vertices.size());
    for (std::size_t v = 0; v < vertices.size(); ++v) {
        if (stars_[v].empty()) continue;
        double sum = 0, count = 0;
        for (const int t : stars_[v]) {
            const Vec3 area = span(triangles_[t]);
            if (!(norm(area) > 0)) continue;
            for (const Vec3& sample : samples_[t]) sum += dot(sample - vertices[v].point, area) / norm(area);
            count += static_cast<double>(samples_[t].size());
        }
        number[v] = static_cast<int>(result.vertices.size());
        result.vertices.push_back({vertices[v].point, vertices[v].planes, sum / std::max(count, 1.0)});
    }
    for (const auto& [a, b, c] : triangles_) {
        if (a >= 0) result.triangles.push_back({number[a], number[b], number[c]});
    }
    return result;
}

}  // namespace havelock::meshing

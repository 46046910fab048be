#include "havelock/meshing/remesher.hpp"

#include <algorithm>
#include <utility>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/path.hpp"

namespace havelock::meshing {
namespace {

constexpr double too_long = 1.55;
constexpr double too_short = 0.75;
constexpr double fair_quality = 0.25;
constexpr double most_stretch = 6;
constexpr int usual_rounds = 12;
constexpr int most_rounds = 24;

}  // namespace

Remesher::Remesher(const Sheet& sheet, std::function<double(const Vec3&)> cell_at, double cell_angle)
    : sheet_(sheet), cell_at_(std::move(cell_at)), cell_angle_(cell_angle) {}

void Remesher::place(Vertex& vertex, const Vec3& point) const {
    vertex.point = point;
    vertex.normal = sheet_.project(point).normal;
    vertex.cell = cell_at_(point);
}

int Remesher::add_vertex(const Vec3& point) {
    place(vertices_.emplace_back(), point);
    return static_cast<int>(vertices_.size()) - 1;
}

void Remesher::add_triangle(const Triangle& triangle) {
    for (const int v : triangle) vertices_[v].triangles.push_back(static_cast<int>(triangles_.size()));
    triangles_.push_back(triangle);
}

void Remesher::remove_triangle(int t) {
    for (const int v : triangles_[t]) std::erase(vertices_[v].triangles, t);
    triangles_[t][0] = -1;
}

void Remesher::join_rim(int from, int to) {
    vertices_[from].next = to;
    vertices_[to].previous = from;
}

std::vector<Triangle> Remesher::triangles() const {
    std::vector<Triangle> alive = triangles_;
    std::erase_if(alive, [](const Triangle& triangle) { return triangle[0] < 0; });
    return alive;
}

double Remesher::length(int a, int b) const {
    const Vertex& p = vertices_[a];
    const Vertex& q = vertices_[b];
    const Vec3 step = (q.point - p.point) / ((p.cell + q.cell) / 2);
    const Vec3 turn = (q.normal - p.normal) / cell_angle_;
    // Else an edge across a kink would be split for ever.
    return std::sqrt(dot(step, step) + std::min(dot(turn, turn), square(most_stretch) * dot(step, step)));
}

double Remesher::angle(int at, int b, int c) const {
    const double first = length(at, b);
    const double second = length(at, c);
    return std::acos(
        std::clamp((square(first) + square(second) - square(length(b, c))) / (2 * first * second), -1.0, 1.0));
}

/// 1 if equilateral, and negative if folded.
double Remesher::quality(const Triangle& triangle) const {
    const auto corner = [&](int i) -> const Vertex& { return vertices_[triangle[i % 3]]; };
    const Vec3 area = cross(corner(1).point - corner(0).point, corner(2).point - corner(0).point);
    const Vec3 normal = corner(0).normal + corner(1).normal + corner(2).normal;
    const double upright = dot(area, normal) / (norm(area) * norm(normal));
    if (!(upright > 0)) return -1;
    double sum = 0;
    double fourth = 0;
    double penalty = std::min(1.0, upright / 0.7);
    for (int i = 0; i < 3; ++i) {
        const double squared = square(length(triangle[i], triangle[(i + 1) % 3]));
        sum += squared;
        fourth += square(squared);
        // An inner edge must leave a pin on the inner side of the true rim, which may bulge into the triangle.
        const Vertex& v = corner(i);
        const bool along_next = v.next == triangle[(i + 1) % 3];
        if (v.pin < 0 || along_next == (v.previous == triangle[(i + 2) % 3])) continue;
        const Vec3 inner = corner(along_next ? i + 2 : i + 1).point - v.point;
        const Vec3& rim = v.rim[along_next ? 1 : 0];
        const double sine = (along_next ? 1 : -1) * dot(cross(rim, inner), v.normal) / norm(inner);
        if (dot(rim, inner) > 0) penalty *= std::clamp(sine / 0.2, 0.02, 1.0);
    }
    return penalty * std::sqrt(3 * std::max(square(sum) - 2 * fourth, 1e-24 * square(sum))) / sum;
}

double Remesher::worst_round(int v) const {
    double worst = 1;
    for (const int t : vertices_[v].triangles) worst = std::min(worst, quality(triangles_[t]));
    return worst;
}

std::vector<int> Remesher::neighbours(int v) const {
    std::vector<int> all;
    for (const int t : vertices_[v].triangles) all.insert(all.end(), triangles_[t].begin(), triangles_[t].end());
    std::erase(all, v);
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

int Remesher::left_of(int a, int b, Triangle& turned) const {
    for (const int t : vertices_[a].triangles) {
        turned = triangles_[t];
        std::rotate(turned.begin(), std::ranges::find(turned, a), turned.end());
        if (turned[1] == b) return t;
    }
    return -1;
}

int Remesher::split(int a, int b, const Vec3& point) {
    const int middle = add_vertex(point);
    for (int pass = 0; pass < 2; ++pass, std::swap(a, b)) {
        Triangle old{};
        const int t = left_of(a, b, old);
        if (t < 0) continue;
        remove_triangle(t);
        add_triangle({a, middle, old[2]});
        add_triangle({middle, b, old[2]});
        if (vertices_[a].next != b) continue;
        join_rim(a, middle);
        join_rim(middle, b);
    }
    return middle;
}

bool Remesher::collapse(int from, int into, double longest, double least_quality) {
    const Vertex old = vertices_[from];
    if (old.pin >= 0 || (old.next >= 0 && !on_rim(from, into))) return false;
    const std::vector<int> own = neighbours(from);
    std::vector<int> shared;
    std::ranges::set_intersection(own, neighbours(into), std::back_inserter(shared));
    if (shared.size() != (old.next >= 0 ? 1 : 2)) return false;
    if (old.next >= 0 && vertices_[old.next].next == old.previous) return false;
    const auto overlong = [&](int v) { return v != into && length(v, into) > std::max(longest, length(v, from)); };
    if (std::ranges::any_of(own, overlong)) return false;

    const double acceptable =
        least_quality < 0 ? least_quality : std::max(std::min(least_quality, worst_round(from)), 1e-9);
    if (old.next >= 0) join_rim(old.previous, old.next);
    std::vector<Triangle> changed;
    for (const int t : old.triangles) {
        Triangle triangle = triangles_[t];
        if (std::ranges::count(triangle, into) > 0) continue;
        std::ranges::replace(triangle, from, into);
        changed.push_back(triangle);
    }
    if (std::ranges::any_of(changed, [&](const Triangle& triangle) { return quality(triangle) < acceptable; })) {
        if (old.next >= 0) vertices_[old.previous].next = vertices_[old.next].previous = from;
        return false;
    }
    for (const int t : old.triangles) remove_triangle(t);
    for (const Triangle& triangle : changed) add_triangle(triangle);
    return true;
}

bool Remesher::flip(int a, int b) {
    Triangle left{};
    Triangle right{};
    const int first = left_of(a, b, left);
    const int second = left_of(b, a, right);
    if (first < 0 || second < 0 || on_rim(a, b)) return false;
    const Triangle one{a, right[2], left[2]};
    const Triangle other{b, left[2], right[2]};
    const double before = std::min(quality(left), quality(right));
    const double after = std::min(quality(one), quality(other));
    if (!(after > 0 && after > 1.001 * before) || left[2] == right[2]) return false;
    if (length(left[2], right[2]) > std::max(too_long, length(a, b)) && before > fair_quality) return false;
    if (std::ranges::binary_search(neighbours(left[2]), right[2])) return false;
    remove_triangle(first);
    remove_triangle(second);
    add_triangle(one);
    add_triangle(other);
    return true;
}

void Remesher::relax(int v) {
    Vertex& vertex = vertices_[v];
    if (vertex.next >= 0 || vertex.triangles.empty()) return;
    Vec3 sum;
    double weights = 0;
    for (const int other : neighbours(v)) {
        const double weight = 1 / (vertex.cell + vertices_[other].cell);
        sum += weight * vertices_[other].point;
        weights += weight;
    }
    const Vec3 start = vertex.point;
    const Vec3 step = sum / weights - start;
    const double before = worst_round(v);
    for (const double share : {1.0, 0.4}) {
        place(vertex, sheet_.project(start + share * (step - dot(step, vertex.normal) * vertex.normal)).point);
        if (worst_round(v) >= std::min(before, 0.6)) return;
    }
    place(vertex, start);
}

void Remesher::split_long_edges() {
    const int count = static_cast<int>(vertices_.size());
    for (int a = 0; a < count; ++a) {
        for (const int b : neighbours(a)) {
            if (b < a || b >= count || on_rim(a, b) || length(a, b) < too_long) continue;
            const Vec3 middle = (vertices_[a].point + vertices_[b].point) / 2;
            const int v = split(a, b, sheet_.project(middle).point);
            if (worst_round(v) <= 0) place(vertices_[v], middle);
        }
    }
}

void Remesher::collapse_short_edges(int round) {
    const bool insist = round >= usual_rounds / 2;
    // In the end a fold is let through, for flips to undo.
    const double least_on_rim = round >= usual_rounds ? -1 : insist ? 0 : 0.01;
    for (int v = 0; v < std::ssize(vertices_); ++v) {
        if (vertices_[v].pin >= 0) continue;
        std::vector<int> others = neighbours(v);
        std::ranges::sort(others, {}, [&](int other) { return length(v, other); });
        const bool loose = vertices_[v].next >= 0;
        const bool in_the_way = insist && std::ranges::any_of(others, [&](int other) {
                                    return vertices_[other].next >= 0 && vertices_[other].pin < 0;
                                });
        const bool must_go = loose || in_the_way || (!others.empty() && worst_round(v) < fair_quality / 2);
        for (const int other : others) {
            if (!must_go && length(v, other) > too_short) break;
            if (collapse(v, other, must_go ? infinity : too_long, loose ? least_on_rim : fair_quality)) break;
        }
    }
}

void Remesher::flip_edges() {
    bool changed = true;
    for (int pass = 0; pass < 6 && std::exchange(changed, false); ++pass) {
        for (int a = 0; a < std::ssize(vertices_); ++a) {
            for (const int b : neighbours(a)) changed = (a < b && flip(a, b)) || changed;
        }
    }
}

bool Remesher::run() {
    const auto is_loose = [](const Vertex& v) { return v.next >= 0 && v.pin < 0 && !v.triangles.empty(); };
    const auto finished = [&] {
        return std::ranges::none_of(vertices_, is_loose) &&
               std::ranges::all_of(triangles(), [&](const Triangle& triangle) { return quality(triangle) > 0; });
    };
    const std::size_t most_vertices = 4 * vertices_.size() + 20'000;
    for (int round = 0; round < most_rounds; ++round) {
        if (round >= usual_rounds && finished()) return true;
        if (round > 0) split_long_edges();
        if (vertices_.size() > most_vertices) return false;
        for (int pass = 0; pass < (round == 0 ? 4 : 1); ++pass) collapse_short_edges(round);
        flip_edges();
        for (int v = 0; v < std::ssize(vertices_); ++v) relax(v);
    }
    return false;
}

}  // namespace havelock::meshing

#include "havelock/accuracy/coarsen.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/quads.hpp"

namespace havelock::accuracy {
namespace {

constexpr double sharp_cosine = 0.77;  // 40°
constexpr double flipped_cosine = 0.3;

using Side = std::pair<int, int>;

Side side_of(const mesh::Face& face, int corner) { return std::minmax(face[corner], face[(corner + 1) % 4]); }

Vec3 area_of(const mesh::Face& face, const std::vector<Vec3>& v) {
    return cross(v[face[2]] - v[face[0]], v[face[3]] - v[face[1]]) / 2;
}

bool are_aligned(const Vec3& a, const Vec3& b, double cosine) { return dot(a, b) > cosine * norm(a) * norm(b); }

/// A vertex's neighbours.
struct Ring {
    std::vector<int> by_face;
    std::vector<int> by_side;
    std::vector<int> by_line;  ///< Along a sharp edge or a border.
};

std::vector<Ring> find_rings(const mesh::Mesh& fine) {
    std::vector<Ring> rings(fine.vertices.size());
    std::map<Side, std::vector<Vec3>> normals;
    for (const mesh::Face& face : fine.faces) {
        for (int corner = 0; corner < 4; ++corner) {
            const Side side = side_of(face, corner);
            if (side.first != side.second) normals[side].push_back(area_of(face, fine.vertices));
            for (const int other : face) rings[face[corner]].by_face.push_back(other);
        }
    }
    for (const auto& [side, beside] : normals) {
        const bool is_line = beside.size() != 2 || !are_aligned(beside[0], beside[1], sharp_cosine);
        for (const auto& [from, to] : {side, Side{side.second, side.first}}) {
            rings[from].by_side.push_back(to);
            if (is_line) rings[from].by_line.push_back(to);
        }
    }
    return rings;
}

/// Spreads from the corners in steps of two sides, which on a block of quads keeps a regular lattice.
class VertexChoice {
public:
    VertexChoice(const std::vector<Vec3>& vertices, const std::vector<Ring>& rings)
        : rings_(rings), state_(rings.size(), State::open) {
        std::vector<int> all(rings.size());
        std::iota(all.begin(), all.end(), 0);
        for (const int v : all) {
            const std::vector<int>& line = rings[v].by_line;
            const bool runs_on = line.size() == 2 && are_aligned(vertices[v] - vertices[line[0]],
                                                                 vertices[line[1]] - vertices[v], sharp_cosine);
            if (!line.empty() && !runs_on) front_.push_back(v);
        }
        for (const int v : front_) state_[v] = State::kept;
        for (const int v : std::deque(front_)) keep(v);
        std::stable_partition(all.begin(), all.end(), [&](int v) { return on_line(v); });
        for (const int seed : all) {
            for (front_.push_back(seed); !front_.empty(); front_.pop_front()) visit(front_.front());
        }
    }

    bool is_kept(int v) const { return state_[v] == State::kept; }

private:
    enum class State { open, kept, dropped };

    bool on_line(int v) const { return !rings_[v].by_line.empty(); }

    void drop(int v) {
        if (state_[v] == State::open) state_[v] = State::dropped;
    }

    void keep(int v) {
        state_[v] = State::kept;
        for (const int near : rings_[v].by_line) drop(near);
        for (const int near : rings_[v].by_face) {
            if (!on_line(near)) drop(near);
        }
        for (const int near : rings_[v].by_side) {
            if (state_[near] == State::open) {
                front_.push_back(near);
            } else {
                front_.insert(front_.end(), rings_[near].by_side.begin(), rings_[near].by_side.end());
            }
        }
    }

    // The row of panels along an edge makes most of the error, so it must always be merged with the next.
    void visit(int v) {
        if (state_[v] != State::open) return;
        for (const int near : rings_[v].by_side) {
            if (on_line(v) || !on_line(near)) continue;
            drop(v);
            front_.push_back(near);
        }
        if (state_[v] == State::open) keep(v);
    }

    const std::vector<Ring>& rings_;
    std::vector<State> state_;
    std::deque<int> front_;
};

/// For each vertex, the nearest kept one that it can move to without leaving its line; or itself.
std::vector<int> find_targets(const mesh::Mesh& fine) {
    const std::vector<Ring> rings = find_rings(fine);
    const VertexChoice choice(fine.vertices, rings);
    std::vector<int> targets(rings.size());
    for (int v = 0; v < std::ssize(rings); ++v) {
        targets[v] = v;
        double nearest = choice.is_kept(v) ? 0 : infinity;
        for (const int near : rings[v].by_line.empty() ? rings[v].by_face : rings[v].by_line) {
            const Vec3 step = fine.vertices[near] - fine.vertices[v];
            // The bias settles ties alike everywhere, and in spite of rounding.
            const double distance = norm(step) + 1e-3 * dot(step, {0.8, 0.5, 0.3});
            if (!choice.is_kept(near) || distance >= nearest) continue;
            nearest = distance;
            targets[v] = near;
        }
    }
    return targets;
}

/// Nothing if the face shrinks to a line or a point.
std::optional<mesh::Face> moved(mesh::Face face, const std::vector<int>& targets) {
    for (int& vertex : face) vertex = targets[vertex];
    if (face[0] == face[2] || face[1] == face[3]) return {};
    face = mesh::without_repeats(face);
    return face[1] == face[2] ? std::nullopt : std::optional(face);
}

/// Leaves the corners of any face that would fold over where they are.
void undo_folds(const mesh::Mesh& fine, std::vector<int>& targets) {
    for (bool changed = true; changed;) {
        changed = false;
        for (const mesh::Face& face : fine.faces) {
            const std::optional<mesh::Face> after = moved(face, targets);
            const Vec3 before = area_of(face, fine.vertices);
            const Vec3 area = after ? area_of(*after, fine.vertices) : before;
            if (are_aligned(area, before, flipped_cosine) && norm(area) > 1e-3 * norm(before)) continue;
            for (const int vertex : face) changed = std::exchange(targets[vertex], vertex) != vertex || changed;
        }
    }
}

/// Adds a triangle that a quad has shrunk to. Two that share their longest side are the halves of one coarse quad.
void add_half(const mesh::Face& face, std::map<Side, std::size_t>& lone, mesh::Mesh& coarse) {
    const std::vector<Vec3>& v = coarse.vertices;
    const auto length = [&](int n) { return norm(v[face[(n + 1) % 3]] - v[face[n]]); };
    const int first = std::ranges::max(std::array{0, 1, 2}, {}, length);
    const int from = face[first];
    const int to = face[(first + 1) % 3];
    const int apex = face[(first + 2) % 3];
    if (const auto other = lone.find({to, from}); other != lone.end()) {
        mesh::Face& half = coarse.faces[other->second];
        const mesh::Face quad{from, half[2], to, apex};
        if (are_aligned(area_of(half, v), area_of(face, v), sharp_cosine) && mesh::reflex_corner(quad, v) < 0) {
            half = quad;
            return;
        }
    }
    lone[{from, to}] = coarse.faces.size();
    coarse.faces.push_back({from, to, apex, apex});
}

}  // namespace

mesh::Mesh coarsen(const mesh::Mesh& fine) {
    std::vector<int> targets = find_targets(fine);
    undo_folds(fine, targets);
    mesh::Mesh coarse = fine;
    coarse.faces.clear();
    std::map<Side, std::size_t> lone;
    for (const mesh::Face& face : fine.faces) {
        const std::optional<mesh::Face> after = moved(face, targets);
        if (!after) continue;
        if ((*after)[2] == (*after)[3] && face[2] != face[3]) {
            add_half(*after, lone, coarse);
        } else {
            coarse.faces.push_back(*after);
        }
    }
    return coarse;
}

}  // namespace havelock::accuracy

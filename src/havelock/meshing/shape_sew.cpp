// Faces that were tessellated one by one put different points on their common edge. Each point is inserted in the
// nearest open edge of the other face, whose triangle becomes a fan.

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/repair_stages.hpp"
#include "havelock/meshing/shape_shell.hpp"

namespace havelock::meshing {
namespace {

/// As fractions of the shape's size: a triangle this narrow has no area, and a crack may be this wide.
constexpr double least_width = 1e-9;
constexpr double widest_crack = 1e-3;
/// A chord of a tessellated curve lies nearer to it than this fraction of its length.
constexpr double chord_error = 0.03;

void drop_empty_triangles(Shape& shape, double size) {
    std::vector<char> kept;
    kept.reserve(shape.triangles.size());
    for (const auto& [a, b, c] : shape.triangles) {
        const Vec3 u = shape.vertices[b] - shape.vertices[a], v = shape.vertices[c] - shape.vertices[a];
        kept.push_back(norm(cross(u, v)) > least_width * size * std::max(norm(u), norm(v)) ? 1 : 0);
    }
    keep_triangles(shape, kept);
}

/// Of a triangle that is given twice, one copy stays. Of two that a fold has laid on each other, none does.
void drop_repeated_triangles(Shape& shape, bool folded) {
    std::vector<std::pair<Triangle, int>> order;
    order.reserve(shape.triangles.size());
    for (Triangle triangle : shape.triangles) {
        std::ranges::sort(triangle);
        order.emplace_back(triangle, order.size());
    }
    std::ranges::sort(order);
    std::vector<char> kept(order.size(), 1);
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (order[i].first != order[i - 1].first) continue;
        kept[order[i].second] = 0;
        if (folded) kept[order[i - 1].second] = 0;
    }
    keep_triangles(shape, kept);
}

/// The water that a shape's sides must close against.
struct Immersion {
    double waterline = 0;
    double seabed = 0;
    double margin = 0;

    bool reaches(const Vec3& a, const Vec3& b) const {
        return std::min(a.z, b.z) < waterline - margin && std::max(a.z, b.z) > seabed + margin;
    }
    bool at_boundary(const Vec3& p) const { return p.z >= waterline - margin || p.z <= seabed + margin; }
};

/// One side for each edge in the water whose number of triangles passes a test.
template <class Test>
std::vector<mesh::Edge> immersed_sides(const Shape& shape, const Immersion& water, const Test& test) {
    std::vector<mesh::Edge> found;
    mesh::for_each_edge(shell_of(shape), [&](std::span<const mesh::Edge> sides) {
        const mesh::Edge& side = sides.front();
        if (test(sides.size()) && water.reaches(shape.vertices[side.from], shape.vertices[side.to]))
            found.push_back(side);
    });
    return found;
}

/// Makes one vertex of each set. One on the water's boundary stays where it is.
void merge_vertices(Shape& shape, mesh::DisjointSets& sets, const Immersion& water, double size) {
    for (int v = 0; v < std::ssize(shape.vertices); ++v) {
        Vec3& root = shape.vertices[sets.find(v)];
        if (water.at_boundary(shape.vertices[v]) && !water.at_boundary(root)) root = shape.vertices[v];
    }
    for (Triangle& triangle : shape.triangles) {
        for (int& vertex : triangle) vertex = sets.find(vertex);
    }
    drop_empty_triangles(shape, size);
    drop_repeated_triangles(shape, true);
}

/// Welding spares the corners of small triangles. Where faces end a hair apart, each such corner would then be
/// inserted in the other's side, again and again.
void merge_loose_corners(Shape& shape, const Immersion& water, double size) {
    std::vector<int> corners;
    std::vector<mesh::Box> places;
    for (const mesh::Edge& side : immersed_sides(shape, water, [](std::size_t count) { return count == 1; }))
        corners.insert(corners.end(), {side.from, side.to});
    if (corners.empty()) return;
    places.reserve(corners.size());
    for (const int v : corners) places.push_back(mesh::box_around(shape.vertices[v], 0));
    const mesh::BoxTree tree(places);
    mesh::DisjointSets sets(shape.vertices.size());
    std::vector<char> taken(shape.vertices.size());
    for (const int v : corners) {
        if (std::exchange(taken[v], 1) != 0) continue;
        tree.near(mesh::box_around(shape.vertices[v], mesh::tolerance::on_plane * size), [&](int other) {
            if (std::exchange(taken[corners[other]], 1) == 0) sets.join(v, corners[other]);
        });
    }
    merge_vertices(shape, sets, water, size);
}

/// Shrinks to a point the short edges that sewing has left open or doubled, as where several cracks meet. False if
/// there are none.
bool pinch_leftovers(Shape& shape, const Immersion& water, double size) {
    std::vector<mesh::Edge> sides = immersed_sides(shape, water, [](std::size_t count) { return count != 2; });
    const auto length = [&](const mesh::Edge& side) {
        return norm(shape.vertices[side.to] - shape.vertices[side.from]);
    };
    std::erase_if(sides, [&](const mesh::Edge& side) { return length(side) > 2 * widest_crack * size; });
    if (sides.empty()) return false;
    std::ranges::sort(sides, {}, length);
    mesh::DisjointSets pairs(shape.vertices.size());
    std::vector<char> taken(shape.vertices.size());
    for (const mesh::Edge& side : sides) {
        if (taken[side.from] != 0 || taken[side.to] != 0) continue;
        taken[side.from] = taken[side.to] = 1;
        pairs.join(side.from, side.to);
    }
    merge_vertices(shape, pairs, water, size);
    return true;
}

class Seams {
public:
    Seams(Shape& shape, const Immersion& water, double size)
        : shape_(shape),
          size_(size),
          loose_(immersed_sides(shape, water, [](std::size_t count) { return count == 1; })) {}

    /// Closes those within `share` of the widest. False if no side is loose.
    bool close(double share) {
        std::vector<mesh::Box> boxes;
        std::map<int, std::vector<int>> sides_at;
        for (int s = 0; s < std::ssize(loose_); ++s) {
            const mesh::Edge& side = loose_[s];
            boxes.push_back(mesh::box_of(std::array{point(side.from), point(side.to)}).grown(reach(side)));
            for (const int end : {side.from, side.to}) sides_at[end].push_back(s);
        }
        const mesh::BoxTree tree(boxes);
        std::map<int, std::vector<int>> guests;
        for (const auto& [vertex, own] : sides_at) {
            if (const int host = nearest_side(vertex, own, tree, share); host >= 0) guests[host].push_back(vertex);
        }
        std::map<int, std::vector<int>> pieces;
        for (auto& [host, vertices] : guests) {
            const mesh::Edge& side = loose_[host];
            std::ranges::sort(vertices, {}, [&](int vertex) { return along(side, point(vertex)); });
            insert(side, vertices, pieces.try_emplace(side.facet, 1, side.facet).first->second);
        }
        return !loose_.empty();
    }

private:
    const Vec3& point(int vertex) const { return shape_.vertices[vertex]; }
    Vec3 span(const mesh::Edge& side) const { return point(side.to) - point(side.from); }
    double along(const mesh::Edge& side, const Vec3& p) const {
        return dot(p - point(side.from), span(side)) / dot(span(side), span(side));
    }

    double reach(const mesh::Edge& side) const {
        return std::min(mesh::tolerance::seam * size_ + chord_error * norm(span(side)), widest_crack * size_);
    }

    bool in_one_face(const mesh::Edge& a, const mesh::Edge& b) const {
        return shape_.faces.empty() ? a.facet == b.facet : shape_.faces[a.facet] == shape_.faces[b.facet];
    }

    /// The loose side that runs past a vertex, alongside one of the vertex's `own`; or −1.
    int nearest_side(int vertex, const std::vector<int>& own, const mesh::BoxTree& tree, double share) const {
        int nearest = -1;
        double least = infinity;
        const Vec3& p = point(vertex);
        tree.near({p, p}, [&](int s) {
            const mesh::Edge& side = loose_[s];
            if (std::ranges::count(shape_.triangles[side.facet], vertex) > 0) return;
            const double t = along(side, p);
            const double distance = mesh::distance_to_segment(p, point(side.from), point(side.to));
            if (t <= 0 || t >= 1 || distance >= std::min(least, share * reach(side))) return;
            // The far side of a narrow face is near too, but is no crack.
            const auto is_partner = [&](int o) {
                return std::abs(dot(mesh::unit(span(loose_[o])), mesh::unit(span(side)))) > 0.9 &&
                       !in_one_face(side, loose_[o]);
            };
            if (distance > mesh::tolerance::identical * size_ && std::ranges::none_of(own, is_partner)) return;
            least = distance;
            nearest = s;
        });
        return nearest;
    }

    /// Splits that one of a triangle's `pieces` which has the side.
    void insert(const mesh::Edge& side, const std::vector<int>& vertices, std::vector<int>& pieces) {
        const int t = *std::ranges::find_if(pieces, [&](int piece) {
            const Triangle& corners = shape_.triangles[piece];
            return std::ranges::count(corners, side.from) > 0 && std::ranges::count(corners, side.to) > 0;
        });
        const Triangle corners = shape_.triangles[t];
        const int apex = corners[0] + corners[1] + corners[2] - side.from - side.to;
        int last = side.from;
        for (const int vertex : vertices) {
            pieces.push_back(static_cast<int>(shape_.triangles.size()));
            shape_.triangles.push_back({std::exchange(last, vertex), vertex, apex});
            if (!shape_.faces.empty()) shape_.faces.push_back(shape_.faces[t]);
        }
        shape_.triangles[t] = {last, side.to, apex};
    }

    Shape& shape_;
    double size_;
    std::vector<mesh::Edge> loose_;
};

}  // namespace

void weld(Shape& shape) {
    if (shape.triangles.empty()) return;
    mesh::Shell shell = shell_of(shape);
    mesh::Findings findings{.repairs = {{}}};
    mesh::weld(shell, findings);
    shape.vertices = std::move(shell.vertices);
    for (std::size_t t = 0; t < shape.triangles.size(); ++t)
        std::copy_n(shell.facets[t].nodes.begin(), 3, shape.triangles[t].begin());
    drop_empty_triangles(shape, shell.facets.front().body_size);
    drop_repeated_triangles(shape, false);
}

void close_seams(Shape& shape, double waterline, double seabed) {
    const double size = norm(bounds_of(shape).extent());
    merge_loose_corners(shape, {waterline, seabed, mesh::tolerance::identical * size}, size);
    // The tightest first: at a cusp, the wrong side is within reach too.
    for (const double share : {0.01, 0.05, 0.2, 1.0, 1.0}) {
        if (!Seams(shape, {waterline, seabed, mesh::tolerance::identical * size}, size).close(share)) return;
        drop_empty_triangles(shape, size);
    }
}

void sew(Shape& shape, double waterline, double seabed) {
    weld(shape);
    close_seams(shape, waterline, seabed);
    // Pinching gnaws at the rim of a true opening, so it stands only if it closes the shape.
    const double size = norm(bounds_of(shape).extent());
    Shape pinched = shape;
    int passes = 0;
    for (; passes < 5 && pinch_leftovers(pinched, {waterline, seabed, mesh::tolerance::identical * size}, size);
         ++passes)
        close_seams(pinched, waterline, seabed);
    if (passes > 0 && is_watertight(pinched, waterline, seabed)) shape = std::move(pinched);
}

bool is_watertight(const Shape& shape, double waterline, double seabed) {
    const Immersion water{waterline, seabed, mesh::tolerance::identical * norm(bounds_of(shape).extent())};
    return immersed_sides(shape, water, [](std::size_t count) { return count % 2 == 1; }).empty();
}

}  // namespace havelock::meshing

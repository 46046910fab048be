// Faces that were tessellated one by one put different points on their common edge. Each point is inserted in the
// nearest open edge of the other face, whose triangle becomes a fan.

#include <algorithm>
#include <cmath>
#include <map>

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

/// Two faces with the same corners are a sheet without thickness, or a face given twice. One copy stays.
void drop_repeated_triangles(Shape& shape) {
    std::vector<std::pair<Triangle, int>> order;
    order.reserve(shape.triangles.size());
    for (Triangle triangle : shape.triangles) {
        std::ranges::sort(triangle);
        order.emplace_back(triangle, order.size());
    }
    std::ranges::sort(order);
    std::vector<char> kept(order.size(), 1);
    for (std::size_t i = 1; i < order.size(); ++i) {
        if (order[i].first == order[i - 1].first) kept[order[i].second] = 0;
    }
    keep_triangles(shape, kept);
}

void weld_vertices(Shape& shape, double size) {
    mesh::Shell shell = shell_of(shape);
    mesh::Findings findings{.repairs = {{}}};
    mesh::weld(shell, findings);
    shape.vertices = std::move(shell.vertices);
    for (std::size_t t = 0; t < shape.triangles.size(); ++t)
        std::copy_n(shell.facets[t].nodes.begin(), 3, shape.triangles[t].begin());
    drop_empty_triangles(shape, size);
    drop_repeated_triangles(shape);
}

/// The sides that no other triangle shares, and that reach below `level`.
std::vector<mesh::Edge> loose_sides(const Shape& shape, double level) {
    std::vector<mesh::Edge> loose;
    mesh::for_each_edge(shell_of(shape), [&](std::span<const mesh::Edge> sides) {
        const mesh::Edge& side = sides.front();
        if (sides.size() == 1 && std::min(shape.vertices[side.from].z, shape.vertices[side.to].z) < level)
            loose.push_back(side);
    });
    return loose;
}

class Seams {
public:
    Seams(Shape& shape, double waterline, double size)
        : shape_(shape), size_(size), loose_(loose_sides(shape, waterline - mesh::tolerance::identical * size)) {}

    /// False if there was nothing to close.
    bool close() {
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
            if (const int host = nearest_side(vertex, own, tree); host >= 0) guests[host].push_back(vertex);
        }
        std::map<int, std::vector<int>> pieces;
        for (auto& [host, vertices] : guests) {
            const mesh::Edge& side = loose_[host];
            std::ranges::sort(vertices, {}, [&](int vertex) { return along(side, point(vertex)); });
            insert(side, vertices, pieces.try_emplace(side.facet, 1, side.facet).first->second);
        }
        return !guests.empty();
    }

private:
    const Vec3& point(int vertex) const { return shape_.vertices[vertex]; }
    Vec3 span(const mesh::Edge& side) const { return point(side.to) - point(side.from); }
    double along(const mesh::Edge& side, const Vec3& p) const {
        return dot(p - point(side.from), span(side)) / dot(span(side), span(side));
    }

    double reach(const mesh::Edge& side) const {
        if (shape_.faces.empty()) return mesh::tolerance::seam * size_;
        return std::min(mesh::tolerance::seam * size_ + chord_error * norm(span(side)), widest_crack * size_);
    }

    bool in_one_face(const mesh::Edge& a, const mesh::Edge& b) const {
        return shape_.faces.empty() ? a.facet == b.facet : shape_.faces[a.facet] == shape_.faces[b.facet];
    }

    /// The loose side that runs past a vertex, alongside one of the vertex's `own`; or −1.
    int nearest_side(int vertex, const std::vector<int>& own, const mesh::BoxTree& tree) const {
        int nearest = -1;
        double least = infinity;
        const Vec3& p = point(vertex);
        tree.near({p, p}, [&](int s) {
            const mesh::Edge& side = loose_[s];
            if (std::ranges::count(shape_.triangles[side.facet], vertex) > 0) return;
            const double t = along(side, p);
            const double distance = mesh::distance_to_segment(p, point(side.from), point(side.to));
            if (t <= 0 || t >= 1 || distance >= std::min(least, reach(side))) return;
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

void sew(Shape& shape, double waterline) {
    if (shape.triangles.empty()) return;
    const double size = norm(bounds_of(shape).extent());
    weld_vertices(shape, size);
    for (int pass = 0; pass < 3 && Seams(shape, waterline, size).close(); ++pass) drop_empty_triangles(shape, size);
}

}  // namespace havelock::meshing

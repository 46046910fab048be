#include "havelock/meshing/paving.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/remesher.hpp"

namespace havelock::meshing {
namespace {

/// Blocks grow by this share of their distance from a smaller one.
constexpr double growth = 1.0;
constexpr double block_in_cells = 1.2;
constexpr double longest_in_widths = 3;
constexpr double widest_corner = radians(145);

double cell_near(const std::vector<Spot>& spots, const Vec3& point) {
    double cell = infinity;
    for (const Spot& spot : spots)
        cell = std::min(cell, spot.cell + growth * std::max(0.0, norm(point - spot.point) - spot.cell / 2));
    return cell;
}

class Paver {
public:
    Paver(const Sector& sector, int region, const std::vector<CurveEdges>& rims, const Sizing& sizing,
          const Caution& caution, Layout& layout)
        : sector_(sector),
          region_(region),
          rims_(rims),
          sizing_(sizing),
          finer_(caution.finer),
          layout_(layout),
          spots_(caution.spots),
          mesher_(
              sector.sheets[region], [this](const Vec3& point) { return cell_at(point); },
              sizing.cell_angle() / caution.finer) {
        for (const Chain& loop : sector.borders.regions[region].loops) {
            for (const Directed& use : loop) {
                for (const int e : rims[use.item].edges)
                    spots_.push_back({layout.edges[e].path.at(0.5), layout.edges[e].path.length()});
            }
        }
    }

    bool run() {
        copy_triangles();
        if (!mesher_.run()) return false;
        std::vector<Triangle> triangles = mesher_.triangles();
        pair_up(triangles);
        for (const Triangle& triangle : triangles) add_triangle(triangle);
        return true;
    }

private:
    double cell_at(const Vec3& point) const {
        const double cell = std::min(block_in_cells * sizing_.plain_cell(point) / finer_, cell_near(spots_, point));
        const Sheet& sheet = sector_.sheets[region_];
        if (sheet.flat()) return cell;
        const double width = sizing_.cell_angle() / sector_.skin->curvature(sheet.nearest(point).triangle);
        return std::min(cell, std::max(longest_in_widths * width, cell / 3));
    }

    /// A vertex that the rim passes twice becomes two.
    void copy_triangles() {
        const Borders& borders = sector_.borders;
        const Region& region = borders.regions[region_];
        const auto sides_of = [&](const Directed& use) {
            std::vector<int> sides = borders.curves[use.item].sides;
            if (use.forward) return sides;
            std::ranges::reverse(sides);
            for (int& side : sides) side = borders.opposite[side];
            return sides;
        };
        std::vector<char> on_rim(borders.opposite.size());
        for (const Chain& loop : region.loops) {
            for (const Directed& use : loop) {
                for (const int side : sides_of(use)) on_rim[side] = 1;
            }
        }
        mesh::DisjointSets fans(on_rim.size());
        for (const int t : region.triangles) {
            for (int side = 3 * t; side < 3 * t + 3; ++side) {
                if (!on_rim[side]) fans.join(side, next_side(borders.opposite[side]));
            }
        }
        std::map<int, int> numbers;
        const auto vertex = [&](int corner) {
            const auto [entry, is_new] = numbers.try_emplace(fans.find(corner));
            if (is_new) entry->second = mesher_.add_vertex(sector_.portion.corners(corner / 3)[corner % 3]);
            return entry->second;
        };
        for (const int t : region.triangles)
            mesher_.add_triangle({vertex(3 * t), vertex(3 * t + 1), vertex(3 * t + 2)});
        for (const Chain& loop : region.loops) {
            for (const Directed& use : loop) {
                const std::vector<int> sides = sides_of(use);
                for (const int side : sides) mesher_.join_rim(vertex(side), vertex(next_side(side)));
                pin_nodes(use, vertex(sides[0]), vertex(next_side(sides.back())));
            }
        }
    }

    int vertex_ahead(int v, double distance) {
        const double close = 1e-4 * distance;
        while (distance > close && mesher_.vertex(v).next >= 0) {
            const int next = mesher_.vertex(v).next;
            const Vec3 start = mesher_.vertex(v).point;
            const Vec3 step = mesher_.vertex(next).point - start;
            if (norm(step) > distance + close) return mesher_.split(v, next, start + distance / norm(step) * step);
            distance -= norm(step);
            v = next;
        }
        return v;
    }

    void pin_nodes(const Directed& use, int v, int last) {
        const CurveEdges& rim = rims_[use.item];
        const std::vector<int>& along = sector_.borders.curves[use.item].vertices;
        double whole = 0;
        for (std::size_t i = 1; i < along.size(); ++i)
            whole += norm(sector_.portion.vertices[along[i]] - sector_.portion.vertices[along[i - 1]]);
        const int count = static_cast<int>(rim.edges.size());
        for (int k = 0; k < count; ++k) {
            const int index = use.forward ? k : count - 1 - k;
            const Layout::Edge& edge = layout_.edges[rim.edges[index]];
            const double sign = use.forward ? 1 : -1;
            const int start = v;
            const double length = (rim.places[index + 1] - rim.places[index]) * whole;
            v = k + 1 < count ? vertex_ahead(v, length) : last;
            mesher_.vertex(start).pin = use.forward ? edge.from : edge.to;
            mesher_.vertex(start).rim[1] = sign * edge.path.tangent(use.forward ? 0 : 1);
            mesher_.vertex(v).rim[0] = -sign * edge.path.tangent(use.forward ? 1 : 0);
            rim_edge_from_[start] = {rim.edges[index], use.forward};
        }
    }

    int node(int v) {
        const Remesher::Vertex& vertex = mesher_.vertex(v);
        if (vertex.pin >= 0) return vertex.pin;
        const auto [entry, is_new] = nodes_.try_emplace(v, layout_.nodes.size());
        if (is_new) layout_.nodes.push_back({sector_.sheets[region_].project(vertex.point).point, {{region_}}});
        return entry->second;
    }

    Chain edge(int a, int b) {
        if (mesher_.vertex(a).next == b) return {rim_edge_from_.at(a)};
        const auto [entry, is_new] = edges_.try_emplace(std::minmax(a, b), layout_.edges.size());
        if (is_new) {
            const int from = node(std::min(a, b));
            const int to = node(std::max(a, b));
            const Path path = sector_.way(region_, layout_.nodes[from].point, layout_.nodes[to].point);
            layout_.edges.push_back({from, to, path, {{region_}}, sizing_.spacing(path)});
        }
        return {{entry->second, a < b}};
    }

    /// Takes out the pairs that make the squarest quadrangles first.
    void pair_up(std::vector<Triangle>& triangles) {
        const std::vector<int> opposite = opposite_sides(triangles);
        const auto at = [&](int side, int ahead) { return triangles[side / 3][(side + ahead) % 3]; };
        std::vector<std::pair<double, int>> pairs;
        for (int side = 0; side < std::ssize(opposite); ++side) {
            if (opposite[side] < side) continue;
            const std::array<int, 4> q{at(side, 0), at(opposite[side], 2), at(side, 1), at(side, 2)};
            const double widest = std::max({mesher_.angle(q[0], q[1], q[2]) + mesher_.angle(q[0], q[2], q[3]),
                                            mesher_.angle(q[2], q[1], q[0]) + mesher_.angle(q[2], q[0], q[3]),
                                            mesher_.angle(q[1], q[0], q[2]), mesher_.angle(q[3], q[0], q[2])});
            if (widest < widest_corner && !straight_on(q[0], q[1], q[3]) && !straight_on(q[2], q[3], q[1]))
                pairs.emplace_back(widest, side);
        }
        std::ranges::sort(pairs);
        std::vector<char> used(triangles.size());
        for (const auto& [widest, side] : pairs) {
            if (used[side / 3] || used[opposite[side] / 3]) continue;
            used[side / 3] = used[opposite[side] / 3] = 1;
            const std::array<int, 4> q{at(side, 0), at(opposite[side], 2), at(side, 1), at(side, 2)};
            layout_.blocks.push_back(
                {region_, {edge(q[0], q[1]), edge(q[1], q[2]), edge(q[2], q[3]), edge(q[3], q[0])}});
        }
        std::erase_if(triangles, [&, t = 0](const Triangle&) mutable { return used[t++] != 0; });
    }

    /// Whether the true sides from `v` to its two neighbours make no proper corner, as on a convex rim.
    bool straight_on(int v, int ahead, int behind) const {
        const Remesher::Vertex& vertex = mesher_.vertex(v);
        const Vec3 out = vertex.next == ahead ? vertex.rim[1] : mesher_.vertex(ahead).point - vertex.point;
        const Vec3 back = vertex.previous == behind ? vertex.rim[0] : mesher_.vertex(behind).point - vertex.point;
        return dot(out, back) < 0 && dot(cross(out, back), vertex.normal) < 0.25 * norm(out) * norm(back);
    }

    /// Rows run along the side that faces the tip, so that side is the one on a sharp edge, or away from it.
    void add_triangle(const Triangle& t) {
        std::array<bool, 3> on_edge{};
        for (int i = 0; i < 3; ++i) on_edge[i] = sizing_.on_edge(mesher_.vertex(t[i]).point).has_value();
        const auto unfitness = [&](int i) {
            const int b = (i + 1) % 3;
            const int c = (i + 2) % 3;
            const auto rim = [&](int from, int to) { return mesher_.vertex(t[from]).next == t[to]; };
            return 10 * (on_edge[b] != on_edge[c]) + 4 * (on_edge[b] && on_edge[i] && rim(i, b) != rim(c, i)) +
                   mesher_.angle(t[i], t[b], t[c]);
        };
        const int tip = std::ranges::min(std::array{0, 1, 2}, {}, unfitness);
        const int b = t[(tip + 1) % 3];
        const int c = t[(tip + 2) % 3];
        layout_.blocks.push_back({region_, {edge(b, c), edge(c, t[tip]), {}, edge(t[tip], b)}});
    }

    const Sector& sector_;
    int region_;
    const std::vector<CurveEdges>& rims_;
    const Sizing& sizing_;
    double finer_;
    Layout& layout_;
    std::vector<Spot> spots_;  ///< And the edges of the rim.
    Remesher mesher_;
    std::map<int, Directed> rim_edge_from_;
    std::map<int, int> nodes_;
    std::map<std::pair<int, int>, int> edges_;
};

}  // namespace

Spacing rim_spacing(const Sector& sector, int curve, const std::vector<int>& paved, const Sizing& sizing,
                    const Caution& caution) {
    const Path& path = sector.paths[curve];
    const std::vector<int>& own = sector.borders.curves[curve].vertices;
    const double angle = sizing.cell_angle() / caution.finer;
    return Spacing([&](double place) {
        const Vec3 point = path.at(place);
        const double bend = path.turning_length(place, angle);
        const double plain = block_in_cells * sizing.plain_cell(point) / caution.finer;
        double cell = std::min({plain, bend, cell_near(caution.spots, point)});
        for (const int region : paved) {
            for (const Chain& loop : sector.borders.regions[region].loops) {
                for (const Directed& use : loop) {
                    const Path& other = sector.paths[use.item];
                    if (use.item == curve || distance_to_box(point, other.box()) > cell / growth) continue;
                    const double nearest = other.nearest_place(point);
                    const double distance = norm(other.at(nearest) - point);
                    const double theirs = std::min(other.length(), other.turning_length(nearest, angle));
                    cell = std::min(cell, std::max(2 * theirs, plain / 20) + growth * distance);
                    // A chord must not cut across a neighbour: its sag, L² / 8R, stays a fraction of the room.
                    const std::vector<int>& ends = sector.borders.curves[use.item].vertices;
                    const auto shared = [&](int v) { return v == ends.front() || v == ends.back(); };
                    if (!shared(own.front()) && !shared(own.back()))
                        cell = std::min(cell, std::max(std::sqrt(2 * distance * bend / angle), bend / 8));
                }
            }
        }
        return path.length() / cell;
    });
}

bool pave_region(const Sector& sector, int region, const std::vector<CurveEdges>& rims, const Sizing& sizing,
                 const Caution& caution, Layout& layout) {
    return Paver(sector, region, rims, sizing, caution, layout).run();
}

}  // namespace havelock::meshing

// Flat panels lie inside a convex surface. Each vertex is moved out by the mean distance between the two nearby, which
// leaves an error of fourth order; an even offset of the curved faces then takes away the rest.

#include "havelock/meshing/panelling.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/content.hpp"
#include "havelock/meshing/faces.hpp"
#include "havelock/meshing/grid.hpp"

namespace havelock::meshing {
namespace {

/// The mean height of the true surface over a face whose corners lie on it, by Simpson's rule.
double mean_sag(const Sheet& sheet, const mesh::Corners& p) {
    if (sheet.flat()) return 0;
    double middles = 0;
    for (int i = 0; i < 4; ++i) {
        if (p[i] != p[(i + 1) % 4]) middles += sheet.height_over((p[i] + p[(i + 1) % 4]) / 2);
    }
    return p[2] == p[3] ? middles / 3 : (middles + 4 * sheet.height_over((p[0] + p[1] + p[2] + p[3]) / 4)) / 9;
}

bool is_inner(const Layout::Edge& edge) { return edge.seat.regions.size() == 1 && edge.seat.planes.empty(); }

class Panelling {
public:
    Panelling(const Sector& sector, const Layout& layout, int divisions) : sector_(sector), layout_(layout) {
        for (const Layout::Node& node : layout.nodes) points_.push_back(sector.settle(node.point, node.seat));
        for (const Layout::Edge& edge : layout.edges) divide(edge, edge.cells * divisions);
        for (const Layout::Block& block : layout.blocks) fill(block);
        if (std::ranges::all_of(sector.sheets, &Sheet::flat)) return;
        find_sags();
        const std::vector<Vec3> moves = moves_for([&](int v, int region) {
            const auto found = sags_.find({cluster_[v], region});
            return found == sags_.end() ? 0 : found->second.first / found->second.second;
        });
        for (std::size_t v = 0; v < moves.size(); ++v) moved_.push_back(points_[v] + moves[v]);
        keep_inside(moved_);
    }

    mesh::Mesh true_mesh() {
        faces_ = flat_faces(faces_, moved_.empty() ? points_ : moved_);
        if (moved_.empty()) return {points_, faces_};
        const Content wanted = true_content(sector_);
        const double waterline = sector_.planes[0].point.z;
        const double draft = waterline - mesh::box_of(points_).low.z;
        const std::vector<Vec3> even =
            moves_for([&](int, int region) { return sector_.sheets[region].flat() ? 0.0 : 1.0; });
        const double reach = typical_sag_ + 2e-4 * norm(sector_.portion.box().extent());
        const auto adjust = [&](double Content::*measure, const auto& weight) {
            const auto offset = [&](double distance) {
                std::vector<Vec3> result = moved_;
                for (std::size_t v = 0; v < result.size(); ++v)
                    result[v] += distance * weight(std::exp(4 * (points_[v].z - waterline) / draft)) * even[v];
                return result;
            };
            const double now = content_of(sector_, faces_, moved_).*measure;
            const double gain = content_of(sector_, faces_, offset(reach)).*measure - now;
            const double share = (wanted.*measure - now) / gain;
            if (std::abs(share) < 1) moved_ = offset(share * reach);
        };
        adjust(&Content::waterplane, [](double nearness) { return nearness; });
        adjust(&Content::volume, [](double nearness) { return 1 - nearness; });
        keep_inside(moved_);
        return {moved_, faces_};
    }

    void add_folded(double leeway, int divisions, Faults& faults) const {
        Faults spots;
        std::vector<double> folded(sector_.areas.size());
        std::vector<double> areas(sector_.areas.size());
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            const mesh::Corners p = corners_of(faces_[f], moved_.empty() ? points_ : moved_);
            const Vec3 normal = sector_.sheets[regions_[f]].project((p[0] + p[1] + p[2] + p[3]) / 4).normal;
            const Vec3 area = vector_area(p);
            areas[regions_[f]] += norm(area);
            const double upright = std::max(uprightness(p, 0, normal), uprightness(p, 1, normal));
            if (dot(area, normal) > 0.3 * norm(area) && upright > 0) continue;
            folded[regions_[f]] += norm(area) + 1e-300;
            const double length = std::max(norm(p[2] - p[0]), norm(p[3] - p[1]));
            spots[regions_[f]].push_back({(p[0] + p[1] + p[2] + p[3]) / 4, divisions * length});
        }
        const double all = sector_.portion.area();
        for (int r = 0; r < std::ssize(areas); ++r) {
            if (!(folded[r] <= leeway * all) ||
                !(std::abs(areas[r] - sector_.areas[r]) < 0.1 * sector_.areas[r] + 1e-4 * all))
                faults[r].insert(faults[r].end(), spots[r].begin(), spots[r].end());
        }
    }

private:
    void divide(const Layout::Edge& edge, int count) {
        std::vector<int>& vertices = edge_vertices_.emplace_back(1, edge.from);
        const auto settled = [&](const Vec3& point) {
            return is_inner(edge) ? sector_.sheets[edge.seat.regions[0]].project(point).point
                                  : sector_.settle(point, edge.seat);
        };
        // The ends lie on more than the edge does, and the nodes beside them must follow.
        const Vec3 first = points_[edge.from] - settled(edge.path.at(0));
        const Vec3 last = points_[edge.to] - settled(edge.path.at(1));
        for (int k = 1; k < count; ++k) {
            const double place = edge.spacing.place(static_cast<double>(k) / count);
            vertices.push_back(static_cast<int>(points_.size()));
            points_.push_back(settled(edge.path.at(place)) + mesh::lerp(first, last, place));
        }
        vertices.push_back(edge.to);
    }

    void fill(const Layout::Block& block) {
        std::array<std::vector<int>, 4> sides;
        for (int s = 0; s < 4; ++s) {
            if (block.sides[s].empty()) sides[s] = {sides[s - 1].back()};
            for (const auto& [edge, forward] : block.sides[s]) {
                const std::vector<int>& vertices = edge_vertices_[edge];
                if (!sides[s].empty()) sides[s].pop_back();
                if (forward) sides[s].insert(sides[s].end(), vertices.begin(), vertices.end());
                if (!forward) sides[s].insert(sides[s].end(), vertices.rbegin(), vertices.rend());
            }
        }
        const Grid& grid = grids_.emplace_back(std::move(sides), block.ring, sector_, block.region, points_);
        for (int j = 0; j < grid.rows(); ++j) {
            for (int i = 0; i < grid.columns(); ++i) {
                faces_.push_back({grid(i, j), grid(i + 1, j), grid(i + 1, j + 1), grid(i, j + 1)});
                regions_.push_back(block.region);
            }
        }
    }

    /// Vertices that are close compared with the sag share one, or the thin panels between them would tilt.
    void find_sags() {
        std::vector<double> face_sags(faces_.size());
        std::vector<double> reach(points_.size());
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            face_sags[f] = mean_sag(sector_.sheets[regions_[f]], corners_of(faces_[f], points_));
            for (const int v : faces_[f]) reach[v] = std::max(reach[v], 8 * std::abs(face_sags[f]));
        }
        mesh::DisjointSets sets(points_.size());
        for (int pass = 0; pass < 3; ++pass) {
            for (const mesh::Face& face : faces_) {
                for (int i = 0; i < 4; ++i) {
                    const int a = face[i];
                    const int b = face[(i + 1) % 4];
                    const double left = std::max(reach[a], reach[b]) - norm(points_[a] - points_[b]);
                    if (left <= 0) continue;
                    sets.join(a, b);
                    for (const int v : {a, b}) reach[v] = std::max(reach[v], left);
                }
            }
        }
        for (int v = 0; v < std::ssize(points_); ++v) cluster_.push_back(sets.find(v));
        double curved_area = 0;
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            if (sector_.sheets[regions_[f]].flat()) continue;
            const double area = norm(vector_area(corners_of(faces_[f], points_)));
            for (const int v : faces_[f]) {
                auto& [sum, weight] = sags_[{cluster_[v], regions_[f]}];
                sum += area * face_sags[f];
                weight += area + 1e-300;
            }
            typical_sag_ += area * std::abs(face_sags[f]);
            curved_area += area;
        }
        typical_sag_ /= curved_area;
    }

    /// Beside a keel or a stem the hull is thinner than the surface is known, and must not pass through the plane.
    void keep_inside(std::vector<Vec3>& points) const {
        const double least_room = 3e-6 * norm(sector_.portion.box().extent());
        for (int p = 1; p < std::ssize(sector_.planes); ++p) {
            std::vector<char> in_plane(points.size());
            for (std::size_t e = 0; e < edge_vertices_.size(); ++e) {
                for (const int v : edge_vertices_[e])
                    in_plane[v] |= std::ranges::count(layout_.edges[e].seat.planes, p);
            }
            const Plane& plane = sector_.planes[p];
            for (std::size_t v = 0; v < points.size(); ++v) {
                const double excess =
                    plane.height(points[v]) + std::max(std::abs(plane.height(points_[v])) / 2, least_room);
                if (!in_plane[v] && excess > 0) points[v] -= excess * plane.normal;
            }
        }
    }

    /// Moves that raise each vertex by `height(vertex, region)`. Thin rows would fold or tilt unless they followed the
    /// side next to them: both where it slides along the region, and where it cannot rise as far as was asked.
    template <class Height>
    std::vector<Vec3> moves_for(const Height& height) const {
        std::vector<Vec3> moves(points_.size());
        const auto excess = [&](int v, int region) {
            return dot(moves[v], sector_.sheets[region].project(points_[v]).normal) - height(v, region);
        };
        const auto raise = [&](int v, const Seat& seat, const Vec3& guess, std::vector<double> heights) {
            heights.resize(seat.regions.size());
            for (std::size_t r = 0; r < heights.size(); ++r) heights[r] += height(v, seat.regions[r]);
            moves[v] = sector_.move_for(points_[v], seat, heights, guess);
        };
        for (int v = 0; v < std::ssize(layout_.nodes); ++v) raise(v, layout_.nodes[v].seat, {}, {});
        for (std::size_t e = 0; e < layout_.edges.size(); ++e) {
            const Layout::Edge& edge = layout_.edges[e];
            const std::vector<int>& vertices = edge_vertices_[e];
            const auto slide = [&](int node, double place) {
                const Vec3 along = edge.path.tangent(place);
                return is_inner(edge) ? moves[node] : dot(moves[node], along) * along;
            };
            for (std::size_t k = 1; k + 1 < vertices.size(); ++k) {
                const double place = edge.spacing.place(static_cast<double>(k) / (vertices.size() - 1));
                std::vector<double> extra;
                for (const int r : edge.seat.regions)
                    extra.push_back(std::lerp(excess(edge.from, r), excess(edge.to, r), place));
                raise(vertices[k], edge.seat, mesh::lerp(slide(edge.from, 0), slide(edge.to, 1), place), extra);
            }
        }
        std::vector<Vec3> excesses(points_.size());
        for (std::size_t b = 0; b < grids_.size(); ++b) {
            const Grid& grid = grids_[b];
            const int region = layout_.blocks[b].region;
            for (const Chain& side : layout_.blocks[b].sides) {
                for (const Directed& use : side) {
                    for (const int v : edge_vertices_[use.item]) excesses[v].x = excess(v, region);
                }
            }
            const Grid::Sides side_moves = grid.on_sides(moves);
            const Grid::Sides side_excesses = grid.on_sides(excesses);
            for (int j = 1; j < grid.rows(); ++j) {
                for (int i = 1; i < grid.columns(); ++i)
                    raise(grid(i, j), {{region}}, grid.blend(i, j, side_moves), {grid.blend(i, j, side_excesses).x});
            }
        }
        return moves;
    }

    const Sector& sector_;
    const Layout& layout_;
    std::vector<Vec3> points_;  ///< On the true surface.
    std::vector<Vec3> moved_;   ///< Empty if all is flat.
    std::vector<std::vector<int>> edge_vertices_;
    std::vector<Grid> grids_;
    std::vector<mesh::Face> faces_;
    std::vector<int> regions_;  ///< Of each face.
    std::map<std::pair<int, int>, std::pair<double, double>>
        sags_;  ///< By vertex and region: Σ area · sag, and Σ area.
    std::vector<int> cluster_;
    double typical_sag_ = 0;
};

}  // namespace

mesh::Mesh panels_of(const Sector& sector, const Layout& layout, int divisions) {
    return Panelling(sector, layout, divisions).true_mesh();
}

Faults folded_regions(const Sector& sector, const Layout& layout, double leeway) {
    Faults faults;
    for (const int divisions : {2, layout.cells() < 3000 ? 5 : 3})
        Panelling(sector, layout, divisions).add_folded(leeway, divisions, faults);
    return faults;
}

}  // namespace havelock::meshing

// Flat panels lie inside a convex surface. Each vertex is moved out by the mean distance between the two nearby, which
// leaves an error of fourth order; an even offset of the curved faces then takes away the rest.

#include "havelock/meshing/panelling.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/grid.hpp"

namespace havelock::meshing {
namespace {

Vec3 vector_area(const mesh::Corners& p) { return cross(p[2] - p[0], p[3] - p[1]) / 2; }

mesh::Corners corners_of(const mesh::Face& face, const std::vector<Vec3>& points) {
    return {points[face[0]], points[face[1]], points[face[2]], points[face[3]]};
}

/// The mean height of the true surface over a face whose corners lie on it, by Simpson's rule.
double mean_sag(const Sheet& sheet, const mesh::Corners& p) {
    if (sheet.flat()) return 0;
    double middles = 0;
    for (int i = 0; i < 4; ++i) {
        if (p[i] != p[(i + 1) % 4]) middles += sheet.height_over((p[i] + p[(i + 1) % 4]) / 2);
    }
    return p[2] == p[3] ? middles / 3 : (middles + 4 * sheet.height_over((p[0] + p[1] + p[2] + p[3]) / 4)) / 9;
}

struct Content {
    double waterplane = 0;
    double volume = 0;
};

/// From the vertical flux, to which the bounding planes of a sector add nothing.
Content content_of(const std::vector<mesh::Face>& faces, const std::vector<Vec3>& points, double waterline) {
    Content content;
    for (const mesh::Face& face : faces) {
        const mesh::Panel panel = mesh::make_panel(corners_of(face, points));
        content.waterplane -= panel.area * panel.normal.z;
        content.volume += panel.area * panel.normal.z * (panel.centroid.z - waterline);
    }
    return content;
}

/// That of the true surface: of its triangles, with their corners put on it, and of what lies between the two.
Content true_content(const Sector& sector) {
    std::vector<Seat> seats(sector.portion.vertices.size());
    for (int r = 0; r < std::ssize(sector.sheets); ++r) {
        for (const int t : sector.borders.regions[r].triangles) {
            for (const int v : sector.portion.triangles[t]) seats[v].add({{r}});
        }
    }
    std::vector<char> on_border(seats.size());
    for (const Curve& curve : sector.borders.curves) {
        const Seat seat = sector.seat_of(curve);
        for (const int v : curve.vertices) {
            seats[v].add(seat);
            on_border[v] = 1;
        }
    }
    std::vector<Vec3> points = sector.portion.vertices;
    for (std::size_t v = 0; v < points.size(); ++v) {
        if (on_border[v]) points[v] = sector.settle(points[v], seats[v]);
    }
    std::vector<mesh::Face> faces;
    double between = 0;
    for (std::size_t t = 0; t < sector.portion.triangles.size(); ++t) {
        const Triangle& triangle = sector.portion.triangles[t];
        faces.push_back({triangle[0], triangle[1], triangle[2], triangle[2]});
        const mesh::Corners p = corners_of(faces.back(), points);
        for (int i = 0; i < 3; ++i) {
            const Vec3 middle = (p[i] + p[(i + 1) % 3]) / 2;
            const Foot foot = sector.skin->foot(sector.portion.sources[t].triangle, middle);
            between += norm(vector_area(p)) * dot(foot.point - middle, foot.normal) / 3;
        }
    }
    Content content = content_of(faces, points, sector.planes[0].point.z);
    content.volume += between;
    for (const Curve& curve : sector.borders.curves) {
        const Seat seat = sector.seat_of(curve);
        if (seat.planes != std::vector{0}) continue;
        for (std::size_t i = 1; i < curve.vertices.size(); ++i) {
            const Vec3& a = points[curve.vertices[i - 1]];
            const Vec3& b = points[curve.vertices[i]];
            content.waterplane += 2 * cross(b - a, sector.settle((a + b) / 2, seat) - a).z / 3;
        }
    }
    return content;
}

class Panelling {
public:
    Panelling(const Sector& sector, const Layout& layout, int divisions) : sector_(sector), layout_(layout) {
        for (const Layout::Node& node : layout.nodes) points_.push_back(sector.settle(node.point, node.seat));
        for (const Layout::Edge& edge : layout.edges) divide(edge, edge.cells * divisions);
        for (const Layout::Block& block : layout.blocks) fill(block);
        if (std::ranges::all_of(sector.sheets, &Sheet::flat)) return;
        find_sags();
        const std::vector<Vec3> moves = moves_for([&](int v, int region) {
            const auto found = sags_.find({v, region});
            return found == sags_.end() ? 0 : found->second.first / found->second.second;
        });
        for (std::size_t v = 0; v < moves.size(); ++v) moved_.push_back(points_[v] + moves[v]);
    }

    mesh::Mesh true_mesh() {
        if (moved_.empty()) return {points_, faces_};
        const Content wanted = true_content(sector_);
        const double waterline = sector_.planes[0].point.z;
        const double draft = waterline - mesh::box_of(points_).low.z;
        const std::vector<Vec3> even =
            moves_for([&](int, int region) { return sector_.sheets[region].flat() ? 0.0 : 1.0; });
        const auto adjust = [&](double Content::*measure, const auto& weight) {
            const auto offset = [&](double distance) {
                std::vector<Vec3> result = moved_;
                for (std::size_t v = 0; v < result.size(); ++v)
                    result[v] += distance * weight(std::exp(4 * (points_[v].z - waterline) / draft)) * even[v];
                return result;
            };
            const double now = content_of(faces_, moved_, waterline).*measure;
            const double gain = content_of(faces_, offset(typical_sag_), waterline).*measure - now;
            const double share = (wanted.*measure - now) / gain;
            if (std::abs(share) < 1) moved_ = offset(share * typical_sag_);
        };
        adjust(&Content::waterplane, [](double nearness) { return nearness; });
        adjust(&Content::volume, [](double nearness) { return 1 - nearness; });
        return {moved_, faces_};
    }

    void add_folded(std::set<int>& regions) const {
        std::vector<double> areas(sector_.areas.size());
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            const mesh::Corners p = corners_of(faces_[f], moved_.empty() ? points_ : moved_);
            const Vec3 normal = sector_.sheets[regions_[f]].project((p[0] + p[1] + p[2] + p[3]) / 4).normal;
            const Vec3 area = vector_area(p);
            areas[regions_[f]] += norm(area);
            if (!(dot(area, normal) > 0.5 * norm(area))) regions.insert(regions_[f]);
        }
        const double all = sector_.portion.area();
        for (int r = 0; r < std::ssize(areas); ++r) {
            if (!(std::abs(areas[r] - sector_.areas[r]) < 0.1 * sector_.areas[r] + 1e-4 * all)) regions.insert(r);
        }
    }

private:
    void divide(const Layout::Edge& edge, int count) {
        std::vector<int>& vertices = edge_vertices_.emplace_back(1, edge.from);
        const Vec3 first = points_[edge.from] - edge.path.at(0);
        const Vec3 last = points_[edge.to] - edge.path.at(1);
        const bool inner = edge.seat.regions.size() == 1 && edge.seat.planes.empty();
        for (int k = 1; k < count; ++k) {
            const double place = edge.spacing.place(static_cast<double>(k) / count);
            const Vec3 point = edge.path.at(place) + mesh::lerp(first, last, place);
            vertices.push_back(static_cast<int>(points_.size()));
            points_.push_back(inner ? sector_.sheets[edge.seat.regions[0]].project(point).point
                                    : sector_.settle(point, edge.seat));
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

    void find_sags() {
        double curved_area = 0;
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            const Sheet& sheet = sector_.sheets[regions_[f]];
            if (sheet.flat()) continue;
            const mesh::Corners p = corners_of(faces_[f], points_);
            const double area = norm(vector_area(p));
            const double sag = mean_sag(sheet, p);
            for (int i = 0; i < (p[2] == p[3] ? 3 : 4); ++i) {
                auto& [sum, weight] = sags_[{faces_[f][i], regions_[f]}];
                sum += area * sag;
                weight += area + 1e-300;
            }
            typical_sag_ += area * std::abs(sag);
            curved_area += area;
        }
        typical_sag_ /= curved_area;
    }

    /// Moves that raise each vertex by `height(vertex, region)`. Those of a block's sides carry its inside along, or
    /// the thin rows next to them would fold.
    template <class Height>
    std::vector<Vec3> moves_for(const Height& height) const {
        std::vector<Vec3> moves(points_.size());
        const auto raise = [&](int v, const Seat& seat, const Vec3& guess) {
            std::vector<double> heights;
            for (const int region : seat.regions) heights.push_back(height(v, region));
            moves[v] = sector_.move_for(points_[v], seat, heights, guess);
        };
        for (int v = 0; v < std::ssize(layout_.nodes); ++v) raise(v, layout_.nodes[v].seat, {});
        for (std::size_t e = 0; e < layout_.edges.size(); ++e) {
            const Layout::Edge& edge = layout_.edges[e];
            const std::vector<int>& vertices = edge_vertices_[e];
            const Vec3 first = dot(moves[edge.from], edge.path.tangent(0)) * edge.path.tangent(0);
            const Vec3 last = dot(moves[edge.to], edge.path.tangent(1)) * edge.path.tangent(1);
            const bool inner = edge.seat.regions.size() == 1 && edge.seat.planes.empty();
            for (std::size_t k = 1; k + 1 < vertices.size(); ++k) {
                const double place = edge.spacing.place(static_cast<double>(k) / (vertices.size() - 1));
                raise(vertices[k], edge.seat,
                      inner ? mesh::lerp(moves[edge.from], moves[edge.to], place) : mesh::lerp(first, last, place));
            }
        }
        for (std::size_t b = 0; b < grids_.size(); ++b) {
            const Grid& grid = grids_[b];
            const Seat seat{{layout_.blocks[b].region}};
            for (int j = 1; j < grid.rows(); ++j) {
                for (int i = 1; i < grid.columns(); ++i) raise(grid(i, j), seat, grid.blend(i, j, moves));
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
    double typical_sag_ = 0;
};

}  // namespace

mesh::Mesh panels_of(const Sector& sector, const Layout& layout, int divisions) {
    return Panelling(sector, layout, divisions).true_mesh();
}

std::set<int> folded_regions(const Sector& sector, const Layout& layout) {
    std::set<int> regions;
    for (const int divisions : {2, layout.cells() < 3000 ? 5 : 3})
        Panelling(sector, layout, divisions).add_folded(regions);
    return regions;
}

}  // namespace havelock::meshing

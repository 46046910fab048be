#include "havelock/second_order/drift_surface.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::second_order {
namespace {

using NodeKind = DriftNode::Kind;

/// The edges of the panels in the plane at `height`, which is the free surface or the seabed.
std::vector<SectionEdge> section_at(const mesh::Surface& surface, const std::vector<int>& panels, double height) {
    std::vector<SectionEdge> section;
    for (const int i : panels) {
        const mesh::Panel& panel = surface.panels[i];
        const double tolerance = 1e-4 * panel.radius;
        for (int corner = 0; corner < 4; ++corner) {
            Vec3 from = surface.vertices[surface.faces[i][corner]];
            Vec3 to = surface.vertices[surface.faces[i][(corner + 1) % 4]];
            if (std::abs(from.z - height) > tolerance || std::abs(to.z - height) > tolerance) continue;
            if (norm(to - from) < tolerance || std::abs(panel.normal.z) > 0.99999) continue;
            if (cross(to - from, panel.normal).z > 0) std::swap(from, to);
            section.push_back({{from.x, from.y, height}, {to.x, to.y, height}, i});
        }
    }
    return section;
}

DriftNode waterline_node(NodeKind kind, const mesh::Surface& surface, const SectionEdge& edge) {
    const Vec3& normal = surface.panels[edge.panel].normal;
    return {kind, (edge.from + edge.to) / 2, normal, norm(edge.to - edge.from) / std::hypot(normal.x, normal.y),
            edge.panel};
}

}  // namespace

std::vector<DriftNode> hull_nodes(const mesh::Surface& surface, int body) {
    const std::vector<int> panels = mesh::enclosing(surface, body);
    std::vector<DriftNode> nodes;
    for (const int i : panels) {
        const mesh::Panel& panel = surface.panels[i];
        // Just inside the water: the normal velocity jumps at the panel.
        nodes.push_back(
            {NodeKind::hull, panel.centroid + 1e-6 * panel.radius * panel.normal, panel.normal, panel.area});
    }
    for (const SectionEdge& edge : section_at(surface, panels, 0)) {
        nodes.push_back(waterline_node(NodeKind::hull_waterline, surface, edge));
    }
    return nodes;
}

class ControlSurface::Builder {
public:
    Builder(const bem::Problem& problem, int body, bool one_sector)
        : surface_(problem.surface),
          depth_(problem.water.depth),
          body_(body),
          panels_(mesh::enclosing(surface_, body)),
          group_(one_sector ? problem.symmetry : mesh::SymmetryGroup{}) {
        double area = 0;
        for (const int i : panels_) {
            area += surface_.panels[i].area;
            center_ += surface_.panels[i].area * surface_.panels[i].centroid;
            for (const Vec3& corner : surface_.panels[i].corners) draft_ = std::max(draft_, -corner.z);
        }
        center_ = group_.order() > 1 && group_.rotations > 1 ? group_.axis : Vec3{center_.x, center_.y, 0} / area;
        result_.panel_size_ = std::sqrt(area / panels_.size());
        find_sides();
    }

    std::optional<ControlSurface> build() {
        const double gap = widest_gap();
        if (gap < result_.panel_size_ / 3) return std::nullopt;
        const double floor = draft_ + 2 * gap < depth_ ? -(draft_ + gap) : -depth_;
        const std::vector<SectionEdge> waterline = section_at(surface_, panels_, 0);
        const std::vector<SectionEdge> footprint = section_at(surface_, panels_, floor);

        // Each side is clipped to the sector on its own, so that the sector's radii are never taken for sides.
        const Polygon outline = plan(gap);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Polygon side = in_sector({outline[i], outline[(i + 1) % outline.size()]});
            if (side.size() < 2 || norm(side[1] - side[0]) < 1e-9 * gap) continue;
            const Vec3 down{0, 0, floor};
            const Vec3 along = (side[1] - side[0]) / norm(side[1] - side[0]);
            add_patches(NodeKind::wall, {{side[0], side[1], side[1] + down, side[0] + down}}, {along.y, -along.x, 0},
                        {});
            add_patches(NodeKind::free_surface, {{center_, side[0], side[1], center_}}, {0, 0, 1}, waterline);
            add_patches(NodeKind::wall, {{center_ + down, side[0] + down, side[1] + down, center_ + down}}, {0, 0, -1},
                        footprint);
        }
        for (const SectionEdge& edge : waterline) {
            const Polygon part = in_sector({edge.from, edge.to});
            if (part.size() < 2 || norm(part[1] - part[0]) < 1e-6 * norm(edge.to - edge.from)) continue;
            result_.fixed_nodes_.push_back(
                waterline_node(NodeKind::inner_edge, surface_, {part[0], part[1], edge.panel}));
        }
        return std::move(result_);
    }

private:
    struct Side {
        Vec3 normal;
        double reach;  ///< Of the hull from the centre, along the normal.
    };

    double first_angle() const {
        if (group_.order() > 1) return group_.mirror_angle;
        Complex spread = 0;
        for (const int i : panels_) {
            const Vec3 offset = surface_.panels[i].centroid - center_;
            spread += surface_.panels[i].area * Complex(offset.x, offset.y) * Complex(offset.x, offset.y);
        }
        return std::arg(spread) / 2;
    }

    // The prism's sides touch the hull in evenly spaced directions, as many as keep its symmetry.
    void find_sides() {
        const int count = group_.rotations * ((7 + group_.rotations) / group_.rotations);
        const double start = first_angle();
        for (int s = 0; s < count; ++s) {
            Side side{rotate_about_z({1, 0, 0}, start + 2 * pi * s / count), -infinity};
            for (const int i : panels_) {
                for (const Vec3& corner : surface_.panels[i].corners) {
                    side.reach = std::max(side.reach, dot(corner - center_, side.normal));
                }
            }
            sides_.push_back(side);
        }
    }

    double widest_gap() const {
        const double radius = std::ranges::max(sides_, {}, &Side::reach).reach;
        double gap = std::max(0.2 * radius, 2 * result_.panel_size_);
        for (const int i : mesh::wetted(surface_)) {
            if (surface_.body[i] == body_) continue;
            for (const Vec3& corner : surface_.panels[i].corners) {
                double outside = -corner.z - draft_ > 0 ? (-corner.z - draft_) / 2 : -infinity;
                for (const Side& side : sides_)
                    outside = std::max(outside, dot(corner - center_, side.normal) - side.reach);
                gap = std::min(gap, outside / 2);
            }
        }
        return gap;
    }

    Polygon plan(double gap) const {
        Polygon outline;
        for (std::size_t s = 0; s < sides_.size(); ++s) {
            const Side& a = sides_[s];
            const Side& b = sides_[(s + 1) % sides_.size()];
            const double along =
                (b.reach + gap - (a.reach + gap) * dot(a.normal, b.normal)) / cross(a.normal, b.normal).z;
            outline.push_back(center_ + (a.reach + gap) * a.normal + along * Vec3{-a.normal.y, a.normal.x, 0});
        }
        return outline;
    }

    Polygon in_sector(const Polygon& segment) const {
        if (group_.order() == 1) return segment;
        const double start = group_.mirror_angle;
        Polygon past_start = mesh::keep_side(segment, group_.axis, rotate_about_z({0, 1, 0}, start));
        if (group_.order() == 2) return past_start;
        return mesh::keep_side(past_start, group_.axis, rotate_about_z({0, -1, 0}, start + 2 * pi / group_.order()));
    }

    struct Nearest {
        double distance = infinity;
        double panel_radius = 0;
    };

    Nearest nearest_panel(const Vec3& point) const {
        Nearest nearest;
        for (const int i : panels_) {
            const Vec3 offset = surface_.panels[i].centroid - point;
            if (dot(offset, offset) < nearest.distance) nearest = {dot(offset, offset), surface_.panels[i].radius};
        }
        return {std::sqrt(nearest.distance), nearest.panel_radius};
    }

    // Near the hull the flow varies on the scale of the distance from it, down to that of its panels.
    void add_patches(NodeKind kind, const Cell& whole, const Vec3& normal, const std::vector<SectionEdge>& section) {
        std::vector<Cell> cells;
        refine_cell(
            whole,
            [&](const Cell& cell) {
                const Nearest nearest = nearest_panel(cell.center());
                return std::max(1.5 * nearest.distance, 2 * nearest.panel_radius);
            },
            cells);
        for (const Cell& cell : cells) {
            const double area = gauss_points(cell, 1).front().area;
            const AreaPoint open = section.empty() ? AreaPoint{{}, area} : open_part(cell, section);
            if (open.area > (1 - 1e-6) * area) {
                result_.patches_.push_back({kind, cell, normal, nearest_panel(cell.center()).distance});
            } else if (open.area > 1e-6 * area) {
                add_cut_cell(kind, cell, normal, section);
            }
        }
    }

    void add_cut_cell(NodeKind kind, const Cell& cell, const Vec3& normal, const std::vector<SectionEdge>& section) {
        const double largest = std::min(0.6 * cell.size(), 1.2 * nearest_panel(cell.center()).panel_radius);
        std::vector<Cell> pieces;
        refine_cell(
            cell, [&](const Cell&) { return largest; }, pieces);
        for (const Cell& piece : pieces) {
            const AreaPoint open = open_part(piece, section);
            if (open.area > 1e-6 * square(largest))
                result_.fixed_nodes_.push_back({kind, open.point, normal, open.area});
        }
    }

    const mesh::Surface& surface_;
    double depth_;
    int body_;
    std::vector<int> panels_;
    mesh::SymmetryGroup group_;
    Vec3 center_;
    double draft_ = 0;
    std::vector<Side> sides_;
    ControlSurface result_;
};

std::optional<ControlSurface> ControlSurface::around(const bem::Problem& problem, int body, bool one_sector) {
    return Builder(problem, body, one_sector).build();
}

std::vector<DriftNode> ControlSurface::nodes(double wavenumber) const {
    // A wave that is too short for the panels is not worth following.
    const double wave_limit = std::max(2 * pi / wavenumber / 3.5, 1.5 * panel_size_);
    const auto largest = [&](const Cell& cell) {
        return std::max(wave_limit, -std::ranges::max(cell.corners, {}, &Vec3::z).z);
    };
    std::vector<DriftNode> nodes = fixed_nodes_;
    std::vector<Cell> cells;
    for (const Patch& patch : patches_) {
        cells.clear();
        refine_cell(patch.cell, largest, cells);
        for (const Cell& cell : cells) {
            // The flux through the walls is a small difference of large terms, and so needs the better rule.
            const double distance_limit = (patch.kind == NodeKind::wall ? 0.7 : 2) * patch.distance;
            const int order = cell.size() < std::min(0.4 * largest(cell), distance_limit) ? 2 : 3;
            for (const auto& [point, area] : gauss_points(cell, order))
                nodes.push_back({patch.kind, point, patch.normal, area});
            for (int i = 0; i < 4 && patch.normal.z == 0; ++i) {
                const Vec3& from = cell.corners[i];
                const Vec3& to = cell.corners[(i + 1) % 4];
                if (from.z != 0 || to.z != 0) continue;
                const Vec3 offset = std::sqrt(0.15) * (to - from);
                for (const int side : {-1, 0, 1}) {
                    nodes.push_back({NodeKind::rim, (from + to) / 2 + side * offset, patch.normal,
                                     norm(to - from) * (side == 0 ? 8 : 5) / 18});
                }
            }
        }
    }
    return nodes;
}

}  // namespace havelock::second_order

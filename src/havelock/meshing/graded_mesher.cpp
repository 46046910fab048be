#include "havelock/meshing/graded_mesher.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/core/error.hpp"
#include "havelock/core/limits.hpp"
#include "havelock/meshing/form_symmetry.hpp"
#include "havelock/meshing/panelling.hpp"
#include "havelock/meshing/revolution.hpp"
#include "havelock/meshing/surroundings.hpp"
#include "havelock/meshing/tubes.hpp"

namespace havelock::meshing {
namespace {

constexpr int panels_per_cell = 4;
constexpr double most_default_panels = 8'000;
constexpr int most_coarsenings = 4;
constexpr double most_excess = 16;  ///< Beyond this it is the layout that asks for cells, not the sizes.
constexpr std::size_t most_regions = 1'500;
/// Of the size: vertices this near a cutting plane are taken to lie in it.
constexpr double plane_snap = 5e-5;

// A ring of equal panels costs little more than one panel, so a round body on its own gets more.
constexpr double round_edge_fineness = 1.3;
constexpr double round_plain_fineness = 1.8;
constexpr double round_allowance = 4;

struct RoundPiece {
    Vec3 axis;
    std::vector<Arc> profile;
    std::vector<Vec3> points;
};

void require_few(std::size_t faces, std::size_t most) {
    if (faces > most) throw Error("it has {} faces, too many to mesh one by one", faces);
}

/// Short waves give way first: the run says when it does not resolve them.
void coarsen(Sizing& sizing, double excess) {
    const double factor = 1.1 * std::sqrt(std::min(excess, most_excess));
    const bool waves_decide = sizing.plain_cell({0, 0, sizing.waterline}) < sizing.largest_cell / 2;
    sizing.wavelength *= factor;
    if (waves_decide && excess > 2) return;
    sizing.largest_cell *= factor;
    sizing.fineness /= factor;
}

}  // namespace

/// Pieces that are surfaces of revolution get rings. One sector of the rest gets blocks.
class GradedMesher::Plan {
public:
    Plan(const Shape& shape, const Setting& setting) : wet_(shape, setting.waterline) {
        if (!wet_.sheet) return;
        require_few(wet_.borders.regions.size(), 8 * most_regions);
        const Portion rest = set_round_pieces_apart(setting.waterline);
        find_group(rest);
        Surroundings surroundings(wet_, setting, group_);
        if (!rest.triangles.empty()) cut_sector(rest, surroundings);
        if (axisymmetric_ && surroundings.alone() && !setting.panel_size) {
            surroundings.sizing.fineness *= round_edge_fineness;
            surroundings.sizing.plain_fineness *= round_plain_fineness;
        }
        const double allowed =
            setting.panel_size ? limits::panels : (axisymmetric_ ? round_allowance : 1) * most_default_panels;
        for (int attempt = 1;; ++attempt) {
            const bool last = attempt == most_coarsenings;
            const double most_cells = (last ? 4 : 1) * allowed / panels_per_cell;
            divide(surroundings, most_cells / group_.order());
            if (setting.panel_size || cells() <= most_cells) return;
            if (last) throw Error("its small faces would need over {:.0f} panels", panels_per_cell * most_cells);
            coarsen(surroundings.sizing, cells() / most_cells);
        }
    }

    double cells() const {
        double total = static_cast<double>(layout_.cells()) * group_.order();
        for (const Revolution& piece : revolutions_)
            total += piece.cells() * static_cast<double>(elements_for(piece).size());
        return total;
    }

    mesh::Mesh mesh(int divisions) const {
        mesh::Mesh whole;
        if (sector_) {
            std::vector<int> all(group_.order());
            std::iota(all.begin(), all.end(), 0);
            add_images(panels_of(*sector_, layout_, divisions), all, whole);
        }
        for (const Revolution& piece : revolutions_) add_images(piece.mesh(divisions), elements_for(piece), whole);
        return whole;
    }

private:
    double snap() const { return plane_snap * wet_.size; }

    Portion set_round_pieces_apart(double waterline) {
        std::vector<int> rest;
        for (const std::vector<int>& triangles : connected_pieces(wet_.portion)) {
            const Portion piece = selection(wet_.portion, triangles);
            const std::optional<Vec3> axis = axis_of_revolution(wet_.skin, piece);
            std::vector<Arc> profile = axis ? profile_of(wet_.skin, piece, *axis, waterline) : std::vector<Arc>{};
            if (axis && !profile.empty()) {
                round_.push_back({*axis, std::move(profile), piece.vertices});
            } else {
                rest.insert(rest.end(), triangles.begin(), triangles.end());
            }
        }
        return selection(wet_.portion, rest);
    }

    void find_group(const Portion& rest) {
        const auto on_first_axis = [&](const RoundPiece& piece) { return norm(piece.axis - round_[0].axis) < snap(); };
        axisymmetric_ = rest.triangles.empty() && std::ranges::all_of(round_, on_first_axis);
        group_ = axisymmetric_ ? mesh::SymmetryGroup{round_[0].axis} : symmetry_of(wet_.skin, wet_.portion);
        bounds_ = sector_planes(group_);
    }

    void cut_sector(Portion portion, const Surroundings& surroundings) {
        for (const Plane& plane : bounds_) portion = below(portion, plane, snap());
        for (const Plane& plane : surroundings.contact_planes) portion = divided(portion, plane, snap());
        if (portion.triangles.empty()) return;
        const Borders borders = find_borders(wet_.skin, portion);
        require_few(borders.regions.size(), most_regions);
        // A closed surface has no border to start from.
        std::vector<Plane> equators;
        for (const Region& region : borders.regions) {
            if (region.loops.empty()) equators.push_back({selection(portion, region.triangles).centroid(), {0, 0, 1}});
        }
        for (const Plane& plane : equators) portion = divided(portion, plane, snap());
        std::vector<Plane> planes{{{0, 0, surroundings.sizing.waterline}, {0, 0, 1}}};
        planes.insert(planes.end(), bounds_.begin(), bounds_.end());
        sector_.emplace(wet_.skin, with_tubes_cut(wet_.skin, std::move(portion), snap()), std::move(planes));
    }

    /// Nothing for the image of a piece that has been taken. One on a mirror plane or the axis is turned so that the
    /// planes run between its panels.
    std::optional<Revolution::Turning> turning_of(const RoundPiece& piece, const Surroundings& surroundings) const {
        const double margin = 4 * snap();
        if (std::ranges::any_of(bounds_, [&](const Plane& plane) { return plane.height(piece.axis) > margin; }))
            return std::nullopt;
        Revolution::Turning turning{piece.axis, group_.mirror_angle};
        int multiple = axisymmetric_ ? 12 : 4;
        if (norm(piece.axis - group_.axis) < margin) {
            turning.axis = group_.axis;
            multiple = std::lcm(multiple, group_.order());
        } else {
            for (const Plane& plane : bounds_) {
                if (plane.height(piece.axis) < -margin) continue;
                // Without mirrors, one side of the sector is the image of the other.
                if (!group_.mirror && dot(piece.axis - group_.axis, rotate_about_z({1, 0, 0}, group_.mirror_angle)) <
                                          0.999 * norm(piece.axis - group_.axis))
                    return std::nullopt;
                turning.axis -= plane.height(piece.axis) * plane.normal;
                turning.start = std::atan2(-plane.normal.x, plane.normal.y);
            }
        }
        double cells = surroundings.cells_round(turning.axis, piece.points, axisymmetric_);
        if (axisymmetric_ && surroundings.alone() && !surroundings.size_given)
            cells = std::max(cells, cells_round_plates(piece.profile));
        turning.cells = multiple * whole_cells(cells / multiple);
        return turning;
    }

    void divide(const Surroundings& surroundings, double most_cells) {
        if (sector_) layout_ = lay_out(*sector_, surroundings.sizing, most_cells);
        revolutions_.clear();
        for (const RoundPiece& piece : round_) {
            if (const std::optional<Revolution::Turning> turning = turning_of(piece, surroundings)) {
                revolutions_.emplace_back(piece.profile, *turning, surroundings.sizing,
                                          surroundings.marks_round(turning->axis),
                                          axisymmetric_ && surroundings.alone());
            }
        }
    }

    /// The elements of the group that take the piece to different places.
    std::vector<int> elements_for(const Revolution& piece) const {
        std::vector<int> elements;
        for (int e = 0; e < group_.order(); ++e) {
            const auto same_place = [&](int other) {
                return norm(group_.move_point(e, piece.axis()) - group_.move_point(other, piece.axis())) < snap();
            };
            if (std::ranges::none_of(elements, same_place)) elements.push_back(e);
        }
        return elements;
    }

    void add_images(const mesh::Mesh& part, const std::vector<int>& elements, mesh::Mesh& whole) const {
        for (const int e : elements) {
            const int first = static_cast<int>(whole.vertices.size());
            for (const Vec3& vertex : part.vertices)
                whole.vertices.push_back(e == 0 ? vertex : group_.move_point(e, vertex));
            for (const auto& [a, b, c, d] : part.faces) {
                whole.faces.push_back(e < group_.rotations ? mesh::Face{first + a, first + b, first + c, first + d}
                                                           : mesh::Face{first + b, first + a, first + d, first + c});
            }
        }
    }

    WetShape wet_;
    std::vector<RoundPiece> round_;
    bool axisymmetric_ = false;
    mesh::SymmetryGroup group_;
    std::vector<Plane> bounds_;
    std::optional<Sector> sector_;
    Layout layout_;
    std::vector<Revolution> revolutions_;
};

GradedMesher::GradedMesher(const Shape& shape, const Setting& setting)
    : plan_(std::make_shared<const Plan>(shape, setting)) {}

mesh::Mesh GradedMesher::mesh(double refinement) const {
    const double divisions = std::max(1.0, std::round(refinement / refinement_step));
    const double panels = plan_->cells() * square(divisions);
    if (panels > limits::panels) {
        throw InputError({}, "the mesh would have {:.0f} panels, and the limit is {}; give a larger panel_size", panels,
                         limits::panels);
    }
    return plan_->mesh(static_cast<int>(divisions));
}

}  // namespace havelock::meshing

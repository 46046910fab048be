#include "havelock/meshing/graded_mesher.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "havelock/core/error.hpp"
#include "havelock/core/limits.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/form_symmetry.hpp"
#include "havelock/meshing/panelling.hpp"
#include "havelock/meshing/revolution.hpp"
#include "havelock/meshing/surroundings.hpp"
#include "havelock/meshing/tubes.hpp"
#include "tune.hpp"

namespace havelock::meshing {
namespace {

constexpr int panels_per_cell = 4;
constexpr double most_default_panels = 8'000;
constexpr int most_coarsenings = 4;
constexpr std::size_t most_regions = 1'500;
/// Of the size: vertices this near a mirror plane are taken to lie in it.
constexpr double mirror_snap = 5e-5;

struct RoundPiece {
    Vec3 axis;
    std::vector<Arc> profile;
    std::vector<Vec3> points;
};

bool lies_within(const std::vector<Plane>& planes, const Vec3& point, double margin) {
    return std::ranges::all_of(planes, [&](const Plane& plane) { return plane.height(point) < margin; });
}

}  // namespace

struct GradedMesher::Plan {
    Plan(const Shape& shape, const Setting& setting) : wet(shape, setting.waterline) {
        if (!wet.sheet) return;
        if (wet.borders.regions.size() > 8 * most_regions) throw too_many_faces(wet.borders.regions.size());
        const Portion rest = set_round_pieces_apart(setting.waterline);
        find_group(rest);
        const Surroundings surroundings(wet, setting, group);
        if (!rest.triangles.empty()) cut_sector(rest, surroundings, setting.waterline);

        Sizing sizing = surroundings.sizing;
        if (axisymmetric && surroundings.alone && !setting.panel_size) {
            sizing.fineness *= tune("AF", 1.3);
            sizing.plain_fineness *= tune("AP", 1.8);
        }
        // A ring of equal panels costs no more than one.
        const double allowed = setting.panel_size ? limits::panels : (axisymmetric ? 4 : 1) * most_default_panels;
        for (int attempt = 1;; ++attempt) {
            const bool last = attempt == most_coarsenings;
            const double most_cells = (last ? 4 : 1) * allowed / panels_per_cell;
            divide(sizing, surroundings, most_cells / group.order());
            if (setting.panel_size || cells() <= most_cells) return;
            if (last) throw Error("its many small faces would need {:.0f} panels", panels_per_cell * cells());
            coarsen(sizing, cells() / most_cells);
        }
    }

    static Error too_many_faces(std::size_t count) {
        return Error("it has {} faces, too many to mesh one by one", count);
    }

    Portion set_round_pieces_apart(double waterline) {
        std::vector<int> rest;
        for (const std::vector<int>& triangles : connected_pieces(wet.portion)) {
            const Portion piece = selection(wet.portion, triangles);
            const std::optional<Vec3> axis = axis_of_revolution(wet.skin, piece);
            std::vector<Arc> profile = axis ? profile_of(wet.skin, piece, *axis, waterline) : std::vector<Arc>{};
            if (profile.empty()) {
                rest.insert(rest.end(), triangles.begin(), triangles.end());
            } else {
                round.push_back({*axis, std::move(profile), piece.vertices});
            }
        }
        return selection(wet.portion, rest);
    }

    void find_group(const Portion& rest) {
        axisymmetric = rest.triangles.empty() && std::ranges::all_of(round, [&](const RoundPiece& piece) {
                           return norm(piece.axis - round[0].axis) < mirror_snap * wet.size;
                       });
        if (axisymmetric) {
            group.axis = round[0].axis;
        } else {
            group = symmetry_of(wet.skin, wet.portion);
        }
        bounds = sector_planes(group);
    }

    void cut_sector(Portion portion, const Surroundings& surroundings, double waterline) {
        for (const Plane& plane : bounds) portion = below(portion, plane, mirror_snap * wet.size);
        for (const Plane& plane : surroundings.contact_planes)
            portion = divided(portion, plane, mirror_snap * wet.size);
        if (portion.triangles.empty()) return;
        // A closed surface with no border has nowhere to start from.
        const Borders borders = find_borders(wet.skin, portion);
        if (borders.regions.size() > most_regions) throw too_many_faces(borders.regions.size());
        for (const Region& region : borders.regions) {
            const Vec3 middle = selection(portion, region.triangles).centroid();
            if (!region.loops.empty()) continue;
            portion = divided(portion, {middle, {0, 0, 1}}, mirror_snap * wet.size);
            break;
        }
        portion = with_tubes_cut(wet.skin, std::move(portion), mirror_snap * wet.size);
        std::vector<Plane> planes{{{0, 0, waterline}, {0, 0, 1}}};
        planes.insert(planes.end(), bounds.begin(), bounds.end());
        sector.emplace(wet.skin, std::move(portion), std::move(planes));
    }

    /// A piece on a mirror plane or the axis is turned so that the sector's planes run between its panels.
    std::optional<Revolution::Turning> turning_of(const RoundPiece& piece, const Surroundings& surroundings) const {
        const double margin = 2 * mirror_snap * wet.size;
        if (!lies_within(bounds, piece.axis, margin)) return std::nullopt;
        Revolution::Turning turning{piece.axis, group.mirror_angle};
        int multiple = axisymmetric ? 12 : 4;
        if (norm(piece.axis - group.axis) < margin) {
            turning.axis = group.axis;
            multiple = std::lcm(multiple, group.order());
        } else if (group.order() > 1) {
            for (const Plane& plane : bounds) {
                if (plane.height(piece.axis) < -margin) continue;
                turning.axis -= plane.height(piece.axis) * plane.normal;
                turning.start = std::atan2(-plane.normal.x, plane.normal.y);
            }
        }
        turning.cells =
            multiple * whole_cells(surroundings.cells_round(turning.axis, piece.points, axisymmetric) / multiple);
        return turning;
    }

    void divide(const Sizing& sizing, Surroundings surroundings, double most_cells) {
        if (sector) layout = lay_out(*sector, sizing, most_cells);
        surroundings.sizing = sizing;
        revolutions.clear();
        for (const RoundPiece& piece : round) {
            const std::optional<Revolution::Turning> turning = turning_of(piece, surroundings);
            if (!turning) continue;
            revolutions.emplace_back(piece.profile, *turning, sizing, surroundings.marks_round(turning->axis),
                                     axisymmetric && surroundings.alone);
            revolution_axes.resize(revolutions.size() - 1);
            revolution_axes.push_back(turning->axis);
        }
    }

    /// How many of the group's elements leave a point of the sector where it is.
    int stabiliser(const Vec3& point) const {
        int count = 0;
        for (int e = 0; e < group.order(); ++e) count += norm(group.move_point(e, point) - point) < 1e-9 * wet.size;
        return count;
    }

    double cells() const {
        double total = layout.cells();
        for (std::size_t r = 0; r < revolutions.size(); ++r)
            total += static_cast<double>(revolutions[r].cells()) / stabiliser(revolution_axes[r]);
        return total * group.order();
    }

    /// Short waves give way first: the run says when it does not resolve them.
    void coarsen(Sizing& sizing, double excess) const {
        const double factor = 1.1 * std::sqrt(excess);
        const bool waves_decide = sizing.plain_cell({0, 0, sizing.waterline}) < sizing.largest_cell / 2;
        sizing.wavelength *= factor;
        if (waves_decide && excess > 2) return;
        sizing.largest_cell *= factor;
        sizing.fineness /= factor;
    }

    void add_images(const mesh::Mesh& part, const std::optional<Vec3>& axis, mesh::Mesh& whole) const {
        std::vector<Vec3> axes;
        for (int e = 0; e < group.order(); ++e) {
            if (axis) {
                const Vec3 image = group.move_point(e, *axis);
                if (std::ranges::any_of(axes, [&](const Vec3& a) { return norm(a - image) < 1e-9 * wet.size; }))
                    continue;
                axes.push_back(image);
            }
            const int first = static_cast<int>(whole.vertices.size());
            for (const Vec3& vertex : part.vertices)
                whole.vertices.push_back(e == 0 ? vertex : group.move_point(e, vertex));
            for (mesh::Face face : part.faces) {
                if (e >= group.rotations) std::swap(face[0], face[1]), std::swap(face[2], face[3]);
                for (int& vertex : face) vertex += first;
                whole.faces.push_back(face);
            }
        }
    }

    WetShape wet;
    std::vector<RoundPiece> round;
    bool axisymmetric = false;
    mesh::SymmetryGroup group;
    std::vector<Plane> bounds;
    std::optional<Sector> sector;
    Layout layout;
    std::vector<Revolution> revolutions;
    std::vector<Vec3> revolution_axes;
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
    mesh::Mesh whole;
    if (plan_->sector)
        plan_->add_images(panels_of(*plan_->sector, plan_->layout, static_cast<int>(divisions)), {}, whole);
    for (std::size_t r = 0; r < plan_->revolutions.size(); ++r)
        plan_->add_images(plan_->revolutions[r].mesh(static_cast<int>(divisions)), plan_->revolution_axes[r], whole);
    return whole;
}

}  // namespace havelock::meshing

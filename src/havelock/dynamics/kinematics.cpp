#include "havelock/dynamics/kinematics.hpp"

#include <algorithm>

#include "havelock/bem/hull_weights.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::dynamics {
namespace {

std::vector<HullSpread> spreads_of(const model::ModeTable& modes, const mesh::Surface& surface) {
    std::vector<HullSpread> spreads(modes.bodies());
    std::vector<double> areas(modes.bodies());
    const std::vector<int> panels = mesh::wetted(surface);
    for (const int p : panels) areas[surface.body[p]] += surface.panels[p].area;
    for (const int p : panels) {
        const int b = surface.body[p];
        spreads[b].centroid += surface.panels[p].area / areas[b] * surface.panels[p].centroid;
    }
    for (const int p : panels) {
        const mesh::Panel& panel = surface.panels[p];
        HullSpread& spread = spreads[surface.body[p]];
        for (const auto& [point, area] : bem::surface_points(mesh::distinct_corners(panel.corners), panel.normal)) {
            const Vec3 r = point - spread.centroid;
            for (int n = 0; n < 9; ++n)
                spread.moments[n / 3][n % 3] += area / areas[surface.body[p]] * r[n / 3] * r[n % 3];
        }
    }
    for (int b = 0; b < modes.bodies(); ++b) {
        Matrix3& moments = spreads[b].moments;
        if (!(areas[b] > 0)) {
            spreads[b].centroid = modes[model::ModeTable::first_rigid(b)].center;
            for (int axis = 0; axis < 3; ++axis) moments[axis][axis] = 1.0 / 3;
        }
        spreads[b].size = std::sqrt(moments[0][0] + moments[1][1] + moments[2][2]);
    }
    return spreads;
}

VectorTerms further_part(VectorTerms vector, const model::ModeTable& modes) {
    for (Terms& terms : vector.axes)
        std::erase_if(terms, [&](const auto& term) { return modes[term.first].is_rigid(); });
    return vector;
}

}  // namespace

Matrix3 HullSpread::inertia() const {
    Matrix3 tensor{};
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) tensor[i][j] = (i == j ? square(size) : 0) - moments[i][j];
    }
    return tensor;
}

Kinematics::Kinematics(const Case& input, const mesh::Surface& surface)
    : modes_(input), spreads_(spreads_of(modes_, surface)) {}

Matrix3 Kinematics::gradient(int mode, const Vec3& point) const {
    const model::Mode& row = modes_[mode];
    const double step = 1e-5 * spreads_[row.body].size;
    Matrix3 result{};
    for (int j = 0; j < 3; ++j) {
        const Vec3 along = step * unit_vector(j);
        const Vec3 slope = (row.displacement(point + along) - row.displacement(point - along)) / (2 * step);
        for (int i = 0; i < 3; ++i) result[i][j] = slope[i];
    }
    return result;
}

// The least mean of |G r − θ × r|² is where I θ is the mean of r × G r.
Vec3 Kinematics::rotation(int mode, const Vec3& point) const {
    const model::Mode& row = modes_[mode];
    if (row.is_rigid()) return row.is_angle() ? unit_vector(row.axis) : Vec3{};
    const HullSpread& hull = spreads_[row.body];
    const Matrix3 slopes = gradient(mode, point);
    Vec3 swirl;
    for (int j = 0; j < 3; ++j) swirl += cross(unit_vector(j), times(slopes, times(hull.moments, unit_vector(j))));
    return times(inverse_of(hull.inertia()), swirl);
}

PointMotion Kinematics::at(int body, const Vec3& point) const {
    PointMotion motion;
    motion.arm = point - reference_point(body);
    for (const int mode : modes_.of_body(body)) {
        const Terms own{{mode, 1}};
        const Vec3 displacement = modes_[mode].displacement(point);
        const Vec3 turn = rotation(mode, point);
        motion.displacement.add(displacement, own);
        motion.rotation.add(turn, own);
        if (modes_[mode].kind != model::ModeKind::translation) motion.shift.add(displacement, own);
        if (modes_[mode].is_rigid()) motion.rigid_rotation.add(turn, own);
    }
    return motion;
}

// Moments are about the moving reference point, so the arm of the steady force changes by the shift. A further mode's
// shape turns with the body, away from the steady load.
void add_load_stiffness(Array<double, 2>& stiffness, const model::ModeTable& modes, const PointMotion& at,
                        const Load& load) {
    const auto subtract = [&](const VectorTerms& rows, const VectorTerms& columns) {
        for (int axis = 0; axis < 3; ++axis) body::add_outer(stiffness, -1, rows.axes[axis], columns.axes[axis]);
    };
    subtract(at.displacement, load.force);
    subtract(at.rotation, load.moment);
    subtract(at.rigid_rotation, cross(at.shift, load.steady.force));
    subtract(further_part(at.displacement, modes), cross(load.steady.force, at.rigid_rotation));
    subtract(further_part(at.rotation, modes), cross(load.steady.moment, at.rigid_rotation));
}

}  // namespace havelock::dynamics

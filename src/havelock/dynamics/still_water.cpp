#include "havelock/dynamics/still_water.hpp"

#include <algorithm>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::dynamics {
namespace {

/// Sums a load, with its change in each of a body's modes.
class LoadSum {
public:
    LoadSum(const Kinematics& kinematics, int body)
        : table_(kinematics.modes()),
          modes_(table_.of_body(body)),
          center_(kinematics.reference_point(body)),
          changes_(modes_.size()) {}

    void add_dead_force(const Vec3& point, const Vec3& force) {
        add_steady(point, force);
        for (std::size_t m = 0; m < modes_.size(); ++m) {
            changes_[m].moment += cross(shift(m, table_[modes_[m]].displacement(point)), force);
        }
    }

    /// ρg ∫ z n dS over a fan of triangles to the corners and the middles of the edges. They stay flat as they move, so
    /// a closed hull stays closed, and meets no horizontal force whatever its mode.
    void add_pressure(const mesh::Polygon& polygon, double specific_weight) {
        std::vector<Vec3> points(1);
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            points[0] += polygon[i] / polygon.size();
            points.push_back(polygon[i]);
            points.push_back((polygon[i] + polygon[(i + 1) % polygon.size()]) / 2);
        }
        std::vector<Vec3> moved(points.size());
        for (std::size_t m = 0; m < modes_.size(); ++m) {
            std::ranges::transform(points, moved.begin(),
                                   [&](const Vec3& point) { return table_[modes_[m]].displacement(point); });
            for (std::size_t b = 1; b < points.size(); ++b) {
                const std::size_t c = b % (points.size() - 1) + 1;
                add_triangle(m, {points[0], points[b], points[c]}, {moved[0], moved[b], moved[c]}, specific_weight);
            }
        }
    }

    Load load() const {
        Load load{steady_};
        for (std::size_t m = 0; m < modes_.size(); ++m) {
            load.force.add(changes_[m].force, {{modes_[m], 1}});
            load.moment.add(changes_[m].moment, {{modes_[m], 1}});
        }
        return load;
    }

private:
    Vec3 shift(std::size_t m, const Vec3& displacement) const {
        return table_[modes_[m]].kind == model::ModeKind::translation ? Vec3{} : displacement;
    }

    void add_steady(const Vec3& point, const Vec3& force) {
        steady_.force += force;
        steady_.moment += cross(point - center_, force);
    }

    /// The rule of the edges' midpoints is exact for these quadratics.
    void add_triangle(std::size_t m, const std::array<Vec3, 3>& x, const std::array<Vec3, 3>& u,
                      double specific_weight) {
        const Vec3 area = specific_weight / 6 * cross(x[1] - x[0], x[2] - x[0]);
        const Vec3 turning = specific_weight / 6 * (cross(u[1] - u[0], x[2] - x[0]) + cross(x[1] - x[0], u[2] - u[0]));
        for (int i = 0; i < 3; ++i) {
            const Vec3 point = (x[i] + x[(i + 1) % 3]) / 2;
            const Vec3 displacement = (u[i] + u[(i + 1) % 3]) / 2;
            const Vec3 change = displacement.z * area + point.z * turning;
            changes_[m].force += change;
            changes_[m].moment += cross(point - center_, change) + cross(shift(m, displacement), point.z * area);
            if (m == 0) add_steady(point, point.z * area);
        }
    }

    const model::ModeTable& table_;
    const std::vector<int>& modes_;
    Vec3 center_;
    Wrench steady_;
    std::vector<Wrench> changes_;
};

}  // namespace

Load buoyancy_load(const Kinematics& kinematics, int body, std::span<const mesh::Panel> panels, const Water& water,
                   const Cut& cut) {
    LoadSum sum(kinematics, body);
    for (const mesh::Panel& panel : panels) {
        const mesh::Polygon corners = mesh::distinct_corners(panel.corners);
        if (cut.divides(corners)) {
            sum.add_pressure(mesh::keep_side(corners, cut.point, cut.normal), water.density * water.gravity);
        } else if (const double share = cut.share(corners); share > 0) {
            sum.add_pressure(corners, share * water.density * water.gravity);
        }
    }
    return sum.load();
}

Load weight_load(const Kinematics& kinematics, int body, std::span<const Lump> lumps, double gravity) {
    LoadSum sum(kinematics, body);
    for (const Lump& lump : lumps) sum.add_dead_force(lump.position, {0, 0, -lump.mass * gravity});
    return sum.load();
}

Array<double, 2> lumped_mass(const Kinematics& kinematics, int body, std::span<const Lump> lumps) {
    const std::vector<int>& modes = kinematics.modes().of_body(body);
    const int count = static_cast<int>(modes.size());
    Array<double, 2> mass(count, count);
    std::vector<Vec3> moves(count);
    std::vector<Vec3> turns(count);
    for (const Lump& lump : lumps) {
        for (int i = 0; i < count; ++i) {
            moves[i] = kinematics.modes()[modes[i]].displacement(lump.position);
            turns[i] = lump.inertia == Matrix3{} ? Vec3{} : kinematics.rotation(modes[i], lump.position);
            const Vec3 spin = times(lump.inertia, turns[i]);
            for (int j = 0; j <= i; ++j) {
                mass(j, i) = mass(i, j) += lump.mass * dot(moves[i], moves[j]) + dot(spin, turns[j]);
            }
        }
    }
    return mass;
}

std::vector<mesh::Panel> wetted_panels_of(const mesh::Surface& surface, int body) {
    std::vector<mesh::Panel> panels;
    for (const int p : mesh::enclosing(surface, body)) panels.push_back(surface.panels[p]);
    return panels;
}

std::vector<mesh::Panel> enclosure_of(const Prepared& prepared, int body) {
    const std::vector<mesh::Panel>& closed = prepared.bodies[body].enclosure;
    return closed.empty() ? wetted_panels_of(prepared.surface, body) : closed;
}

}  // namespace havelock::dynamics

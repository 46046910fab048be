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
          longest_edge_(std::ssize(modes_) > model::rigid_modes_per_body ? kinematics.spread(body).size / 2 : infinity),
          changes_(modes_.size()) {}

    void add_dead_force(const Vec3& point, const Vec3& force) {
        add_steady(point, force);
        for (std::size_t m = 0; m < modes_.size(); ++m) {
            changes_[m].moment += cross(shift(m, table_[modes_[m]].displacement(point)), force);
        }
    }

    /// ρg ∫ z n dS, over a fan of triangles.
    void add_pressure(const mesh::Polygon& polygon, double specific_weight) {
        for (std::size_t n = 2; n < polygon.size(); ++n)
            add_curving({polygon[0], polygon[n - 1], polygon[n]}, specific_weight);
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
    using Triangle = std::array<Vec3, 3>;

    static Triangle middles_of(const Triangle& x) { return {(x[1] + x[2]) / 2, (x[2] + x[0]) / 2, (x[0] + x[1]) / 2}; }

    static std::array<Triangle, 4> quarters(const Triangle& x, const Triangle& middle) {
        return {Triangle{x[0], middle[2], middle[1]}, Triangle{x[1], middle[0], middle[2]},
                Triangle{x[2], middle[1], middle[0]}, middle};
    }

    /// Triangles that stay flat keep a closed hull closed, so that it meets no horizontal force whatever its mode.
    /// Their error goes as the square of their size, and Richardson's extrapolation from the quarters removes it.
    void add_curving(const Triangle& x, double specific_weight) {
        const Triangle middle = middles_of(x);
        if (std::max({norm(x[0] - x[1]), norm(x[1] - x[2]), norm(x[2] - x[0])}) > longest_edge_) {
            for (const Triangle& quarter : quarters(x, middle)) add_curving(quarter, specific_weight);
            return;
        }
        for (std::size_t m = 0; m < modes_.size(); ++m) {
            const model::Mode& mode = table_[modes_[m]];
            const auto moved = [&](const Triangle& at) {
                return Triangle{mode.displacement(at[0]), mode.displacement(at[1]), mode.displacement(at[2])};
            };
            const Triangle u = moved(x);
            add_flat(m, x, u, mode.is_rigid() ? specific_weight : -specific_weight / 3);
            if (mode.is_rigid()) continue;
            const std::array<Triangle, 4> places = quarters(x, middle);
            const std::array<Triangle, 4> moves = quarters(u, moved(middle));
            for (int n = 0; n < 4; ++n) add_flat(m, places[n], moves[n], 4 * specific_weight / 3);
        }
    }

    Vec3 shift(std::size_t m, const Vec3& displacement) const {
        return table_[modes_[m]].kind == model::ModeKind::translation ? Vec3{} : displacement;
    }

    void add_steady(const Vec3& point, const Vec3& force) {
        steady_.force += force;
        steady_.moment += cross(point - center_, force);
    }

    /// The rule of the edges' midpoints is exact for these quadratics.
    void add_flat(std::size_t m, const Triangle& x, const Triangle& u, double specific_weight) {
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
    double longest_edge_;  ///< A footprint has triangles as large as the body.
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

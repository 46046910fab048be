#include "havelock/dynamics/further_modes.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "havelock/dynamics/still_water.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::dynamics {
namespace {

using model::rigid_modes_per_body;

/// The places where a body's modes matter, each with a weight: its hull, its mass and its joints count alike.
std::vector<bem::SurfacePoint> telling_points(const Case& input, const Kinematics& kinematics, int body,
                                              const mesh::Surface& surface) {
    std::vector<bem::SurfacePoint> points;
    const std::vector<mesh::Panel> panels = wetted_panels_of(surface, body);
    double area = 0;
    for (const mesh::Panel& panel : panels) area += panel.area;
    for (const mesh::Panel& panel : panels) {
        points.push_back({panel.centroid, panel.area / area / 2});
        for (const Vec3& corner : panel.corners)
            points.push_back({(corner + panel.centroid) / 2, panel.area / area / 8});
    }
    const std::vector<Lump> lumps = lumps_of(input.bodies[body]);
    const double mass = joined(lumps).mass;
    for (const Lump& lump : lumps) points.push_back({lump.position, lump.mass / mass});
    const std::string& name = kinematics.modes().body_name(body);
    for (const Joint& joint : input.joints) {
        if (joint.bodies.front() == name) {
            points.push_back({joint.position, 1});
        } else if (joint.bodies.back() == name) {
            points.push_back({joint.to.value_or(joint.position), 1});
        }
    }
    return points;
}

Eigen::VectorXd sampled(const model::Mode& mode, std::span<const bem::SurfacePoint> points) {
    Eigen::VectorXd values(3 * points.size());
    for (std::size_t n = 0; n < points.size(); ++n) {
        const Vec3 value = std::sqrt(points[n].area) * mode.displacement(points[n].point);
        for (int axis = 0; axis < 3; ++axis) values[3 * n + axis] = value[axis];
    }
    return values;
}

void require_distinct_in_body(const Case& input, const Kinematics& kinematics, int body, const mesh::Surface& surface) {
    constexpr double least_difference = 1e-3;
    const model::ModeTable& table = kinematics.modes();
    const std::vector<int>& modes = table.of_body(body);
    const std::vector<bem::SurfacePoint> points = telling_points(input, kinematics, body, surface);
    std::vector<Eigen::VectorXd> orthonormal;
    for (int m = 0; m < std::ssize(modes); ++m) {
        const model::Mode& mode = table[modes[m]];
        if (mode.held) continue;
        Eigen::VectorXd rest = sampled(mode, points);
        const double whole = rest.norm();
        const Location& where = input.bodies[body].further_modes[std::max(m - rigid_modes_per_body, 0)].where;
        // With a mass matrix of the user's own, it may be a mode of something that is not meshed.
        if (whole == 0 && !input.coupling.mass.empty()) continue;
        if (whole == 0) {
            throw InputError(where,
                             "mode '{}' moves no wetted panel, part or joint of body '{}'; check its shape, which is "
                             "in body coordinates, or add the parts that it moves",
                             mode.name, table.body_name(body));
        }
        for (std::size_t n = 0; n < orthonormal.size(); ++n) rest -= orthonormal[n].dot(rest) * orthonormal[n];
        if (mode.is_rigid() || rest.norm() > least_difference * whole) {
            orthonormal.push_back(rest.normalized());
            continue;
        }
        const Eigen::VectorXd own = sampled(mode, points);
        const auto likeness = [&](int other) {
            return table[other].held ? 0 : std::abs(sampled(table[other], points).normalized().dot(own));
        };
        const model::Mode& nearest = table[std::ranges::max(std::span(modes).first(m), {}, likeness)];
        throw InputError(where, "mode '{}' repeats a motion that body '{}' has already, chiefly its {}; leave it out{}",
                         mode.name, table.body_name(body), nearest.name,
                         nearest.is_rigid() ? ", or hold that rigid mode by listing the others in modes = […]" : "");
    }
}

/// C_ij = −ρg ∫ (n · u_j)(w_i + z div u_i) dS over the body's modes (Newman, 1994, Applied Ocean Research 16, 47-59).
Array<double, 2> newman_stiffness(const Kinematics& kinematics, int body, std::span<const mesh::Panel> panels,
                                  const Water& water) {
    const model::ModeTable& table = kinematics.modes();
    const std::vector<int>& modes = table.of_body(body);
    const int count = static_cast<int>(modes.size());
    Array<double, 2> stiffness(count, count);
    std::vector<double> divergence(count);
    std::vector<Vec3> moves(count);
    for (const mesh::Panel& panel : panels) {
        for (int i = rigid_modes_per_body; i < count; ++i) {
            const Matrix3 slopes = kinematics.gradient(modes[i], panel.centroid);
            divergence[i] = slopes[0][0] + slopes[1][1] + slopes[2][2];
        }
        for (const auto& [point, area] : bem::surface_points(mesh::distinct_corners(panel.corners), panel.normal)) {
            for (int i = 0; i < count; ++i) moves[i] = table[modes[i]].displacement(point);
            for (int j = 0; j < count; ++j) {
                const double sinking = -water.density * water.gravity * area * dot(panel.normal, moves[j]);
                for (int i = 0; i < count; ++i) stiffness(i, j) += sinking * (moves[i].z + point.z * divergence[i]);
            }
        }
    }
    return stiffness;
}

/// The weight's counterpart of Newman's formula, g ∫ (u_j · ∇) w_i dm, between further modes.
void add_weight_terms(const Kinematics& kinematics, int body, std::span<const Lump> lumps, double gravity,
                      Array<double, 2>& stiffness) {
    const std::vector<int>& modes = kinematics.modes().of_body(body);
    std::vector<Vec3> moves(modes.size());
    for (const Lump& lump : lumps) {
        for (int j = rigid_modes_per_body; j < std::ssize(modes); ++j) {
            moves[j] = kinematics.modes()[modes[j]].displacement(lump.position);
        }
        for (int i = rigid_modes_per_body; i < std::ssize(modes); ++i) {
            const Matrix3 slopes = kinematics.gradient(modes[i], lump.position);
            for (int j = rigid_modes_per_body; j < std::ssize(modes); ++j) {
                stiffness(i, j) += gravity * lump.mass * times(slopes, moves[j]).z;
            }
        }
    }
}

/// With parts, weight and buoyancy are both known, and together they have a potential: the matrix is symmetric.
Array<double, 2> restoring_matrix(const Kinematics& kinematics, int body, std::span<const mesh::Panel> panels,
                                  std::span<const Lump> lumps, const Water& water) {
    const std::vector<int>& modes = kinematics.modes().of_body(body);
    Array<double, 2> stiffness = newman_stiffness(kinematics, body, panels, water);
    if (lumps.empty()) return stiffness;

    add_weight_terms(kinematics, body, lumps, water.gravity, stiffness);
    Load whole = buoyancy_load(kinematics, body, panels, water);
    whole.add(1, weight_load(kinematics, body, lumps, water.gravity));
    for (int j = rigid_modes_per_body; j < std::ssize(modes); ++j) {
        for (int i = 0; i < j; ++i) {
            stiffness(j, i) = stiffness(i, j) = i < rigid_modes_per_body ? -body::factor_of(whole[i], modes[j])
                                                                         : (stiffness(i, j) + stiffness(j, i)) / 2;
        }
    }
    return stiffness;
}

bool has_negative_inertia(const Array<double, 2>& mass) {
    Eigen::MatrixXd matrix = Eigen::Map<const Eigen::MatrixXd>(mass.data(), mass.extent(0), mass.extent(1));
    Eigen::VectorXd scale = matrix.diagonal();
    for (double& value : scale) value = value > 0 ? 1 / std::sqrt(value) : 1;
    matrix = scale.asDiagonal() * matrix * scale.asDiagonal();
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(matrix, Eigen::EigenvaluesOnly).eigenvalues()[0] < -1e-3;
}

}  // namespace

std::vector<bem::HullWeights> further_mode_velocities(const model::ModeTable& modes, const mesh::Surface& surface) {
    std::vector<bem::HullWeights> velocities;
    for (const model::Mode& mode : modes) {
        if (mode.is_rigid()) continue;
        bem::HullWeights& weights = velocities.emplace_back();
        for (const int p : mesh::wetted(surface, mode.body)) {
            bem::add_mode_shape(weights, p, surface.panels[p], mode.shape);
        }
    }
    return velocities;
}

void require_distinct_modes(const Case& input, const Kinematics& kinematics, const mesh::Surface& surface) {
    for (int b = 0; b < std::ssize(input.bodies) && surface.size() > 0; ++b) {
        if (!input.bodies[b].further_modes.empty()) require_distinct_in_body(input, kinematics, b, surface);
    }
}

void add_further_matrices(const Case& input, const Prepared& prepared, const Kinematics& kinematics, int body,
                          Results& results) {
    const Body& given = input.bodies[body];
    if (given.further_modes.empty()) return;
    const std::vector<int>& modes = kinematics.modes().of_body(body);
    const std::vector<Lump> lumps = lumps_of(given);
    const Array<double, 2> stiffness =
        restoring_matrix(kinematics, body, enclosure_of(prepared, body), lumps, input.water);
    Array<double, 2> mass = lumped_mass(kinematics, body, lumps);
    for (int i = rigid_modes_per_body; i < std::ssize(modes); ++i) {
        const FurtherMode& mode = given.further_modes[i - rigid_modes_per_body];
        mass(i, i) = mode.mass.value_or(mass(i, i));
        results.external_stiffness(modes[i], modes[i]) += mode.stiffness;
        results.external_damping(modes[i], modes[i]) += mode.damping;
    }
    for (int i = 0; i < std::ssize(modes); ++i) {
        for (int j = i < rigid_modes_per_body ? rigid_modes_per_body : 0; j < std::ssize(modes); ++j) {
            results.mass_matrix(modes[i], modes[j]) += mass(i, j);
            results.hydrostatic_stiffness(modes[i], modes[j]) += stiffness(i, j);
        }
    }

    const std::string& name = results.bodies[body].name;
    if (lumps.empty()) {
        results.notes.push_back(fmt::format(
            "Body '{}' has no parts, so its further modes meet buoyancy but no weight, and no mass couples them to "
            "other modes but that of [coupling].",
            name));
    } else if (has_negative_inertia(mass)) {
        results.warnings.push_back(
            {"mode_mass", fmt::format("a mass given for a further mode of body '{}' is too small for its coupling to "
                                      "the other modes, which the parts give, so some motion has negative inertia; "
                                      "leave that mass out, or scale it as the shape is scaled",
                                      name)});
    }
}

}  // namespace havelock::dynamics

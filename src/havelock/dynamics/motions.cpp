#include "havelock/dynamics/motions.hpp"

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/body/natural_periods.hpp"

namespace havelock::dynamics {
namespace {

std::optional<Matrix3> inertia_tensor(const Body& body, double mass) {
    if (!body.radii_of_gyration) return body.inertia;
    Matrix3 inertia{};
    for (int i = 0; i < 3; ++i) inertia[i][i] = mass * square((*body.radii_of_gyration)[i]);
    return inertia;
}

BodyResults describe_body(const Body& body, const PreparedBody& hull, const Water& water) {
    BodyResults result;
    result.name = body.name;
    result.panels = hull.panels;
    result.lid_panels = hull.lid_panels;
    result.fixed = body.fixed;
    result.reference_point = hull.reference_point;
    result.volume = hull.hydrostatics.volume;
    result.wetted_area = hull.hydrostatics.wetted_area;
    result.waterplane_area = hull.hydrostatics.waterplane_area;
    result.center_of_buoyancy = hull.hydrostatics.center_of_buoyancy;
    result.mass = body.mass.value_or(water.density * result.volume);
    result.buoyancy_stiffness = mesh::buoyancy_stiffness(hull.hydrostatics, hull.reference_point, water);
    result.stiffness = result.buoyancy_stiffness;
    result.repairs = hull.repairs;
    if (!body.center_of_gravity) return result;

    result.center_of_gravity = to_global(body, *body.center_of_gravity);
    const Vec3 center = *result.center_of_gravity - hull.reference_point;
    const Matrix6 weight = body::weight_stiffness(result.mass * water.gravity, center);
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) result.stiffness[i][j] += weight[i][j];
    }
    if (const auto inertia = inertia_tensor(body, result.mass)) {
        result.mass_matrix = body::rigid_body_mass(result.mass, center, body::turned(*inertia, radians(body.yaw)));
    }
    return result;
}

void add_body_block(Array<double, 2>& matrix, int body, const Matrix6& block) {
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) matrix(6 * body + i, 6 * body + j) += block[i][j];
    }
}

void assemble_motion_matrices(const Case& input, Results& results) {
    const Array<double, 2> zero(results.dofs.size(), results.dofs.size());
    const auto or_zero = [&](const Array<double, 2>& matrix) { return matrix.empty() ? zero : matrix; };
    results.mass_matrix = or_zero(input.coupling.mass);
    results.external_stiffness = or_zero(input.coupling.stiffness);
    results.external_damping = or_zero(input.coupling.damping);
    results.hydrostatic_stiffness = zero;
    for (int b = 0; b < std::ssize(input.bodies); ++b) {
        const Body& body = input.bodies[b];
        add_body_block(results.mass_matrix, b, results.bodies[b].mass_matrix.value_or(Matrix6{}));
        add_body_block(results.hydrostatic_stiffness, b, results.bodies[b].stiffness);
        add_body_block(results.external_stiffness, b, body::turned(body.stiffness, radians(body.yaw)));
        add_body_block(results.external_damping, b, body::turned(body.damping, radians(body.yaw)));
    }
}

/// Why there can be no motions; nothing if there can.
std::optional<std::string> missing_mass_properties(const std::vector<BodyResults>& bodies, const Case& input) {
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        if (bodies[b].fixed || bodies[b].mass_matrix) continue;
        const Body& body = input.bodies[b];
        const bool has_inertia = body.inertia || body.radii_of_gyration;
        return fmt::format("There are no motions: body '{}' needs {}, or fixed = true.", bodies[b].name,
                           body.center_of_gravity ? "radii_of_gyration or inertia"
                           : has_inertia          ? "a center_of_gravity"
                                                  : "a center_of_gravity and radii_of_gyration or inertia");
    }
    return std::nullopt;
}

/// The added mass towards ω = 0. In finite depth the vertical modes have no limit, and keep their lowest value.
Array<double, 2> slowest_added_mass(const Results& results) {
    Array<double, 2> matrix = results.added_mass_zero;
    const auto vertical = [](int mode) { return mode % 6 >= 2 && mode % 6 <= 4; };
    for (int i = 0; i < matrix.extent(0) && !results.water.is_deep(); ++i) {
        for (int j = 0; j < matrix.extent(1); ++j) {
            if (vertical(i) && vertical(j)) matrix(i, j) = results.added_mass(0, i, j);
        }
    }
    return matrix;
}

}  // namespace

void describe_bodies(const Case& input, const Prepared& prepared, Results& results) {
    for (std::size_t b = 0; b < input.bodies.size(); ++b) {
        BodyResults& body =
            results.bodies.emplace_back(describe_body(input.bodies[b], prepared.bodies[b], input.water));
        if (body.name.empty()) body.name = fmt::format("body{}", b + 1);
        for (const char* mode : {"surge", "sway", "heave", "roll", "pitch", "yaw"}) {
            results.dofs.push_back(input.bodies.size() == 1 ? mode : body.name + "." + mode);
        }
    }
    if (const auto missing = missing_mass_properties(results.bodies, input)) {
        results.notes.push_back(*missing);
    } else {
        assemble_motion_matrices(input, results);
    }
}

body::MotionSystem motion_system(const Results& results) {
    body::MotionSystem system{results.mass_matrix, results.external_damping, results.hydrostatic_stiffness, {}};
    std::ranges::transform(system.stiffness, results.external_stiffness, system.stiffness.begin(), std::plus{});
    for (int i = 0; i < system.mass.extent(0); ++i) {
        if (!results.bodies[i / 6].fixed) system.free_modes.push_back(i);
    }
    return system;
}

Array<Complex, 3> solve_raos(const Results& results, const body::MotionSystem& system) {
    Array<Complex, 3> rao(results.omega.size(), results.headings.size(), system.mass.extent(0));
    for (int w = 0; w < rao.extent(0); ++w) {
        const body::Radiation radiation{results.omega[w], results.added_mass.slice(w), results.damping.slice(w)};
        std::ranges::copy(body::solve_motion(system, radiation, results.excitation.slice(w)), rao.slice(w).begin());
    }
    return rao;
}

std::vector<NaturalPeriod> natural_periods(const Results& results, const body::MotionSystem& system) {
    const Array<double, 2> slowest = slowest_added_mass(results);
    const Array<double, 2>& fastest = results.added_mass_infinite;
    std::vector<body::AddedMassSample> samples;
    if (!slowest.empty()) samples.push_back({0, {slowest.data(), slowest.size()}});
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        samples.push_back({results.omega[w], results.added_mass.slice(w)});
    }
    if (!fastest.empty()) samples.push_back({3 * results.omega.back(), {fastest.data(), fastest.size()}});

    std::vector<NaturalPeriod> periods;
    for (const body::Resonance& resonance : body::resonances(system, samples)) {
        periods.push_back({resonance.mode, 2 * pi / resonance.omega});
    }
    std::ranges::stable_sort(periods, {}, &NaturalPeriod::mode);
    return periods;
}

}  // namespace havelock::dynamics

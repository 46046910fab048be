#include "havelock/bem/forces.hpp"

#include <algorithm>

namespace havelock::bem {

Columns mode_velocities(const Discretisation& discretisation) {
    const mesh::Surface& surface = discretisation.surface();
    Columns velocities = Columns::Zero(surface.hull_count, discretisation.modes());
    for (int i = 0; i < surface.hull_count; ++i) {
        for (int m = 0; m < 6; ++m) velocities(i, 6 * surface.body[i] + m) = discretisation.normals[i][m];
    }
    return velocities;
}

Columns mode_sums(const Discretisation& discretisation, const Columns& values) {
    const mesh::Surface& surface = discretisation.surface();
    Columns sums = Columns::Zero(discretisation.modes(), values.cols());
    for (int c = 0; c < values.cols(); ++c) {
        for (int i = 0; i < surface.hull_count; ++i) {
            Complex* body = &sums(6 * surface.body[i], c);
            const Complex value = values(i, c);
            for (int m = 0; m < 6; ++m) body[m] += discretisation.normals[i][m] * value;
        }
    }
    return sums;
}

// The moments include the slope of the pressure across each panel, as the hydrostatic stiffness does: without it a
// free body would not quite follow a long wave.
Array<Complex, 2> froude_krylov(const Discretisation& discretisation, const PlaneWaves& waves, const Columns& values) {
    const Problem& problem = discretisation.problem;
    const mesh::Surface& surface = problem.surface;
    Array<Complex, 2> forces(problem.headings.size(), discretisation.modes());
    for (int h = 0; h < forces.extent(0); ++h) {
        const Vec3 wave_vector = rotate_about_z({waves.wavenumber(), 0, 0}, problem.headings[h]);
        for (int i = 0; i < surface.hull_count; ++i) {
            const mesh::Panel& panel = surface.panels[i];
            const green::Spread<double>& q = discretisation.spreads[i];
            const Complex load = -problem.water.density * problem.water.gravity * panel.area * values(i, h);
            const Vec3 in_phase = cross(waves.rise(i) * Vec3{q.xz, q.yz, q.zz}, panel.normal);
            const Vec3 in_quadrature =
                cross(wave_vector.x * Vec3{q.xx, q.xy, q.xz} + wave_vector.y * Vec3{q.xy, q.yy, q.yz}, panel.normal);
            const std::array<double, 6>& normal = discretisation.normals[i];
            Complex* body = &forces(h, 6 * surface.body[i]);
            for (int m = 0; m < 3; ++m) {
                body[m] += normal[m] * load;
                body[3 + m] += Complex(normal[3 + m] + in_phase[m], in_quadrature[m]) * load;
            }
        }
    }
    return forces;
}

Array<double, 2> reported_damping(const Solution& solution) {
    constexpr double crossover = 1e-4;  // of B / ωA
    const int modes = solution.added_mass.extent(0);
    std::vector<double> far_share(modes);
    for (int i = 0; i < modes; ++i) {
        const double damping =
            std::max(0.0, std::min(solution.pressure_damping(i, i), solution.far_field_damping(i, i)));
        const double ratio = damping / (crossover * solution.omega * std::abs(solution.added_mass(i, i)));
        far_share[i] = damping > 0 ? 1 / (1 + square(square(ratio))) : 1;
    }
    Array<double, 2> damping(modes, modes);
    for (int i = 0; i < modes; ++i) {
        for (int j = 0; j < modes; ++j) {
            damping(i, j) = std::lerp(solution.pressure_damping(i, j), solution.far_field_damping(i, j),
                                      std::max(far_share[i], far_share[j]));
        }
    }
    return damping;
}

}  // namespace havelock::bem

#include "havelock/bem/forces.hpp"

#include <algorithm>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {

Columns mode_velocities(const Discretisation& discretisation) {
    Columns velocities = Columns::Zero(mesh::wetted_count(discretisation.surface()), discretisation.modes());
    for (int m = 0; m < velocities.cols(); ++m) {
        const HullWeights& mode = discretisation.normal_velocities[m];
        for (std::size_t n = 0; n < mode.panels.size(); ++n) velocities(mode.panels[n], m) = mode.values[n];
    }
    return velocities;
}

Columns weighted_sums(std::span<const HullWeights> functions, const Columns& values) {
    Columns sums(functions.size(), values.cols());
    for (int c = 0; c < values.cols(); ++c) {
        for (int f = 0; f < sums.rows(); ++f) {
            const HullWeights& weights = functions[f];
            Complex sum;
            for (std::size_t n = 0; n < weights.panels.size(); ++n)
                sum += weights.values[n] * values(weights.panels[n], c);
            sums(f, c) = sum;
        }
    }
    return sums;
}

// It includes the slope of the pressure across each panel, as the hydrostatic stiffness does: without it a free body
// would not quite follow a long wave.
Array<Complex, 2> froude_krylov(const Problem& problem, std::span<const HullWeights> functions, const PlaneWaves& waves,
                                const Columns& values) {
    std::vector<double> rise(values.rows());
    for (int p = 0; p < values.rows(); ++p) rise[p] = waves.rise(p);
    Array<Complex, 2> forces(problem.headings.size(), functions.size());
    std::vector<Complex> loads(values.rows());
    for (int h = 0; h < forces.extent(0); ++h) {
        const Vec3 wave_vector = rotate_about_z({waves.wavenumber(), 0, 0}, problem.headings[h]);
        for (int p = 0; p < values.rows(); ++p) {
            loads[p] = -problem.water.density * problem.water.gravity * problem.surface.panels[p].area * values(p, h);
        }
        for (int f = 0; f < forces.extent(1); ++f) {
            const HullWeights& weights = functions[f];
            Complex in_phase;
            Complex in_quadrature;
            for (std::size_t n = 0; n < weights.panels.size(); ++n) {
                const int p = weights.panels[n];
                const Vec3& moment = weights.moments[n];
                in_phase += (weights.means[n] + rise[p] * moment.z) * loads[p];
                in_quadrature += (wave_vector.x * moment.x + wave_vector.y * moment.y) * loads[p];
            }
            forces(h, f) = in_phase + Complex(0, 1) * in_quadrature;
        }
    }
    return forces;
}

Array<Complex, 2> Solver::pressure_loads(const Solution& solution, std::span<const HullWeights> functions) const {
    const mesh::Surface& surface = problem().surface;
    Columns potentials(solution.potential.extent(1), solution.potential.extent(0));
    for (int c = 0; c < potentials.cols(); ++c) {
        for (int p = 0; p < potentials.rows(); ++p)
            potentials(p, c) = surface.panels[p].area * solution.potential(c, p);
    }
    const Columns sums = weighted_sums(functions, potentials);
    const PlaneWaves waves(std::span(surface.panels).first(potentials.rows()), solution.omega, problem().water, {});
    const Array<Complex, 2> incident =
        froude_krylov(problem(), functions, waves, waves.sample(problem().headings, false).value);
    Array<Complex, 2> loads(sums.cols(), sums.rows());
    for (int c = 0; c < sums.cols(); ++c) {
        for (int f = 0; f < sums.rows(); ++f) {
            loads(c, f) = Complex(0, -solution.omega * problem().water.density) * sums(f, c);
            if (c >= problem().modes()) loads(c, f) += incident(c - problem().modes(), f);
        }
    }
    return loads;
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

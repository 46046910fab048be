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
                                std::span<const double> headings, const Columns& values) {
    struct Term {
        double in_phase, x, y;
    };
    std::vector<Term> terms;
    Array<Complex, 2> forces(headings.size(), functions.size());
    for (int f = 0; f < forces.extent(1); ++f) {
        const HullWeights& weights = functions[f];
        terms.clear();
        for (std::size_t n = 0; n < weights.panels.size(); ++n) {
            const int p = weights.panels[n];
            const double load = -problem.water.density * problem.water.gravity * problem.surface.panels[p].area;
            const Vec3 moment = load * weights.moments[n];
            terms.push_back({load * weights.means[n] + waves.rise(p) * moment.z, moment.x, moment.y});
        }
        // Several headings at a time, or each sum would wait for its last term.
        constexpr int together = 4;
        for (int first = 0; first < forces.extent(0); first += together) {
            std::array<const double*, together> samples{};
            for (int h = 0; h < together; ++h)
                samples[h] =
                    reinterpret_cast<const double*>(values.col(std::min(first + h, forces.extent(0) - 1)).data());
            using Parts = Eigen::Array<double, 2 * together, 1>;
            Parts in_phase = Parts::Zero();
            Parts along_x = Parts::Zero();
            Parts along_y = Parts::Zero();
            for (std::size_t n = 0; n < terms.size(); ++n) {
                const std::ptrdiff_t p = 2 * weights.panels[n];
                const Parts value{samples[0][p], samples[0][p + 1], samples[1][p], samples[1][p + 1],
                                  samples[2][p], samples[2][p + 1], samples[3][p], samples[3][p + 1]};
                in_phase += terms[n].in_phase * value;
                along_x += terms[n].x * value;
                along_y += terms[n].y * value;
            }
            for (int h = 0; h < std::min(together, forces.extent(0) - first); ++h) {
                const Vec3 wave_vector = rotate_about_z({waves.wavenumber(), 0, 0}, headings[first + h]);
                const Parts in_quadrature = wave_vector.x * along_x + wave_vector.y * along_y;
                forces(first + h, f) = {in_phase[2 * h] - in_quadrature[2 * h + 1],
                                        in_phase[2 * h + 1] + in_quadrature[2 * h]};
            }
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
        froude_krylov(problem(), functions, waves, problem().headings, waves.sample(problem().headings, false).value);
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

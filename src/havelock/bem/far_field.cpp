#include "havelock/bem/far_field.hpp"

#include <algorithm>

#include "havelock/bem/plane_waves.hpp"
#include "havelock/green/finite_depth.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

Columns kochin_functions(const Problem& problem, double omega, const Singularities& singularities,
                         std::span<const double> directions, const Vec3& origin) {
    constexpr std::size_t directions_at_a_time = 16;
    const PlaneWaves waves(problem.surface.panels, omega, problem.water, origin);
    const bool has_dipoles = singularities.dipole.size() > 0;
    Columns result(directions.size(), singularities.source.cols());
    std::vector<double> opposite;
    for (std::size_t first = 0; first < directions.size(); first += directions_at_a_time) {
        opposite.resize(std::min(directions_at_a_time, directions.size() - first));
        for (std::size_t d = 0; d < opposite.size(); ++d) opposite[d] = directions[first + d] + pi;
        const PlaneWaves::Samples samples = waves.sample(opposite, has_dipoles);
        auto rows = result.middleRows(first, opposite.size());
        rows = linear::multiply<double>(samples.value, Form::transposed, singularities.source, 1);
        if (has_dipoles) rows += linear::multiply<double>(samples.flux, Form::transposed, singularities.dipole, 1);
    }
    return Complex(0, -green::mode_strength(omega, problem.water) / 2) * result;
}

DirectionRule direction_rule(const mesh::Surface& surface, double wavenumber) {
    DirectionRule rule;
    for (int axis = 0; axis < 2; ++axis) {
        const auto [low, high] =
            std::ranges::minmax_element(surface.panels, {}, [&](const mesh::Panel& p) { return p.centroid[axis]; });
        rule.center[axis] = (low->centroid[axis] + high->centroid[axis]) / 2;
    }
    double radius = 0;
    for (const mesh::Panel& panel : surface.panels) {
        radius = std::max(radius, norm({panel.centroid.x - rule.center.x, panel.centroid.y - rule.center.y, 0}));
    }
    // Harmonic m of the product goes like Jₘ(2kR), which dies out a few times m^(1/3) past m = 2kR.
    const double span = 2 * wavenumber * radius;
    const int count = 4 * static_cast<int>((span + 6 * std::cbrt(span)) / 4) + 12;
    for (int d = 0; d < count; ++d) rule.directions.push_back(2 * pi * d / count);
    return rule;
}

Array<double, 2> far_field_damping(const Problem& problem, double omega, const Singularities& radiation) {
    const DirectionRule rule = direction_rule(problem.surface, waves::wavenumber(omega, problem.water));
    const Columns kochin = kochin_functions(problem, omega, radiation, rule.directions, rule.center);
    const double scale =
        2 * problem.water.density * omega / (green::mode_strength(omega, problem.water) * kochin.rows());
    Array<double, 2> damping(kochin.cols(), kochin.cols());
    for (int i = 0; i < kochin.cols(); ++i) {
        for (int j = 0; j <= i; ++j) damping(i, j) = damping(j, i) = scale * kochin.col(i).dot(kochin.col(j)).real();
    }
    return damping;
}

Array<Complex, 2> Solver::kochin(const Solution& solution, std::span<const double> directions) const {
    const mesh::Surface& surface = problem().surface;
    Singularities singularities{Columns(surface.size(), solution.density.extent(0)), {}};
    for (int c = 0; c < singularities.source.cols(); ++c) {
        for (int i = 0; i < surface.size(); ++i) {
            singularities.source(i, c) = surface.panels[i].area * solution.density(c, i);
        }
    }
    const Columns values = kochin_functions(problem(), solution.omega, singularities, directions, {});
    Array<Complex, 2> result(values.cols(), values.rows());
    std::copy_n(values.data(), values.size(), result.data());
    return result;
}

}  // namespace havelock::bem

#include "havelock/bem/far_field.hpp"

#include <algorithm>

#include "havelock/bem/plane_waves.hpp"
#include "havelock/green/finite_depth.hpp"
#include "havelock/linear/product.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

Columns kochin_functions(const Problem& problem, double omega, const Singularities& singularities,
                         std::span<const double> directions, const Vec3& origin, bool with_opposites) {
    constexpr std::size_t directions_at_a_time = 12;
    const PlaneWaves waves(problem.surface.panels, omega, problem.water, origin);
    const bool has_dipoles = singularities.dipole.size() > 0;
    const Eigen::Index columns = singularities.source.cols();
    const linear::Bundle<double> sources = linear::to_bundle(singularities.source);
    const linear::Bundle<double> dipoles = linear::to_bundle(singularities.dipole);
    Columns result(directions.size() * (with_opposites ? 2 : 1), columns);
    std::vector<double> opposite;
    for (std::size_t first = 0; first < directions.size(); first += directions_at_a_time) {
        opposite.resize(std::min(directions_at_a_time, directions.size() - first));
        for (std::size_t d = 0; d < opposite.size(); ++d) opposite[d] = directions[first + d] + pi;
        const PlaneWaves::Samples samples = waves.sample(opposite, has_dipoles);
        // The wave of the opposite direction is the conjugate, so the sums with the real and imaginary parts give both.
        const auto count = std::ssize(opposite);
        linear::Bundle<double> sums = linear::Bundle<double>::Zero(sources.rows(), 2 * count);
        for (int part = 0; part < 2; ++part) {
            const auto add = [&](const linear::Bundle<double>& strengths, const Columns& wave) {
                linear::View<double> view = linear::real_part(linear::factor(wave));
                view.data += part;
                linear::add_product<double>(sums.middleCols(part * count, count), 1, strengths, view);
            };
            add(sources, samples.value);
            if (has_dipoles) add(dipoles, samples.flux);
        }
        const Columns real = sums.topLeftCorner(columns, count).transpose();
        const Columns imaginary = Complex(0, 1) * sums.topRightCorner(columns, count).transpose();
        result.middleRows(first, count) = real + imaginary;
        if (with_opposites) result.middleRows(directions.size() + first, count) = real - imaginary;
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

double plan_diameter(const mesh::Surface& surface) {
    constexpr int directions = 12;
    double widest = 0;
    for (int d = 0; d < directions; ++d) {
        const Vec3 along = rotate_about_z({1, 0, 0}, pi * d / directions);
        const auto [low, high] = std::ranges::minmax_element(
            surface.panels, {}, [&](const mesh::Panel& p) { return dot(p.centroid, along); });
        widest = std::max(widest, dot(high->centroid - low->centroid, along));
    }
    return widest;
}

Array<double, 2> far_field_damping(const Problem& problem, double omega, const Singularities& radiation) {
    const DirectionRule rule = direction_rule(problem.surface, waves::wavenumber(omega, problem.water));
    const std::span<const double> half = std::span(rule.directions).first(rule.directions.size() / 2);
    const Columns kochin = kochin_functions(problem, omega, radiation, half, rule.center, true);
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

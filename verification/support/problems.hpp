#pragma once

#include <algorithm>

#include "havelock/bem/solver.hpp"
#include "havelock/mesh/symmetry.hpp"
#include "support/shapes.hpp"

/// Problems for the panel solver alone, without repair.
namespace havelock::testing {

/// One body for each mesh, about the origin, with the symmetry that they have.
inline bem::Problem panel_problem(const std::vector<mesh::Mesh>& bodies, double depth, std::vector<double> headings) {
    bem::Problem problem{.surface = shapes::as_surface(bodies),
                         .water = {.depth = depth},
                         .reference_points = std::vector<Vec3>(bodies.size()),
                         .headings = std::move(headings)};
    problem.symmetry = mesh::find_symmetry(problem.surface);
    return problem;
}

/// Gives the first body a lid, whose faces must lie in z = 0 and face down.
inline bem::Problem with_lid(bem::Problem problem, const mesh::Mesh& lid) {
    mesh::Surface& surface = problem.surface;
    const mesh::Mesh all = shapes::joined({surface.vertices, surface.faces}, lid);
    surface.vertices = all.vertices;
    surface.faces = all.faces;
    for (const mesh::Panel& panel : shapes::as_surface({lid}).panels) surface.panels.push_back(panel);
    surface.body.resize(surface.panels.size());
    problem.symmetry = mesh::find_symmetry(surface);
    return problem;
}

inline mesh::Mesh disc_lid(double radius, int rows, int sectors, shapes::Rings rings = shapes::Rings::inscribed) {
    shapes::Profile profile{{0, 0}};
    shapes::extend(profile, {radius, 0}, rows);
    return shapes::revolve(profile, sectors, rings);
}

/// The largest difference over the largest magnitude in `expected`; infinite for NaN or another size.
template <class Values>
double share_of_peak(const Values& actual, const Values& expected) {
    if (actual.size() != expected.size() || expected.empty()) return infinity;
    double difference = 0;
    double peak = 0;
    for (std::size_t n = 0; n < expected.size(); ++n) {
        const double error = std::abs(actual.data()[n] - expected.data()[n]);
        difference = std::isnan(error) ? infinity : std::max(difference, error);
        peak = std::max(peak, std::abs(expected.data()[n]));
    }
    return difference / peak;
}

}  // namespace havelock::testing

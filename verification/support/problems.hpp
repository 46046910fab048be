#pragma once

#include "havelock/bem/solver.hpp"
#include "havelock/mesh/symmetry.hpp"
#include "support/difference.hpp"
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

}  // namespace havelock::testing

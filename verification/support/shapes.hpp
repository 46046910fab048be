#pragma once

#include <cmath>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/mesh.hpp"
#include "havelock/mesh/surface.hpp"

/// Exactly symmetric meshes of wetted hulls, with normals into the water and no lids.
namespace havelock::shapes {

struct ProfilePoint {
    double radius = 0;
    double z = 0;
};

/// Runs with the water on its right in the (radius, z) plane: outwards along a bottom, then up the side.
using Profile = std::vector<ProfilePoint>;

/// `inscribed` puts the vertices on the circle. `equal_area` moves them out so that each ring keeps its area.
enum class Rings { inscribed, equal_area };

/// Position, from 0 to 1, of point i of n. If `graded`, points crowd towards both ends.
inline double spacing(int i, int n, bool graded) {
    const double t = static_cast<double>(i) / n;
    return graded ? (1 - std::cos(pi * t)) / 2 : t;
}

/// Continues a profile in a straight line.
inline void extend(Profile& profile, ProfilePoint to, int steps, bool graded = false) {
    const ProfilePoint from = profile.back();
    for (int i = 1; i < steps; ++i) {
        const double t = spacing(i, steps, graded);
        profile.push_back({from.radius + t * (to.radius - from.radius), from.z + t * (to.z - from.z)});
    }
    profile.push_back(to);
}

/// The surface of revolution about the z axis, with a meridian in y = 0.
inline mesh::Mesh revolve(const Profile& profile, int sectors, Rings rings = Rings::inscribed) {
    const double step = 2 * pi / sectors;
    const double stretch = rings == Rings::equal_area ? std::sqrt(step / std::sin(step)) : 1;
    mesh::Mesh result;
    std::vector<int> first;
    for (const ProfilePoint& point : profile) {
        first.push_back(static_cast<int>(result.vertices.size()));
        for (int j = 0; j < (point.radius == 0 ? 1 : sectors); ++j) {
            result.vertices.push_back(rotate_about_z({stretch * point.radius, 0, point.z}, j * step));
        }
    }
    const auto at = [&](std::size_t i, int j) { return first[i] + (profile[i].radius == 0 ? 0 : j % sectors); };
    for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
        for (int j = 0; j < sectors; ++j)
            result.faces.push_back({at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)});
    }
    return result;
}

/// `rows` × `sectors` panels.
inline mesh::Mesh hemisphere(double radius, int rows, int sectors, Rings rings = Rings::inscribed) {
    Profile profile;
    for (int i = 0; i < rows; ++i) {
        profile.push_back({radius * std::sin(pi / 2 * i / rows), -radius * std::cos(pi / 2 * i / rows)});
    }
    profile.push_back({radius, 0});
    return revolve(profile, sectors, rings);
}

/// A closed sphere of `rows` × `sectors` panels with its centre at height `center_z`.
inline mesh::Mesh sphere(double radius, double center_z, int rows, int sectors, Rings rings = Rings::inscribed) {
    Profile profile;
    for (int i = 0; i < rows; ++i) {
        profile.push_back({radius * std::sin(pi * i / rows), center_z - radius * std::cos(pi * i / rows)});
    }
    profile.push_back({0, center_z + radius});
    return revolve(profile, sectors, rings);
}

/// (`bottom_rows` + `side_rows`) × `sectors` panels.
inline mesh::Mesh truncated_cylinder(double radius, double draft, int bottom_rows, int side_rows, int sectors,
                                     bool graded = false, Rings rings = Rings::inscribed) {
    Profile profile{{0, -draft}};
    extend(profile, {radius, -draft}, bottom_rows, graded);
    extend(profile, {radius, 0}, side_rows, graded);
    return revolve(profile, sectors, rings);
}

/// The wall of a cylinder that stands on the seabed: `rows` × `sectors` panels.
inline mesh::Mesh bottom_mounted_cylinder(double radius, double depth, int rows, int sectors,
                                          Rings rings = Rings::inscribed) {
    Profile profile{{radius, -depth}};
    extend(profile, {radius, 0}, rows);
    return revolve(profile, sectors, rings);
}

/// A ring round an open moonpool: (`bottom_rows` + 2 `side_rows`) × `sectors` panels.
inline mesh::Mesh moonpool_ring(double inner_radius, double outer_radius, double draft, int bottom_rows, int side_rows,
                                int sectors) {
    Profile profile{{inner_radius, 0}};
    extend(profile, {inner_radius, -draft}, side_rows);
    extend(profile, {outer_radius, -draft}, bottom_rows);
    extend(profile, {outer_radius, 0}, side_rows);
    return revolve(profile, sectors);
}

/// Adds a parallelogram of `nu` × `nv` panels whose normal is along u × v. It shares no vertex with the rest.
inline void add_patch(mesh::Mesh& mesh, Vec3 corner, Vec3 u, Vec3 v, int nu, int nv, bool graded = false) {
    const int first = static_cast<int>(mesh.vertices.size());
    const auto at = [&](int i, int j) { return first + i * (nv + 1) + j; };
    for (int i = 0; i <= nu; ++i) {
        for (int j = 0; j <= nv; ++j) {
            mesh.vertices.push_back(corner + spacing(i, nu, graded) * u + spacing(j, nv, graded) * v);
            if (i < nu && j < nv) mesh.faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
        }
    }
}

/// A box centred on the z axis, from z = −draft up to the waterline.
inline mesh::Mesh box(double length, double beam, double draft, int nx, int ny, int nz, bool graded = false) {
    const Vec3 low{-length / 2, -beam / 2, -draft};
    const Vec3 x{length, 0, 0};
    const Vec3 y{0, beam, 0};
    const Vec3 z{0, 0, draft};
    mesh::Mesh result;
    add_patch(result, low, y, x, ny, nx, graded);
    add_patch(result, low, x, z, nx, nz, graded);
    add_patch(result, low + y, z, x, nz, nx, graded);
    add_patch(result, low, z, y, nz, ny, graded);
    add_patch(result, low + x, y, z, ny, nz, graded);
    return result;
}

inline mesh::Mesh translated(mesh::Mesh mesh, const Vec3& shift) {
    for (Vec3& vertex : mesh.vertices) vertex += shift;
    return mesh;
}

/// A box with all six sides, from z = `bottom` to z = `top`.
inline mesh::Mesh closed_box(double length, double beam, double bottom, double top, int nx, int ny, int nz) {
    mesh::Mesh result = box(length, beam, top - bottom, nx, ny, nz);
    add_patch(result, {-length / 2, -beam / 2, 0}, {length, 0, 0}, {0, beam, 0}, nx, ny);
    return translated(result, {0, 0, top});
}

inline mesh::Mesh joined(mesh::Mesh mesh, const mesh::Mesh& other) {
    const int first = static_cast<int>(mesh.vertices.size());
    mesh.vertices.insert(mesh.vertices.end(), other.vertices.begin(), other.vertices.end());
    for (const mesh::Face& f : other.faces)
        mesh.faces.push_back({first + f[0], first + f[1], first + f[2], first + f[3]});
    return mesh;
}

/// One body for each mesh, exactly as given: no repair and no lid.
inline mesh::Surface as_surface(const std::vector<mesh::Mesh>& bodies) {
    mesh::Mesh all;
    mesh::Surface surface;
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        all = joined(all, bodies[b]);
        surface.body.resize(all.faces.size(), static_cast<int>(b));
    }
    const std::vector<Vec3>& v = all.vertices;
    for (const mesh::Face& f : all.faces)
        surface.panels.push_back(mesh::make_panel({v[f[0]], v[f[1]], v[f[2]], v[f[3]]}));
    surface.vertices = all.vertices;
    surface.faces = all.faces;
    surface.hull_count = surface.size();
    return surface;
}

}  // namespace havelock::shapes

#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

constexpr double largest_coordinate = 1e8;

bool is_usable(const Vec3& p) {
    return std::abs(p.x) <= largest_coordinate && std::abs(p.y) <= largest_coordinate &&
           std::abs(p.z) <= largest_coordinate;
}

void check_numbers(const Placement& body) {
    const Mesh& mesh = *body.mesh;
    if (mesh.faces.empty()) throw InputError(body.where, "body '{}' has no panels; give it a mesh", body.name);
    if (!is_usable(body.position) || !std::isfinite(body.yaw)) {
        throw InputError(body.where, "body '{}' has position ({}, {}, {}) and yaw {}; give finite numbers below {:g}",
                         body.name, body.position.x, body.position.y, body.position.z, degrees(body.yaw),
                         largest_coordinate);
    }
    for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
        for (const int node : mesh.faces[f]) {
            if (node < 0 || node >= std::ssize(mesh.vertices)) {
                throw InputError(body.where,
                                 "panel {} of body '{}' uses vertex {}, but there are {}; export the mesh again", f + 1,
                                 body.name, node + 1LL, mesh.vertices.size());
            }
            if (const Vec3& p = mesh.vertices[node]; !is_usable(p)) {
                throw InputError(body.where,
                                 "panel {} of body '{}' has a corner at ({}, {}, {}); coordinates must be finite and "
                                 "below {:g} m, so correct it or export the mesh again",
                                 f + 1, body.name, p.x, p.y, p.z, largest_coordinate);
            }
        }
    }
}

/// Adds the image in the plane where coordinate `axis` is zero.
void add_mirror_image(Shell& shell, int axis, const Placement& body, std::vector<std::string>& repairs) {
    const char name = axis == 0 ? 'x' : 'y';
    const Box box = shell.bounds();
    const double shorter_side = std::min(-box.low[axis], box.high[axis]);
    const double longer_side = std::max(-box.low[axis], box.high[axis]);
    if (shorter_side > 0.01 * longer_side) {
        if (shorter_side < 0.99 * longer_side) {
            throw InputError(body.where,
                             "the mesh of body '{0}' declares a plane of symmetry at {1} = 0, but reaches from {1} = "
                             "{2:g} to {3:g} m; clear the symmetry flag or the key mirror, or keep only one side",
                             body.name, name, box.low[axis], box.high[axis]);
        }
        repairs.push_back(fmt::format("Did not mirror in {} = 0, as the file already holds both sides.", name));
        return;
    }
    const double on_plane = tolerance::on_plane * norm(box.extent());
    const std::size_t dropped = std::erase_if(shell.facets, [&](const Facet& facet) {
        return std::ranges::all_of(shell.corners(facet), [&](const Vec3& p) { return std::abs(p[axis]) <= on_plane; });
    });
    if (dropped > 0) {
        repairs.push_back(fmt::format("Removed {} in the plane of symmetry {} = 0.", counted(dropped, "panel"), name));
    }
    Shell image = shell;
    for (Vec3& vertex : image.vertices) vertex[axis] = -vertex[axis];
    for (Facet& facet : image.facets) std::ranges::reverse(facet.nodes);
    shell.append(image);
}

/// No structure at sea is both this wide and this deep, or that deep, or that long; one given in millimetres is.
void check_units(const Box& box, const Placement& body, int index, Findings& findings) {
    const Vec3 extent = box.extent();
    const double length = std::max(extent.x, extent.y);
    const double wet_height = std::min(box.high.z, 0.0) - box.low.z;
    const std::string measures =
        fmt::format("body '{}' measures {:.5g} × {:.5g} × {:.5g} m", body.name, extent.x, extent.y, extent.z);
    if (length > 1500 || wet_height > 350) {
        findings.faults.push_back({"mesh_units", measures + ", which looks like millimetres; if so, set scale = 0.001",
                                   index, length >= 1000 && wet_height >= 990});
    } else if (norm(extent) < 0.02) {
        findings.faults.push_back({"mesh_units", measures + ", which is very small; check its units and scale", index});
    }
}

void check_height(const Box& box, const Placement& body, double depth) {
    const double size = norm(box.extent());
    if (box.low.z >= -tolerance::on_plane * size) {
        throw InputError(
            body.where,
            "no part of body '{}' is under water: it reaches from z = {:g} to {:g} m, and z points up from "
            "the still water level; lower it with position = [0, 0, -draft]",
            body.name, box.low.z + 0.0, box.high.z + 0.0);
    }
    if (box.low.z < -depth - tolerance::touching * size) {
        const bool millimetres = size > 300 && -box.low.z > 5 * depth;
        throw InputError(body.where, "depth is {:g} m, but body '{}' reaches through the seabed to z = {:g} m; {}",
                         depth, body.name, box.low.z,
                         millimetres ? "its mesh looks like millimetres, so set scale = 0.001"
                                     : "deepen the water or raise the body");
    }
}

}  // namespace

Shell place(const Placement& placement, int body, double depth, Findings& findings) {
    check_numbers(placement);
    const Mesh& mesh = *placement.mesh;
    const std::size_t count = mesh.faces.size() * (mesh.mirror_x ? 2 : 1) * (mesh.mirror_y ? 2 : 1);
    if (count > limits::panels) {
        throw InputError(placement.where, "body '{}' has {} panels, and the limit is {}; use a coarser mesh",
                         placement.name, count, limits::panels);
    }
    Shell shell{mesh.vertices, {}};
    shell.facets.reserve(count);
    for (const Face& face : mesh.faces) shell.facets.push_back({.nodes = face, .body = body});
    if (mesh.mirror_x) add_mirror_image(shell, 0, placement, findings.repairs[body]);
    if (mesh.mirror_y) add_mirror_image(shell, 1, placement, findings.repairs[body]);
    if (shell.facets.empty()) {
        throw InputError(placement.where, "every panel of body '{}' lies in its plane of symmetry; give it a thickness",
                         placement.name);
    }

    // Measured before the body is turned, so that no tolerance depends on its heading.
    Box box = shell.bounds();
    box = {box.low + placement.position, box.high + placement.position};
    for (Facet& facet : shell.facets) facet.body_size = norm(box.extent());
    check_height(box, placement, depth);
    check_units(box, placement, body, findings);
    if (-box.low.z < 0.02 * box.extent().z) {
        findings.faults.push_back(
            {"mesh_barely_wet",
             fmt::format(
                 "body '{}' is {:.4g} m high, but its draft is only {:.3g} m, less than 2 % of that; z = 0 is the "
                 "still water level, so lower it with position = [0, 0, -draft] if its origin is at the keel",
                 placement.name, box.extent().z, -box.low.z),
             body});
    }
    for (Vec3& vertex : shell.vertices) vertex = rotate_about_z(vertex, placement.yaw) + placement.position;
    return shell;
}

}  // namespace havelock::mesh

#include "havelock/io/deck/wetted_hull.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/mesh/body_form.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io::deck {
namespace {

/// Adds the part of a face that is under water, as triangles.
void add_wet_part(const mesh::Corners& corners, std::vector<mesh::Panel>& wetted) {
    const mesh::Polygon wet = mesh::keep_side({corners.begin(), corners.end()}, {}, {0, 0, -1});
    for (std::size_t k = 2; k < wet.size(); ++k) {
        if (norm(cross(wet[k - 1] - wet[0], wet[k] - wet[0])) > 1e-12)
            wetted.push_back(mesh::make_panel({wet[0], wet[k - 1], wet[k], wet[k]}));
    }
}

std::vector<mesh::Panel> wetted_panels(const Body& body) {
    const BodyForm form = read_form(body.mesh, {.origin_height = body.position.z}, {}, {.trim = body.trim});
    const mesh::Mesh mesh = form.has_shape() ? meshing::mesh_of(form.shape) : form.file.mesh;
    std::vector<mesh::Panel> wetted;
    for (const mesh::Face& face : mesh.faces) {
        for (int image = 0; image < 4; ++image) {
            const bool flip_x = (image & 1) != 0;
            const bool flip_y = (image & 2) != 0;
            if ((flip_x && !mesh.mirror_x) || (flip_y && !mesh.mirror_y)) continue;
            std::array<Vec3, 4> corners;
            for (int k = 0; k < 4; ++k) {
                const Vec3& v = mesh.vertices[face[flip_x != flip_y ? 3 - k : k]];
                corners[k] = {flip_x ? -v.x : v.x, flip_y ? -v.y : v.y, v.z + body.position.z};
            }
            if (body.trim != Vec3{} || form.has_shape()) {
                add_wet_part(corners, wetted);
                continue;
            }
            for (Vec3& corner : corners) corner.z = std::min(corner.z, 0.0);
            const mesh::Panel panel = mesh::make_panel(corners);
            if (panel.area > 0 && panel.centroid.z < -1e-4 * panel.radius) wetted.push_back(panel);
        }
    }
    return wetted;
}

}  // namespace

std::vector<mesh::Panel> panels_if_readable(const Body& body) {
    try {
        return wetted_panels(body);
    } catch (const InputError&) {
        return {};
    }
}

mesh::Hydrostatics hydrostatics_of(const Body& body) {
    const std::vector<mesh::Panel> wetted = wetted_panels(body);
    return wetted.empty() ? mesh::Hydrostatics{} : mesh::hydrostatics(wetted);
}

void compare_restoring(Deck& deck, int body, const Matrix& matrix, const Location& where) {
    const Body& given = deck.bodies[body];
    if (!given.mass || !given.center_of_gravity || given.has_placeholders) return;
    const mesh::Hydrostatics hull = hydrostatics_of(given);
    const Matrix6 buoyancy = mesh::buoyancy_stiffness(hull, given.reference_point, deck.water);
    const double weight_moment =
        *given.mass * deck.water.gravity * (given.center_of_gravity->z - given.reference_point.z);
    const int first = matrix.extent(0) == 6 ? 0 : 6 * body;
    for (int mode = 2; mode < 5; ++mode) {
        const double ours = buoyancy[mode][mode] - (mode > 2 ? weight_moment : 0);
        const double theirs = matrix(first + mode, first + mode);
        if (std::abs(ours - theirs) <= 0.02 * std::abs(ours) + 1e-3 * std::abs(buoyancy[mode][mode]) + 1e-6) continue;
        deck.unsupported(where,
                         fmt::format("the hydrostatic stiffness C{0}{0} of '{1}' is {2:.4g}, but the motions use "
                                     "{3:.4g} from the mesh and the mass; put any intended difference in stiffness",
                                     mode + 1, given.name, theirs, ours));
    }
}

}  // namespace havelock::io::deck

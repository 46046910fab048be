#include "havelock/io/deck/review.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/io/deck/wetted_hull.hpp"
#include "havelock/io/mesh/body_form.hpp"
#include "havelock/mesh/box_tree.hpp"

namespace havelock::io::deck {
namespace {

void drop_placeholders(Deck& deck, const Location& file) {
    constexpr double farthest_centre = 1e6;
    for (Body& body : deck.bodies) {
        if (!body.has_placeholders && norm(body.center_of_gravity.value_or(Vec3{})) < farthest_centre) continue;
        body.mass.reset();
        body.center_of_gravity.reset();
        body.radii_of_gyration.reset();
        body.inertia.reset();
        body.stiffness = body.damping = deck.coupling_mass = deck.coupling_stiffness = deck.coupling_damping = {};
        deck.warnings.push_back(
            {"deck_placeholders",
             located(file, fmt::format("no real body has the mass matrix and centre of gravity of '{}', so its "
                                       "matrices are left out as placeholders; correct them to get motions",
                                       body.name))});
    }
}

/// By the parity of the hull's crossings along a level ray. A point on the hull is in the water.
bool is_within_hull(const std::vector<mesh::Panel>& hull, const Vec3& point) {
    constexpr double slope = 0.6180339887;  // No mesh has an edge along this.
    const double z = point.z - 1e-5;
    bool inside = false;
    for (const mesh::Panel& panel : hull) {
        const Vec3 offset = point - panel.centroid;
        if (norm(offset) < 1.2 * panel.radius && std::abs(dot(offset, panel.normal)) <= 0.2 * panel.radius)
            return false;
        std::vector<Vec3> cut;
        for (int c = 0; c < 4; ++c) {
            const Vec3& from = panel.corners[c];
            const Vec3& to = panel.corners[(c + 1) % 4];
            if ((from.z > z) != (to.z > z)) cut.push_back(from + (z - from.z) / (to.z - from.z) * (to - from) - point);
        }
        if (cut.size() < 2) continue;
        const double first = cut[0].y - slope * cut[0].x;
        const double second = cut[1].y - slope * cut[1].x;
        if ((first > 0) != (second > 0) && std::lerp(cut[0].x, cut[1].x, first / (first - second)) > 0)
            inside = !inside;
    }
    return inside;
}

void drop_dry_probes(Deck& deck, const Location& file) {
    if (deck.probes.empty()) return;
    for (const Body& body : deck.bodies) {
        const std::vector<mesh::Panel> hull = panels_if_readable(body);
        mesh::Box box;
        for (const mesh::Panel& panel : hull) box.add(mesh::box_of(panel.corners));
        for (std::size_t i = 0; i < deck.probes.size(); ++i) {
            const Vec3& point = deck.probes[i];
            const Vec3 own = rotate_about_z(point - Vec3{body.position.x, body.position.y, 0}, -radians(body.yaw));
            const bool within = box.meets(mesh::box_around(own, 1e-3)) && is_within_hull(hull, own);
            if (within || point.z > 0 || point.z < -deck.water.depth) deck.dry_probes.insert(i);
        }
    }
    if (deck.dry_probes.empty()) return;
    const std::size_t first = *deck.dry_probes.begin();
    const Vec3& at = deck.probes[first];
    deck.warnings.push_back(
        {"deck_dry_points",
         located(file, fmt::format("field points inside a body or out of the water are left out: {} of {}, the first "
                                   "being point {} at ({:g}, {:g}, {:g})",
                                   deck.dry_probes.size(), deck.probes.size(), first + 1, at.x, at.y, at.z))});
}

/// The case is written all the same, since users put the panels that WAMIT writes in place of such a file.
void review_geometry(Deck& deck) {
    for (const Body& body : deck.bodies) {
        try {
            if (is_geometry(body.mesh)) read_panels(body.mesh, {}, {});
        } catch (const InputError& error) {
            deck.unsupported({}, error.what());
        }
    }
}

void review_density(Deck& deck, const Location& file) {
    if (deck.water.density >= 900 && deck.water.density <= 1300) return;
    deck.warnings.push_back(
        {"deck_density",
         located(file, fmt::format("the density is {:g}, which no water has in kg/m³, so loads, masses and "
                                   "coefficients are not in SI units, though motions and the WAMIT-format files are "
                                   "right; give the true density, and scale the deck's matrices with it",
                                   deck.water.density))});
}

}  // namespace

void review_deck(Deck& deck, const Location& file) {
    drop_placeholders(deck, file);
    review_geometry(deck);
    drop_dry_probes(deck, file);
    review_density(deck, file);
}

}  // namespace havelock::io::deck

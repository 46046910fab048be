#include "havelock/bem/farm_layout.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

struct PlacedBody {
    std::vector<int> panels;
    Vec3 middle;  ///< In z = 0.
    double radius = 0;
    double plan_radius = 0;
};

std::vector<PlacedBody> placed_bodies(const mesh::Surface& surface) {
    std::vector<PlacedBody> bodies(std::ranges::max(surface.body) + 1);
    for (int p = 0; p < surface.size(); ++p) bodies[surface.body[p]].panels.push_back(p);
    std::erase_if(bodies, [](const PlacedBody& body) { return body.panels.empty(); });
    for (PlacedBody& body : bodies) {
        for (const int p : body.panels) body.middle += surface.panels[p].centroid / body.panels.size();
        body.middle.z = 0;
        for (const int p : body.panels) {
            const Vec3 offset = surface.panels[p].centroid - body.middle;
            body.radius = std::max({body.radius, norm(offset), surface.panels[p].radius});
            body.plan_radius = std::max(body.plan_radius, norm({offset.x, offset.y, 0}));
        }
    }
    return bodies;
}

bool is_copy(const mesh::Surface& surface, const PlacedBody& body, const PlacedBody& original) {
    // Of a panel's radius: below what single precision makes of its corners.
    constexpr double tolerance = 1e-6;
    if (body.panels.size() != original.panels.size()) return false;
    const auto in_plan = [](const Vec3& offset) { return Complex(offset.x, offset.y); };
    Complex turn;
    for (std::size_t n = 0; n < body.panels.size(); ++n) {
        turn += in_plan(surface.panels[body.panels[n]].centroid - body.middle) *
                std::conj(in_plan(surface.panels[original.panels[n]].centroid - original.middle));
    }
    const double angle = std::arg(turn);
    return std::ranges::equal(body.panels, original.panels, [&](int own, int other) {
        const mesh::Panel& a = surface.panels[own];
        const mesh::Panel& b = surface.panels[other];
        const auto meet = [&](const Vec3& here, const Vec3& there) {
            return norm(here - body.middle - rotate_about_z(there - original.middle, angle)) <= tolerance * a.radius;
        };
        const auto is_shared = [&](const Vec3& here) {
            return std::ranges::any_of(b.corners, [&](const Vec3& there) { return meet(here, there); });
        };
        return surface.role(own) == surface.role(other) &&
               meet(a.centroid + a.radius * a.normal, b.centroid + a.radius * b.normal) &&
               meet(a.centroid, b.centroid) && std::ranges::all_of(a.corners, is_shared);
    });
}

/// The solid harmonics of degree p that meet the free-surface condition number p + 1, and die out as the pth power of
/// the body's radius over the distance to its neighbour. Waves add some for each panel round the waterline.
int likely_rank(const PlacedBody& body, const std::vector<PlacedBody>& bodies) {
    constexpr double accuracy = 1e-4;
    const auto panels = static_cast<double>(body.panels.size());
    double distance = infinity;
    for (const PlacedBody& other : bodies) {
        if (&other != &body) distance = std::min(distance, norm(other.middle - body.middle) - other.plan_radius);
    }
    if (distance <= body.radius) return static_cast<int>(panels);
    const double degree = std::log(accuracy) / std::log(body.radius / distance);
    return static_cast<int>(std::min(panels, (degree + 1) * (degree + 2) / 2 + std::sqrt(panels) + 10));
}

}  // namespace

std::vector<FarmShape> farm_shapes(const mesh::Surface& surface) {
    const std::vector<PlacedBody> bodies = placed_bodies(surface);
    std::vector<const PlacedBody*> originals;
    std::vector<FarmShape> shapes;
    for (const PlacedBody& body : bodies) {
        const auto number =
            std::ranges::find_if(originals, [&](const PlacedBody* other) { return is_copy(surface, body, *other); }) -
            originals.begin();
        if (number == std::ssize(shapes)) {
            const auto wetted =
                std::ranges::count_if(body.panels, [&](int p) { return mesh::traits(surface, p).wetted; });
            originals.push_back(&body);
            shapes.push_back({.copies = {}, .wetted = static_cast<int>(wetted), .radius = body.radius});
        }
        shapes[number].copies.push_back(body.panels);
        shapes[number].likely_rank = std::max(shapes[number].likely_rank, likely_rank(body, bodies));
    }
    return shapes;
}

}  // namespace havelock::bem

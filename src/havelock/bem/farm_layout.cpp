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

/// Finds the panels of one body in another, whatever their order.
class CopyFinder {
public:
    CopyFinder(const mesh::Surface& surface, const PlacedBody& original) : surface_(surface), original_(original) {
        for (int n = 0; n < std::ssize(original.panels); ++n) {
            const Vec3 offset = surface.panels[original.panels[n]].centroid - original.middle;
            by_key_.emplace_back(key(offset), n);
            if (in_plan(offset) >= in_plan(outermost_)) outermost_ = offset;
        }
        std::ranges::sort(by_key_);
    }

    /// The body's panels in the original's order; none if it is not a copy.
    std::vector<int> match(const PlacedBody& body) const {
        if (body.panels.size() != original_.panels.size()) return {};
        for (const int p : body.panels) {
            const Vec3 offset = surface_.panels[p].centroid - body.middle;
            const double angle = std::atan2(outermost_.y, outermost_.x) - std::atan2(offset.y, offset.x);
            if (norm(rotate_about_z(offset, angle) - outermost_) > slack(p)) continue;
            if (std::vector<int> panels = match_turned(body, angle); !panels.empty()) return panels;
        }
        return {};
    }

private:
    /// Along a direction in which a regular mesh has few ties.
    static double key(const Vec3& offset) { return dot(offset, {0.61, 0.37, 0.67}); }
    static double in_plan(const Vec3& offset) { return std::hypot(offset.x, offset.y); }
    /// Below what single precision makes of a panel's corners.
    double slack(int panel) const { return 1e-6 * surface_.panels[panel].radius; }

    std::vector<int> match_turned(const PlacedBody& body, double angle) const {
        const auto moved = [&](const Vec3& point) { return rotate_about_z(point - body.middle, angle); };
        std::vector<int> panels(body.panels.size(), -1);
        for (const int p : body.panels) {
            const mesh::Panel& own = surface_.panels[p];
            const auto is_twin = [&](const std::pair<double, int>& entry) {
                const int q = original_.panels[entry.second];
                const mesh::Panel& other = surface_.panels[q];
                const auto is_shared = [&](const Vec3& corner) {
                    return std::ranges::any_of(other.corners, [&](const Vec3& there) {
                        return norm(moved(corner) + original_.middle - there) <= slack(p);
                    });
                };
                return panels[entry.second] < 0 && surface_.role(p) == surface_.role(q) &&
                       dot(rotate_about_z(own.normal, angle), other.normal) > 0 &&
                       std::ranges::all_of(own.corners, is_shared);
            };
            const double place = key(moved(own.centroid));
            const auto end = std::ranges::upper_bound(by_key_, std::pair{place + slack(p), 0});
            const auto twin =
                std::find_if(std::ranges::lower_bound(by_key_, std::pair{place - slack(p), 0}), end, is_twin);
            if (twin == end) return {};
            panels[twin->second] = p;
        }
        return panels;
    }

    const mesh::Surface& surface_;
    const PlacedBody& original_;
    Vec3 outermost_;  ///< The offset of the centroid that tells the turn best.
    std::vector<std::pair<double, int>> by_key_;
};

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
    std::vector<CopyFinder> finders;
    std::vector<FarmShape> shapes;
    for (const PlacedBody& body : bodies) {
        std::size_t number = 0;
        std::vector<int> panels;
        while (number < shapes.size() && (panels = finders[number].match(body)).empty()) ++number;
        if (panels.empty()) {
            panels = body.panels;
            const auto wetted = std::ranges::count_if(panels, [&](int p) { return mesh::traits(surface, p).wetted; });
            finders.emplace_back(surface, body);
            shapes.push_back({.copies = {}, .wetted = static_cast<int>(wetted), .radius = body.radius});
        }
        shapes[number].copies.push_back(std::move(panels));
        shapes[number].likely_rank = std::max(shapes[number].likely_rank, likely_rank(body, bodies));
    }
    return shapes;
}

}  // namespace havelock::bem

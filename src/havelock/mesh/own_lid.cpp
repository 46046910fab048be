#include <algorithm>
#include <cmath>

#include "havelock/mesh/lid.hpp"
#include "havelock/mesh/outline.hpp"

namespace havelock::mesh {

namespace {

/// With panels more than this many times the radius of the hull's, a lid fails for waves that the hull resolves.
constexpr double coarsest_lid = 2.5;

/// The inside of all waterlines.
class Waterplane {
public:
    explicit Waterplane(const Hulls& hulls) : segments_(waterline_segments(hulls)), tree_(boxes()) {}

    /// Whether a point lies inside, or within `margin` of the edge.
    bool covers(const Vec3& point, double margin) const {
        int winding = 0;
        tree_.near({point, {infinity, point.y, 0}}, [&](int s) { winding += crossing_sign(segments_[s], point); });
        bool covered = winding > 0;
        if (covered) return true;
        tree_.near(box_around(point, margin), [&](int s) {
            covered = covered || distance_to_segment(point, segments_[s].from, segments_[s].to) <= margin;
        });
        return covered;
    }

private:
    static Outline waterline_segments(const Hulls& hulls) {
        Outline closed;
        for (const Outline& loop : chain(waterline_outline(hulls)))
            closed.insert(closed.end(), loop.begin(), loop.end());
        return closed;
    }

    std::vector<Box> boxes() const {
        std::vector<Box> result;
        result.reserve(segments_.size());
        for (const Segment& segment : segments_) result.push_back(box_of(std::array{segment.from, segment.to}));
        return result;
    }

    Outline segments_;
    BoxTree tree_;
};

/// Why a lid will not do; empty if it will. `hull_radius` is that of the largest panel at the waterline.
std::string lid_objection(const std::vector<Corners>& lid, const Waterplane& waterplane, double area,
                          double hull_radius) {
    double covered = 0;
    for (const Corners& corners : lid) {
        const Panel panel = make_panel(corners);
        covered += panel.area;
        const double margin = 0.1 * std::min(panel.radius, hull_radius);
        for (int i = 0; i < 4; ++i) {
            if (!waterplane.covers(corners[i], margin) ||
                !waterplane.covers((corners[i] + corners[(i + 1) % 4]) / 2, margin)) {
                return "they reach over open water";
            }
        }
        if (hull_radius > 0 && panel.radius > coarsest_lid * hull_radius) return "they are much larger than the hull's";
    }
    if (std::abs(covered - area) > 0.03 * area)
        return fmt::format("they cover {:.0f} % of the waterplane", 100 * covered / area);
    return {};
}

}  // namespace

Lids valid_own_lids(Hulls& hulls) {
    const std::size_t count = hulls.bodies.size();
    Lids lids(count);
    if (std::ranges::all_of(hulls.bodies, [](const RepairedBody& body) { return body.own_lid.empty(); })) return lids;
    const Waterplane waterplane(hulls);
    std::vector<double> hull_radius(count);
    for (const Edge& edge : hulls.waterline) {
        const Facet& facet = hulls.shell.facets[edge.facet];
        hull_radius[facet.body] = std::max(hull_radius[facet.body], facet.panel.radius);
    }
    const double largest_radius = std::ranges::max(hull_radius);

    const auto reject = [&](std::size_t b, const std::string& reason) {
        hulls.findings.repairs[b].push_back(
            fmt::format("Did not use the {} at z = 0 as a lid: {}.", counted(lids[b].size(), "panel"), reason));
        lids[b].clear();
    };
    bool shared_waterplane_lacks_lid = false;
    for (std::size_t b = 0; b < count; ++b) {
        const RepairedBody& body = hulls.bodies[b];
        const double area = body.hydrostatics.waterplane_area;
        lids[b] = body.own_lid;
        const std::size_t outside =
            std::erase_if(lids[b], [&](const Corners& c) { return !waterplane.covers(make_panel(c).centroid, 0); });
        if (outside > 0)
            hulls.findings.repairs[b].push_back(
                fmt::format("Removed {} at z = 0 over open water.", counted(outside, "panel")));
        if (!lids[b].empty()) {
            const std::string objection =
                lid_objection(lids[b], waterplane, area, hull_radius[b] > 0 ? hull_radius[b] : largest_radius);
            if (!objection.empty()) reject(b, objection);
        }
        if (body.touches && area > 0 && lids[b].empty()) shared_waterplane_lacks_lid = true;
    }
    for (std::size_t b = 0; b < count && shared_waterplane_lacks_lid; ++b) {
        if (hulls.bodies[b].touches && !lids[b].empty()) reject(b, "bodies that touch get one lid together");
    }
    return lids;
}

}  // namespace havelock::mesh

#include "havelock/mesh/body_size.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::mesh {

std::vector<BodySize> measure_bodies(const Surface& surface, std::size_t bodies) {
    const std::vector<int> panels = wetted(surface);
    std::vector<double> area(bodies);
    std::vector<Vec3> moment(bodies);
    for (const int p : panels) {
        area[surface.body[p]] += surface.panels[p].area;
        moment[surface.body[p]] += surface.panels[p].area * surface.panels[p].centroid;
    }
    std::vector<BodySize> sizes(bodies);
    for (const int p : panels) {
        const Panel& panel = surface.panels[p];
        const int b = surface.body[p];
        const Vec3 center = moment[b] / area[b];
        const Vec3 offset = panel.centroid - center;
        // A square's own mean square radius is a sixth of its area.
        sizes[b].root_mean_square += panel.area / area[b] * (dot(offset, offset) + panel.area / 6);
        for (const Vec3& corner : panel.corners) sizes[b].farthest = std::max(sizes[b].farthest, norm(corner - center));
    }
    for (BodySize& size : sizes) size.root_mean_square = std::sqrt(size.root_mean_square);
    return sizes;
}

}  // namespace havelock::mesh

#include "havelock/mesh/panel.hpp"

#include <algorithm>

namespace havelock::mesh {

Panel make_panel(const std::array<Vec3, 4>& corners) {
    Panel panel;
    panel.corners = corners;
    const Vec3 mean = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    const Vec3 vector_area = cross(corners[2] - corners[0], corners[3] - corners[1]) / 2;
    panel.centroid = mean;
    panel.area = norm(vector_area);
    if (panel.area > 0) {
        panel.normal = vector_area / panel.area;
        for (Vec3& corner : panel.corners) corner -= dot(corner - mean, panel.normal) * panel.normal;
        for (int i = 0; i < 4; ++i) {
            const Vec3 a = panel.corners[i] - mean;
            const Vec3 b = panel.corners[(i + 1) % 4] - mean;
            panel.centroid += dot(cross(a, b), panel.normal) / (6 * panel.area) * (a + b);
        }
    }
    for (const Vec3& corner : panel.corners) panel.radius = std::max(panel.radius, norm(corner - panel.centroid));
    return panel;
}

}  // namespace havelock::mesh

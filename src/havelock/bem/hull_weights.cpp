#include "havelock/bem/hull_weights.hpp"

namespace havelock::bem {

std::vector<SurfacePoint> surface_points(const mesh::Polygon& polygon, const Vec3& normal) {
    Vec3 middle;
    for (const Vec3& corner : polygon) middle += corner / polygon.size();
    std::vector<SurfacePoint> points;
    points.reserve(3 * polygon.size());
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& a = polygon[i];
        const Vec3& b = polygon[(i + 1) % polygon.size()];
        const double area = dot(cross(a - middle, b - middle), normal) / 2;
        for (const Vec3& corner : {middle, a, b}) points.push_back({(middle + a + b) / 6 + corner / 2, area / 3});
    }
    return points;
}

void add_normal_displacement(HullWeights& weights, int number, const mesh::Panel& panel, const mesh::Polygon& part,
                             const std::function<Vec3(const Vec3&)>& displacement) {
    double mean = 0;
    Vec3 moment;
    for (const auto& [point, area] : surface_points(part, panel.normal)) {
        const double share = area / panel.area * dot(displacement(point), panel.normal);
        mean += share;
        moment += share * (point - panel.centroid);
    }
    weights.panels.push_back(number);
    weights.means.push_back(mean);
    weights.moments.push_back(moment);
}

}  // namespace havelock::bem

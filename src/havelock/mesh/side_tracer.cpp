#include "havelock/mesh/side_tracer.hpp"

#include <algorithm>
#include <cmath>

namespace havelock::mesh {

std::vector<int> SideTracer::view(const std::vector<int>& patch, bool back) const {
    const int count = static_cast<int>(std::clamp<std::size_t>(4 * patch.size(), 16, 256));
    double area = 0;
    for (const int f : patch) area += shell_.facets[f].panel.area;
    std::vector<int> ends;
    double passed = 0;
    for (const int f : patch) {
        const Panel& panel = shell_.facets[f].panel;
        passed += panel.area;
        for (int i = static_cast<int>(ends.size()); (i + 0.5) * area < passed * count; ++i) {
            const Corners& c = caster_.corners(f);
            const Vec3 start = (c[0] + c[2] + c[i % 2 == 0 ? 1 : 3]) / 3;
            const Vec3 origin = i % 2 == 1 && c[2] == c[3] ? panel.centroid : start;
            ends.push_back(trace(f, origin, spread_direction(i + f, back ? -panel.normal : panel.normal)));
        }
    }
    return ends;
}

int SideTracer::look(int facet, bool back, int ray) const {
    const Corners& c = caster_.corners(facet);
    const Vec3& normal = shell_.facets[facet].panel.normal;
    return trace(facet, (c[0] + c[1] + c[2]) / 3, spread_direction(ray + facet, back ? -normal : normal));
}

/// The free surface and the seabed reflect the ray, since they bound the water too.
int SideTracer::trace(int from, const Vec3& origin, const Vec3& direction) const {
    Ray ray{origin, direction, tolerance::on_plane * shell_.facets[from].body_size};
    for (int bounce = 0; bounce < 16; ++bounce) {
        const double level = ray.direction.z > 0 ? 0 : -depth_;
        ray.to = ray.direction.z == 0 ? infinity : (level - ray.origin.z) / ray.direction.z;
        const Hit hit = caster_.cast(ray, [&](int face) { return face != from; });
        if (hit.face >= 0) {
            const Facet& met = shell_.facets[hit.face];
            return 2 * met.patch + (dot(met.panel.normal, ray.direction) > 0 ? 1 : 0);
        }
        if (std::isinf(ray.to)) return open_sea;
        const Vec3 p = ray.origin + ray.to * ray.direction;
        if (!bounds_.meets({{p.x, p.y, -infinity}, {p.x, p.y, infinity}})) return open_sea;
        ray = {{p.x, p.y, level}, {ray.direction.x, ray.direction.y, -ray.direction.z}};
        from = -1;
    }
    return nowhere;
}

}  // namespace havelock::mesh

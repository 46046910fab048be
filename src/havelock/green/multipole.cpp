#include "havelock/green/multipole.hpp"

namespace havelock::green {

// Over a triangle (0, a, b), ∫ ξξᵀ dS = area · (aaᵀ + bbᵀ + (a+b)(a+b)ᵀ) / 12.
Spread<double> spread_of(const mesh::Panel& panel) {
    Spread<double> q{};
    for (int i = 0; i < 4; ++i) {
        const Vec3 a = panel.corners[i] - panel.centroid;
        const Vec3 b = panel.corners[(i + 1) % 4] - panel.centroid;
        const double weight = dot(cross(a, b), panel.normal) / (24 * panel.area);
        for (const Vec3& p : {a, b, a + b}) {
            q.xx += weight * p.x * p.x;
            q.yy += weight * p.y * p.y;
            q.zz += weight * p.z * p.z;
            q.xy += weight * p.x * p.y;
            q.xz += weight * p.x * p.z;
            q.yz += weight * p.y * p.z;
        }
    }
    return q;
}

}  // namespace havelock::green

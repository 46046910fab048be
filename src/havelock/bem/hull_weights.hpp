#pragma once

#include <functional>
#include <vector>

#include "havelock/mesh/geometry.hpp"

namespace havelock::bem {

/// A function f on some wetted panels, such as a mode's displacement along the normal. As a boundary condition it is
/// the normal velocity, and as a weight it turns a pressure p into the force −∫ p f dS.
struct HullWeights {
    std::vector<int> panels;
    std::vector<double> means;   ///< Of f over each panel.
    std::vector<Vec3> moments;   ///< The mean of (x − centroid) f, which meets the slope of the pressure.
    std::vector<double> values;  ///< What a panel of constant strength takes for f. For a linear f, the mean.
};

struct SurfacePoint {
    Vec3 point;
    double area = 0;
};

/// A rule that is exact for quadratics on a flat polygon. No point lies on an edge, where a function may jump.
std::vector<SurfacePoint> surface_points(const mesh::Polygon& polygon, const Vec3& normal);

/// Adds panel `number`, on which f is the normal part of `displacement` over `part`, and zero elsewhere.
void add_normal_displacement(HullWeights& weights, int number, const mesh::Panel& panel, const mesh::Polygon& part,
                             const std::function<Vec3(const Vec3&)>& displacement);

/// Adds the whole panel `number`, for a displacement that may curve.
void add_mode_shape(HullWeights& weights, int number, const mesh::Panel& panel,
                    const std::function<Vec3(const Vec3&)>& displacement);

}  // namespace havelock::bem

#pragma once

#include <vector>

#include "havelock/meshing/features.hpp"

namespace havelock::meshing {

/// A smooth stretch of the meridian of a surface of revolution. A point (r, 0, z) lies at r from the axis.
class Arc {
public:
    /// The curve through these points; or, unless `smooth`, their polygon.
    Arc(const std::vector<Vec3>& points, bool smooth);

    const Path& path() const { return path_; }
    bool straight() const { return path_.points().size() == 2; }
    Arc part(double from, double to) const { return {path_.part(from, to).points(), false}; }

private:
    Path path_;
};

/// π ∫ r² dz down a meridian.
double volume_within(const std::vector<Vec3>& meridian);

/// The meridian of a surface of revolution in one piece, from corner to corner, with the water on the left as seen from
/// −y. Empty if the triangles give none.
std::vector<Arc> profile_of(const Skin& skin, const Portion& portion, const Vec3& axis, double waterline);

}  // namespace havelock::meshing

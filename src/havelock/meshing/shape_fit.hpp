#pragma once

#include <functional>
#include <vector>

#include "havelock/meshing/portion.hpp"

namespace havelock::meshing {

struct FitTargets {
    std::function<double(const Vec3&)> size_at;  ///< The length of a side.
    double tolerance = 0;                        ///< No point of the given surface ends farther from the new one.
    std::vector<Plane> planes{};                 ///< Rims that lie in these stay in them.
};

struct FittedVertex {
    Vec3 point{};
    unsigned planes = 0;  ///< A bit for each of the targets' planes that it lies in.
    double sag = 0;       ///< The mean height of the given surface over the triangles round it.
};

struct FittedTriangles {
    std::vector<FittedVertex> vertices{};
    std::vector<Triangle> triangles{};
};

/// New triangles of an even size for a surface that may have slivers, creases, cracks and fins. Edges are split,
/// collapsed and flipped, and a change stands only if sample points of the given surface stay within the tolerance, so
/// no crease or face has to be recognised.
FittedTriangles fit_triangles(const Portion& surface, const FitTargets& targets);

}  // namespace havelock::meshing

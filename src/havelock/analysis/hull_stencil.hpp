#pragma once

#include <vector>

#include "havelock/mesh/surface.hpp"

namespace havelock::analysis {

struct PanelWeight {
    int panel = 0;
    double weight = 0;
};

/// The value at a point is the weighted sum of the values at these panels' centroids.
using Stencil = std::vector<PanelWeight>;

/// For a point on hull panel `panel`: a quadratic, fitted by least squares to the panels round it on the same side of
/// any sharp edge. It also holds beyond the last centroids, as at the waterline.
Stencil hull_stencil(const mesh::Surface& surface, int panel, const Vec3& point);

}  // namespace havelock::analysis

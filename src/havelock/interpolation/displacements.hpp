#pragma once

#include <functional>
#include <vector>

#include "havelock/interpolation/spread.hpp"

namespace havelock::interpolation {

/// A node of a structural model, in one of its modes.
struct Node {
    Vec3 position{};
    Vec3 displacement{};
    Vec3 rotation{};  ///< rad; zero if the model has none.
};

struct Displacements {
    std::function<Vec3(const Vec3& point)> at{};  ///< Continuous, and safe to call from several threads.
    Spread spread{};                              ///< Of the nodes.
    bool is_frame = false;                        ///< The nodes are on the axes of several beams.
};

/// Along a line of nodes the displacement is linear between them and beyond the ends; in a plane or a cloud it is a
/// `ScatteredField`. A point off a line, a plane or the beams of a frame turns rigidly with the place that it is
/// beside. The nodes must not all be at one point.
Displacements interpolate(const std::vector<Node>& nodes);

}  // namespace havelock::interpolation

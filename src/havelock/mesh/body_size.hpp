#pragma once

#include <vector>

#include "havelock/mesh/surface.hpp"

namespace havelock::mesh {

/// How far a body's wetted surface lies from the centroid of that surface (m). It depends on no axis or reference
/// point.
struct BodySize {
    double root_mean_square = 0;
    double farthest = 0;
};

/// One for each of the first `bodies`; zero for a body without wetted panels.
std::vector<BodySize> measure_bodies(const Surface& surface, std::size_t bodies);

}  // namespace havelock::mesh

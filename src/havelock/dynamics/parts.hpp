#pragma once

#include <span>
#include <vector>

#include "havelock/dynamics/cut.hpp"
#include "havelock/model/case.hpp"

namespace havelock::dynamics {

/// A point of a quadrature rule over a body's mass, in global coordinates.
struct Lump {
    Vec3 position{};
    double mass = 0;
    Matrix3 inertia{};  ///< About `position`.
};

/// The mass of the parts that `cut` keeps. The rule is exact for the rigid modes, and fine enough for further ones.
std::vector<Lump> lumps_of(const Body& body, const Cut& cut = {});

/// All of them as one, at their centre of gravity.
Lump joined(std::span<const Lump> lumps);

}  // namespace havelock::dynamics

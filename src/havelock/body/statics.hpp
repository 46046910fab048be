#pragma once

#include <span>
#include <vector>

#include "havelock/body/motion.hpp"

namespace havelock::body {

/// A motion that the stiffness returns along itself: K x = stiffness · M x, with xᵀ M x = 1.
struct StaticShape {
    double stiffness = 0;        ///< 1/s²
    std::vector<double> motion;  ///< [mode]

    double work_of(std::span<const double> force) const;
};

/// Those of the symmetric part of the system's stiffness, within its constraints, from the softest to the stiffest.
/// Its mass must be positive definite.
std::vector<StaticShape> static_shapes(const MotionSystem& system);

}  // namespace havelock::body

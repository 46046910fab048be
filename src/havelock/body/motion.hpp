#pragma once

#include <optional>
#include <span>
#include <vector>

#include "havelock/body/terms.hpp"
#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::body {

/// A linear damper on one motion, whose power counts as useful.
struct TakeOff {
    Terms motion{};
    double damping = 0;    ///< What `MotionSystem::damping` already holds of it.
    bool optimal = false;  ///< Its damping is chosen anew for each wave.
};

/// The terms of the equation of motion that do not depend on frequency, [force][motion], over all modes of all bodies.
struct MotionSystem {
    Array<double, 2> mass;
    Array<double, 2> damping;     ///< Other than by radiation.
    Array<double, 2> stiffness;   ///< Buoyancy, weight, moorings and joints.
    std::vector<int> free_modes;  ///< Ascending. The others do not move.
    /// [coordinate][mode]: the motions that the constraints allow. Absent: any of the free modes.
    std::optional<Array<double, 2>> basis{};
    std::vector<TakeOff> take_offs{};
};

/// The hydrodynamic coefficients at one frequency, [force][motion] in rows, as `Array::slice` gives them.
struct Radiation {
    double omega = 0;
    std::span<const double> added_mass;
    std::span<const double> damping;
};

struct MotionRequest {
    bool tuned = true;  ///< Without it the optimal take-offs are idle, and the motions are linear in the forces.
    bool reactions = false;
    bool best_damping = false;
};

/// Each array has a row for each load case.
struct Motions {
    Array<Complex, 2> motion;
    Array<Complex, 2> reaction;  ///< [mode]: the force that the constraints and the held modes must add; on request
    Array<double, 2> damping;    ///< [take-off]: the value that it has
    /// [take-off]: the value at which it would take most power, with the others as they are; on request.
    Array<double, 2> best_damping;
};

/// Solves (−ω²(M + A) − iω(B + B_external) + C) ξ = F + R, where the reaction R does no work in any motion that is
/// allowed. `forces` is [load case][mode]. A motion that meets no inertia, damping or stiffness at all is given as
/// zero.
Motions solve_motions(const MotionSystem& system, const Radiation& radiation, std::span<const Complex> forces,
                      const MotionRequest& request = {});

}  // namespace havelock::body

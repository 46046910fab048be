#pragma once

#include "havelock/dynamics/mechanism.hpp"
#include "havelock/dynamics/sections.hpp"

namespace havelock::dynamics {

/// All that turns the solved coefficients into motions and loads.
struct Structure {
    Mechanism mechanism;
    std::vector<Piece> pieces{};
    PiecePressure pressure{};  ///< Filled once the frequencies are solved.
};

/// Also describes the bodies, joints and sections in `results`, with all that is known of them before solving.
/// `results` has its water and its surface.
Structure assemble(const Case& input, const Prepared& prepared, Results& results);

}  // namespace havelock::dynamics

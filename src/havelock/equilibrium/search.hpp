#pragma once

#include "havelock/equilibrium/statics.hpp"

namespace havelock::equilibrium {

/// Past this tilt a body has capsized (rad).
inline constexpr double capsized_tilt = radians(80);

struct Outcome {
    Poses poses{};
    bool rests = false;
    std::vector<double> left{};  ///< The load on each mode that nothing took up.
};

/// How far a body may go before it is taken to have left for good (m).
double farthest_travel(const Statics& statics);

/// Moves the floaters downhill from `start` to a stable rest, in steps too small to pass over a crest. It gives up on
/// one that sinks, capsizes or drifts away.
Outcome search(Statics& statics, Poses start, bool may_turn);

}  // namespace havelock::equilibrium

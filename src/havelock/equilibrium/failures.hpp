#pragma once

#include "havelock/equilibrium/search.hpp"

/// `upright` has the bodies where they float without turning.
namespace havelock::equilibrium {

/// Throws `InputError`, with the cause and the figures, unless every floater rests afloat.
void require_rest(Statics& statics, const Outcome& outcome, const Poses& upright);

/// Of hulls that end at the waterline, and of bodies that loll or are pulled under or together.
Warnings doubts_at_rest(const Statics& statics, const Poses& poses, const Poses& upright);

}  // namespace havelock::equilibrium

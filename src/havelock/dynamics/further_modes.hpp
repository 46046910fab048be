#pragma once

#include "havelock/bem/hull_weights.hpp"
#include "havelock/dynamics/kinematics.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::dynamics {

/// The normal velocity of each further mode, for the panel solver.
std::vector<bem::HullWeights> further_mode_velocities(const model::ModeTable& modes, const mesh::Surface& surface);

/// Throws `InputError` for a further mode that moves nothing, or that the free modes before it already give.
void require_distinct_modes(const Case& input, const Kinematics& kinematics, const mesh::Surface& surface);

/// Adds the rows and columns of a body's further modes to the matrices of `results`, which has those of its rigid ones.
void add_further_matrices(const Case& input, const Prepared& prepared, const Kinematics& kinematics, int body,
                          Results& results);

}  // namespace havelock::dynamics

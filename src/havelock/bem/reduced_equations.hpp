#pragma once

#include "havelock/bem/problems.hpp"
#include "havelock/bem/reduced_model.hpp"

namespace havelock::bem {

/// Solves a frequency in the model's range, and checks it twice. The solutions are put back into a sample of the true
/// equations, which finds what the subspace lacks; the residual that is reported is the square of that one, since the
/// forces' error is. And the model's error must be small even when a resonance has magnified it.
Attempt solve_reduced(const ReducedModel& model, const Problems& problems, const Work& work);

}  // namespace havelock::bem

#pragma once

#include "havelock/accuracy/curve_arrays.hpp"
#include "havelock/body/motion.hpp"
#include "havelock/core/parallel.hpp"
#include "havelock/model/results.hpp"

namespace havelock::accuracy {

/// The error bars [w][h][i] of the motions in `results`, from those of its coefficients. Empty without motions.
Bars motion_errors(const body::MotionSystem& system, const Results& results, const Accuracy& bars, const Work& work);

}  // namespace havelock::accuracy

#pragma once

#include <optional>
#include <vector>

#include "havelock/response/sea_model.hpp"
#include "havelock/sea/sea_state.hpp"

namespace havelock::response {

/// The drift forces in a sea, by Newman's approximation: the force at the difference of two frequencies is the mean
/// of the steady forces at the two.
struct DriftForces {
    std::vector<double> mean;
    std::vector<double> omega;  ///< Difference frequencies, in equal steps from zero.
    Array<double, 3> spectrum;  ///< [omega][i][j]

    double standard_deviation(int mode) const;
};

DriftForces drift_forces(const SeaModel& model, const sea::SeaState& sea);

/// Covariances [i][j] of the motions that the slowly varying force drives.
struct SlowMotion {
    Array<double, 2> displacement;
    Array<double, 2> velocity;
};

/// `system` with at least the damping M/duration in each mode. An undamped resonance then has the variance that it
/// would reach from rest by the end of the sea state.
body::MotionSystem slow_system(const SeaModel& model, body::MotionSystem system, double duration);

SlowMotion slow_motion(const SeaModel& model, const body::MotionSystem& system, const DriftForces& forces);

/// The steady displacement in each mode; absent where nothing holds the body.
std::vector<std::optional<double>> mean_offsets(const SeaModel& model, const body::MotionSystem& system,
                                                const DriftForces& forces);

}  // namespace havelock::response

#pragma once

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

/// Whether the drift forces, which are known only for whole bodies, tell the slow part of a quantity.
bool follows_drift(const Quantity& quantity);

/// `system` with at least the damping M/duration in each mode. An undamped resonance then has the variance that it
/// would reach from rest by the end of the sea state.
body::MotionSystem slow_system(const SeaModel& model, body::MotionSystem system, double duration);

/// The covariance [i][j] of the velocities that the slowly varying force drives.
Array<double, 2> slow_velocities(const SeaModel& model, const body::MotionSystem& system, const DriftForces& forces);

/// The moments m₀ and m₂ of the slow part of each quantity; zero unless it `follows_drift`.
std::vector<sea::Moments> slow_responses(const SeaModel& model, const body::MotionSystem& system,
                                         const DriftForces& forces);

}  // namespace havelock::response

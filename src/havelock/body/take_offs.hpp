#pragma once

#include <Eigen/Core>
#include <span>

#include "havelock/body/motion.hpp"

namespace havelock::body {

/// A system in one wave, as its take-offs see it. Changing one damper changes all this by a matrix of rank one.
class TakeOffTuner {
public:
    /// `compliance` (j, k) is the motion of take-off j under a unit force in take-off k, and `motion` that in the wave.
    TakeOffTuner(std::span<const TakeOff> take_offs, double omega, Eigen::MatrixXcd compliance,
                 Eigen::VectorXcd motion);

    /// Sets the optimal take-offs so that all together take the most power. For one, that is exact. Several are
    /// adjusted in turn until none can gain, which is a local maximum.
    void tune();

    double damping(int k) const { return damping_[k]; }
    /// The damping that matches the impedance which take-off k meets: |Z| / ω.
    double matched_damping(int k) const;
    /// The force of the damping that `tune` has added.
    Complex added_force(int k) const;

private:
    void add_damping(int k, double change);
    double best_change(int k, double most) const;
    double power() const;

    std::span<const TakeOff> take_offs_;
    double omega_;
    Eigen::MatrixXcd compliance_;
    Eigen::VectorXcd motion_;
    std::vector<double> damping_;
};

}  // namespace havelock::body

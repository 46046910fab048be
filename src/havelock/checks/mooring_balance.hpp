#pragma once

#include <string>

#include "havelock/model/results.hpp"

namespace havelock::checks {

/// How much of a floating body's imbalance a mooring matrix can be taken to carry. A matrix does not give its steady
/// load, but that load over the stiffness is a stretch, which must be one that real moorings could have.
class MooringBalance {
public:
    MooringBalance(const BodyResults& body, const Matrix6& stiffness, const Water& water, double size);

    bool carries_weight() const;
    /// What the moorings carry, as a sentence; or why they cannot, as a clause that is empty if there are none.
    std::string in_words() const;
    /// The lever (m) of the heeling moment that is left when they carry the weight.
    double unmet_lever() const;

private:
    double stretch() const { return std::abs(lift_) / stiffness_[2][2]; }

    const BodyResults& body_;
    Matrix6 stiffness_;
    double weight_;
    double lift_;  ///< Buoyancy less weight.
    double longest_stretch_;
};

}  // namespace havelock::checks

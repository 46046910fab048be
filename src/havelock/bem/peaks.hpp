#pragma once

#include <vector>

#include "havelock/bem/solution.hpp"
#include "havelock/core/water.hpp"

namespace havelock::bem {

/// The peaks over frequency of each mode's added mass, damping and excitation: the scales that errors are measured by.
class Peaks {
public:
    Peaks(int modes, const Water& water);

    void add(const Solution& solution);

    /// The largest difference in a coefficient or a force, as a fraction of its peak; infinite if one is not finite.
    /// A coupling is measured by the geometric mean of its two modes' peaks.
    double difference(const Solution& a, const Solution& b) const;

    double added_mass(int mode) const;
    double damping(int mode) const;
    double excitation(int mode) const;

private:
    Water water_;
    double highest_ = 0;
    std::vector<double> added_mass_;
    std::vector<double> damping_;
    std::vector<double> excitation_;
};

}  // namespace havelock::bem

#pragma once

#include <cmath>

namespace havelock::mooring {

/// How much of a Newton step to take, where a line may snap taut on the way. `pull(t)` is the work of the unbalanced
/// forces along the whole step when a fraction t of it is taken, and `at_start` is pull(0). Its last call is for the
/// fraction that is returned.
template <class Pull>
double step_fraction(double at_start, const Pull& pull) {
    const double enough = std::abs(at_start) / 2;
    if (pull(1.0) >= -enough) return 1;
    double low = 0, high = 1, fraction = 1;
    for (int halving = 0; halving < 40; ++halving) {
        fraction = (low + high) / 2;
        const double left = pull(fraction);
        if (std::abs(left) <= enough) break;
        (left > 0 ? low : high) = fraction;
    }
    return fraction;
}

}  // namespace havelock::mooring

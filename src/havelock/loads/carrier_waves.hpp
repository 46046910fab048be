#pragma once

#include <vector>

#include "havelock/sea/synthesis.hpp"
#include "havelock/waves/linear_field.hpp"

namespace havelock::loads {

/// Stands for the thousands of components of a random sea by a few dozen waves whose amplitudes vary in time.
/// At any point the flow is a smooth function of a component's frequency, so it can be interpolated from its values at
/// Chebyshev frequencies. Each of these then carries the sum, taken by FFT, of all components times their weights.
class CarrierWaves {
public:
    /// Accurate for x within `reach` of `centre`.
    CarrierWaves(const sea::Realization& waves, const Water& water, double centre, double reach);

    /// The waves whose flow at t = 0 is that of the sea at the given sample.
    std::vector<waves::LinearComponent> at(std::size_t sample) const;

private:
    std::vector<waves::LinearComponent> carriers_;
    std::vector<std::vector<double>> real_parts_;  ///< [carrier][sample]
    std::vector<std::vector<double>> imaginary_parts_;
};

}  // namespace havelock::loads

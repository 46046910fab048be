#pragma once

#include <vector>

#include "havelock/response/warnings.hpp"
#include "havelock/sea/spectrum.hpp"

namespace havelock::response {

/// The variance of each channel in each band of frequency, [channel][node].
Array<double, 2> response_variance(const SeaModel& model, const Linearised& state, std::span<const WaveBand> waves);

sea::Moments moments_at(const std::vector<double>& omega, std::span<const double> variance);

/// The most probable largest amplitude, within `duration`, of a Gaussian process with these moments.
double most_probable_maximum(const sea::Moments& moments, double duration);

/// The response in one sea state, with what is doubtful about it added to `findings`.
SeaStateResults sea_state_response(const SeaModel& at_rest, const Case& input, const SeaCondition& condition,
                                   SeaFindings& findings);

}  // namespace havelock::response

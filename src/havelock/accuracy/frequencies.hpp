#pragma once

#include <span>
#include <vector>

#include "havelock/dynamics/structure.hpp"
#include "havelock/model/results.hpp"

/// Which frequencies to solve. In each function `results` has its coefficients.
namespace havelock::accuracy {

/// The numbers of up to `count` of the `candidates`, ascending, that outline the curves best: the two ends, half of
/// them evenly spread, and the rest where the curves bend most.
std::vector<int> telling_frequencies(const Results& results, std::span<const int> candidates, int count);

/// Even steps from the lowest to the highest of `given`, together with all of those.
std::vector<double> first_frequencies(std::vector<double> given);

/// Further frequencies, ascending: on the peaks of the motions, and wherever a straight line between two solved ones
/// misses the coefficients or the motions. `results` also has its motions and their peaks.
std::vector<double> missing_frequencies(const dynamics::Structure& structure, const Results& results);

}  // namespace havelock::accuracy

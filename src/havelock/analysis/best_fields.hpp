#pragma once

#include "havelock/analysis/ladder.hpp"

/// The outputs that are sampled last, because they depend on the final frequencies or on the best motions.
namespace havelock::analysis {

/// Gives `waves` the potentials on the hull of `shown`, and on the free surface as extrapolated from that mesh and its
/// neighbour on the ladder. `results` has its frequencies.
void sample_fields(Levels& levels, const Ladder& ladder, Level& shown, const Results& results,
                   std::vector<Record>& waves);

/// Gives `waves` the drift and the Kochin functions, extrapolated from each mesh under the motions of `results`.
void sample_drift(Levels& levels, const Ladder& ladder, const Results& results, std::vector<Record>& waves);

/// Adds to the pressure of each field the least that makes its rigid loads those of the coefficients in `results`.
void match_pressure_to_loads(Results& results);

}  // namespace havelock::analysis

#pragma once

#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/sea/sea_state.hpp"

namespace havelock::response {

inline constexpr double widest_heading_gap = 90;  ///< degrees; directions in a wider gap count as not solved
inline constexpr double fine_heading_gap = 30;    ///< degrees; interpolation across a wider gap is rough

/// A sea's variance, shared out among bands of frequency and the solved headings.
struct SeaEnergy {
    Array<double, 2> variance;  ///< [band][h] (m²)
    double total = 0;
    double outside_headings = 0;  ///< The part that was moved to the nearest solved heading.
    double between_headings = 0;  ///< The part in gaps wider than `fine_heading_gap`.
};

/// `edges` bound the bands, and `headings` are in degrees.
SeaEnergy share_energy(const sea::SeaState& sea, const std::vector<double>& edges, const std::vector<double>& headings);

}  // namespace havelock::response

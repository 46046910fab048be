#pragma once

#include <span>
#include <vector>

#include "havelock/model/sea_results.hpp"
#include "havelock/sea/sea_state.hpp"

namespace havelock::response {

/// ρg ∫ c_g S dω (W/m), over the whole spectrum and all directions.
double wave_power(const sea::SeaState& sea, const Water& water);

/// The heights or the periods of a power matrix: those of the scatter diagram, or 20 even steps if it has over 40.
std::vector<double> power_matrix_axis(std::span<const ScatterCell> cells, double ScatterCell::*member);

}  // namespace havelock::response

#pragma once

#include "havelock/core/parallel.hpp"
#include "havelock/response/sea_model.hpp"

namespace havelock::response {

/// The waves of one cell of the scatter diagram, travelling towards `heading` (degrees).
sea::WaveSystem cell_waves(const LongTerm& climate, const ScatterCell& cell, double heading);

/// Throws `InputError` if no quantity has the name that `limit` gives.
std::size_t limited_quantity(const std::vector<Quantity>& quantities, const OperatingLimit& limit);

/// Sums the Rayleigh distributions of all sea states and headings, each weighted by its number of cycles.
LongTermResults long_term_response(const SeaModel& model, const LongTerm& climate, Warnings& warnings,
                                   const Work& work);

}  // namespace havelock::response

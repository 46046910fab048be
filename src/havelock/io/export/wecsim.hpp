#pragma once

#include <filesystem>

#include "havelock/model/results.hpp"

namespace havelock::io {

/// The coefficients and loads of `results`, with each body's reference point moved to its centre of gravity. A body
/// without one is taken to have it at its reference point. Motions, drift and fields are left out.
Results about_centers_of_gravity(const Results& results);

/// What WEC-Sim's readCAPYTAINE takes: `stem`.nc, and Nemoh's Hydrostatics.dat and KH.dat for each body. With
/// further modes and motions, gbm.dat has the matrices that this reader leaves to its user.
void write_wecsim(const Results& results, const std::filesystem::path& folder, const std::string& stem);

}  // namespace havelock::io

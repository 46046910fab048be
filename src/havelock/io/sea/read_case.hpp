#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/io/text/toml.hpp"
#include "havelock/model/sea_case.hpp"

namespace havelock::io {

/// Reads [[sea]], [drag] and [long_term], and each body's member, plate, point and quadratic_damping.
/// Files are found from `folder`.
SeaCase read_sea_keys(const Toml& root, const std::filesystem::path& folder);

/// The names in files, in the order of the enumerations.
inline const std::vector<std::string> scatter_period_names{"zero_crossing", "peak", "mean", "energy"};
inline const std::vector<std::string> limit_statistic_names{"standard_deviation", "significant_amplitude",
                                                            "most_probable_maximum"};

}  // namespace havelock::io

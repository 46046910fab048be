#pragma once

#include <string>
#include <string_view>

#include "havelock/model/peaks.hpp"

namespace havelock::io {

/// "    1.234 m/m    at  7.85 s, 30 deg", for `scale` times the peak.
std::string peak_in_words(const Results& results, const model::Peak& peak, double scale, std::string_view unit);

/// The joints, their power and the sections, for a terminal. Of many, only those with the largest loads.
std::string structure_summary(const Results& results);

}  // namespace havelock::io

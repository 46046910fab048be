#pragma once

#include <string>

#include "havelock/model/results.hpp"

namespace havelock::io {

/// "draft 20 m, heel 0 deg, trim 1.5 deg"
std::string attitude_in_words(const BodyResults& body);

/// How far a body was moved to where it rests.
std::string offset_in_words(const BodyResults& body);

/// A table of the most loaded lines, with their largest tensions in waves if they have any. Empty without lines.
std::string mooring_summary(const Results& results);

}  // namespace havelock::io

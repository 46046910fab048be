#pragma once

#include <optional>

#include "havelock/model/case.hpp"
#include "havelock/mooring/network.hpp"

/// What is told of a line as it hangs. `line` is its number in the case.
namespace havelock::mooring {

/// The largest ratio of a segment's tension to its breaking load, if any has one.
std::optional<double> utilisation(const Case& input, const Hanging& hanging, int line);

/// All but its dynamic tension.
LineResults describe_line(const Case& input, const Hanging& hanging, int line);

/// Throws `InputError` for a line that is too short to reach, or has a fairlead under the seabed, and warns of what is
/// doubtful, once for each cause.
Warnings review_lines(const Case& input, std::span<const Hanging> all);

}  // namespace havelock::mooring

#pragma once

#include <optional>
#include <string_view>

namespace havelock::io {

/// The finite number that is all of `word`, as C or Fortran writes it: "+1.5e3", ".5", "1.D0", "0.1-101".
/// The locale plays no part.
std::optional<double> parse_number(std::string_view word);

/// As `parse_number`, for a whole number that fits an int. "3." and "3e0" count.
std::optional<int> parse_integer(std::string_view word);

}  // namespace havelock::io

#pragma once

#include <string>
#include <string_view>

namespace havelock::io {

inline constexpr std::string_view blanks = " \t\n\r\v\f";

/// Only ASCII letters change, whatever the locale.
std::string lower_case(std::string_view text);

/// Without the blanks at either end.
std::string_view trim(std::string_view text);

/// A piece of input made fit to quote in a message: short, and without control characters.
std::string excerpt(std::string_view text);

}  // namespace havelock::io

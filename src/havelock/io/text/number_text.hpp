#pragma once

#include <string>

/// Fast writing of numbers, whatever the locale. Both functions throw `Error` for NaN and infinity.
namespace havelock::io {

/// The shortest text that reads back as the same number.
void append_number(std::string& text, double value);

/// Seven digits as Fortran writes them, "-1.234567E+00", right-aligned in `width` columns.
void append_scientific(std::string& text, double value, int width = 0);

}  // namespace havelock::io

#pragma once

#include <string>

/// Fast writing of numbers, whatever the locale. All throw `Error` for NaN and infinity.
namespace havelock::io {

/// The value, with 0 for −0.
double writable_number(double value);

/// The shortest text that reads back as the same number.
void append_number(std::string& text, double value);

/// Seven digits as Fortran writes them, "-1.234567E+00", right-aligned in `width` columns.
void append_scientific(std::string& text, double value, int width = 0);

}  // namespace havelock::io

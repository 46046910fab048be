#include "havelock/io/text/number_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "havelock/core/error.hpp"

namespace havelock::io {

double writable_number(double value) {
    if (!std::isfinite(value)) throw Error("a result is {}, and such a value is never written", value);
    return value == 0 ? 0 : value;
}

void append_number(std::string& text, double value) {
    char digits[32];
    text.append(digits, std::to_chars(digits, std::end(digits), writable_number(value)).ptr - digits);
}

void append_scientific(std::string& text, double value, int width) {
    char digits[32];
    char* end = std::to_chars(digits, std::end(digits), writable_number(value), std::chars_format::scientific, 6).ptr;
    std::replace(end - 5, end, 'e', 'E');
    const int length = static_cast<int>(end - digits);
    if (width > length) text.append(width - length, ' ');
    text.append(digits, length);
}

}  // namespace havelock::io

#include "havelock/io/text/number_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "havelock/core/error.hpp"

namespace havelock::io {
namespace {

/// The same text as `std::to_chars` gives with six decimals, only sooner, which matters for time series.
/// Returns null where one multiplication cannot settle the last digit.
char* quick_scientific(char* out, double value) {
    static constexpr double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                              1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const double size = std::abs(value);
    if (!(size > 1e-15 && size < 1e27)) return nullptr;
    const int exponent = static_cast<int>(std::floor(std::log10(size)));
    const double scaled = exponent > 6 ? size / exact_powers[exponent - 6] : size * exact_powers[6 - exponent];
    const double rounded = std::rint(scaled);
    if (scaled < 1e6 || rounded >= 1e7 || std::abs(scaled - rounded) > 0.499999) return nullptr;
    if (value < 0) *out++ = '-';
    std::to_chars(out + 1, out + 8, static_cast<int>(rounded));
    out[0] = std::exchange(out[1], '.');
    out[8] = 'E';
    out[9] = exponent < 0 ? '-' : '+';
    out[10] = static_cast<char>('0' + std::abs(exponent) / 10);
    out[11] = static_cast<char>('0' + std::abs(exponent) % 10);
    return out + 12;
}

}  // namespace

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
    char* end = quick_scientific(digits, value);
    if (!end) {
        end = std::to_chars(digits, std::end(digits), writable_number(value), std::chars_format::scientific, 6).ptr;
        std::replace(end - 5, end, 'e', 'E');
    }
    const int length = static_cast<int>(end - digits);
    if (width > length) text.append(width - length, ' ');
    text.append(digits, length);
}

}  // namespace havelock::io

#include "havelock/io/text/numbers.hpp"

#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace havelock::io {
namespace {

std::optional<double> parse_c_number(std::string_view word) {
    double value = 0;
    const char* end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
    return value;
}

}  // namespace

std::optional<double> parse_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    if (const auto value = parse_c_number(word)) return value;
    const std::size_t mark = word.find_first_of("dDqQ+-", 1);
    if (mark == std::string_view::npos) return std::nullopt;
    // Fortran leaves out the letter only to make room for a three-digit exponent.
    const bool has_letter = word[mark] != '+' && word[mark] != '-';
    if (!has_letter && (word.size() != mark + 4 || word.find('.') > mark)) return std::nullopt;
    return parse_c_number(std::string(word.substr(0, mark)).append("e").append(word.substr(mark + has_letter)));
}

std::optional<int> parse_integer(std::string_view word) {
    const auto value = parse_number(word);
    if (!value || *value != std::trunc(*value) || std::abs(*value) > std::numeric_limits<int>::max()) {
        return std::nullopt;
    }
    return static_cast<int>(*value);
}

}  // namespace havelock::io

#include "havelock/io/text/strings.hpp"

#include <algorithm>

namespace havelock::io {

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    }
    return result;
}

std::string_view trim(std::string_view text) {
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string excerpt(std::string_view text) {
    text = trim(text);
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // Whole UTF-8 characters.
    std::string result(text.substr(0, length));
    std::ranges::replace_if(
        result, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
    return length < text.size() ? result + "..." : result;
}

}  // namespace havelock::io

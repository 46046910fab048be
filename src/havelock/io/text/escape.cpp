#include "havelock/io/text/escape.hpp"

#include <algorithm>

namespace havelock::io {

std::string printable(std::string_view text) {
    std::string result(text);
    const auto is_control = [](unsigned char c) { return (c < 0x20 && c != '\n' && c != '\t') || c == 0x7f; };
    std::ranges::replace_if(result, is_control, '?');
    return result;
}

std::string escape_xml(std::string_view text) {
    constexpr std::string_view special = "&<>\"'";
    constexpr std::string_view entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    std::string result;
    for (const char c : printable(text)) {
        const std::size_t index = special.find(c);
        result += index == std::string_view::npos ? std::string_view(&c, 1) : entities[index];
    }
    return result;
}

std::string escape_csv(std::string_view text) {
    std::string field = printable(text);
    const std::size_t first = field.find_first_not_of(" \t\n");
    if (first != std::string::npos && std::string_view("=+-@").find(field[first]) != std::string_view::npos) {
        field.insert(0, "'");
    }
    if (field.find_first_of(",;\"\n\t") == std::string::npos) return field;
    std::string result = "\"";
    for (const char c : field) result.append(c == '"' ? 2 : 1, c);
    return result + '"';
}

std::string safe_file_name(std::string_view text) {
    std::string name(text.substr(0, 80));
    for (std::size_t i = 0; i < name.size(); ++i) {
        const char c = name[i];
        const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
        const bool joins = (c == '-' || c == '.') && i > 0 && name[i - 1] != '.';
        if (!plain && !joins) name[i] = '_';
    }
    return name.empty() ? "unnamed" : name;
}

}  // namespace havelock::io

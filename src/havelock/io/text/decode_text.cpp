#include <algorithm>
#include <array>

#include "havelock/io/text/read_text.hpp"

namespace havelock::io {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::size_t unit_bytes = 1;
    bool big_endian = false;
};

Encoding detect_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
    if (bytes.starts_with("\xFF\xFE"sv)) return {2, false};
    if (bytes.starts_with("\xFE\xFF"sv)) return {2, true};
    // Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
    std::array<std::size_t, 2> lone_zeros{};
    for (std::size_t i = 0; i < units; ++i) {
        const bool first = bytes[2 * i] == 0;
        const bool second = bytes[2 * i + 1] == 0;
        if (first != second) ++lone_zeros[second ? 1 : 0];
    }
    if (2 * lone_zeros[0] > units) return {2, true};
    if (2 * lone_zeros[1] > units) return {2, false};
    return {};
}

char32_t take_unit(std::string_view& bytes, const Encoding& encoding) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
        unit = unit << 8 | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit_bytes - 1 - i]);
    }
    bytes.remove_prefix(encoding.unit_bytes);
    return unit;
}

bool is_character(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

std::optional<char32_t> take_wide(std::string_view& bytes, const Encoding& encoding) {
    if (bytes.size() < encoding.unit_bytes) return std::nullopt;
    const char32_t unit = take_unit(bytes, encoding);
    if (is_character(unit)) return unit;
    if (encoding.unit_bytes != 2 || unit >= 0xDC00 || bytes.size() < 2) return std::nullopt;
    const char32_t low = take_unit(bytes, encoding);
    if (low < 0xDC00 || low > 0xDFFF) return std::nullopt;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

/// A UTF-8 sequence if a valid one stands here, else one byte of Windows-1252. Edited files often mix the two.
char32_t take_narrow(std::string_view& bytes) {
    const char32_t lead = take_unit(bytes, {});
    if (lead < 0x80) return lead;
    const std::size_t tail = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    bool valid = lead >= 0xC2 && lead <= 0xF4 && bytes.size() >= tail;
    char32_t code = lead & (0x3F >> tail);
    for (std::size_t i = 0; valid && i < tail; ++i) {
        valid = (bytes[i] & 0xC0) == 0x80;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    constexpr std::array<char32_t, 4> smallest{0, 0x80, 0x800, 0x10000};
    if (valid && code >= smallest[tail] && is_character(code)) {
        bytes.remove_prefix(tail);
        return code;
    }
    constexpr std::u32string_view windows_1252 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return lead < 0xA0 ? windows_1252[lead - 0x80] : lead;
}

void append_character(std::string& text, char32_t code) {
    if (code == 0xFEFF || code == 0x200B) return;  // Byte-order mark and zero-width space.
    if (code == 0xA0 || code == 0x202F) code = ' ';
    if (code == 0x2212) code = '-';
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | code >> (6 * tail));
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& file) {
    const Encoding encoding = detect_encoding(bytes);
    std::string text;
    text.reserve(bytes.size() / encoding.unit_bytes);
    const auto here = [&] { return Location{file, 1 + static_cast<int>(std::ranges::count(text, '\n'))}; };
    char32_t previous = 0;
    while (!bytes.empty()) {
        const std::optional<char32_t> code = encoding.unit_bytes == 1 ? take_narrow(bytes) : take_wide(bytes, encoding);
        if (!code) throw InputError(here(), "broken UTF-{} text; save the file as UTF-8", 8 * encoding.unit_bytes);
        // DOS programs end a file with Ctrl-Z.
        if (*code == 0x1A && bytes.find_first_not_of("\x1A\r\n\0"sv) == std::string_view::npos) break;
        if (*code == 0) throw InputError(here(), "found binary data where text was expected; is this the right file?");
        if (*code != '\n' || previous != '\r') append_character(text, *code == '\r' ? U'\n' : *code);
        previous = *code;
    }
    return text;
}

}  // namespace havelock::io

#include "havelock/io/sea/cells.hpp"

#include <algorithm>
#include <array>

#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr std::string_view digit_characters = "0123456789";

bool only_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of(digit_characters) == text.npos;
}

/// Whether `whole` is digits in groups of three, such as "-12,345,678".
bool is_grouped(std::string_view whole, char mark) {
    if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
    const std::size_t first = whole.find(mark);
    if (first > 3 || whole[0] == '0' || !only_digits(whole.substr(0, first))) return false;
    for (whole.remove_prefix(first); !whole.empty(); whole.remove_prefix(4))
        if (whole.size() < 4 || whole[0] != mark || !only_digits(whole.substr(1, 3))) return false;
    return true;
}

}  // namespace

std::optional<double> cell_number(std::string_view cell, char decimal) {
    if (cell.ends_with('%')) cell = trim(cell.substr(0, cell.size() - 1));
    const bool bracketed = cell.size() > 2 && cell.front() == '(' && cell.back() == ')';
    std::string text(bracketed ? cell.substr(1, cell.size() - 2) : cell);
    for (const char mark : {decimal == '.' ? ',' : '.', ' ', '\''}) {
        if (!is_grouped(std::string_view(text).substr(0, text.find(decimal)), mark)) continue;
        std::erase(text, mark);
        break;
    }
    if (decimal == ',') std::ranges::replace(text, ',', '.');
    // Fortran's exponent without a letter would make a number of the range "4-5".
    const std::size_t sign = text.find_first_of("+-", 1);
    if (sign != text.npos && std::string_view("eEdD").find(text[sign - 1]) == text.npos) return {};
    const std::optional<double> value = parse_number(text);
    return value && bracketed ? -*value : value;
}

char evident_decimal(std::string_view cell) {
    const std::size_t last = cell.find_last_of(".,");
    if (last == cell.npos || ambiguous_mark(cell) != 0) return 0;
    if (is_grouped(cell, cell[last])) return cell[last] == '.' ? ',' : '.';
    return cell_number(cell, cell[last]) ? cell[last] : '\0';
}

char ambiguous_mark(std::string_view cell) {
    const std::size_t first = cell.find_first_of(".,");
    return first != cell.npos && first + 4 == cell.size() && is_grouped(cell, cell[first]) ? cell[first] : '\0';
}

bool is_missing(std::string_view cell) {
    constexpr std::array<std::string_view, 14> words{"",     "-",  "--",  "–",    "—",    ".",    "nan",
                                                     "-nan", "na", "n/a", "#n/a", "null", "none", "missing"};
    // Buoys write MM, but mm is a unit.
    if (cell == "MM") return true;
    return cell.size() < 8 && std::ranges::find(words, lower_case(cell)) != words.end();
}

bool starts_with_error(std::string_view text) {
    constexpr std::array<std::string_view, 7> errors{"#N/A",  "#DIV/0!", "#VALUE!", "#REF!",
                                                     "#NUM!", "#NAME?",  "#NULL!"};
    return std::ranges::any_of(errors, [&](std::string_view error) { return text.starts_with(error); });
}

std::optional<double> clock_seconds(std::string_view cell) {
    const std::size_t colon = cell.find(':');
    if (colon == cell.npos || colon == 0) return {};
    const std::size_t start = cell.find_last_not_of(digit_characters, colon - 1) + 1;
    const std::size_t end = std::min(cell.find_first_not_of("0123456789:.,", colon), cell.size());
    if (start > 0 && !is_date(trim(cell.substr(0, start - 1)))) return {};
    const std::string_view clock = cell.substr(start, end - start);
    const std::size_t first = clock.find(':');
    const std::size_t second = clock.find(':', first + 1);
    std::string last(clock.substr(clock.rfind(':') + 1));
    std::ranges::replace(last, ',', '.');
    const std::optional<double> leading = parse_number(clock.substr(0, first));
    const std::optional<double> trailing = parse_number(last);
    const std::optional<double> middle =
        second == clock.npos ? trailing : parse_number(clock.substr(first + 1, second - first - 1));
    if (!leading || !middle || !trailing) return {};
    const std::string suffix = lower_case(trim(cell.substr(end)));
    const bool is_offset = suffix.size() >= 3 && (suffix[0] == '+' || suffix[0] == '-') &&
                           suffix.find_first_not_of("0123456789:", 1) == suffix.npos;
    const bool is_word = suffix.size() <= 4 && std::ranges::all_of(suffix, [](char c) { return c >= 'a' && c <= 'z'; });
    if (clock.ends_with(',') || (!is_offset && !is_word)) return {};
    // A spreadsheet shows a time with a fraction as minutes and seconds.
    if (second == clock.npos && last.find('.') != last.npos) return 60 * *leading + *trailing;
    const double hours =
        suffix == "am" || suffix == "pm" ? (*leading == 12 ? 0 : *leading) + (suffix == "pm" ? 12 : 0) : *leading;
    return 3600 * hours + 60 * *middle + (second == clock.npos ? 0 : *trailing);
}

bool is_date(std::string_view cell) {
    if (cell.ends_with(',')) cell.remove_suffix(1);
    const std::size_t first = cell.find_first_of("-/. ");
    if (first == cell.npos) return false;
    const std::size_t second = cell.find(cell[first], first + 1);
    // The month may be a name: 01-Mar-2024, 1 March 2024.
    const bool is_grouped_number = cell[first] == ' ' && second != cell.npos && only_digits(cell.substr(first + 1, 1));
    return second != cell.npos && !is_grouped_number && second - first <= 10 && only_digits(cell.substr(0, first)) &&
           only_digits(cell.substr(second + 1)) && cell.find_first_of(",;|\t") == cell.npos;
}

Title::Title(std::string_view text) : words_(1) {
    std::string plain = lower_case(text);
    for (const std::string_view bracket : {"（", "）"})
        for (std::size_t at = plain.find(bracket); at != plain.npos; at = plain.find(bracket))
            plain.replace(at, bracket.size(), " ");
    for (const char c : plain) {
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) > 127) {
            words_.back() += c;
        } else if (!words_.back().empty()) {
            words_.emplace_back();
        }
    }
    if (words_.back().empty()) words_.pop_back();
}

bool Title::has(std::initializer_list<std::string_view> words) const {
    return std::ranges::find_first_of(words_, words) != words_.end();
}

double Title::metres() const {
    if (has({"cm", "cm2", "cm²", "centimetres", "centimeters"})) return 0.01;
    if (has({"mm", "mm2", "mm²", "millimetres", "millimeters"})) return 0.001;
    return has({"ft", "ft2", "ft²", "feet"}) ? 0.3048 : 1;
}

}  // namespace havelock::io

#include "havelock/io/text/lines.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr std::string_view value_separators = " \t\v\f,";
constexpr std::string_view value_ends = " \t\v\f,!#(";
constexpr std::size_t longest_row = 1024;
constexpr int longest_repeat = 100'000;

std::string_view skip_any(std::string_view text, std::string_view characters) {
    return text.substr(std::min(text.size(), text.find_first_not_of(characters)));
}

/// "1,5" is two values in "0,1 ISX,ISY", but not where blanks separate the line's other values or only one is wanted.
void refuse_decimal_comma(std::string_view line, std::size_t wanted, const Location& where) {
    if (line.find(',') == std::string_view::npos) return;
    std::string_view suspect;
    std::size_t values = 0;
    for (line = skip_any(line, blanks); !line.empty() && values < wanted; ++values) {
        const std::string_view chunk = line.substr(0, line.find_first_of(blanks));
        std::string with_point(chunk);
        std::ranges::replace(with_point, ',', '.');
        if (!parse_number(with_point)) break;
        if (with_point != chunk && !chunk.ends_with(',') && !chunk.starts_with(',')) suspect = chunk;
        line = skip_any(line.substr(chunk.size()), blanks);
    }
    if (!suspect.empty() && (values > 1 || wanted == 1)) {
        throw InputError(where, "'{}' has a decimal comma; write numbers with a decimal point", excerpt(suspect));
    }
}

}  // namespace

std::string_view scan_numbers(std::string_view line, std::size_t limit, std::vector<double>& values,
                              const Location& where) {
    refuse_decimal_comma(line, limit - values.size(), where);
    for (line = skip_any(line, value_separators); !line.empty() && values.size() < limit;) {
        const std::string_view word = line.substr(0, line.find_first_of(value_ends));
        const std::size_t star = word.find('*');
        const bool repeated = star != std::string_view::npos;
        const int copies = repeated ? parse_integer(word.substr(0, star)).value_or(0) : 1;
        const auto value = parse_number(repeated ? word.substr(star + 1) : word);
        if (!value || copies < 1 || copies > longest_repeat) break;
        values.insert(values.end(), std::min<std::size_t>(copies, limit - values.size()), *value);
        line = skip_any(line.substr(word.size()), value_separators);
    }
    return line;
}

bool LineReader::at_end() const { return rest_.find_first_not_of(blanks) == std::string_view::npos; }

std::string_view LineReader::raw_line(std::string_view what) {
    if (rest_.empty() && where_.line == 0) throw InputError(where_, "the file is empty");
    if (rest_.empty()) throw InputError(where_, "the file ends before {}; is it cut short?", what);
    const std::string_view result = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), result.size() + 1));
    ++where_.line;
    return result;
}

std::string_view LineReader::line(std::string_view what) {
    std::string_view result;
    while (result.empty()) result = trim(raw_line(what));
    return result;
}

std::string_view LineReader::peek() const {
    const std::string_view ahead = skip_any(rest_, blanks);
    return trim(ahead.substr(0, ahead.find('\n')));
}

std::vector<double> LineReader::peek_numbers() const {
    return at_end() ? std::vector<double>{} : LineReader(*this).row(0, "");
}

std::vector<double> LineReader::numbers(std::size_t count, std::string_view what) {
    std::vector<double> values;
    while (values.size() < count) {
        const std::string_view text = line(what);
        const std::string_view unread = scan_numbers(text, count, values, where_);
        if (values.size() == count || unread.empty() || unread.starts_with('!') || unread.starts_with('#')) continue;
        if (count == 1) throw InputError(where_, "expected a number for {}, but found '{}'", what, excerpt(unread));
        throw InputError(where_, "expected {} numbers for {}, but found '{}' after {} of them", count, what,
                         excerpt(unread), values.size());
    }
    return values;
}

std::vector<double> LineReader::row(std::size_t least, std::string_view what) {
    const std::string_view text = line(what);
    std::vector<double> values;
    scan_numbers(text, longest_row, values, where_);
    if (values.size() < least) {
        throw InputError(where_, "expected {} number{} for {}, but the line is '{}'", least, least == 1 ? "" : "s",
                         what, excerpt(text));
    }
    return values;
}

int LineReader::whole(double value, std::string_view what) const {
    if (value != std::trunc(value)) throw InputError(where_, "{} must be a whole number, not {}", what, value);
    if (std::abs(value) > std::numeric_limits<int>::max()) {
        throw InputError(where_, "{} is {}, which is too large", what, value);
    }
    return static_cast<int>(value);
}

int LineReader::whole(double value, std::string_view what, int low, int high) const {
    if (value < low || value > high) {
        throw InputError(where_, "{} is {}, but must be from {} to {}", what, value, low, high);
    }
    return whole(value, what);
}

}  // namespace havelock::io

#include "havelock/io/mesh/value_stream.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

struct TypeNames {
    ValueType type;
    std::array<std::string_view, 4> names;
};

constexpr std::array<TypeNames, 10> value_types{{
    {{ValueType::signed_integer, 1}, {"char", "int8", "signed_char", "vtktypeint8"}},
    {{ValueType::unsigned_integer, 1}, {"uchar", "uint8", "unsigned_char", "vtktypeuint8"}},
    {{ValueType::signed_integer, 2}, {"short", "int16", "vtktypeint16"}},
    {{ValueType::unsigned_integer, 2}, {"ushort", "uint16", "unsigned_short", "vtktypeuint16"}},
    {{ValueType::signed_integer, 4}, {"int", "int32", "vtkidtype", "vtktypeint32"}},
    {{ValueType::unsigned_integer, 4}, {"uint", "uint32", "unsigned_int", "vtktypeuint32"}},
    {{ValueType::signed_integer, 8}, {"long", "int64", "vtktypeint64"}},
    {{ValueType::unsigned_integer, 8}, {"unsigned_long", "uint64", "vtktypeuint64"}},
    {{ValueType::real, 4}, {"float", "float32"}},
    {{ValueType::real, 8}, {"double", "float64"}},
}};

}  // namespace

std::string_view ValueStream::take(std::size_t bytes, std::string_view what) {
    if (bytes > rest_.size()) throw InputError(where_, "the file ends before {}; is it cut short?", what);
    const std::string_view taken = rest_.substr(0, bytes);
    rest_.remove_prefix(bytes);
    if (!byte_order_) where_.line += static_cast<int>(std::ranges::count(taken, '\n'));
    return taken;
}

std::string_view ValueStream::take_word(std::string_view what) {
    take(rest_.find_first_not_of(blanks), what);
    return take(std::min(rest_.find_first_of(blanks), rest_.size()), what);
}

std::string ValueStream::peek() const { return trim(rest_).empty() ? "" : ValueStream(*this).word(""); }

std::string ValueStream::word(std::string_view what) { return lower_case(take_word(what)); }

std::string_view ValueStream::rest_of_line() {
    const std::size_t end = rest_.find('\n');
    return trim(take(end == std::string_view::npos ? rest_.size() : end + 1, ""));
}

double ValueStream::number(std::string_view what) {
    const std::string_view text = take_word(what);
    if (const auto parsed = parse_number(text)) return *parsed;
    throw InputError(where_, "expected a number for {}, but found '{}'{}", what, excerpt(text),
                     text.find(',') == std::string_view::npos ? "" : "; write a decimal point, and no commas");
}

std::size_t ValueStream::checked_count(double value, std::string_view what) const {
    if (!(value >= 0) || value != std::trunc(value)) {
        throw InputError(where_, "{} is {}, but must be a whole number, zero or more", what, value);
    }
    if (value > rest_.size()) {
        throw InputError(where_, "{} is {}, but only {} bytes follow; is the file cut short?", what, value,
                         rest_.size());
    }
    return static_cast<std::size_t>(value);
}

std::size_t ValueStream::count(std::string_view what) { return checked_count(number(what), what); }

std::size_t ValueStream::count(ValueType type, std::string_view what) { return checked_count(value(type, what), what); }

ValueType ValueStream::type(std::string_view what) {
    const std::string name = word(what);
    for (const TypeNames& known : value_types) {
        if (std::ranges::count(known.names, name) > 0) return known.type;
    }
    throw InputError(where_, "{} is '{}', but must be a type of number, such as int or float", what, excerpt(name));
}

double ValueStream::value(ValueType type, std::string_view what) {
    if (!byte_order_) return number(what);
    const std::string_view bytes = take(type.bytes, what);
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < type.bytes; ++i) {
        bits = bits << 8 | static_cast<unsigned char>(bytes[byte_order_ == std::endian::big ? i : type.bytes - 1 - i]);
    }
    if (type.kind == ValueType::real) {
        return type.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
    }
    if (type.kind == ValueType::unsigned_integer) return static_cast<double>(bits);
    const std::size_t spare = (64 - 8 * type.bytes) % 64;
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
}

void ValueStream::skip(ValueType type, std::string_view what) {
    byte_order_ ? take(type.bytes, what) : take_word(what);
}

}  // namespace havelock::io

#pragma once

#include <bit>
#include <optional>
#include <string>
#include <string_view>

#include "havelock/core/error.hpp"

namespace havelock::io {

/// How a binary file stores a number.
struct ValueType {
    enum Kind { signed_integer, unsigned_integer, real } kind = real;
    std::size_t bytes = 0;
};

/// Reads a file whose keywords are text, and whose values are either text or binary, as PLY's and VTK's are. `what`
/// names the item in messages.
class ValueStream {
public:
    /// `content` must outlive the stream. Without a `byte_order`, values are text.
    ValueStream(std::string_view content, std::string file, std::optional<std::endian> byte_order)
        : rest_(content), where_{std::move(file), byte_order ? 0 : 1}, byte_order_(byte_order) {}

    const Location& where() const { return where_; }
    /// The next word in small letters, without taking it; empty at the end.
    std::string peek() const;
    /// The next word, in small letters.
    std::string word(std::string_view what);
    /// Takes the rest of the line with its end, and returns it trimmed.
    std::string_view rest_of_line();
    /// A word that counts items. Each takes a byte or more, so there cannot be more than the file has bytes left.
    std::size_t count(std::string_view what);
    /// A word that names a type, as either format spells it.
    ValueType type(std::string_view what);
    double value(ValueType type, std::string_view what);
    /// A value that counts items.
    std::size_t count(ValueType type, std::string_view what);
    /// Passes over a value, which may be NaN.
    void skip(ValueType type, std::string_view what);

private:
    std::string_view take(std::size_t bytes, std::string_view what);
    std::string_view take_word(std::string_view what);
    double number(std::string_view what);
    std::size_t checked_count(double value, std::string_view what) const;

    std::string_view rest_;
    Location where_;
    std::optional<std::endian> byte_order_;
};

}  // namespace havelock::io

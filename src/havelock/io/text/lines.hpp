#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/error.hpp"

namespace havelock::io {

/// Reads decoded text as Fortran's list-directed input does. Each read starts on a new line, goes on to further lines
/// while it needs values, and discards the rest of its last line. Blanks and commas separate values, and `3*0.` is
/// three zeros. `what` names the values in messages. A copy of a reader keeps its place.
class LineReader {
public:
    /// `text` must outlive the reader.
    LineReader(std::string_view text, std::string file) : rest_(text), where_{std::move(file), 0} {}

    /// The line read last.
    const Location& where() const { return where_; }
    /// True if only blank lines are left.
    bool at_end() const;

    /// The next line, even if it is blank.
    std::string_view raw_line(std::string_view what);
    /// The next line that is not blank, trimmed.
    std::string_view line(std::string_view what);
    /// What `line` would give; empty at the end.
    std::string_view peek() const;
    /// The numbers that the next such line starts with.
    std::vector<double> peek_numbers() const;

    /// `count` may come from the file: memory is taken only for values that are there.
    std::vector<double> numbers(std::size_t count, std::string_view what);
    double number(std::string_view what) { return numbers(1, what)[0]; }
    int integer(std::string_view what) { return whole(number(what), what); }
    /// All the numbers that the next line starts with; at least `least`.
    std::vector<double> row(std::size_t least, std::string_view what);

    /// A value just read, which must be a whole number.
    int whole(double value, std::string_view what) const;
    /// A value just read, which must be a whole number from `low` to `high`.
    int whole(double value, std::string_view what, int low, int high) const;

private:
    std::string_view rest_;
    Location where_;
};

/// Appends the numbers that `line` starts with, until `values` holds `limit`, and returns the rest of the line.
/// A decimal comma, which would pass for two numbers, is an error.
std::string_view scan_numbers(std::string_view line, std::size_t limit, std::vector<double>& values,
                              const Location& where);

}  // namespace havelock::io

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The single cells of a table, as people and instruments write them.
namespace havelock::io {

/// Takes `decimal` ('.' or ',') as the decimal mark and the other as grouping thousands, where it can be.
/// A percent sign is dropped, and brackets mean a negative number.
std::optional<double> cell_number(std::string_view cell, char decimal);

/// The mark that `cell` can only have meant as its decimal one, or 0: "1,5" and "0.125" have one, "1,250" has none.
/// "1.250.000" shows that it is the comma.
char evident_decimal(std::string_view cell);

/// The mark in `cell` that may be a decimal one or set off thousands, as in "1,250"; or 0.
char ambiguous_mark(std::string_view cell);

/// Empty, or a word for "no value" such as NaN, N/A or MM.
bool is_missing(std::string_view cell);

/// What a spreadsheet writes for a failed formula, such as #DIV/0!, and whatever follows it.
bool starts_with_error(std::string_view text);

/// Seconds since midnight, from a time of day that may follow a date: "2024-03-01T13:20:00.5Z", "1:20:00 PM".
std::optional<double> clock_seconds(std::string_view cell);

/// A day, a month and a year, in any order, joined by '-', '/' or '.'; or by spaces around a month's name.
bool is_date(std::string_view cell);

/// A column's title as lower-case words: "Elevation_cm" gives "elevation" and "cm".
class Title {
public:
    explicit Title(std::string_view text);
    bool has(std::initializer_list<std::string_view> words) const;
    const std::vector<std::string>& words() const { return words_; }
    /// Metres in the unit of length that it names; 1 if it names none.
    double metres() const;

private:
    std::vector<std::string> words_;
};

}  // namespace havelock::io

#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace havelock::io {

/// Builds a CSV table cell by cell; a row ends by itself when it is full. NaN and infinity throw `Error`.
class CsvWriter {
public:
    /// Each name carries its unit: "omega (rad/s)".
    explicit CsvWriter(const std::vector<std::string>& columns);

    CsvWriter& add(double number);
    CsvWriter& add(std::string_view text);
    CsvWriter& add(std::initializer_list<double> numbers);

    const std::string& text() const& { return text_; }
    std::string text() && { return std::move(text_); }

private:
    CsvWriter& end_cell();

    std::string text_;
    std::size_t columns_;
    std::size_t cells_ = 0;
};

}  // namespace havelock::io

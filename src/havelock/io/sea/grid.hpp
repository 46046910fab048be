#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/error.hpp"

namespace havelock::io {

struct GridRow {
    int line = 0;
    bool is_comment = false;         ///< It began with # or %, which is dropped: buoys write their titles so.
    std::vector<std::string> cells;  ///< Trimmed, and without empty ones at the end.

    std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : "";
    }
};

/// What the mark in a number such as "1.900" means in one column.
enum class Marks { as_in_file, thousands, doubtful };

/// Every line of a delimited text, split at the separator that it turns out to use.
struct Grid {
    std::string file;
    char decimal = '.';
    std::vector<GridRow> rows;
    bool decimal_is_evident = false;  ///< Some cell can be read with no other.
    std::vector<Marks> marks{};       ///< For each column, once the table is known.

    std::optional<double> number(std::string_view cell) const;
    /// Follows the column's `marks`, and throws `InputError` for a number that they leave in doubt.
    std::optional<double> number(const GridRow& row, std::size_t column) const;
    /// Absent for a missing value. Throws `InputError` for anything else that is not a number.
    std::optional<double> value(const GridRow& row, std::size_t column) const;
    Location where(const GridRow& row) const { return {file, row.line}; }
};

/// `text` is decoded; `file` is for messages.
Grid split_grid(std::string_view text, const std::string& file);

}  // namespace havelock::io

#include "havelock/io/sea/thousands.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/sea/cells.hpp"

namespace havelock::io {
namespace {

/// The size of the largest number without a mark. 999 and 9999 may stand for "no value", so they count as 1.
double largest_unmarked(std::span<const std::string_view> cells) {
    double largest = 0;
    for (const std::string_view cell : cells) {
        if (cell.find_first_of(".,") != cell.npos) continue;
        const double size = std::abs(cell_number(cell, '.').value_or(0));
        largest = std::max(largest, cell.find_first_not_of("-9") == cell.npos ? std::min(size, 1.0) : size);
    }
    return largest;
}

}  // namespace

Marks judge_marks(const Grid& grid, std::span<const std::string_view> cells, Quantity quantity) {
    const auto marked = std::ranges::find_if(cells, ambiguous_mark);
    if (marked == cells.end() || std::ranges::any_of(cells, evident_decimal)) return Marks::as_in_file;
    const double largest = largest_unmarked(cells);
    const bool has_hundreds = largest >= 100;
    const auto doubtful_if = [](bool condition) { return condition ? Marks::doubtful : Marks::as_in_file; };
    if (ambiguous_mark(*marked) != grid.decimal)
        return doubtful_if(!grid.decimal_is_evident && !has_hundreds && quantity == Quantity::measured);
    if (grid.decimal_is_evident) return doubtful_if(has_hundreds && quantity == Quantity::counted);
    if (quantity == Quantity::measured) return doubtful_if(has_hundreds);
    if (has_hundreds && largest < 1000) return Marks::thousands;
    // Counts that all have the mark give the same shares either way.
    return doubtful_if(quantity == Quantity::in_small_units || largest > 0);
}

}  // namespace havelock::io

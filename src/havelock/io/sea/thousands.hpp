#pragma once

#include <span>

#include "havelock/io/sea/grid.hpp"

namespace havelock::io {

/// How likely a column is to run into thousands.
enum class Quantity { measured, in_small_units, counted };

/// Tells "1.900" from 1.9 by the `cells` that hold the same quantity: beside 900, a count is 1900.
Marks judge_marks(const Grid& grid, std::span<const std::string_view> cells, Quantity quantity);

}  // namespace havelock::io

#pragma once

#include "havelock/io/sea/columns.hpp"
#include "havelock/io/sea/read_tables.hpp"

/// The parts of `read_scatter_diagram`.
namespace havelock::io {

inline constexpr std::size_t nowhere = std::string::npos;

bool names_height(const Title& title);
bool names_period(const Title& title);
bool names_total(std::string_view cell);
std::optional<ScatterPeriod> period_named(const Title& title);

/// A number, or the middle of a range such as "4-5", "4 to 5" or "(4, 5]".
std::optional<double> bin_centre(const Grid& grid, std::string_view cell);
double checked_bin(const Grid& grid, const GridRow& row, std::size_t column);
void add_scatter_cell(const Grid& grid, const GridRow& row, const ScatterCell& cell, ScatterDiagram& diagram);

bool is_list_heading(const Grid& grid, const GridRow& row);
/// Sea states one to a row. Without counts they are a series, and are gathered into bins of 0.25 m by 0.5 s.
ScatterDiagram scatter_from_list(Columns table);

}  // namespace havelock::io

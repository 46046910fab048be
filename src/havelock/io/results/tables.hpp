#pragma once

#include <functional>
#include <string>
#include <vector>

#include "havelock/model/results.hpp"

namespace havelock::io {

struct CsvTable {
    std::string name;
    std::function<std::string()> text;  ///< Refers to the results.
};

/// The tables that the results can fill. With several bodies, rows name their body, so that a column keeps one unit
/// and a table stays narrow enough for a spreadsheet.
std::vector<CsvTable> csv_tables(const Results& results);

}  // namespace havelock::io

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

/// A table for every variable of the list that the results fill, but for those that `sea_tables` has.
std::vector<CsvTable> csv_tables(const Results& results);

}  // namespace havelock::io

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "havelock/model/results.hpp"

namespace havelock::io {

struct SeaTable {
    std::string name;
    std::function<std::string()> text;  ///< Refers to the results.
    bool is_time_series = false;        ///< These were asked for by name, and are in no other file.
};

/// The tables that are laid out by hand, for each sea and for the long term.
std::vector<SeaTable> sea_tables(const Results& results);
/// Whether they hold this variable of the list. The others get their tables by rule.
bool is_in_sea_tables(const std::string& variable);

/// A few lines for a terminal; empty without seas.
std::string sea_summary(const SeaResults& results);

}  // namespace havelock::io

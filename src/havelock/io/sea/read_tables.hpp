#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "havelock/core/warning.hpp"
#include "havelock/io/sea/grid.hpp"
#include "havelock/model/sea_case.hpp"
#include "havelock/sea/record.hpp"

/// Measured data, from delimited text. docs/sea-calculator.md lists the forms that are understood.
namespace havelock::io {

Grid read_grid(const std::filesystem::path& path, const Location& named_at = {});

struct RecordLayout {
    std::optional<std::string> column{};  ///< Title or number, from 1, of the elevation.
    std::optional<double> time_step{};    ///< s; takes the place of any times in the file
};

sea::Record read_record(Grid grid, const RecordLayout& layout = {});

/// One value a year. A year without one is left out, with a warning.
std::vector<double> read_annual_maxima(Grid grid, const std::optional<std::string>& column, Warnings& warnings);

/// Fills `omega` and `density`. `unit` is "Hz" or "rad/s", for a file whose titles do not say.
void read_spectrum_table(Grid grid, const std::optional<std::string>& unit, sea::SpectrumParameters& spectrum);

struct ScatterDiagram {
    std::vector<ScatterCell> cells;
    std::optional<ScatterPeriod> period;  ///< If the file says which it has.
};

/// From a matrix of heights by periods, or from a list of sea states.
ScatterDiagram read_scatter_diagram(Grid grid);

}  // namespace havelock::io

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/io/text/csv_writer.hpp"
#include "havelock/model/variables.hpp"

namespace havelock::io {

/// The axes of a variable that run down a table, with frequency and heading first. The others run across it: x, y and
/// z, the components of a load, and one body's modes.
std::vector<std::string> row_axes(const model::Variables& list, const model::Variable& variable);

/// Lays out variables that have the same row axes side by side. It refers to the list.
///
/// Modes take a row for each body and a column for each of its modes, so that a column keeps one unit and a table stays
/// narrow enough for a spreadsheet. Where the unit varies from row to row all the same, it has a column of its own.
class VariableTable {
public:
    struct Part {
        std::string variable;
        std::string title;  ///< What its columns' names start with; it may be empty.
    };

    VariableTable(const model::Variables& list, const model::ModeTable& modes, const std::vector<Part>& parts);

    const std::vector<std::string>& titles() const { return titles_; }
    /// Leaves out rows that have only gaps. `first_cell` goes before each of the others.
    void add_rows(CsvWriter& csv, const std::optional<std::string>& first_cell = {}) const;
    std::string text() const;

private:
    /// What counts through the rows: an axis, or the bodies of an axis of modes.
    struct Counter {
        int size = 0;
        std::vector<model::Values> labels{};  ///< One for each cell that names the row.
    };
    /// How one axis of a variable is laid out.
    struct Place {
        int counter = -1;                         ///< None for an axis that only runs across.
        std::vector<std::string> names{};         ///< Of its columns; none for an axis that only runs down.
        std::vector<std::vector<int>> entries{};  ///< [count][column]: the index on the axis, or −1.
    };
    struct Block {
        const model::Variable* variable = nullptr;
        model::Values values{};
        std::vector<Place> places{};
        std::vector<std::vector<int>> columns{};  ///< [column][axis]: which of that axis' names it has.
        bool unit_varies = false;
    };

    void add_axis_counter(const std::string& axis);
    void add_block(const Part& part, const std::vector<std::string>& rows, const Place& modes);
    void add_titles(const Block& block, const std::string& title);
    /// The number of a cell's value and its `index` on each axis; nothing for a gap.
    static std::optional<std::size_t> locate(const Block& block, const std::vector<int>& column,
                                             const std::vector<int>& row, std::vector<int>& index);
    bool has_values(const std::vector<int>& row, std::vector<int>& index) const;
    static Place place_of_modes(const model::ModeTable& modes);

    const model::Variables& list_;
    std::vector<Counter> counters_;
    std::vector<Block> blocks_;
    std::vector<std::string> titles_;
};

}  // namespace havelock::io

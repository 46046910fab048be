#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/io/sea/cells.hpp"
#include "havelock/io/sea/thousands.hpp"

namespace havelock::io {

/// The table within a grid: its column titles and its data, without the lines of text above and below.
class Columns {
public:
    explicit Columns(Grid grid);

    const Grid& grid() const { return grid_; }
    /// The data, with any empty lines among them.
    const std::vector<GridRow>& rows() const { return grid_.rows; }
    std::size_t count() const { return titles_.size(); }
    /// With the unit, if that has a line of its own. Empty if there are no titles.
    const std::string& title(std::size_t column) const { return titles_[column]; }
    bool has_titles() const;
    bool is_numeric(std::size_t column) const { return numeric_[column]; }

    /// Settles what a mark before three digits means in a column. At first its title decides the quantity.
    void set_quantity(std::size_t column, Quantity quantity);

    /// The numeric columns whose titles have one of `words`.
    std::vector<std::size_t> named(std::initializer_list<std::string_view> words) const;
    /// The column that `wanted` names, by title or by number from 1. Without it: the only one of `candidates` that
    /// is `named(words)`, or the only candidate. `what` is for the message if that leaves a choice.
    std::size_t choose(const std::optional<std::string>& wanted, std::vector<std::size_t> candidates,
                       std::initializer_list<std::string_view> words, std::string_view what) const;
    /// "1 'time', 2 'heave'", for messages.
    std::string listing() const;

private:
    Grid grid_;
    std::vector<std::string> titles_;
    std::vector<bool> numeric_;
};

/// Replaces by NaN the runs of nines (99.00, −9999) that stand for "no value", and returns how many there were.
int blank_fill_values(std::vector<double>& values);

}  // namespace havelock::io

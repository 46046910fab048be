#include "havelock/io/sea/read_scatter.hpp"

#include <algorithm>
#include <set>

#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// The bins along the top of a matrix, if `row` is that.
struct TopRow {
    std::size_t first = 0;  // the cell of the first bin
    std::vector<double> bins{};
    std::vector<std::string> further{};  // the titles right of the bins: sums and remarks
};

std::optional<TopRow> as_top_row(const Grid& grid, const GridRow& row) {
    TopRow top;
    const auto is_open_bin = [](std::string_view cell) {
        return cell.starts_with('<') || cell.starts_with('>') || cell.ends_with('+');
    };
    while (top.first < row.cells.size() && !bin_centre(grid, row.cells[top.first]) &&
           !is_open_bin(row.cells[top.first]))
        ++top.first;
    const auto is_title = [](const std::string& cell) {
        return names_total(cell) || cell.find_first_of("0123456789") == nowhere;
    };
    const auto titles = std::find_if_not(row.cells.rbegin(), row.cells.rend(), is_title).base();
    top.further.assign(titles, row.cells.end());
    const bool has_total = std::ranges::any_of(top.further, names_total);
    std::size_t bins = 0;
    for (std::size_t c = top.first; c < row.cells.size(); ++c) bins += bin_centre(grid, row.cells[c]).has_value();
    if (bins < 2 || bins + 2 + has_total < row.cells.size() - top.first) return {};
    for (std::size_t c = top.first; c + top.further.size() < row.cells.size(); ++c)
        top.bins.push_back(checked_bin(grid, row, c));
    if (top.first == 0 && top.bins[0] == 0) {  // a zero for a corner
        top.first = 1;
        top.bins.erase(top.bins.begin());
    }
    if (std::ranges::adjacent_find(top.bins, std::greater_equal{}) != top.bins.end() &&
        std::ranges::adjacent_find(top.bins, std::less_equal{}) != top.bins.end())
        throw InputError(
            grid.where(row),
            "this row should hold the periods, in order; a scatter diagram is a matrix with periods along the top and "
            "heights down the side, or a list titled Hs, Tz (or Tp) and count");
    return top;
}

/// The corner names the side before the top, as in "Hs \ Tz"; but "Tz → Hs ↓" and "Tz/Hs" are written too, so the
/// bins decide: the first bin of periods is the larger.
bool periods_run_down(const Title& corner, const std::set<double>& side, const std::vector<double>& top) {
    const auto height =
        std::ranges::find_if(corner.words(), [](const std::string& word) { return names_height(Title(word)); });
    const auto period =
        std::ranges::find_if(corner.words(), [](const std::string& word) { return names_period(Title(word)); });
    const bool side_is_larger = !side.empty() && *side.begin() > std::ranges::min(top);
    return side_is_larger && (period < height || (period == height && *side.rbegin() > std::ranges::max(top)));
}

/// Text right of the counts is a remark. A number there is a sum, or a count that a stray separator has moved.
void refuse_further_counts(const Grid& grid, const GridRow& row, std::size_t label, const TopRow& top, int top_line) {
    const std::size_t end = label + 1 + top.bins.size();
    for (std::size_t c = end; c < row.cells.size(); ++c) {
        if (!grid.number(row.cells[c]) || (c - end < top.further.size() && names_total(top.further[c - end]))) continue;
        throw InputError(
            grid.where(row),
            "this row has {} counts, but line {} has {} bins; check those, or title a column of sums 'Sum'", c - label,
            top_line, top.bins.size());
    }
}

/// The counts of a matrix are all one quantity. Each of `rows` comes with the column of its bin.
void judge_counts(Grid& grid, const std::vector<std::pair<const GridRow*, std::size_t>>& rows, std::size_t bins) {
    std::vector<std::string_view> cells;
    std::size_t first = nowhere;
    std::size_t end = 0;
    for (const auto& [row, label] : rows) {
        first = std::min(first, label + 1);
        end = std::max(end, label + 1 + bins);
        for (std::size_t c = label + 1; c < std::min(label + 1 + bins, row->cells.size()); ++c)
            cells.push_back(row->cell(c));
    }
    grid.marks.assign(std::min(first, end), Marks::as_in_file);
    grid.marks.resize(end, judge_marks(grid, cells, Quantity::counted));
}

ScatterDiagram scatter_from_matrix(Grid& grid, std::size_t top_index, const TopRow& top) {
    std::string corner;
    std::string above;
    for (std::size_t c = 0; c < top.first; ++c) corner += grid.rows[top_index].cells[c] + " ";
    for (std::size_t r = 0; r < top_index; ++r)
        for (const std::string& cell : grid.rows[r].cells) above += cell + " ";
    ScatterDiagram diagram{{}, period_named(Title(corner))};
    if (!diagram.period) diagram.period = period_named(Title(above));

    std::vector<std::pair<const GridRow*, std::size_t>> labelled;
    for (std::size_t r = top_index + 1; r < grid.rows.size(); ++r) {
        const GridRow& row = grid.rows[r];
        // A margin, or a label for the whole side, may stand left of the bins; a corner of several words is one cell.
        const std::size_t label =
            top.first > 1 && !bin_centre(grid, row.cell(0)) && !names_total(row.cell(0)) ? top.first - 1 : 0;
        const bool has_counts =
            std::any_of(row.cells.begin() + static_cast<long>(std::min(label + 1, row.cells.size())), row.cells.end(),
                        [&](const std::string& cell) { return grid.number(cell).has_value(); });
        if (row.is_comment || !has_counts || names_total(row.cell(label)) || names_total(row.cell(0))) continue;
        labelled.emplace_back(&row, label);
    }
    judge_counts(grid, labelled, top.bins.size());

    std::set<double> side;
    for (const auto& [counts, label] : labelled) {
        const GridRow& row = *counts;
        const double bin = checked_bin(grid, row, label);
        if (!side.insert(bin).second)
            throw InputError(grid.where(row), "the bin {:g} comes twice; give one scatter diagram to a file", bin);
        // Without a corner, only the width shows that the top row is not one of counts.
        if (top.first == 0 && row.cells.size() <= top.bins.size())
            throw InputError(grid.where(row),
                             "no row of periods was found above this one; a matrix has a corner such as Hs/Tz, and a "
                             "list is titled Hs, Tz (or Tp) and count");
        refuse_further_counts(grid, row, label, top, grid.rows[top_index].line);
        for (std::size_t c = 0; c < top.bins.size(); ++c)
            add_scatter_cell(grid, row, {bin, top.bins[c], grid.value(row, label + 1 + c).value_or(0)}, diagram);
    }
    const bool transposed = periods_run_down(Title(corner), side, top.bins);
    for (ScatterCell& cell : diagram.cells) {
        if (transposed) std::swap(cell.significant_height, cell.period);
        cell.significant_height *= Title(corner).metres();
    }
    return diagram;
}

}  // namespace

ScatterDiagram read_scatter_diagram(Grid grid) {
    const Location file{grid.file};
    bool is_list = false;
    for (std::size_t r = 0; r < grid.rows.size(); ++r) {
        const GridRow& row = grid.rows[r];
        is_list = is_list || is_list_heading(grid, row);
        const auto numbers = std::ranges::count_if(
            row.cells, [&](const std::string& cell) { return bin_centre(grid, cell).has_value(); });
        // "Hs" and "Tz" may also stand above the side and the top of a matrix, whose corner is then empty.
        if (is_list && numbers >= 2 && !row.is_comment && !row.cells[0].empty())
            return scatter_from_list(Columns(std::move(grid)));
        const bool has_corner = names_height(Title(row.cell(0))) || names_period(Title(row.cell(0)));
        if ((2 * numbers < std::ssize(row.cells) && !has_corner) || row.is_comment) continue;
        if (const std::optional<TopRow> top = as_top_row(grid, row)) {
            ScatterDiagram diagram = scatter_from_matrix(grid, r, *top);
            if (diagram.cells.empty()) throw InputError(file, "every count of the scatter diagram is zero");
            return diagram;
        }
    }
    throw InputError(
        file,
        "there is no scatter diagram here: a matrix with periods along the top and heights down the side, or a list "
        "titled Hs, Tz (or Tp) and count");
}

}  // namespace havelock::io

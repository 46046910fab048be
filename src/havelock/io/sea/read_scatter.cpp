#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "havelock/io/sea/columns.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr std::size_t nowhere = std::string::npos;

bool names_height(const Title& title) { return title.has({"hs", "hm0", "hsig", "swh", "wvht", "height", "h"}); }

std::optional<ScatterPeriod> period_named(const Title& title) {
    const std::array named{title.has({"tz", "t02", "tm02", "apd", "crossing", "upcrossing"}),
                           title.has({"tp", "dpd", "peak"}), title.has({"t1", "t01", "tm01"}),
                           title.has({"te", "tm10"})};
    if (std::ranges::count(named, true) != 1) return {};
    return static_cast<ScatterPeriod>(std::ranges::find(named, true) - named.begin());
}

bool names_period(const Title& title) { return period_named(title) || title.has({"period", "t", "tm"}); }
bool names_total(std::string_view cell) {
    return Title(cell).has({"sum", "total", "totals", "all", "summe", "合计", "Σ"});
}

/// A number, or the middle of a range such as "4-5", "4 to 5" or "(4, 5]".
std::optional<double> bin_centre(const Grid& grid, std::string_view cell) {
    if (cell.ends_with('m') || cell.ends_with('s')) cell = trim(cell.substr(0, cell.size() - 1));
    const auto edge = [](std::string_view text) {
        return cell_number(trim(text), evident_decimal(trim(text)) == ',' ? ',' : '.');
    };
    if (const std::optional<double> number = grid.number(cell)) return number;
    if (cell.size() > 2 && (cell.starts_with('(') || cell.starts_with('['))) cell = cell.substr(1, cell.size() - 2);
    for (const std::string_view dash : {"-", "–", "~", "to", "..", ", "}) {
        const std::size_t at = cell.find(dash, 1);
        if (at == nowhere) continue;
        const std::optional<double> low = edge(cell.substr(0, at));
        const std::optional<double> high = edge(cell.substr(at + dash.size()));
        if (low && high && *low < *high) return (*low + *high) / 2;
    }
    return {};
}

double checked_bin(const Grid& grid, const GridRow& row, std::size_t column) {
    std::optional<double> centre = grid.number(row, column);
    if (!centre) centre = bin_centre(grid, row.cell(column));
    if (!centre || *centre < 0)
        throw InputError(
            grid.where(row),
            "'{}' in column {} is not a height or a period; write the middle of the bin, or both its ends, such as 4-5",
            excerpt(row.cell(column)), column + 1);
    return *centre;
}

void add_scatter_cell(const Grid& grid, const GridRow& row, const ScatterCell& cell, ScatterDiagram& diagram) {
    if (cell.weight < 0) throw InputError(grid.where(row), "the count {:g} is negative; correct it", cell.weight);
    if (cell.weight == 0) return;
    if (cell.significant_height <= 0 || cell.period <= 0)
        throw InputError(
            grid.where(row),
            "a sea state has Hs = {:g} m and a period of {:g} s; label each bin by its middle, not its lower end",
            cell.significant_height, cell.period);
    diagram.cells.push_back(cell);
}

bool is_list_heading(const Grid& grid, const GridRow& row) {
    std::size_t height = nowhere;
    std::size_t period = nowhere;
    for (std::size_t c = 0; c < row.cells.size(); ++c) {
        if (bin_centre(grid, row.cells[c])) return false;
        const Title title(row.cells[c]);
        if (names_height(title) != names_period(title)) (names_height(title) ? height : period) = c;
    }
    return height != nowhere && period != nowhere;
}

/// Sea states one to a row. Without counts they are a series, and are gathered into bins of 0.25 m by 0.5 s.
ScatterDiagram scatter_from_list(Columns table) {
    std::size_t height = nowhere;
    std::size_t period = nowhere;
    std::size_t weight = nowhere;
    for (std::size_t c = table.count(); c-- > 0;) {
        const Title title(table.title(c));
        if (title.has({"count", "counts", "probability", "prob", "occurrence", "occurrences", "weight", "frequency",
                       "percent", "hours", "n", "p", "number"}) ||
            table.title(c) == "%") {
            weight = c;
        } else if (period_named(title) || (names_period(title) && period == nowhere)) {
            period = c;
        } else if (names_height(title)) {
            height = c;
        }
    }
    if (weight == nowhere && table.count() == 3 && height + period == 1 && table.is_numeric(2) &&
        !Title(table.title(2)).has({"dir", "direction", "heading", "mwd", "deg"}))
        weight = 2;
    if (height == nowhere || period == nowhere)
        throw InputError(
            {table.grid().file},
            "cannot tell the height and the period among the columns {}; title them Hs, Tz (or Tp) and count",
            table.listing());
    const Grid& grid = table.grid();
    const bool has_times = !table.is_numeric(0) || !table.named({"year", "yy", "yyyy", "time", "date"}).empty();
    if (weight == nowhere && table.count() > 2 && !has_times)
        throw InputError({grid.file}, "cannot tell which of the columns {} holds the counts; title it 'count'",
                         table.listing());
    if (weight != nowhere) table.set_quantity(weight, Quantity::counted);
    const double metres = Title(table.title(height)).metres();
    ScatterDiagram diagram{{}, period_named(Title(table.title(period)))};
    std::map<std::pair<double, double>, double> bins;
    for (const GridRow& row : table.rows()) {
        if (row.cells.empty() || (weight == nowhere && (is_missing(row.cell(height)) || is_missing(row.cell(period)))))
            continue;
        const double hs = metres * checked_bin(grid, row, height);
        const double t = checked_bin(grid, row, period);
        if (weight != nowhere) {
            add_scatter_cell(grid, row, {hs, t, grid.value(row, weight).value_or(0)}, diagram);
        } else if (hs < 99 * metres && t < 99 && t > 0) {
            bins[{(std::floor(hs * 4) + 0.5) / 4, (std::floor(t * 2) + 0.5) / 2}] += 1;
        }
    }
    for (const auto& [bin, count] : bins) diagram.cells.push_back({bin.first, bin.second, count});
    return diagram;
}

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

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/io/sea/read_scatter.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {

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

}  // namespace havelock::io

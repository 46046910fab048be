#include "havelock/io/sea/columns.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// A letter for each cell: n for a number, d for a date or time, m for a missing value and t for text.
std::string cell_kinds(const Grid& grid, const GridRow& row) {
    std::string kinds;
    for (const std::string& cell : row.cells)
        kinds += grid.number(cell) || cell_number(cell, ',') ? 'n'
                 : is_missing(cell)                          ? 'm'
                 : is_date(cell) || clock_seconds(cell)      ? 'd'
                                                             : 't';
    return row.is_comment ? "" : kinds;
}

std::string usual_kinds(const Grid& grid) {
    std::map<std::string, int> counts;
    const std::size_t stride = (grid.rows.size() / 2000) | 1;
    for (std::size_t r = 0; r < grid.rows.size(); r += stride)
        if (const std::string kinds = cell_kinds(grid, grid.rows[r]); kinds.find('n') != kinds.npos) ++counts[kinds];
    if (counts.empty()) throw InputError({grid.file}, "the file has no rows of numbers; save the table as CSV");
    return std::ranges::max_element(
               counts, {}, [](const auto& entry) { return entry.second * (std::ranges::count(entry.first, 'n') + 1); })
        ->first;
}

/// Whether a row belongs to the table. One that starts like it does, so that a fault in it is reported.
bool fits_table(const std::string& kinds, const std::string& usual) {
    if (kinds.find_first_of("nd") == kinds.npos) return false;
    const std::size_t lead = usual.find_first_of("nd");
    if (lead >= kinds.size() || kinds[lead] == 't' || (kinds[0] == 't' && usual[0] != 't')) return false;
    return kinds.size() > lead + 1 || usual.size() == lead + 1;
}

/// Whether a row at the edge of the table is one of its own with a damaged number, and no title or footnote.
bool is_damaged_row(const Grid& grid, const GridRow& row, const std::string& usual) {
    const std::string kinds = cell_kinds(grid, row);
    const std::size_t lead = usual.find_first_of("nd");
    if (kinds.size() != usual.size() || kinds[lead] != 't' || kinds.substr(lead + 1) != usual.substr(lead + 1))
        return false;
    const std::string& cell = row.cells[lead];
    const std::size_t digit = cell.find_first_of("0123456789");
    const bool is_wide = cell.starts_with("\xEF\xBC");  // the full-width forms of U+FF00
    return starts_with_error(cell) || is_wide || Title(cell).has({"inf", "infinity"}) ||
           digit < (usual.size() > 1 ? cell.size() : 2);
}

/// From the lines just above `first`: the names, and perhaps their units below them.
std::vector<std::string> column_titles(const Grid& grid, std::size_t first, std::size_t count) {
    std::vector<const GridRow*> above;
    for (std::size_t r = first; r-- > 0 && above.size() < 2;) {
        const auto is_rule = [](const std::string& cell) { return cell.find_first_not_of("-=:") == cell.npos; };
        if (!std::ranges::all_of(grid.rows[r].cells, is_rule)) above.push_back(&grid.rows[r]);
    }
    std::vector<std::string> titles;
    // Where blanks separate, a unit in brackets has become a cell of its own.
    for (std::size_t c = 0; !above.empty() && c < above[0]->cells.size(); ++c) {
        const std::string& cell = above[0]->cells[c];
        if (above[0]->cells.size() > count && c > 0 && (cell.starts_with('(') || cell.starts_with('['))) {
            titles.back() += " " + cell;
        } else {
            titles.push_back(cell);
        }
    }
    if (above.size() == 2 && above[1]->cells.size() == count && titles.size() <= count &&
        (count > 1 || titles[0].size() <= 4)) {
        titles.resize(count);
        for (std::size_t c = 0; c < count; ++c) titles[c] = std::string(trim(above[1]->cells[c] + " " + titles[c]));
    }
    if (titles.size() < count) titles.assign(count, "");
    return titles;
}

double median_of(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

bool is_all_nines(double value) {
    const double size = std::abs(value);
    const double shortfall = std::log10(std::pow(10, std::ceil(std::log10(size))) - size);
    return size >= 99 && shortfall < 1e-6 && std::abs(shortfall - std::round(shortfall)) < 1e-3;
}

}  // namespace

Columns::Columns(Grid grid) : grid_(std::move(grid)) {
    std::vector<GridRow>& rows = grid_.rows;
    const std::string usual = usual_kinds(grid_);
    const auto fits = [&](const GridRow& row) { return fits_table(cell_kinds(grid_, row), usual); };
    auto first = std::ranges::find_if(rows, fits);
    if (first == rows.end()) throw InputError({grid_.file}, "the file has no rows of numbers; save the table as CSV");
    const auto is_gap = [&](const GridRow& row) {
        const std::string kinds = cell_kinds(grid_, row);
        return !kinds.empty() && kinds.find('t') == kinds.npos &&
               (usual.size() == 1 || kinds.find_first_of("nd") != kinds.npos);
    };
    while (first != rows.begin() && (is_gap(*(first - 1)) || is_damaged_row(grid_, *(first - 1), usual))) --first;
    titles_ = column_titles(grid_, first - rows.begin(), usual.size());
    for (std::size_t c = 0; c < titles_.size(); ++c) numeric_.push_back(c < usual.size() && usual[c] == 'n');

    // Files that were joined repeat their titles.
    std::set<std::vector<std::string>> headings;
    for (auto row = rows.begin(); row != first; ++row)
        if (!row->cells.empty()) headings.insert(row->cells);
    rows.erase(rows.begin(), first);
    while (!fits(rows.back()) && !is_damaged_row(grid_, rows.back(), usual)) rows.pop_back();
    std::erase_if(rows, [&](const GridRow& row) { return row.is_comment || headings.contains(row.cells); });
    for (const GridRow& row : rows)
        if (row.cells.size() > count() && grid_.number(row.cells.back()))
            throw InputError(grid_.where(row),
                             "this row has {} cells, but the table has {} columns; is there a stray separator, or a "
                             "decimal comma?",
                             row.cells.size(), count());
    grid_.marks.resize(count());
    for (std::size_t c = 0; c < count(); ++c) {
        const Title name(titles_[c]);
        const bool is_small = name.metres() < 0.1 || name.has({"ms", "msec", "milliseconds"});
        set_quantity(c, is_small ? Quantity::in_small_units : Quantity::measured);
    }
}

void Columns::set_quantity(std::size_t column, Quantity quantity) {
    std::vector<std::string_view> cells;
    for (const GridRow& row : rows())
        if (!row.cell(column).empty()) cells.push_back(row.cell(column));
    grid_.marks[column] = judge_marks(grid_, cells, quantity);
}

bool Columns::has_titles() const { return !std::ranges::all_of(titles_, &std::string::empty); }

std::vector<std::size_t> Columns::named(std::initializer_list<std::string_view> words) const {
    std::vector<std::size_t> found;
    for (std::size_t c = 0; c < count(); ++c)
        if (numeric_[c] && Title(titles_[c]).has(words)) found.push_back(c);
    return found;
}

std::size_t Columns::choose(const std::optional<std::string>& wanted, std::vector<std::size_t> candidates,
                            std::initializer_list<std::string_view> words, std::string_view what) const {
    if (wanted) {
        if (const std::optional<int> number = parse_integer(*wanted);
            number && *number >= 1 && *number <= std::ssize(titles_))
            return *number - 1;
        const std::vector<std::string> name = Title(*wanted).words();
        std::vector<std::size_t> matches;
        for (std::size_t c = 0; c < count() && !name.empty(); ++c) {
            const Title title(titles_[c]);
            if (title.words() == name) return c;
            if (std::ranges::mismatch(name, title.words()).in1 == name.end()) matches.push_back(c);
        }
        if (matches.size() == 1) return matches[0];
        throw InputError({grid_.file}, "there is no one column '{}'; the columns are {}", excerpt(*wanted), listing());
    }
    // Without any column of numbers, reading the likeliest one tells what is wrong with it.
    const auto holds_numbers = [&](std::size_t c) { return is_numeric(c); };
    if (std::ranges::any_of(candidates, holds_numbers)) std::erase_if(candidates, std::not_fn(holds_numbers));
    if (candidates.empty()) throw InputError({grid_.file}, "no column is left for {} among {}", what, listing());
    if (candidates.size() > 1) std::erase_if(candidates, [&](std::size_t c) { return !Title(titles_[c]).has(words); });
    if (candidates.size() == 1) return candidates[0];
    throw InputError({grid_.file}, "cannot tell which column holds {}; choose one of {} with the column option", what,
                     listing());
}

std::string Columns::listing() const {
    std::string text;
    for (std::size_t c = 0; c < std::min<std::size_t>(count(), 40); ++c)
        text +=
            fmt::format("{}{}{}", c > 0 ? ", " : "", c + 1, titles_[c].empty() ? "" : " '" + excerpt(titles_[c]) + "'");
    return text;
}

int blank_fill_values(std::vector<double>& values) {
    std::vector<double> sound;
    std::ranges::copy_if(values, std::back_inserter(sound),
                         [](double value) { return !std::isnan(value) && !is_all_nines(value); });
    if (sound.empty()) return 0;
    // In millimetres 99 and 999 are true readings, so only those far from the rest count.
    const double median = median_of(sound);
    for (double& value : sound) value = std::abs(value - median);
    const double far = 10 * median_of(sound);
    int count = 0;
    for (double& value : values) {
        if (!is_all_nines(value) || std::abs(value - median) <= far) continue;
        value = std::nan("");
        ++count;
    }
    return count;
}

}  // namespace havelock::io

#include "havelock/io/sea/grid.hpp"

#include <algorithm>
#include <span>

#include "havelock/io/sea/cells.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

constexpr char no_separator = '\n';
constexpr std::size_t most_grid_lines = 5'000'000;

/// A space as separator stands for any run of blanks.
std::vector<std::string> split_cells(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char c : separator == ' ' ? trim(line) : line) {
        if (c == '"') {
            quoted = !quoted;
        } else if (quoted || !(c == separator || (separator == ' ' && c == '\t'))) {
            cells.back() += c;
        } else if (separator != ' ' || !cells.back().empty()) {
            cells.emplace_back();
        }
    }
    for (std::string& cell : cells) {
        // A spreadsheet writes ' or = before a number that it is to keep as text.
        if (cell.starts_with('\'') || cell.starts_with('=')) cell.erase(0, 1);
        cell = std::string(trim(cell));
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    return cells;
}

bool is_comment_line(std::string_view line) {
    return (line.starts_with('#') && !starts_with_error(line)) || line.starts_with('%');
}

bool looks_like_data(std::string_view line) {
    const auto digits = std::ranges::count_if(line, [](char c) { return c >= '0' && c <= '9'; });
    const auto letters = std::ranges::count_if(line, [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; });
    return digits > 0 && 3 * digits > letters && !is_comment_line(trim(line));
}

/// The share of cells that make sense; zero unless most lines have the separator.
double separator_score(std::span<const std::string_view> sample, char separator) {
    double sensible = 0;
    double all = 0;
    std::size_t divided = 0;
    for (const std::string_view line : sample) {
        const std::vector<std::string> cells = split_cells(line, separator);
        divided += cells.size() > 1 || (separator != ' ' && line.ends_with(separator));
        for (const std::string& cell : cells) {
            all += !cell.empty();
            sensible += cell_number(cell, '.') || cell_number(cell, ',') || is_date(cell) || clock_seconds(cell);
        }
    }
    return 2 * divided > sample.size() && all > 0 ? sensible / all : 0;
}

/// "12,5" is one number or two. The title, or a fraction's leading zero, tells which.
bool commas_are_decimal(std::span<const std::string_view> lines, std::span<const std::string_view> sample,
                        const std::string& file) {
    bool is_fraction = false;
    std::size_t others = 0;
    std::string_view first;
    for (const std::string_view line : sample) {
        const std::string_view text = trim(line);
        if (text.find('.') != text.npos || !cell_number(text, ',')) {
            ++others;
        } else if (const std::size_t comma = text.find(','); comma != text.npos) {
            is_fraction = is_fraction || text.starts_with("-0,") || (text.size() > comma + 2 && text[comma + 1] == '0');
            if (first.empty()) first = line;
        }
    }
    if (first.empty() || 4 * others > sample.size()) return false;
    if (is_fraction) return true;
    const auto start = std::ranges::find(lines, first.data(), &std::string_view::data);
    for (auto line = start; line != lines.begin();)
        if (!trim(*--line).empty() && !looks_like_data(*line)) return split_cells(*line, ',').size() < 2;
    throw InputError({file, static_cast<int>(start - lines.begin()) + 1},
                     "'{}' could be two numbers, or one with a decimal comma; add a line of column titles above it",
                     excerpt(first));
}

char find_separator(std::span<const std::string_view> lines, const std::string& file) {
    if (const std::string_view hint = lines.front(); hint.size() == 5 && lower_case(hint).starts_with("sep="))
        return hint[4];
    std::vector<std::string_view> sample;
    const std::size_t stride = (lines.size() / 400) | 1;
    for (std::size_t i = 0; i < lines.size(); i += stride)
        if (looks_like_data(lines[i])) sample.push_back(lines[i]);
    char best = no_separator;
    double best_score = 0;
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        const double score = separator_score(sample, separator);
        if (score <= best_score) continue;
        best = separator;
        best_score = score;
    }
    return best == ',' && commas_are_decimal(lines, sample, file) ? no_separator : best;
}

/// Zero if no cell shows it.
char shown_decimal(const std::vector<GridRow>& rows) {
    std::size_t points = 0;
    std::size_t commas = 0;
    for (std::size_t r = 0; r < rows.size() && points + commas < 2000; ++r) {
        for (const std::string& cell : rows[r].cells) {
            const char mark = rows[r].is_comment ? '\0' : evident_decimal(cell);
            points += mark == '.';
            commas += mark == ',';
        }
    }
    if (points + commas == 0) return 0;
    return commas > points ? ',' : '.';
}

/// Every mark has three digits after it. It is the decimal one, unless it is a comma in a file of commas.
char likely_decimal(const std::vector<GridRow>& rows, char separator) {
    const auto has_comma = [](const GridRow& row) {
        return std::ranges::any_of(
            row.cells, [](const std::string& cell) { return cell.find(',') != cell.npos && cell_number(cell, ','); });
    };
    return separator != ',' && std::ranges::any_of(rows, has_comma) ? ',' : '.';
}

}  // namespace

std::optional<double> Grid::number(std::string_view cell) const { return cell_number(cell, decimal); }

std::optional<double> Grid::number(const GridRow& row, std::size_t column) const {
    const std::string_view cell = row.cell(column);
    const char mark = column < marks.size() && marks[column] != Marks::as_in_file ? ambiguous_mark(cell) : '\0';
    if (mark == 0) return number(cell);
    const double grouped = cell_number(cell, mark == '.' ? ',' : '.').value_or(0);
    if (marks[column] == Marks::thousands) return grouped;
    throw InputError(where(row),
                     "'{}' in column {} could be {:g} or {:g}; save the table without thousands separators, or with "
                     "other than three decimals",
                     cell, column + 1, grouped, grouped / 1000);
}

std::optional<double> Grid::value(const GridRow& row, std::size_t column) const {
    const std::string_view cell = row.cell(column);
    if (const std::optional<double> result = number(row, column)) return result;
    if (is_missing(cell)) return {};
    throw InputError(where(row), "'{}' in column {} is not a number{}; correct it, or leave the cell empty",
                     excerpt(cell), column + 1, cell_number(cell, ',') ? " in a file with decimal points" : "");
}

Grid split_grid(std::string_view text, const std::string& file) {
    if (trim(text).empty()) throw InputError({file}, "the file is empty");
    std::vector<std::string_view> lines;
    for (std::size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
        if (lines.size() == most_grid_lines)
            throw InputError({file}, "the file has over {} lines; split it", most_grid_lines);
        lines.push_back(text.substr(start, text.find('\n', start) - start));
    }
    const char separator = find_separator(lines, file);
    Grid grid{file, '.', {}};
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const bool is_comment = is_comment_line(trim(lines[i]));
        grid.rows.push_back({static_cast<int>(i) + 1, is_comment,
                             split_cells(is_comment ? trim(lines[i]).substr(1) : lines[i], separator)});
    }
    const char shown = shown_decimal(grid.rows);
    grid.decimal_is_evident = shown != 0;
    grid.decimal = shown != 0 ? shown : likely_decimal(grid.rows, separator);
    return grid;
}

}  // namespace havelock::io

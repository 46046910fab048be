#include "havelock/io/sea/read_tables.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "havelock/core/numbers.hpp"
#include "havelock/io/sea/columns.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

bool holds_years(const Columns& table, std::size_t column) {
    if (Title(table.title(column)).has({"year", "yr", "yy", "yyyy", "jahr", "年", "年份"}) &&
        table.grid().number(table.rows().back().cell(column)) > 100)
        return true;
    return std::ranges::all_of(table.rows(), [&](const GridRow& row) {
        const std::optional<double> year = table.grid().number(row.cell(column));
        return row.cells.empty() || (year && *year >= 1700 && *year <= 2300 && *year == std::round(*year));
    });
}

void require_one_a_year(const Columns& table, std::size_t column) {
    std::set<std::string_view> years;
    for (const GridRow& row : table.rows())
        if (!row.cell(column).empty() && !years.insert(row.cell(column)).second)
            throw InputError(table.grid().where(row),
                             "the year {} comes again; give only the largest value of each year",
                             excerpt(row.cell(column)));
}

enum class FrequencyAxis { angular, hertz, period };

std::optional<FrequencyAxis> axis_named(const Title& title) {
    if (title.has({"hz", "hertz"})) return FrequencyAxis::hertz;
    if (title.has({"rad", "omega", "ω", "w"})) return FrequencyAxis::angular;
    if (title.has({"f"})) return FrequencyAxis::hertz;
    if (title.has({"period", "t"})) return FrequencyAxis::period;
    return {};
}

std::size_t frequency_column(const Columns& table) {
    const std::vector<std::size_t> named = table.named({"frequency", "freq", "f", "omega", "ω", "w", "period"});
    const std::vector<std::size_t> densities = table.named({"density", "spectrum", "psd", "m2", "m²", "m"});
    for (const std::size_t column : named)
        if (std::ranges::find(densities, column) == densities.end()) return column;
    return 0;
}

std::size_t density_column(const Columns& table, std::size_t frequency) {
    std::vector<std::size_t> others;
    for (std::size_t c = 0; c < table.count(); ++c)
        if (c != frequency && table.is_numeric(c)) others.push_back(c);
    if (others.size() > 1)
        std::erase_if(others, [&](std::size_t c) {
            return !Title(table.title(c)).has({"density", "spectrum", "psd", "energy", "m2", "m²", "m"});
        });
    if (others.size() != 1)
        throw InputError({table.grid().file},
                         "cannot tell the frequency and the density among the columns {}; give two columns, titled "
                         "such as 'frequency (Hz)' and 'density (m2/Hz)'",
                         table.listing());
    return others[0];
}

}  // namespace

Grid read_grid(const std::filesystem::path& path, const Location& named_at) {
    return split_grid(read_text(path, named_at), path.string());
}

std::vector<double> read_annual_maxima(Grid grid, const std::optional<std::string>& wanted, Warnings& warnings) {
    const Columns table(std::move(grid));
    std::vector<std::size_t> candidates;
    for (std::size_t c = 0; c < table.count(); ++c) {
        if ((table.count() > 1 || !table.named({"year"}).empty()) && holds_years(table, c)) {
            require_one_a_year(table, c);
        } else {
            candidates.push_back(c);
        }
    }
    const std::size_t column =
        table.choose(wanted, candidates,
                     {"hs", "hm0", "h", "hmax", "height", "max", "maximum", "maxima", "swh", "wvht"}, "the maxima");
    std::vector<double> values;
    for (const GridRow& row : table.rows()) {
        if (row.cells.empty()) continue;
        values.push_back(table.grid().value(row, column).value_or(std::nan("")));
    }
    blank_fill_values(values);
    if (const std::size_t missing = std::erase_if(values, [](double value) { return std::isnan(value); }); missing > 0)
        warnings.push_back({"maxima_missing", fmt::format("{} of {} years have no value, and are left out", missing,
                                                          missing + values.size())});
    if (values.empty()) throw InputError({table.grid().file}, "column {} has no values", column + 1);
    const double metres = Title(table.title(column)).metres();
    for (double& value : values) value *= metres;
    return values;
}

void read_spectrum_table(Grid grid, const std::optional<std::string>& unit, sea::SpectrumParameters& spectrum) {
    const Columns table(std::move(grid));
    const Location file{table.grid().file};
    const std::size_t x = frequency_column(table);
    const std::size_t y = density_column(table, x);
    const Title density_title(table.title(y));
    std::optional<FrequencyAxis> axis = axis_named(Title(table.title(x)));
    std::optional<FrequencyAxis> per = axis_named(density_title);
    const std::optional<FrequencyAxis> given = unit ? axis_named(Title(*unit)) : std::nullopt;
    if (unit && (!given || given == FrequencyAxis::period))
        throw InputError(file, "the table's unit is '{}'; give Hz or rad/s", excerpt(*unit));
    if (given && axis && axis != given && axis != FrequencyAxis::period)
        throw InputError(file, "the table's unit is given as {}, but its title says '{}'; correct one", *unit,
                         excerpt(table.title(x)));
    if (!axis) axis = given ? given : per;
    if (!per) per = given ? given : axis;
    if (!axis || per == FrequencyAxis::period)
        throw InputError(
            file,
            "the table does not say whether it is in Hz or rad/s; title its columns such as 'frequency (Hz)' and "
            "'density (m2/Hz)', or give the table's unit");

    const double factor = square(density_title.metres()) / (per == FrequencyAxis::hertz ? 2 * pi : 1);
    std::map<double, double> points;
    for (const GridRow& row : table.rows()) {
        const std::optional<double> at = table.grid().value(row, x);
        const std::optional<double> density = table.grid().value(row, y);
        if (!density) continue;
        const Location where = table.grid().where(row);
        if (!at || *at < 0 || (*at == 0 && axis == FrequencyAxis::period) || *density < 0)
            throw InputError(where, "'{}' and '{}' are not a frequency and a density; neither can be negative or empty",
                             excerpt(row.cell(x)), excerpt(row.cell(y)));
        const double omega = axis == FrequencyAxis::angular ? *at
                             : axis == FrequencyAxis::hertz ? 2 * pi * *at
                                                            : 2 * pi / *at;
        if (!points.emplace(omega, *density).second)
            throw InputError(where, "the frequency {:g} comes twice; give one spectrum", *at);
    }
    for (const auto& [omega, density] : points) {
        spectrum.omega.push_back(omega);
        spectrum.density.push_back(factor * density);
    }
}

}  // namespace havelock::io

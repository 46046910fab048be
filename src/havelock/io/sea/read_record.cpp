#include <algorithm>
#include <cmath>

#include "havelock/io/sea/columns.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// The columns whose sum is the time, each with the seconds in its unit; zero stands for a time of day.
using TimeColumns = std::vector<std::pair<std::size_t, double>>;

double seconds_in_unit(const Title& title) {
    if (title.has({"ms", "msec", "milliseconds"})) return 0.001;
    if (title.has({"min", "minutes"})) return 60;
    if (title.has({"h", "hr", "hours"})) return 3600;
    return title.has({"d", "day", "days"}) ? 86400 : 1;
}

bool counts_rows(const Columns& table, std::size_t column) {
    const Title title(table.title(column));
    return table.has_titles() && (title.words().empty() || title.has({"index", "sample", "n", "no", "nr", "i", "id",
                                                                      "row", "record", "unnamed"}));
}

/// A spreadsheet counts days from 1900. As seconds, these times would pass by over a thousand rows a second.
bool holds_serial_days(const Columns& table, std::size_t column) {
    const double first = table.grid().number(table.rows().front().cell(column)).value_or(0);
    const double last = table.grid().number(table.rows().back().cell(column)).value_or(0);
    return first > 2e4 && first < 8e4 && std::abs(last - first) < 1e-3 * static_cast<double>(table.rows().size());
}

TimeColumns find_time(const Columns& table) {
    for (std::size_t c = 0; c < table.count(); ++c)
        if (clock_seconds(table.rows().front().cell(c)) || clock_seconds(table.rows().back().cell(c))) return {{c, 0}};
    const std::vector<std::size_t> seconds = table.named({"ss", "sec", "second"});
    if (!seconds.empty() && seconds[0] >= 2 && Title(table.title(seconds[0] - 2)).has({"hh", "hr", "hour"}))
        return {{seconds[0] - 2, 3600}, {seconds[0] - 1, 60}, {seconds[0], 1}};
    std::vector<std::size_t> found =
        table.named({"t", "time", "timestamp", "seconds", "sec", "elapsed", "zeit", "temps", "tiempo", "时间"});
    for (std::size_t c = 0; found.empty() && c + 1 < table.count(); ++c)
        if (table.is_numeric(c) && !counts_rows(table, c)) found.push_back(c);
    if (found.empty() && Title(table.title(0)).has({"t", "time"})) found.push_back(0);
    if (found.empty() || table.count() == 1) return {};
    if (holds_serial_days(table, found[0])) return {{found[0], 86400}};
    return {{found[0], seconds_in_unit(Title(table.title(found[0])))}};
}

double time_of_row(const Columns& table, const TimeColumns& parts, const GridRow& row) {
    double time = 0;
    for (const auto& [column, seconds] : parts) {
        const std::optional<double> value =
            seconds == 0 ? clock_seconds(row.cell(column)) : table.grid().value(row, column);
        if (!value)
            throw InputError(table.grid().where(row),
                             "'{}' in column {} is not a time; correct it, or give the time step",
                             excerpt(row.cell(column)), column + 1);
        time += *value * (seconds == 0 ? 1 : seconds);
    }
    return time;
}

struct Reading {
    const GridRow* row;
    double elevation;
    double since_last = 0;  // s
};

/// Dates are not read, for 01/02 has two meanings: a time of day goes on past midnight by itself.
void set_intervals(const Columns& table, const TimeColumns& parts, std::vector<Reading>& readings) {
    const bool is_clock = parts.size() > 1 || parts[0].second == 0;
    const auto interval = [&](std::size_t i) {
        const double change =
            time_of_row(table, parts, *readings[i].row) - time_of_row(table, parts, *readings[i - 1].row);
        if (!is_clock) return change;
        // Minutes and seconds alone start again each hour.
        const bool hourly = parts.size() == 1 && std::ranges::count(readings[i].row->cell(parts[0].first), ':') == 1;
        return std::remainder(change, hourly ? 3600 : 86400);
    };
    std::size_t backwards = 0;
    for (std::size_t i = 1; i < readings.size(); ++i) backwards += (readings[i].since_last = interval(i)) < 0;
    if (10 * backwards < 9 * (readings.size() - 1)) return;
    std::ranges::reverse(readings);
    for (std::size_t i = 1; i < readings.size(); ++i) readings[i].since_last = interval(i);
}

/// The mean of the intervals near the median, which undoes the rounding of the times.
double usual_interval(const Columns& table, const std::vector<Reading>& readings) {
    std::vector<double> intervals;
    for (std::size_t i = 1; i < readings.size(); ++i) {
        if (readings[i].since_last <= 0)
            throw InputError(table.grid().where(*readings[i].row),
                             "the time {} here; sort the rows, or give the time step to ignore the times",
                             readings[i].since_last == 0 ? "repeats" : "goes back");
        intervals.push_back(readings[i].since_last);
    }
    std::ranges::sort(intervals);
    const double median = intervals[intervals.size() / 2];
    double sum = 0;
    int count = 0;
    for (const double interval : intervals) {
        if (std::abs(interval - median) > 0.4 * median) continue;
        sum += interval;
        ++count;
    }
    return sum / count;
}

sea::Record timed_record(const Columns& table, const TimeColumns& parts, std::vector<Reading> readings) {
    constexpr double most_record_samples = 2e7;
    set_intervals(table, parts, readings);
    sea::Record record{usual_interval(table, readings), {readings[0].elevation}};
    for (std::size_t i = 1; i < readings.size(); ++i) {
        const double steps = readings[i].since_last / record.time_step;
        const Location where = table.grid().where(*readings[i].row);
        if (steps < 0.7 || (steps < 3.5 && std::abs(steps - std::round(steps)) > 0.3))
            throw InputError(
                where,
                "this row comes {:g} s after the last, but the usual step is {:g} s; resample the record evenly, or "
                "give the time step to ignore the times",
                readings[i].since_last, record.time_step);
        if (steps + static_cast<double>(record.elevation.size()) > most_record_samples)
            throw InputError(where, "the time jumps by {:g} s here; correct it, or split the record",
                             readings[i].since_last);
        record.elevation.insert(record.elevation.end(), std::lround(steps) - 1, std::nan(""));
        record.elevation.push_back(readings[i].elevation);
    }
    return record;
}

}  // namespace

sea::Record read_record(Grid grid, const RecordLayout& layout) {
    const Columns table(std::move(grid));
    const Location file{table.grid().file};
    TimeColumns time = find_time(table);
    std::vector<std::size_t> candidates;
    for (std::size_t c = 0; c < table.count(); ++c)
        if (std::ranges::find(time, c, &TimeColumns::value_type::first) == time.end() && !counts_rows(table, c))
            candidates.push_back(c);
    const std::size_t column = table.choose(
        layout.column, candidates, {"elevation", "elev", "eta", "η", "heave", "surface", "level", "z", "zeta", "wave"},
        "the elevation");
    if (layout.time_step) time.clear();
    if (time.empty() && !layout.time_step)
        throw InputError(file, "the file has no column of times; give the time step");

    // In a lone column, an empty line is a missing sample, unless all the file is spaced out with them.
    const auto empty_lines = std::ranges::count_if(table.rows(), [](const GridRow& row) { return row.cells.empty(); });
    const bool empty_is_gap = table.count() == 1 && 3 * empty_lines < std::ssize(table.rows());
    std::vector<Reading> readings;
    for (const GridRow& row : table.rows())
        if (!row.cells.empty() || empty_is_gap)
            readings.push_back({&row, table.grid().value(row, column).value_or(std::nan(""))});
    if (readings.size() < 2)
        throw InputError(file, "the file has only one row of numbers; a record needs one sample on each row");

    sea::Record record{layout.time_step.value_or(0)};
    if (time.empty()) {
        for (const Reading& reading : readings) record.elevation.push_back(reading.elevation);
    } else {
        record = timed_record(table, time, std::move(readings));
    }
    if (record.time_step > 30)
        throw InputError(file,
                         "the samples are {:g} s apart, too far to show waves; a record is the elevation itself, at "
                         "times in seconds",
                         record.time_step);
    record.where = file;
    blank_fill_values(record.elevation);
    const double metres = Title(table.title(column)).metres();
    for (double& value : record.elevation) value *= metres;
    return record;
}

}  // namespace havelock::io

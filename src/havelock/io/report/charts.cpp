#include "havelock/io/report/charts.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"

namespace havelock::io::html {
namespace {

/// No axis spans less than this fraction of the largest like value, so that what is zero by symmetry looks it.
constexpr double noise_fraction = 1e-4;
/// A coupling is plotted from this fraction of the geometric mean of its two diagonal terms.
constexpr double weakest_coupling = 0.02;
constexpr std::size_t most_couplings = 6;
constexpr std::size_t most_plotted_values = 1'000'000;

/// The values at [w][row][column] for each of `rows` in turn, times `factor`.
template <class T>
Json series(const Source<T>& source, const std::vector<int>& rows, int column, double factor) {
    const auto gather = [&](const auto& array, auto part) {
        std::vector<float> values;
        for (const int row : rows) {
            for (int w = 0; w < array.extent(0); ++w) {
                values.push_back(static_cast<float>(factor * part(array(w, row, column))));
            }
        }
        return packed(values);
    };
    const auto real = [](auto value) { return std::real(value); };
    Json result = Json::object().set("label", source.label).set("re", gather(*source.values, real));
    if constexpr (std::is_same_v<T, Complex>) {
        result.set("im", gather(*source.values, [](Complex value) { return value.imag(); }));
    }
    if (source.error != nullptr) result.set("error", gather(*source.error, real));
    return result;
}

template <class T>
Json all_series(const std::vector<Source<T>>& sources, const std::vector<int>& rows, int column, double factor = 1) {
    Json list = Json::list();
    for (const Source<T>& source : sources) list.push(series(source, rows, column, factor));
    return list;
}

/// The largest magnitude over all frequencies.
template <class T>
Array<double, 2> peaks(const Array<T, 3>& values) {
    Array<double, 2> result(values.extent(1), values.extent(2));
    for (int w = 0; w < values.extent(0); ++w) {
        std::transform(result.begin(), result.end(), values.slice(w).begin(), result.begin(),
                       [](double largest, const T& value) { return std::max(largest, std::norm(value)); });
    }
    for (double& value : result) value = std::sqrt(value);
    return result;
}

double mode_lever(const Results& results, int mode) {
    return is_rotation(mode) ? body_size(results.bodies[mode / 6]) : 1;
}

/// The least span of each diagonal term's axis.
std::vector<double> diagonal_floors(const Results& results, const Array<double, 2>& peak) {
    std::vector<double> floors;
    for (int i = 0; i < peak.extent(0); ++i) {
        double largest = 0;
        for (int j = i - i % 6; j < i - i % 6 + 6; ++j) {
            largest = std::max(largest, peak(j, j) / square(mode_lever(results, j)));
        }
        floors.push_back(noise_fraction * largest * square(mode_lever(results, i)));
    }
    return floors;
}

struct Entry {
    int force = 0;
    int motion = 0;
    double strength = 0;
};

/// The strongest couplings of a body's forces, either to its own motions or to those of the other bodies.
std::vector<Entry> couplings(const Array<double, 2>& peak, const std::vector<double>& floors, int body, bool own) {
    std::vector<Entry> found;
    for (int i = 6 * body; i < 6 * body + 6; ++i) {
        for (int j = own ? i + 1 : 0; j < peak.extent(1); ++j) {
            if ((j / 6 == body) != own || peak(i, i) <= floors[i] || peak(j, j) <= floors[j]) continue;
            const double strength = peak(i, j) / std::sqrt(peak(i, i) * peak(j, j));
            if (strength >= weakest_coupling) found.push_back({i, j, strength});
        }
    }
    std::stable_sort(found.begin(), found.end(), [](Entry a, Entry b) { return a.strength > b.strength; });
    found.resize(std::min(found.size(), most_couplings));
    std::sort(found.begin(), found.end(),
              [](Entry a, Entry b) { return std::pair(a.force, a.motion) < std::pair(b.force, b.motion); });
    return found;
}

std::string entry_title(const Results& results, int force, int motion) {
    if (force == motion) return mode_title(results, force);
    if (force / 6 != motion / 6) return mode_title(results, force) + " – " + mode_title(results, motion);
    return std::string(mode_titles[force % 6]) + " – " + mode_title(results, motion);
}

/// The least span of the axes of `count` modes from `first`, per unit of their levers.
template <class Lever>
double least_span(const Array<double, 2>& peak, int first, int count, Lever lever) {
    double largest = 0;
    for (int h = 0; h < peak.extent(0); ++h) {
        for (int i = first; i < first + count; ++i) largest = std::max(largest, peak(h, i) / lever(i));
    }
    return noise_fraction * largest;
}

Json chart(const std::string& title, const std::string& unit, double floor, Json curves) {
    Json result = Json::object().set("title", title).set("unit", unit).set("floor", std::isfinite(floor) ? floor : 0);
    result.set("series", std::move(curves));
    return result;
}

}  // namespace

std::vector<int> plotted_headings(const Results& results) {
    const std::size_t stride =
        1 + results.omega.size() * results.headings.size() * 6 * results.bodies.size() / most_plotted_values;
    std::vector<int> indices;
    for (std::size_t h = 0; h < results.headings.size(); h += stride) indices.push_back(static_cast<int>(h));
    return indices;
}

Json matrix_charts(const Results& results, const std::vector<Source<double>>& sources, const std::string& suffix,
                   const Array<double, 2>& limit) {
    static constexpr std::array units{"kg", "kg·m", "kg·m²"};
    const Array<double, 2> peak = peaks(*sources.front().values);
    const std::vector<double> floors = diagonal_floors(results, peak);
    Json charts = Json::list();
    for (int body = 0; body < std::ssize(results.bodies); ++body) {
        std::vector<Entry> entries;
        for (int i = 6 * body; i < 6 * body + 6; ++i) entries.push_back({i, i});
        for (const bool own : {true, false}) {
            for (const Entry& entry : couplings(peak, floors, body, own)) entries.push_back(entry);
        }
        for (const auto& [i, j, strength] : entries) {
            Json plot = chart(entry_title(results, i, j), units[is_rotation(i) + is_rotation(j)] + suffix,
                              std::sqrt(floors[i] * floors[j]), all_series(sources, {i}, j));
            if (!limit.empty()) plot.set("limit", limit(i, j));
            charts.push(std::move(plot.set("body", body)));
        }
    }
    return charts;
}

template <class T>
Json mode_charts(const Results& results, const std::vector<Source<T>>& sources, const ModeUnits& units) {
    const Array<double, 2> peak = peaks(*sources.front().values);
    const std::vector<int> headings = plotted_headings(results);
    const auto lever = [&](int mode) { return std::pow(mode_lever(results, mode), units.is_motion ? -1 : 1); };
    Json charts = Json::list();
    for (int mode = 0; mode < peak.extent(1); ++mode) {
        const int body = mode / 6;
        if (units.is_motion && results.bodies[body].fixed) continue;
        const double factor = units.is_motion && is_rotation(mode) ? degrees(1) : 1;
        Json plot = chart(mode_title(results, mode), is_rotation(mode) ? units.rotation : units.translation,
                          factor * lever(mode) * least_span(peak, 6 * body, 6, lever),
                          all_series(sources, headings, mode, factor));
        for (const NaturalPeriod& natural : results.natural_periods) {
            if (units.is_motion && natural.mode == mode) plot.set("resonance", 2 * pi / natural.period);
        }
        charts.push(std::move(plot.set("body", body)));
    }
    return charts;
}

template Json mode_charts(const Results&, const std::vector<Source<double>>&, const ModeUnits&);
template Json mode_charts(const Results&, const std::vector<Source<Complex>>&, const ModeUnits&);

Json total_drift_charts(const Results& results) {
    static constexpr std::array titles{"Surge", "Sway", "Yaw about the origin"};
    const Array<double, 3>& total = results.mean_drift.total;
    const auto lever = [&](int k) { return k == 2 ? body_size(results.bodies.front()) : 1; };
    const double span = least_span(peaks(total), 0, 3, lever);
    Json charts = Json::list();
    for (int k = 0; k < 3; ++k) {
        charts.push(chart(titles[k], k == 2 ? "N·m/m²" : "N/m²", span * lever(k),
                          all_series<double>({{"Far field", &total}}, plotted_headings(results), k)));
    }
    return charts;
}

}  // namespace havelock::io::html

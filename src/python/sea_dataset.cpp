#include <algorithm>
#include <cmath>
#include <set>

#include "python/bindings.hpp"

namespace havelock::python {
namespace {

const double absent_value = std::nan("");

template <class T, class... Extent>
Array<T, sizeof...(Extent)> absent_array(Extent... extents) {
    Array<T, sizeof...(Extent)> values(extents...);
    std::ranges::fill(values, absent_value);
    return values;
}

/// `value(item)` for each item of the list `items` of each sea state, as [sea][item].
template <class Item, class Value>
py::array over_seas(const SeaResults& results, std::vector<Item> SeaStateResults::*items, Value value) {
    Array<double, 2> values(results.states.size(), (results.states[0].*items).size());
    for (int s = 0; s < values.extent(0); ++s)
        for (int i = 0; i < values.extent(1); ++i) values(s, i) = std::invoke(value, (results.states[s].*items)[i]);
    return to_numpy(values);
}

template <class Response>
void add_response_axis(Dataset& dataset, const std::vector<Response>& responses) {
    py::list names;
    py::list units;
    for (const Response& response : responses) {
        names.append(response.label.name);
        units.append(response.label.unit);
    }
    dataset.coordinates["response"] = names;
    dataset.coordinates["response_unit"] = variable({"response"}, units);
}

void add_sea_statistics(Dataset& dataset, const SeaResults& results) {
    using Response = ResponseStatistics;
    const auto add = [&](const char* name, auto value) {
        dataset.variables[name] = variable({"sea", "response"}, over_seas(results, &SeaStateResults::responses, value));
    };
    add("sea_standard_deviation", &Response::standard_deviation);
    add("sea_significant_amplitude", &Response::significant_amplitude);
    add("sea_mean_period", &Response::mean_period);
    add("sea_zero_crossing_period", &Response::zero_crossing_period);
    add("sea_most_probable_maximum", &Response::most_probable_maximum);
    add("sea_expected_maximum", &Response::expected_maximum);
    if (results.states[0].mean_drift_force.empty()) return;
    for (const auto& [name, member] : {std::pair{"sea_mean", &DriftResponse::mean},
                                       {"sea_slow_standard_deviation", &DriftResponse::slow_standard_deviation},
                                       {"sea_slow_period", &DriftResponse::slow_period},
                                       {"sea_minimum_with_drift", &DriftResponse::minimum},
                                       {"sea_maximum_with_drift", &DriftResponse::maximum}})
        add(name, [part = member](const Response& response) {
            return response.drift ? *response.drift.*part : absent_value;
        });
    dataset.variables["sea_mean_drift_force"] =
        variable({"sea", "dof"}, over_seas(results, &SeaStateResults::mean_drift_force, std::identity{}), "N, N m");
    dataset.variables["sea_slow_drift_force"] =
        variable({"sea", "dof"}, over_seas(results, &SeaStateResults::slow_drift_force, std::identity{}), "N, N m");
}

void add_sea_spectra(Dataset& dataset, const SeaResults& results) {
    std::set<double> percentiles;
    for (const SeaStateResults& state : results.states)
        percentiles.insert(state.percentiles.begin(), state.percentiles.end());
    const std::size_t responses = results.states[0].responses.size();
    Array<double, 3> spectra(results.states.size(), responses, results.omega.size());
    auto maxima = absent_array<double>(results.states.size(), responses, percentiles.size());
    for (int s = 0; s < spectra.extent(0); ++s) {
        const SeaStateResults& state = results.states[s];
        for (std::size_t q = 0; q < responses; ++q) {
            std::ranges::copy(state.responses[q].spectrum, &spectra(s, q, 0));
            for (std::size_t p = 0; p < state.percentiles.size(); ++p)
                maxima(s, q, std::distance(percentiles.begin(), percentiles.find(state.percentiles[p]))) =
                    state.responses[q].percentile_maxima[p];
        }
    }
    dataset.coordinates["sea_omega"] = variable({"sea_omega"}, to_numpy(results.omega), "rad/s");
    dataset.coordinates["percentile"] = std::vector<double>(percentiles.begin(), percentiles.end());
    dataset.variables["sea_spectrum"] = variable({"sea", "response", "sea_omega"}, to_numpy(spectra));
    dataset.variables["sea_percentile_maximum"] = variable({"sea", "response", "percentile"}, to_numpy(maxima));
}

void add_sea_air_gaps(Dataset& dataset, const SeaResults& results) {
    py::list points;
    for (const AirGap& gap : results.states[0].air_gaps) points.append(gap.point);
    if (points.empty()) return;
    dataset.coordinates["point"] = points;
    const auto add = [&](const char* name, auto value, const char* unit) {
        dataset.variables[name] =
            variable({"sea", "point"}, over_seas(results, &SeaStateResults::air_gaps, value), unit);
    };
    add("sea_air_gap", &AirGap::most_probable_minimum, "m");
    add(
        "sea_air_gap_with_drift", [](const AirGap& gap) { return gap.minimum_with_drift.value_or(absent_value); }, "m");
    add("sea_probability_of_impact", &AirGap::probability_of_impact, "");
}

/// Seas differ in duration and step, so each has its own axis of time.
void add_sea_time_series(Dataset& dataset, const SeaStateResults& state) {
    if (state.time_series.empty()) return;
    Array<double, 2> values(state.time_series.size(), state.time_series[0].values.size());
    py::list names;
    for (int i = 0; i < values.extent(0); ++i) {
        names.append(state.time_series[i].name);
        std::ranges::copy(state.time_series[i].values, values.slice(i).begin());
    }
    std::vector<double> times(values.extent(1));
    for (int t = 0; t < values.extent(1); ++t) times[t] = t * state.time_step;
    const std::string time = "time_" + state.name;
    const std::string series = "series_" + state.name;
    dataset.coordinates[time.c_str()] = variable({time}, to_numpy(times), "s");
    dataset.coordinates[series.c_str()] = names;
    dataset.variables[("history_" + state.name).c_str()] = variable({series, time}, to_numpy(values));
}

void add_drag_raos(Dataset& dataset, const std::vector<RegularDragResults>& regular) {
    if (regular.empty()) return;
    const Array<Complex, 3>& first = regular[0].rao;
    Array<Complex, 4> raos(regular.size(), first.extent(0), first.extent(1), first.extent(2));
    std::vector<double> amplitudes;
    for (int a = 0; a < raos.extent(0); ++a) {
        amplitudes.push_back(regular[a].wave_amplitude);
        std::ranges::copy(regular[a].rao, raos.slice(a).begin());
    }
    dataset.coordinates["wave_amplitude"] = variable({"wave_amplitude"}, to_numpy(amplitudes), "m");
    dataset.variables["rao_with_drag"] =
        variable({"wave_amplitude", "omega", "heading", "dof"}, to_numpy(raos), "m/m, rad/m");
}

void add_long_term(Dataset& dataset, const LongTermResults& results) {
    add_response_axis(dataset, results.responses);
    const auto add = [&](const char* name, const char* axis, std::vector<double> LongTermResponse::*member) {
        py::list rows;
        for (const LongTermResponse& response : results.responses) rows.append(response.*member);
        dataset.variables[name] = variable({"response", axis}, rows);
    };
    dataset.coordinates["return_period"] = variable({"return_period"}, to_numpy(results.return_periods), "years");
    add("return_value", "return_period", &LongTermResponse::return_values);
    add("long_term_level", "level", &LongTermResponse::levels);
    add("long_term_exceedance", "level", &LongTermResponse::exceedance);
    if (results.operability.empty()) return;
    py::list responses;
    py::list fractions;
    for (const Operability& item : results.operability) {
        responses.append(item.limit.response);
        fractions.append(item.fraction);
    }
    dataset.coordinates["limit"] = responses;
    dataset.variables["limit_operability"] = variable({"limit"}, fractions);
    dataset.variables["operability"] = results.combined_operability;
}

}  // namespace

void add_seas(Dataset& dataset, const SeaResults& results) {
    add_drag_raos(dataset, results.regular);
    if (results.long_term) add_long_term(dataset, *results.long_term);
    if (results.states.empty()) return;
    py::list names;
    for (const SeaStateResults& state : results.states) {
        names.append(state.name);
        add_sea_time_series(dataset, state);
    }
    dataset.coordinates["sea"] = names;
    add_response_axis(dataset, results.states[0].responses);
    add_sea_statistics(dataset, results);
    add_sea_spectra(dataset, results);
    add_sea_air_gaps(dataset, results);
}

}  // namespace havelock::python

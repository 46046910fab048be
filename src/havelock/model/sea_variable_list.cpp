// The part of the list of variables that has the response in seas and in the long term.

#include <algorithm>
#include <set>

#include "havelock/model/limit_statistics.hpp"
#include "havelock/model/variable_scope.hpp"

namespace havelock::model {
namespace {

constexpr std::string_view percentile = "percentile";

/// What all responses of one sea share.
struct SeaLayout {
    std::vector<int> percentiles;  ///< Their places among those of all seas.
    bool drifts = false;
};

void label_response(Scope& in, const ResponseLabel& label) {
    in.label("", label.name, "The name of each response");
    in.measure({label.unit});
    in.coordinate({"response_unit", "unit"}, {}, "", label.unit, "Its unit");
}

void list_statistics(Scope in, const ResponseStatistics& r, const SeaLayout& sea) {
    label_response(in, r.label);
    const auto add = [&](const std::string& key, Unit unit, Values values, std::string_view description) {
        in.add({"sea_" + key, key}, {}, unit, std::move(values), description);
    };
    add("standard_deviation", "{unit}", r.standard_deviation, "Standard deviation at wave frequencies");
    add("significant_amplitude", "{unit}", r.significant_amplitude, "Twice that");
    add("mean_period", "s", r.mean_period, "Mean period");
    add("zero_crossing_period", "s", r.zero_crossing_period, "Zero-crossing period");
    add("most_probable_maximum", "{unit}", r.most_probable_maximum, "Most probable largest amplitude in the duration");
    add("expected_maximum", "{unit}", r.expected_maximum, "Its expected value");
    in.add({"sea_percentile_maximum", "percentile_maxima"}, {percentile}, "{unit}",
           placed(r.percentile_maxima, sea.percentiles), "Its percentiles");

    const DriftResponse drift = r.drift.value_or(DriftResponse{});
    const auto slow = [&](double value) { return r.drift ? value : when(sea.drifts, gap_unless(false, value)); };
    add("mean", "{unit}", slow(drift.mean), "Mean, from the drift forces");
    add("slow_standard_deviation", "{unit}", slow(drift.slow_standard_deviation), "Standard deviation of slow drift");
    add("slow_period", "s", slow(drift.slow_period), "Period of slow drift");
    add("minimum_with_drift", "{unit}", slow(drift.minimum), "Least of mean, slow and wave-frequency parts combined");
    add("maximum_with_drift", "{unit}", slow(drift.maximum), "Most of the same");
    in.add({"sea_spectrum", "spectrum"}, {"sea_omega"}, "({unit})^2 s/rad", r.spectrum, "Spectral density");
}

void list_air_gap(Scope in, const AirGap& gap, const SeaLayout& sea) {
    in.label("", gap.point, "The name of each point above water");
    in.add({"sea_air_gap_still_water", "still_water"}, {}, "m", gap.still_water, "Clearance in still water");
    in.add({"sea_air_gap", "most_probable_minimum"}, {}, "m", gap.most_probable_minimum,
           "Most probable least clearance");
    in.add({"sea_air_gap_percentile", "percentile_minima"}, {percentile}, "m",
           placed(gap.percentile_minima, sea.percentiles), "Percentiles of the least clearance");
    in.add({"sea_air_gap_with_drift", "minimum_with_drift"}, {}, "m",
           gap_unless(gap.minimum_with_drift.has_value(), gap.minimum_with_drift), "Least clearance with drift");
    in.add({"sea_probability_of_impact", "probability_of_impact"}, {}, "", gap.probability_of_impact,
           "That the water reaches the point in the duration");
    in.add({"sea_air_gap_disturbed", "disturbed"}, {}, "", gap.disturbed,
           "False over a hull, where the undisturbed wave is used");
}

void list_sea_power(Scope in, const SeaPower& power) {
    in.label("", power.joint, "The name of each joint");
    in.add({"sea_mean_power", "mean_power"}, {}, "W", power.mean_power, "Mean power that a joint's damping takes");
    in.add({"sea_capture_width", "capture_width"}, {}, "m", power.capture_width, "That power over the energy flux");
}

void list_sea_line(Scope in, const SeaLine& line) {
    in.label("", line.line, "The name of each line");
    in.add({"sea_line_mean", "mean"}, {}, "N", line.mean, "Tension at the fairlead, at the mean offset");
    in.add({"sea_line_standard_deviation", "standard_deviation"}, {}, "N", line.standard_deviation,
           "Its standard deviation, slow and at wave frequencies together");
    in.add({"sea_line_minimum", "minimum"}, {}, "N", line.minimum, "Its most probable least value");
    in.add({"sea_line_maximum", "maximum"}, {}, "N", line.maximum, "Its most probable largest value");
    in.add({"sea_line_utilisation", "utilisation"}, {}, "1", line.utilisation,
           "Largest ratio of a segment's tension to its breaking load then");
}

void list_sea_state(Scope in, const SeaStateResults& state, const std::vector<double>& frequencies,
                    const std::set<double>& percentiles) {
    SeaLayout sea{.percentiles = {}, .drifts = !state.mean_drift_force.empty()};
    for (const double each : state.percentiles) {
        sea.percentiles.push_back(static_cast<int>(std::distance(percentiles.begin(), percentiles.find(each))));
    }
    in.label("name", state.name, "The name of each sea");
    in.add({"sea_description", "description"}, {}, "", state.description, "Its spectrum, in words");
    in.add({"sea_significant_height", "significant_height"}, {}, "m", state.significant_height, "Significant height");
    in.add({"sea_peak_period", "peak_period"}, {}, "s", state.peak_period, "Peak period");
    in.add({"sea_duration", "duration"}, {}, "s", state.duration, "Duration");
    in.add({"sea_percentiles", "percentiles"}, {percentile}, "%", placed(state.percentiles, sea.percentiles),
           "The percentiles that this sea has");
    in.add({"sea_covered_variance", "covered_variance"}, {}, "", state.covered_variance,
           "Share of the wave variance within the solved frequencies");
    in.add({"sea_wave_power", "wave_power"}, {}, "W/m", state.wave_power, "Energy flux of the waves");
    in.coordinate({"sea_omega", "omega"}, {"sea_omega"}, "rad/s", frequencies, "Frequencies of the spectra");
    in.each({"responses{}", "response", true}, state.responses,
            [&](const Scope& item, const ResponseStatistics& response) { list_statistics(item, response, sea); });
    in.each({"air_gaps{}", "point", true}, state.air_gaps,
            [&](const Scope& item, const AirGap& gap) { list_air_gap(item, gap, sea); });
    in.each({"power{}", "joint"}, state.power, list_sea_power);
    in.add({"sea_mean_offset", "mean_offset"}, {axes::dof}, "{unit}",
           when(!state.mean_offset.empty(), with_gaps(state.mean_offset)),
           "From rest, with lines or steady loads; a gap in a mode that nothing holds");
    in.each({"lines{}", "line"}, state.lines, list_sea_line);

    Scope drift = in.only_if(sea.drifts).within("drift_force");
    drift.add({"sea_mean_drift_force", "mean"}, {axes::dof}, "{force}", state.mean_drift_force, "Mean drift force");
    drift.add({"sea_slow_drift_force", "standard_deviation"}, {axes::dof}, "{force}", state.slow_drift_force,
              "Standard deviation of the drift force");
    drift.add({"sea_slow_omega", "omega"}, {"slow_node"}, "rad/s", state.slow_omega, "Difference frequencies");
    drift.add({"sea_slow_drift_spectrum", "spectrum"}, {"slow_node", axes::dof}, "({force})^2 s/rad",
              state.slow_drift_spectrum, "Spectral density of the drift force at these");

    in.add({"sea_drag_damping", "drag_damping"}, {axes::dof, axes::radiating_dof}, units::damping, state.drag_damping,
           "The linear equivalent of the drag");
    in.add({"sea_drag_iterations", "drag_iterations"}, {}, "", when(!state.drag_damping.empty(), state.drag_iterations),
           "Steps that it took to find");
}

/// Seas differ in duration and step, so each has axes of its own.
void list_time_series(Scope in, const std::string& sea, double step, const std::vector<TimeSeries>& all) {
    const std::string time = "time_" + sea;
    const std::string series = "series_" + sea;
    std::vector<double> times(all.empty() ? 0 : all[0].values.size());
    for (std::size_t t = 0; t < times.size(); ++t) times[t] = static_cast<double>(t) * step;
    in.coordinate(time.c_str(), {time}, "s", when(!all.empty(), std::move(times)), "Time in one sea");
    in.each({"[]", series}, all, [&](Scope item, const TimeSeries& one) {
        item.label("", one.name, "The name of each of its time series");
        item.measure({one.unit});
        item.add(("unit_of_" + series).c_str(), {}, "", one.unit, "The unit of each");
        item.add(("history_" + sea).c_str(), {time}, "{unit}", one.values, "The time series");
    });
}

void list_regular_drag(Scope in, const RegularDragResults& regular) {
    in.coordinate("wave_amplitude", {}, "m", regular.wave_amplitude, "Amplitude for which the drag is linearised");
    in.add({"rao_with_drag", "rao"}, {axes::omega, axes::heading, axes::dof}, "{unit}/m", regular.rao,
           "Motion with that drag");
}

void list_long_term_response(Scope in, const LongTermResponse& r) {
    label_response(in, r.label);
    in.add({"return_value", "return_values"}, {"return_period"}, "{unit}", r.return_values,
           "Amplitude that is crossed once in the return period");
    in.add("cycles_per_year", {}, "1/year", r.cycles_per_year, "Mean rate of cycles");
    in.add({"long_term_level", "levels"}, {"level"}, "{unit}", r.levels, "Amplitudes");
    in.add({"long_term_exceedance", "exceedance"}, {"level"}, "", r.exceedance, "Chance that one cycle exceeds each");
}

void list_limit(Scope in, const Operability& item) {
    in.label("response", item.limit.response, "The response that each operating limit is on");
    in.measure({item.unit});
    in.add({"limit_statistic", "statistic"}, {}, "", limit_statistic_names[static_cast<int>(item.limit.statistic)],
           "The statistic that it limits");
    in.add({"limit_value", "limit"}, {}, "{unit}", item.limit.value, "The most that is allowed");
    in.add({"limit_unit", "unit"}, {}, "", item.unit, "Its unit");
    in.add({"limit_operability", "operability"}, {}, "", item.fraction, "Share of the time within the limit");
    in.add({"limit_operability_by_heading", "by_heading"}, {"long_term_heading"}, "", item.by_heading,
           "The same at each heading");
}

void list_long_term_power(Scope in, const LongTermPower& power) {
    in.label("", power.joint, "The name of each joint");
    in.add({"power_matrix", "matrix"}, {"power_height", "power_period"}, "W", power.matrix,
           "Mean power in each sea state, averaged over the headings");
    in.add({"long_term_mean_power", "mean_power"}, {}, "W", power.mean_power, "Mean power over all sea states");
    in.add("annual_energy", {}, "J", power.annual_energy, "Energy in a year");
}

void list_long_term(Scope in, const LongTermResults& r) {
    in.add({"long_term_sea_states", "sea_states"}, {}, "", r.sea_states, "Number of sea states");
    in.coordinate({"long_term_heading", "headings"}, {"long_term_heading"}, "degrees", r.headings, "Their headings");
    in.coordinate({"return_period", "return_periods"}, {"return_period"}, "years", r.return_periods, "Return period");
    in.each({"responses{}", "response", true}, r.responses, list_long_term_response);
    in.each({"limits[]", "limit"}, r.operability, list_limit);
    in.add("operability", {}, "", when(!r.operability.empty(), r.combined_operability),
           "Share of the time within all limits");
    in = in.only_if(!r.power.empty());
    in.coordinate({"power_height", "power_heights"}, {"power_height"}, "m", r.power_heights, "Significant height");
    in.coordinate({"power_period", "power_periods"}, {"power_period"}, "s", r.power_periods,
                  "Period, of the kind that the scatter diagram has");
    in.each({"power{}", "joint"}, r.power, list_long_term_power);
}

}  // namespace

void list_sea_variables(Scope in, const SeaResults& results, Variables::Bulk bulk) {
    std::set<double> percentiles;
    for (const SeaStateResults& state : results.states) {
        percentiles.insert(state.percentiles.begin(), state.percentiles.end());
    }
    in.coordinate({"percentile", "axes.percentile"}, {percentile}, "%",
                  when(!results.states.empty(), std::vector<double>(percentiles.begin(), percentiles.end())),
                  "The percentiles of all seas");
    in.each({"seas[]", "sea"}, results.states, [&](const Scope& item, const SeaStateResults& state) {
        list_sea_state(item, state, results.omega, percentiles);
    });
    in.each({"drag[]", "wave_amplitude"}, results.regular, list_regular_drag);
    const LongTermResults nothing;
    list_long_term(in.only_if(results.long_term.has_value()).within("long_term"),
                   results.long_term ? *results.long_term : nothing);

    if (results.states.empty()) list_time_series(in.bulk(), "SEA", 0, {});
    for (const SeaStateResults& state : results.states) {
        list_time_series(in.bulk().only_if(bulk == Variables::Bulk::filled), state.name, state.time_step,
                         state.time_series);
    }
}

}  // namespace havelock::model

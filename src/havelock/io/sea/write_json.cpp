#include "havelock/io/sea/read_case.hpp"
#include "havelock/io/sea/write_results.hpp"

namespace havelock::io {
namespace {

Json response_json(const ResponseStatistics& response) {
    Json json = Json::object();
    json.set("unit", response.label.unit).set("standard_deviation", response.standard_deviation);
    json.set("significant_amplitude", response.significant_amplitude);
    json.set("mean_period", response.mean_period).set("zero_crossing_period", response.zero_crossing_period);
    json.set("most_probable_maximum", response.most_probable_maximum)
        .set("expected_maximum", response.expected_maximum);
    json.set("percentile_maxima", response.percentile_maxima);
    if (const std::optional<DriftResponse>& drift = response.drift) {
        json.set("mean", drift->mean)
            .set("slow_standard_deviation", drift->slow_standard_deviation)
            .set("slow_period", drift->slow_period);
        json.set("minimum_with_drift", drift->minimum).set("maximum_with_drift", drift->maximum);
    }
    return json.set("spectrum", response.spectrum);
}

Json air_gap_json(const AirGap& gap) {
    Json json = Json::object();
    json.set("still_water", gap.still_water)
        .set("most_probable_minimum", gap.most_probable_minimum)
        .set("percentile_minima", gap.percentile_minima);
    if (gap.minimum_with_drift) json.set("minimum_with_drift", *gap.minimum_with_drift);
    return json.set("probability_of_impact", gap.probability_of_impact).set("disturbed", gap.disturbed);
}

Json sea_state_json(const SeaStateResults& state, const std::vector<double>& omega) {
    Json json = Json::object();
    json.set("name", state.name).set("description", state.description);
    json.set("significant_height", state.significant_height).set("peak_period", state.peak_period);
    json.set("duration", state.duration)
        .set("percentiles", state.percentiles)
        .set("covered_variance", state.covered_variance);
    Json responses = Json::object();
    for (const ResponseStatistics& response : state.responses)
        responses.set(response.label.name, response_json(response));
    Json gaps = Json::object();
    for (const AirGap& gap : state.air_gaps) gaps.set(gap.point, air_gap_json(gap));
    json.set("omega", omega).set("responses", std::move(responses)).set("air_gaps", std::move(gaps));
    if (!state.mean_drift_force.empty()) {
        json.set("drift_force", Json::object()
                                    .set("mean", state.mean_drift_force)
                                    .set("standard_deviation", state.slow_drift_force)
                                    .set("omega", state.slow_omega)
                                    .set("spectrum", state.slow_drift_spectrum));
    }
    if (!state.drag_damping.empty())
        json.set("drag_damping", state.drag_damping).set("drag_iterations", state.drag_iterations);
    return json;
}

Json long_term_json(const LongTermResults& results) {
    Json responses = Json::object();
    for (const LongTermResponse& response : results.responses) {
        responses.set(response.label.name, Json::object()
                                               .set("unit", response.label.unit)
                                               .set("return_values", response.return_values)
                                               .set("cycles_per_year", response.cycles_per_year)
                                               .set("levels", response.levels)
                                               .set("exceedance", response.exceedance));
    }
    Json limits = Json::list();
    for (const Operability& item : results.operability) {
        limits.push(Json::object()
                        .set("response", item.limit.response)
                        .set("statistic", limit_statistic_names[static_cast<int>(item.limit.statistic)])
                        .set("limit", item.limit.value)
                        .set("unit", item.unit)
                        .set("operability", item.fraction)
                        .set("by_heading", item.by_heading));
    }
    Json json = Json::object();
    json.set("sea_states", results.sea_states)
        .set("headings", results.headings)
        .set("return_periods", results.return_periods);
    json.set("responses", std::move(responses));
    if (!results.operability.empty())
        json.set("limits", std::move(limits)).set("operability", results.combined_operability);
    return json;
}

}  // namespace

void set_sea_json(Json& json, const SeaResults& results) {
    Json seas = Json::list();
    for (const SeaStateResults& state : results.states) seas.push(sea_state_json(state, results.omega));
    if (!results.states.empty()) json.set("seas", std::move(seas));
    Json drag = Json::list();
    for (const RegularDragResults& regular : results.regular)
        drag.push(Json::object().set("wave_amplitude", regular.wave_amplitude).set("rao", regular.rao));
    if (!results.regular.empty()) json.set("drag", std::move(drag));
    if (results.long_term) json.set("long_term", long_term_json(*results.long_term));
}

}  // namespace havelock::io

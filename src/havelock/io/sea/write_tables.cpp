#include <set>

#include "havelock/core/error.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/csv_writer.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/number_text.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/model/limit_statistics.hpp"
#include "havelock/model/modes.hpp"

namespace havelock::io {
namespace {

using Titles = std::vector<std::string>;

std::string statistics_table(const SeaStateResults& state) {
    Titles titles{"response",
                  "unit",
                  "standard deviation",
                  "significant amplitude",
                  "mean period (s)",
                  "zero-crossing period (s)",
                  "most probable maximum",
                  "expected maximum"};
    for (const double percentile : state.percentiles) titles.push_back(fmt::format("{:g} % maximum", percentile));
    const bool drifts = !state.mean_drift_force.empty();
    if (drifts)
        titles.insert(titles.end(), {"mean", "slow standard deviation", "slow period (s)", "minimum with drift",
                                     "maximum with drift"});
    CsvWriter csv(titles);
    for (const ResponseStatistics& r : state.responses) {
        csv.add(r.label.name).add(r.label.unit);
        csv.add({r.standard_deviation, r.significant_amplitude, r.mean_period, r.zero_crossing_period,
                 r.most_probable_maximum, r.expected_maximum});
        for (const double maximum : r.percentile_maxima) csv.add(maximum);
        if (r.drift)
            csv.add({r.drift->mean, r.drift->slow_standard_deviation, r.drift->slow_period, r.drift->minimum,
                     r.drift->maximum});
        for (int i = 0; drifts && !r.drift && i < 5; ++i) csv.add("");
    }
    return csv.text();
}

std::string spectra_table(const SeaStateResults& state, const std::vector<double>& omega) {
    Titles titles{"omega (rad/s)"};
    for (const ResponseStatistics& r : state.responses)
        titles.push_back(fmt::format("{} (({})^2 s/rad)", r.label.name, r.label.unit));
    CsvWriter csv(titles);
    for (std::size_t node = 0; node < omega.size(); ++node) {
        csv.add(omega[node]);
        for (const ResponseStatistics& r : state.responses) csv.add(r.spectrum[node]);
    }
    return csv.text();
}

std::string air_gap_table(const SeaStateResults& state) {
    Titles titles{"point", "still water (m)", "most probable minimum (m)"};
    for (const double percentile : state.percentiles) titles.push_back(fmt::format("{:g} % minimum (m)", percentile));
    titles.insert(titles.end(), {"probability of impact", "minimum with drift (m)"});
    CsvWriter csv(titles);
    for (const AirGap& gap : state.air_gaps) {
        csv.add(gap.point).add({gap.still_water, gap.most_probable_minimum});
        for (const double minimum : gap.percentile_minima) csv.add(minimum);
        csv.add(gap.probability_of_impact);
        gap.minimum_with_drift ? csv.add(*gap.minimum_with_drift) : csv.add("");
    }
    return csv.text();
}

std::string drift_force_table(const SeaStateResults& state, const Results& results) {
    const model::ModeTable modes(results);
    CsvWriter csv({"mode", "unit", "mean", "standard deviation"});
    for (int i = 0; i < modes.size(); ++i)
        csv.add(results.dofs[i]).add(modes[i].force_unit()).add({state.mean_drift_force[i], state.slow_drift_force[i]});
    return csv.text();
}

// Seven digits halve the size of what is by far the largest table.
std::string time_series_table(const SeaStateResults& state) {
    Titles titles{"time (s)"};
    for (const TimeSeries& series : state.time_series)
        titles.push_back(fmt::format("{} ({})", series.name, series.unit));
    std::string text = CsvWriter(titles).text();
    for (std::size_t t = 0; t < state.time_series[0].values.size(); ++t) {
        fmt::format_to(std::back_inserter(text), "{:.12g}", static_cast<double>(t) * state.time_step);
        for (const TimeSeries& series : state.time_series) append_scientific(text += ',', series.values[t]);
        text += '\n';
    }
    return text;
}

std::string drag_rao_table(const Results& results) {
    Titles titles{"wave amplitude (m)", "omega (rad/s)", "period (s)", "heading (deg)"};
    const model::ModeTable modes(results);
    for (int i = 0; i < modes.size(); ++i)
        titles.insert(titles.end(), {fmt::format("{} amplitude ({}/m)", results.dofs[i], modes[i].unit()),
                                     results.dofs[i] + " phase (deg)"});
    CsvWriter csv(titles);
    for (const RegularDragResults& regular : results.sea.regular) {
        for (int w = 0; w < regular.rao.extent(0); ++w) {
            for (int h = 0; h < regular.rao.extent(1); ++h) {
                csv.add({regular.wave_amplitude, results.omega[w], 2 * pi / results.omega[w], results.headings[h]});
                for (int i = 0; i < regular.rao.extent(2); ++i)
                    csv.add({std::abs(regular.rao(w, h, i)), degrees(std::arg(regular.rao(w, h, i)))});
            }
        }
    }
    return csv.text();
}

std::string return_value_table(const LongTermResults& results) {
    Titles titles{"response", "unit"};
    for (const double years : results.return_periods) titles.push_back(fmt::format("{:g} years", years));
    CsvWriter csv(titles);
    for (const LongTermResponse& response : results.responses) {
        csv.add(response.label.name).add(response.label.unit);
        for (const double value : response.return_values) csv.add(value);
    }
    return csv.text();
}

std::string distribution_table(const LongTermResults& results) {
    CsvWriter csv({"response", "unit", "amplitude", "exceedance per cycle", "exceedances per year"});
    for (const LongTermResponse& r : results.responses) {
        for (std::size_t i = 0; i < r.levels.size(); ++i)
            csv.add(r.label.name)
                .add(r.label.unit)
                .add({r.levels[i], r.exceedance[i], r.exceedance[i] * r.cycles_per_year});
    }
    return csv.text();
}

std::string operability_table(const LongTermResults& results) {
    Titles titles{"response", "statistic", "limit", "unit", "operability"};
    for (const double heading : results.headings) titles.push_back(fmt::format("at {:g} deg", heading));
    CsvWriter csv(titles);
    for (const Operability& item : results.operability) {
        csv.add(item.limit.response).add(model::limit_statistic_names[static_cast<int>(item.limit.statistic)]);
        csv.add(item.limit.value).add(item.unit).add(item.fraction);
        for (const double fraction : item.by_heading) csv.add(fraction);
    }
    return csv.text();
}

}  // namespace

bool is_in_sea_tables(const std::string& variable) {
    // clang-format off
    static const std::set<std::string> held{
        "sea_standard_deviation", "sea_significant_amplitude", "sea_mean_period", "sea_zero_crossing_period",
        "sea_most_probable_maximum", "sea_expected_maximum", "sea_percentile_maximum", "sea_mean",
        "sea_slow_standard_deviation", "sea_slow_period", "sea_minimum_with_drift", "sea_maximum_with_drift",
        "sea_spectrum", "sea_air_gap_still_water", "sea_air_gap", "sea_air_gap_percentile", "sea_air_gap_with_drift",
        "sea_probability_of_impact", "sea_mean_drift_force", "sea_slow_drift_force", "rao_with_drag", "return_value",
        "long_term_level", "long_term_exceedance", "limit_statistic", "limit_value", "limit_unit", "limit_operability",
        "limit_operability_by_heading"};
    // clang-format on
    return held.contains(variable);
}

std::vector<SeaTable> sea_tables(const Results& results) {
    const SeaResults& sea = results.sea;
    std::vector<SeaTable> tables;
    std::set<std::string> stems;  // names that differ may still give one file name, or one but for its case
    for (const SeaStateResults& state : sea.states) {
        std::string stem = "sea_" + safe_file_name(state.name);
        while (!stems.insert(lower_case(stem)).second) stem += fmt::format("-{}", stems.size() + 1);
        tables.push_back({stem + "_statistics", [&] { return statistics_table(state); }});
        tables.push_back({stem + "_spectra", [&] { return spectra_table(state, sea.omega); }});
        if (!state.air_gaps.empty()) tables.push_back({stem + "_air_gaps", [&] { return air_gap_table(state); }});
        if (!state.mean_drift_force.empty())
            tables.push_back({stem + "_drift_force", [&] { return drift_force_table(state, results); }});
        if (!state.time_series.empty())
            tables.push_back({stem + "_time_series", [&] { return time_series_table(state); }, true});
    }
    if (!sea.regular.empty()) tables.push_back({"rao_with_drag", [&] { return drag_rao_table(results); }});
    if (const std::optional<LongTermResults>& long_term = sea.long_term) {
        tables.push_back({"long_term_return_values", [&] { return return_value_table(*long_term); }});
        tables.push_back({"long_term_distributions", [&] { return distribution_table(*long_term); }});
        if (!long_term->operability.empty())
            tables.push_back({"long_term_operability", [&] { return operability_table(*long_term); }});
    }
    return tables;
}

}  // namespace havelock::io

#include "havelock/sea/record.hpp"

#include <algorithm>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <cmath>
#include <numeric>
#include <span>

#include "havelock/core/require.hpp"
#include "havelock/sea/fourier.hpp"

namespace havelock::sea {
namespace {

using Run = std::span<const double>;

/// The record less its linear trend. Sets the counts and the statistics of single samples.
std::vector<double> detrended(const Record& record, RecordAnalysis& result) {
    std::vector<double> times;
    std::vector<double> values;
    for (std::size_t i = 0; i < record.elevation.size(); ++i) {
        if (std::isnan(record.elevation[i])) continue;
        require_finite("an elevation", record.elevation[i], " m", record.where);
        times.push_back(static_cast<double>(i));
        values.push_back(record.elevation[i]);
    }
    if (values.size() < 16)
        throw InputError(record.where, "the record has {} values; it needs at least 16", values.size());
    result.samples = static_cast<int>(values.size());
    result.missing = static_cast<int>(record.elevation.size() - values.size());
    const auto [middle, mean, covariance] = boost::math::statistics::means_and_covariance(times, values);
    const double slope = covariance / boost::math::statistics::covariance(times, times);

    std::vector<double> level = record.elevation;
    double second = 0, third = 0, fourth = 0;
    for (const double time : times) {
        const double value = level[static_cast<std::size_t>(time)] -= mean + slope * (time - middle);
        second += square(value) / result.samples;
        third += value * square(value) / result.samples;
        fourth += square(square(value)) / result.samples;
    }
    result.mean_level = mean;
    result.standard_deviation = std::sqrt(second);
    if (result.standard_deviation <= 1e-10 * (std::abs(mean) + 1e-10))
        throw InputError(record.where, "the record is a straight line, with no waves; is this the elevation's column?");
    result.skewness = third / std::pow(second, 1.5);
    result.kurtosis = fourth / square(second);
    return level;
}

void fill_short_gaps(std::vector<double>& level) {
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < level.size(); ++i) {
        if (std::isnan(level[i])) continue;
        if (last && i - *last <= 3)
            for (std::size_t j = *last + 1; j < i; ++j)
                level[j] =
                    std::lerp(level[*last], level[i], static_cast<double>(j - *last) / static_cast<double>(i - *last));
        last = i;
    }
}

std::vector<Run> unbroken_runs(const std::vector<double>& level) {
    const auto is_gap = [](double value) { return std::isnan(value); };
    std::vector<Run> runs;
    for (auto begin = level.begin(); (begin = std::find_if_not(begin, level.end(), is_gap)) != level.end();) {
        const auto end = std::find_if(begin, level.end(), is_gap);
        runs.emplace_back(begin, end);
        begin = end;
    }
    return runs;
}

/// The vertex of the parabola through an extreme sample and its neighbours: samples seldom fall on the crest.
double vertex(const double* sample) {
    const double curvature = sample[-1] - 2 * sample[0] + sample[1];
    return curvature == 0 ? *sample : *sample - square(sample[1] - sample[-1]) / (8 * curvature);
}

void add_waves(Run run, double start, double time_step, double sense, std::vector<SingleWave>& waves) {
    std::size_t previous = 0;
    double previous_time = 0;
    for (std::size_t i = 1; i < run.size(); ++i) {
        if (!(sense * run[i - 1] < 0 && sense * run[i] >= 0)) continue;
        const double time = start + (static_cast<double>(i) - run[i] / (run[i] - run[i - 1])) * time_step;
        if (previous > 0) {
            const auto [trough, crest] = std::minmax_element(&run[previous], &run[i]);
            waves.push_back({previous_time, time - previous_time, vertex(crest) - vertex(trough), vertex(crest)});
        }
        previous = i;
        previous_time = time;
    }
}

void add_periodogram(Run piece, double time_step, std::vector<double>& density) {
    const int n = static_cast<int>(piece.size());
    const double mean = std::accumulate(piece.begin(), piece.end(), 0.0) / n;
    std::vector<Complex> windowed(n);
    for (int i = 0; i < n; ++i) windowed[i] = (piece[i] - mean) * square(std::sin(pi * i / n));
    const std::vector<Complex> transform = fourier_transform(windowed);
    const double window_power = 3.0 / 8 * n;
    for (std::size_t k = 0; k < density.size(); ++k)
        density[k] += std::norm(transform[k + 1]) * time_step / (pi * window_power);
}

int segment_length(const std::vector<Run>& runs, const Record& record, const RecordOptions& options,
                   double mean_period) {
    const double longest = static_cast<double>(std::ranges::max(runs, {}, &Run::size).size());
    if (options.segment)
        require_between("the segment", *options.segment, 8 * record.time_step, longest * record.time_step, " s",
                        record.where);
    const double wanted = options.segment ? *options.segment / record.time_step
                                          : std::min(32 * mean_period / record.time_step,
                                                     std::max(longest / 4, 8 * mean_period / record.time_step));
    int length = static_cast<int>(std::min(std::round(wanted), longest));
    while (fast_length(length) != length) --length;
    return length;
}

/// Hann windows that overlap by half.
void add_spectrum(const std::vector<Run>& runs, int length, double time_step, RecordAnalysis& result) {
    result.density.assign((length - 1) / 2, 0.0);
    for (const Run run : runs)
        for (std::size_t first = 0; first + length <= run.size(); first += length / 2, ++result.segments)
            add_periodogram(run.subspan(first, length), time_step, result.density);
    const double step = 2 * pi / (length * time_step);
    for (std::size_t k = 0; k < result.density.size(); ++k) {
        result.omega.push_back(static_cast<double>(k + 1) * step);
        result.density[k] /= result.segments;
        result.moments.add(result.omega[k], result.density[k] * step);
    }
    result.peak_period = 2 * pi / result.omega[std::ranges::max_element(result.density) - result.density.begin()];
}

void add_record_warnings(const std::vector<Run>& runs, const double* first, double time_step, RecordAnalysis& result) {
    const auto warn = [&](const char* code, std::string message) {
        result.warnings.push_back({code, std::move(message)});
    };
    if (result.missing > 0)
        warn("record_gaps", fmt::format("{} of {} samples are missing; gaps of one or two are interpolated, and waves "
                                        "across longer ones left out",
                                        result.missing, result.missing + result.samples));
    if (result.waves.size() < 100)
        warn("record_short",
             fmt::format("the record has {} waves; steady statistics need 100 or more", result.waves.size()));
    if (result.mean.period < 6 * time_step)
        warn("record_coarse", fmt::format("the mean wave has {:.1f} samples; with fewer than 6, heights come out low",
                                          result.mean.period / time_step));
    const double* wildest = runs[0].data();
    for (const Run run : runs)
        for (const double& value : run)
            if (std::abs(value) > std::abs(*wildest)) wildest = &value;
    if (std::abs(*wildest) > 7 * result.standard_deviation)
        warn("record_spike",
             fmt::format("the sample {:g} s into the record is {:.1f} standard deviations from the mean, and over 7 is "
                         "most likely a fault of the instrument; if so, blank it",
                         static_cast<double>(wildest - first) * time_step,
                         std::abs(*wildest) / result.standard_deviation));
    const double in_waves = result.moments.m0 / square(result.standard_deviation);
    if (in_waves < 0.7)
        warn(
            "record_unsteady",
            fmt::format("the spectrum holds {:.0f} % of the variance, under 70 %; remove the tide, or split the record "
                        "into steady parts",
                        100 * in_waves));
}

}  // namespace

WaveAverage average_of_highest(std::vector<SingleWave> waves, double fraction) {
    if (waves.empty()) return {};
    std::ranges::stable_sort(waves, std::greater{}, &SingleWave::height);
    const double all = static_cast<double>(waves.size());
    const int count = static_cast<int>(std::clamp(std::floor(fraction * all + 1e-9), 1.0, all));
    WaveAverage average;
    for (int i = 0; i < count; ++i) {
        average.height += waves[i].height / count;
        average.period += waves[i].period / count;
    }
    return average;
}

RecordAnalysis analyse_record(const Record& record, const RecordOptions& options) {
    require_positive("the time step", record.time_step, " s", record.where);
    RecordAnalysis result;
    std::vector<double> level = detrended(record, result);
    fill_short_gaps(level);
    const std::vector<Run> runs = unbroken_runs(level);
    for (const Run run : runs)
        add_waves(run, static_cast<double>(run.data() - level.data()) * record.time_step, record.time_step,
                  options.down_crossing ? -1 : 1, result.waves);
    if (result.waves.size() < 3)
        throw InputError(record.where,
                         "the record has {} whole waves, and needs at least 3; is this the elevation's column?",
                         result.waves.size());

    result.mean = average_of_highest(result.waves, 1);
    result.highest_third = average_of_highest(result.waves, 1.0 / 3);
    result.highest_tenth = average_of_highest(result.waves, 0.1);
    result.highest = average_of_highest(result.waves, 0);
    result.highest_crest = std::ranges::max(result.waves, {}, &SingleWave::crest).crest;
    for (const SingleWave& wave : result.waves) result.rms_height += square(wave.height);
    result.rms_height = std::sqrt(result.rms_height / static_cast<double>(result.waves.size()));
    add_spectrum(runs, segment_length(runs, record, options, result.mean.period), record.time_step, result);
    add_record_warnings(runs, level.data(), record.time_step, result);
    return result;
}

}  // namespace havelock::sea

#pragma once

#include <optional>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/sea/spectrum.hpp"

namespace havelock::sea {

/// Elevations (m) at equal steps of time (s). NaN marks a gap.
struct Record {
    double time_step = 0;
    std::vector<double> elevation{};
    Location where{};
};

struct RecordOptions {
    bool down_crossing = false;
    std::optional<double> segment{};  ///< Length (s) of the pieces whose spectra are averaged; default about 32 waves.
};

/// From one zero crossing to the next in the same sense.
struct SingleWave {
    double start = 0;  ///< s after the first sample
    double period = 0;
    double height = 0;
    double crest = 0;
};

/// The mean height and period of a group of waves.
struct WaveAverage {
    double height = 0;
    double period = 0;
};

struct RecordAnalysis {
    int samples = 0;
    int missing = 0;
    double mean_level = 0;
    double standard_deviation = 0;  ///< About the linear trend, as is all below.
    double skewness = 0;
    double kurtosis = 0;
    std::vector<SingleWave> waves;  ///< In order of time.
    WaveAverage mean;
    WaveAverage highest_third;
    WaveAverage highest_tenth;
    WaveAverage highest;
    double rms_height = 0;
    double highest_crest = 0;
    std::vector<double> omega;
    std::vector<double> density;  ///< m²·s/rad
    int segments = 0;
    Moments moments;
    double peak_period = 0;
    Warnings warnings;
};

/// Zero-crossing statistics, and the spectrum by Welch's method. No wave or segment spans a gap, but for one or two
/// missing samples, which are interpolated.
RecordAnalysis analyse_record(const Record& record, const RecordOptions& options = {});

/// The average over the highest `fraction` of `waves`, and over at least one.
WaveAverage average_of_highest(std::vector<SingleWave> waves, double fraction);

}  // namespace havelock::sea

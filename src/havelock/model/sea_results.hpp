#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/model/sea_case.hpp"

namespace havelock {

enum class ResponseKind { elevation, motion, excitation, mooring, displacement, acceleration, relative_elevation };

/// One linear quantity. Values are SI, with rotations in radians.
struct ResponseLabel {
    std::string name;  ///< Such as "barge.heave" or "crane.acceleration.z".
    std::string unit;
    ResponseKind kind = ResponseKind::elevation;
};

/// What the drift forces add to a response.
struct DriftResponse {
    double mean = 0;
    double slow_standard_deviation = 0;
    double slow_period = 0;
    double minimum = 0;  ///< Mean, slow and wave-frequency parts combined.
    double maximum = 0;
};

/// At wave frequencies. Maxima are single amplitudes over the sea state's duration.
struct ResponseStatistics {
    ResponseLabel label;
    double standard_deviation = 0;
    double significant_amplitude = 0;
    double mean_period = 0;
    double zero_crossing_period = 0;
    double most_probable_maximum = 0;
    double expected_maximum = 0;
    std::vector<double> percentile_maxima;
    std::vector<double> spectrum;  ///< At `SeaResults::omega`.
    std::optional<DriftResponse> drift;
};

/// The least clearance between a point and the water (m); negative if the water reaches it.
struct AirGap {
    std::string point;
    double still_water = 0;
    double most_probable_minimum = 0;
    std::vector<double> percentile_minima;
    std::optional<double> minimum_with_drift;
    double probability_of_impact = 0;  ///< At least once in the duration, at wave frequencies.
    bool disturbed = true;             ///< False over a hull, where the incident wave alone is used.
};

struct TimeSeries {
    std::string name;
    std::string unit;
    std::vector<double> values;
};

struct SeaStateResults {
    std::string name;
    std::string description;
    double duration = 0;
    std::vector<double> percentiles;
    double significant_height = 0;
    double peak_period = 0;
    double covered_variance = 0;  ///< The share of the wave variance within the solved frequencies.
    std::vector<ResponseStatistics> responses;
    std::vector<AirGap> air_gaps;
    std::vector<double> mean_drift_force;  ///< [i]; empty without mean drift
    std::vector<double> slow_drift_force;  ///< [i], standard deviation
    std::vector<double> slow_omega;        ///< Difference frequencies.
    Array<double, 2> slow_drift_spectrum;  ///< [slow_omega][i], of the force
    Array<double, 2> drag_damping;         ///< [i][j], the linear equivalent; empty without drag
    int drag_iterations = 0;
    double time_step = 0;
    std::vector<TimeSeries> time_series;
};

/// Motions with the drag linearised for regular waves of one amplitude.
struct RegularDragResults {
    double wave_amplitude = 0;
    Array<Complex, 3> rao;  ///< [w][h][i], per unit amplitude
};

struct LongTermResponse {
    ResponseLabel label;
    std::vector<double> return_values;  ///< For each return period.
    std::vector<double> levels;
    std::vector<double> exceedance;  ///< The probability that one cycle's amplitude exceeds each level.
    double cycles_per_year = 0;
};

struct Operability {
    OperatingLimit limit;
    std::string unit;
    double fraction = 0;  ///< Of the time.
    std::vector<double> by_heading;
};

struct LongTermResults {
    int sea_states = 0;
    std::vector<double> headings;  ///< degrees
    std::vector<double> return_periods;
    std::vector<LongTermResponse> responses;
    std::vector<Operability> operability;
    double combined_operability = 1;  ///< The share of the time when all limits hold.
};

/// The response in each sea state and in the long term.
struct SeaResults {
    std::vector<double> omega;  ///< Of the spectra: finer than the solved frequencies, and over the same range.
    std::vector<SeaStateResults> states;
    std::vector<RegularDragResults> regular;
    std::optional<LongTermResults> long_term;

    bool empty() const { return states.empty() && regular.empty() && !long_term; }
};

}  // namespace havelock

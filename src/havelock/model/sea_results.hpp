#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/model/sea_case.hpp"

namespace havelock {

enum class ResponseKind {
    elevation,
    motion,
    excitation,
    mooring,
    displacement,
    acceleration,
    relative_elevation,
    relative_motion,
    holding_load,
    joint_motion,
    joint_load,
    section_load,
    line_tension
};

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

/// What a joint's damping takes from one sea.
struct SeaPower {
    std::string joint;
    double mean_power = 0;     ///< W
    double capture_width = 0;  ///< The mean power over the sea's `wave_power` (m).
};

/// The tension at a line's fairlead in one sea (N).
struct SeaLine {
    std::string line;
    double mean = 0;
    double standard_deviation = 0;  ///< Of the slow and wave-frequency parts together.
    double minimum = 0;
    double maximum = 0;
    std::optional<double> utilisation{};  ///< As `LineResults::utilisation`, at the maximum.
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

    double wave_power = 0;          ///< The energy flux of the waves (W/m).
    std::vector<SeaPower> power{};  ///< For each joint that has damping.
    /// [i], from the place of rest; NaN in a mode that nothing holds. Empty without lines or steady loads.
    std::vector<double> mean_offset{};
    std::vector<SeaLine> lines{};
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

/// What a joint's damping takes in the long term.
struct LongTermPower {
    std::string joint;
    Array<double, 2> matrix;   ///< [power_heights][power_periods], the mean power (W), averaged over the headings
    double mean_power = 0;     ///< W
    double annual_energy = 0;  ///< J
};

struct LongTermResults {
    int sea_states = 0;
    std::vector<double> headings;  ///< degrees
    std::vector<double> return_periods;
    std::vector<LongTermResponse> responses;
    std::vector<Operability> operability;
    double combined_operability = 1;      ///< The share of the time when all limits hold.
    std::vector<double> power_heights{};  ///< Significant heights (m), ascending.
    std::vector<double> power_periods{};  ///< Of the kind that the scatter diagram has (s), ascending.
    std::vector<LongTermPower> power{};   ///< For each joint that has damping.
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

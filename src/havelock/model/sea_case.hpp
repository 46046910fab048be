#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/sea/wave_system.hpp"

namespace havelock {

/// A storm or an operating condition.
struct SeaCondition {
    std::string name{};
    std::vector<sea::WaveSystem> systems{};
    double duration = 10800;              ///< s
    std::vector<double> percentiles{90};  ///< Of the largest value in `duration`.
    bool time_series = false;
    std::uint64_t seed = 1;
    std::optional<double> time_step{};
    Location where{};
};

// In the next four, `body` counts from 0 in `Case::bodies`, and everything is in that body's coordinates.

/// A slender cylinder with Morison drag across its axis.
struct Member {
    int body = 0;
    Vec3 from{};
    Vec3 to{};
    double diameter = 0;
    double cd = 0;
    std::optional<double> cm{};  ///< Only for a member that is not in the mesh: adds its inertia force.
    Location where{};
};

/// A heave plate or the end of a column, with drag along its normal.
struct Plate {
    int body = 0;
    Vec3 position{};
    Vec3 normal{0, 0, 1};
    double area = 0;
    double cd = 0;
    Location where{};
};

/// Force i is −Σ matrix[i][j] |vⱼ| vⱼ, about the reference point.
struct QuadraticDamping {
    int body = 0;
    Matrix6 matrix{};
    Location where{};
};

/// A place on a body whose displacement, acceleration and (above water) air gap are wanted.
struct ResponsePoint {
    int body = 0;
    std::string name{};
    Vec3 position{};
    Location where{};
};

/// The displacement of one `ResponsePoint` against another.
struct RelativeMotion {
    std::string name{};
    std::vector<std::string> points{};  ///< Two names.
    Location where{};
};

struct ScatterCell {
    double significant_height = 0;
    double period = 0;
    double weight = 0;  ///< Any multiple of its probability.
};

enum class ScatterPeriod { zero_crossing, peak, mean, energy };
enum class LimitStatistic { standard_deviation, significant_amplitude, most_probable_maximum };

/// Work can go on while `statistic` of the named response is at most `value` (SI, rotations in radians).
struct OperatingLimit {
    std::string response{};
    LimitStatistic statistic = LimitStatistic::significant_amplitude;
    double value = 0;
    Location where{};
};

struct LongTerm {
    std::vector<ScatterCell> cells{};
    ScatterPeriod period = ScatterPeriod::zero_crossing;
    sea::WaveSystem system{};               ///< Shape and spreading; each cell sets height, period and heading.
    std::vector<double> headings{};         ///< degrees; default: those solved
    std::vector<double> heading_weights{};  ///< Default: equal.
    std::vector<double> return_periods{1, 10, 50, 100};  ///< years
    double duration = 10800;                             ///< Of a sea state (s), for limits on a maximum.
    std::vector<OperatingLimit> limits{};
    Location where{};
};

/// Sea states, viscous drag and the points whose response is wanted.
struct SeaCase {
    std::vector<SeaCondition> conditions{};
    std::vector<Member> members{};
    std::vector<Plate> plates{};
    std::vector<QuadraticDamping> quadratic_damping{};
    std::vector<double> wave_amplitudes{};  ///< Regular waves (m) for which to linearise the drag.
    std::vector<ResponsePoint> points{};
    std::optional<LongTerm> long_term{};
    std::vector<RelativeMotion> relative_motions{};
};

}  // namespace havelock

#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "havelock/io/calculators/summary.hpp"
#include "havelock/sea/record.hpp"
#include "havelock/sea/synthesis.hpp"

// What each sea calculator prints and writes. The keys of the JSON are listed in docs/sea-calculator.md.
namespace havelock::io {

/// The spectrum is tabulated at `omega`, or over its whole width if that is empty.
CalculatorOutput spectrum_output(const std::vector<sea::WaveSystem>& systems, const Water& water,
                                 std::vector<double> omega);

/// The elevation at each of `points` (x, y).
CalculatorOutput simulation_output(const std::vector<sea::WaveSystem>& systems, const Water& water,
                                   const sea::SynthesisOptions& options,
                                   const std::vector<std::array<double, 2>>& points);

CalculatorOutput record_output(const sea::Record& record, const sea::RecordOptions& options);

struct HeightsInput {
    std::optional<double> significant_height{};  ///< 4√m₀; or give `mean_height`
    std::optional<double> mean_height{};
    double depth = infinity;
    std::optional<double> mean_period{};
    std::optional<double> waves{};                                ///< How many; or give `duration`.
    std::optional<double> duration{};                             ///< s; default 3 hours if there is a period
    double bandwidth = 0.4;                                       ///< ν; about that of a wind sea
    std::vector<double> exceedance{0.1, 1, 2, 4, 5, 10, 13, 50};  ///< %
    std::vector<double> percentiles{50, 90, 99};                  ///< Of the largest wave.
};

CalculatorOutput heights_output(const HeightsInput& input);

struct ExtremesInput {
    std::vector<double> maxima{};  ///< Empty: only the encounter probabilities.
    std::vector<double> return_periods{2, 5, 10, 25, 50, 100};
    double lifetime = 25;
    Location where{};
};

CalculatorOutput extremes_output(const ExtremesInput& input, Warnings warnings);

/// The heights, periods and moments of a spectrum.
Summary moments_summary(const sea::Moments& moments, double peak_period);

}  // namespace havelock::io

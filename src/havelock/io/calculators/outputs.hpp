#pragma once

#include <array>
#include <optional>
#include <vector>

#include "havelock/io/calculators/summary.hpp"
#include "havelock/loads/morison.hpp"
#include "havelock/loads/wall.hpp"
#include "havelock/waves/shoaling.hpp"
#include "havelock/waves/wave.hpp"

// What each calculator prints and writes. The keys of the JSON are listed in docs/calculators.md.
namespace havelock::io {

Summary wave_summary(const waves::Wave& wave);

/// `points` are x, z and t.
CalculatorOutput wave_output(const waves::Wave& wave, const std::vector<std::array<double, 3>>& points);

/// The flow from the seabed to the surface, at every fifteenth degree of phase.
std::string wave_profiles_csv(const waves::Wave& wave);

CalculatorOutput pile_output(const waves::Wave& wave, const loads::PileLoads& loads);
CalculatorOutput pile_output(const loads::RandomSea& sea, const loads::PileLoads& loads);

CalculatorOutput wall_output(const loads::WallInput& input, const loads::WallLoads& loads);

/// Points (x, y) in metres near a breakwater that stands where the wave arrives.
struct BreakwaterPoints {
    double heading = 90;  ///< degrees from the breakwater to the waves' direction of travel
    std::vector<std::array<double, 2>> points;
};

CalculatorOutput shoal_output(const waves::ShoalInput& input, const BreakwaterPoints& breakwater);

}  // namespace havelock::io

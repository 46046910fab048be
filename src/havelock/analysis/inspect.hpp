#pragma once

#include <array>
#include <optional>
#include <vector>

#include "havelock/equilibrium/righting.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/model/results.hpp"

namespace havelock {

/// Pairs are for roll and pitch: heeling about the body's own x and y axes.
struct BodyInspection {
    Vec3 low{};  ///< Corners of the box round the wetted hull.
    Vec3 high{};
    int triangles = 0;
    double smallest_area = 0;
    double largest_area = 0;
    double largest_aspect_ratio = 0;
    std::array<double, 2> metacenter{};                         ///< Its height z (m).
    std::optional<std::array<double, 2>> metacentric_height{};  ///< Without moorings (m).
    std::optional<equilibrium::RightingCurve> righting{};       ///< If its equilibrium was found.
};

/// Bytes.
struct MemoryNeed {
    double least = 0;                  ///< With one frequency at a time.
    double per_further_frequency = 0;  ///< For each one that another thread solves meanwhile.
    double available = 0;
};

/// All that can be said of a case without solving it.
struct Inspection {
    Prepared prepared{};  ///< Its `marks` also show the panels that are too coarse for the waves or for a thin plate.
    Results results{};    ///< Only what needs no waves.
    std::vector<BodyInspection> bodies{};
    double shortest_wavelength = 0;         ///< That the panels resolve (m); zero if they lie too deep to set a limit.
    std::optional<double> highest_omega{};  ///< The frequency of that wave (rad/s).
    std::optional<MemoryNeed> memory{};     ///< Absent if the mesh has faults.
};

Inspection inspect(const Case& input);

}  // namespace havelock

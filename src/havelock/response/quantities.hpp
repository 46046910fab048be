#pragma once

#include <string>
#include <utility>
#include <vector>

#include "havelock/model/case.hpp"
#include "havelock/model/sea_results.hpp"

namespace havelock::response {

/// One linear response, and how it follows from the waves and the motions.
struct Quantity {
    enum class Source { motion, acceleration, origin, excitation, morison, surface };

    ResponseLabel label;
    Source source = Source::motion;
    int index = 0;                                ///< The mode of a force, or the air-gap point of a surface.
    std::vector<std::pair<int, double>> terms{};  ///< Modes and factors of the part that is due to the motions.
};

/// A point given in the coordinates of `body`, in global ones.
Vec3 global_position(const Body& body, const Vec3& point);

/// The points of `input` that lie above still water.
std::vector<ResponsePoint> air_gap_points(const Case& input);

/// Every response of `input`. `moorings` is the external stiffness over all modes, and empty if nothing moves.
std::vector<Quantity> list_quantities(const Case& input, const Array<double, 2>& moorings);

}  // namespace havelock::response

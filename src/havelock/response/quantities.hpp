#pragma once

#include <vector>

#include "havelock/dynamics/structure.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/sea_results.hpp"

namespace havelock::response {

/// One linear response, and how it follows from the waves and the motions.
struct Quantity {
    /// A `load` or a `section` is given by terms over a whole state; only the second depends on the waves' pressure.
    enum class Source { motion, acceleration, origin, excitation, morison, surface, load, section };

    ResponseLabel label;
    Source source = Source::motion;
    int index = 0;        ///< The mode of a motion or a force, the air-gap point of a surface, or the line.
    body::Terms terms{};  ///< The part that is due to the motions.
};

/// The points of `input` that lie above still water.
std::vector<ResponsePoint> air_gap_points(const Case& input);

/// Every response of `input`.
std::vector<Quantity> list_quantities(const Case& input, const dynamics::Structure& structure);

}  // namespace havelock::response

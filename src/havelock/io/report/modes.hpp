#pragma once

#include <array>
#include <cmath>
#include <string>

#include "havelock/model/results.hpp"

namespace havelock::io::html {

inline constexpr std::array mode_titles{"Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"};

constexpr bool is_rotation(int mode) { return mode % 6 >= 3; }

/// "Heave", or "Heave of spar" where there are several bodies.
inline std::string mode_title(const Results& results, int mode) {
    const std::string title = mode_titles[mode % 6];
    return results.bodies.size() == 1 ? title : title + " of " + results.bodies[mode / 6].name;
}

/// The lever (m) by which forces and moments are compared when deciding what is rounding noise.
inline double body_size(const BodyResults& body) { return body.wetted_area > 0 ? std::sqrt(body.wetted_area) / 2 : 1; }

}  // namespace havelock::io::html

#pragma once

#include <algorithm>
#include <string>

#include "havelock/model/modes.hpp"
#include "havelock/model/peaks.hpp"

namespace havelock::io::html {

/// "Vertical shear" for "vertical_shear".
inline std::string name_as_title(std::string text) {
    std::ranges::replace(text, '_', ' ');
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

/// "Heave". A further mode keeps the name that the user gave it.
inline std::string mode_title(const model::Mode& mode) {
    return mode.is_rigid() ? name_as_title(mode.name) : mode.name;
}

/// "Heave", or "Heave of spar" where there are several bodies.
inline std::string mode_title(const model::ModeTable& modes, int mode) {
    return mode_title(modes[mode]) + (modes.bodies() == 1 ? "" : " of " + modes.body_name(modes[mode].body));
}

inline double mode_lever(const Results& results, const model::Mode& mode) {
    return mode.is_angle() ? model::rough_size(results.bodies[mode.body]) : 1;
}

}  // namespace havelock::io::html

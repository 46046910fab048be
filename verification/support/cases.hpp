#pragma once

#include <algorithm>
#include <string>

#include "havelock/analysis/solve.hpp"
#include "support/difference.hpp"
#include "support/shapes.hpp"

/// Small cases, and ways to compare their results.
namespace havelock::testing {

/// Without limits, fields and error bars.
inline Case bare_case(std::vector<Body> bodies, std::vector<double> omega, double depth = infinity) {
    Case input{.water = {.depth = depth}, .omega = std::move(omega), .limits = false, .bodies = std::move(bodies)};
    input.output.field_omega.emplace();
    input.tolerance = AsMeshed::none;
    return input;
}

/// A stable box of 20 × 10 m with a draft of 4 m, in 80 × `fineness`² panels.
inline Body floating_box(int fineness = 1, const std::string& name = "box") {
    return {.name = name,
            .mesh = shapes::box(20, 10, 4, 8 * fineness, 4 * fineness, 2 * fineness),
            .center_of_gravity = Vec3{0, 0, -1.5},
            .radii_of_gyration = Vec3{3.5, 6, 6.5}};
}

/// The messages of the warnings with this code, or of all; empty if there are none.
inline std::string warning_text(const Warnings& warnings, const std::string& code = "") {
    std::string text;
    for (const Warning& warning : warnings) {
        if (code.empty() || warning.code == code) text += warning.code + ": " + warning.message + "\n";
    }
    return text;
}

}  // namespace havelock::testing

#pragma once

#include <fmt/core.h>

#include "havelock/io/case/read_case.hpp"
#include "havelock/io/gmsh/import.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/cases.hpp"

/// The two bodies with exact solutions, meshed by gmsh from meshes/. Both have a radius of 1 m.
namespace havelock::testing {

inline Case geometry_case(const char* file, double depth, const std::vector<double>& ka, int sectors) {
    const std::string text = fmt::format(
        "format = 1\nwater.depth = {:#}\nwaves.omega = [1.0]\nwaves.limits = false\n"
        "[[body]]\nname = 'hull'\nmesh = 'meshes/{}'\nparameters.radius = 1.0\npanel_size = {}\nfixed = true\n",
        depth, file, 2 * pi / sectors);
    Case input = io::read_case_text(text, "analytic.toml", {.importer = io::import_with_gmsh});
    input.omega.clear();
    for (const double k : ka) input.omega.push_back(waves::angular_frequency(k, input.water));
    input.output.field_omega.emplace();
    input.tolerance = AsMeshed::none;
    return input;
}

/// Moments are about the seabed.
inline Case cylinder_case(double depth, const std::vector<double>& ka, int sectors) {
    Case input = geometry_case("bottom_cylinder.geo", depth, ka, sectors);
    input.bodies[0].reference_point = {0, 0, -depth};
    return input;
}

inline Case hemisphere_case(const std::vector<double>& ka, int sectors) {
    return geometry_case("hemisphere.geo", infinity, ka, sectors);
}

}  // namespace havelock::testing

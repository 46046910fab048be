#include <algorithm>

#include "havelock/checks/checks.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::checks {
namespace {

constexpr double volume_limit = 0.01;

std::string panel_in_words(const Results& results, int panel) {
    const Vec3& at = results.surface.panels[panel].centroid;
    return fmt::format("the panel of body '{}' at ({:.4g}, {:.4g}, {:.4g})",
                       results.bodies[results.surface.body[panel]].name, at.x, at.y, at.z);
}

void check_panel_size(Results& results) {
    const mesh::Resolution resolved = mesh::resolution(results.surface);
    const double wavelength = 2 * pi / waves::wavenumber(results.omega.back(), results.water);
    const double ratio = resolved.wavelength / wavelength;
    const double highest = ratio > 1 ? waves::angular_frequency(2 * pi / resolved.wavelength, results.water) : 0;
    add_check(results, {"panel_size", "Shortest wave that the panels resolve, over the shortest wave solved", ratio, 1},
              fmt::format("the shortest wave is {:.3g} m long, but {} needs {:.3g} m or more, so results above {:.3g} "
                          "rad/s lose accuracy",
                          wavelength, panel_in_words(results, resolved.panel), resolved.wavelength, highest),
              fmt::format("make the panels {:.2f} times smaller, or leave those frequencies out", ratio));
}

void check_thin_plates(Results& results) {
    const std::vector<mesh::ThinPlate> plates = mesh::thin_plates(results.surface);
    const mesh::ThinPlate worst = plates.empty() ? mesh::ThinPlate{} : plates.front();
    add_check(
        results,
        {"thin_plate", "Panel width over the thickness of the plate behind it", worst.ratio, mesh::thin_plate_limit},
        fmt::format("{} is {:.3g} times as wide as the plate behind it is thick ({:.3g} m; limit {:g} times)",
                    panel_in_words(results, worst.panel), worst.ratio, worst.thickness, mesh::thin_plate_limit),
        "use smaller panels on the plate, or make it thicker");
}

void check_volumes(const Prepared& prepared, Results& results) {
    Worst worst;
    for (int b = 0; b < std::ssize(prepared.bodies); ++b) {
        worst.offer({.value = prepared.bodies[b].hydrostatics.volume_mismatch(), .i = b});
    }
    const auto [x, y, z] = prepared.bodies[worst.i].hydrostatics.volumes;
    add_check(results, {"volume", "Spread of the volume by three surface integrals", worst.value, volume_limit},
              fmt::format("the volume of body '{}' is {:.5g}, {:.5g} and {:.5g} m³ by the integrals along x, y and z, "
                          "which differ by {:.2g} % (limit {:g} %)",
                          results.bodies[worst.i].name, x, y, z, 100 * worst.value, 100 * volume_limit),
              "look for gaps and overlapping panels with 'havelock check'");
}

}  // namespace

void add_check(Results& results, Check check, const std::string& finding, std::string_view remedy) {
    if (!std::isfinite(check.value)) check.value = std::numeric_limits<float>::max();
    if (check.value > check.threshold) results.warnings.push_back({check.code, fmt::format("{}; {}", finding, remedy)});
    results.checks.push_back(std::move(check));
}

void check_meshes(const Prepared& prepared, Results& results) {
    check_panel_size(results);
    check_thin_plates(results);
    check_volumes(prepared, results);
}

}  // namespace havelock::checks

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/model/mode_scales.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::checks {
namespace {

constexpr double volume_limit = 0.01;
constexpr double weight_limit = 0.02;
constexpr double trim_limit = 0.01;
/// A neutral body, such as a sphere that turns about its centre, comes out slightly unstable from flat panels.
constexpr double stability_limit = 0.005;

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

/// Moorings and couplings to other bodies, with those held still.
Matrix6 own_external_stiffness(const Case& input, int b) {
    Matrix6 stiffness = body::turned(input.bodies[b].stiffness, radians(input.bodies[b].yaw));
    for (int i = 0; i < 6 && !input.coupling.stiffness.empty(); ++i) {
        for (int j = 0; j < 6; ++j) stiffness[i][j] += input.coupling.stiffness(6 * b + i, 6 * b + j);
    }
    return stiffness;
}

/// The least restoring moment per radian about any horizontal axis, with the body free to shift as it heels.
/// A negative stiffness in another mode counts too, through the lever `size`.
double least_restoring(Matrix6 c, double size) {
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < i; ++j) c[i][j] = c[j][i] = (c[i][j] + c[j][i]) / 2;
    }
    double least = c[5][5] < 0 ? c[5][5] : infinity;
    for (int k = 0; k < 3; ++k) {
        if (c[k][k] < 0) least = std::min(least, c[k][k] * square(size));
        for (int i = k + 1; i < 5 && c[k][k] > 0; ++i) {
            for (int j = k + 1; j < 5; ++j) c[i][j] -= c[i][k] * c[k][j] / c[k][k];
        }
    }
    return std::min(least, (c[3][3] + c[4][4]) / 2 - std::hypot((c[3][3] - c[4][4]) / 2, c[3][4]));
}

/// The worst of the free bodies in each respect; `i` is the body.
struct Imbalance {
    bool weighed = false;
    bool balanced = false;
    Worst weight;
    Worst trim;
    Worst stability;
};

Imbalance find_imbalance(const Case& input, const std::vector<double>& sizes, Results& results) {
    Imbalance found;
    for (int b = 0; b < std::ssize(results.bodies); ++b) {
        const BodyResults& body = results.bodies[b];
        if (body.fixed) continue;
        const double displaced = std::max(results.water.density * body.volume, 1e-100);
        const double excess = body.mass / displaced - 1;
        Matrix6 stiffness = own_external_stiffness(input, b);
        const bool tethered = stiffness[2][2] > 0 && excess < -weight_limit;
        if (tethered) {
            results.notes.push_back(
                fmt::format("Body '{}' is {:.3g} % lighter than the water it displaces, so its moorings must pull down "
                            "with {:.4g} N.",
                            body.name, -100 * excess, -excess * displaced * results.water.gravity));
        }
        found.weighed = true;
        if (!tethered) found.weight.offer({.value = std::abs(excess), .i = b});
        if (!body.center_of_gravity) continue;

        found.balanced = true;
        const Vec3 offset = *body.center_of_gravity - body.center_of_buoyancy;
        if (!tethered) found.trim.offer({.value = std::hypot(offset.x, offset.y) / sizes[b], .i = b});
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j) stiffness[i][j] += body.stiffness[i][j];
        }
        const double metacentric_height = least_restoring(stiffness, sizes[b]) / (displaced * results.water.gravity);
        found.stability.offer({.value = -metacentric_height / sizes[b], .i = b});
    }
    return found;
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

void check_equilibrium(const Case& input, const Prepared& prepared, Results& results) {
    for (std::size_t b = 0; b < results.bodies.size(); ++b) {
        if (!prepared.bodies[b].on_seabed || results.bodies[b].fixed || !results.bodies[b].mass_matrix) continue;
        results.warnings.push_back({"free_on_seabed", fmt::format("body '{}' stands on the seabed but is free to move, "
                                                                  "and no water acts on its base; give it fixed = true",
                                                                  results.bodies[b].name)});
    }
    const std::vector<double> sizes = model::body_sizes(results);
    const auto [weighed, balanced, weight, trim, stability] = find_imbalance(input, sizes, results);
    if (!weighed) return;
    const BodyResults& heavy = results.bodies[weight.i];
    add_check(results, {"weight_buoyancy", "Weight against buoyancy", weight.value, weight_limit},
              fmt::format("body '{}' has a mass of {:.5g} kg but displaces {:.5g} kg, {:.3g} % apart (limit {:g} %)",
                          heavy.name, heavy.mass, results.water.density * heavy.volume, 100 * weight.value,
                          100 * weight_limit),
              "correct the mass or the draft, or give the stiffness of the moorings that hold it down");
    if (!balanced) return;
    add_check(results,
              {"trim", "Horizontal distance from the centre of gravity to that of buoyancy, over the body's size",
               trim.value, trim_limit},
              fmt::format("the centre of gravity of body '{}' lies {:.3g} m to the side of its centre of buoyancy "
                          "(limit {:.3g} m), so it would not float as meshed",
                          results.bodies[trim.i].name, trim.value * sizes[trim.i], trim_limit * sizes[trim.i]),
              "move the centre of gravity, or mesh the body at its trim and heel");
    add_check(
        results,
        {"stability", "Negative metacentric height, with moorings, over the body's size", stability.value,
         stability_limit},
        fmt::format("body '{}' is unstable: its metacentric height, with moorings, is {:.3g} m (limit {:.3g} m), so "
                    "its motions mean nothing",
                    results.bodies[stability.i].name, -stability.value * sizes[stability.i],
                    -stability_limit * sizes[stability.i]),
        "lower the centre of gravity, widen the waterplane, or give the stiffness that holds it upright");
}

}  // namespace havelock::checks

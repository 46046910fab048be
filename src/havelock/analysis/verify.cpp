#include "havelock/analysis/verify.hpp"

#include <algorithm>

#include "havelock/analysis/hulme.hpp"
#include "havelock/loads/maccamy_fuchs.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::analysis {
namespace {

/// A body of revolution. `meridian(t)` lies in y = 0 and rises to the waterline as t goes from 0 to 1.
template <class Meridian>
Body round_body(int rows, int sectors, Meridian meridian) {
    Body body{.name = "hull", .fixed = true};
    for (int row = 0; row <= rows; ++row) {
        // The flow varies fastest near the surface, so the rows close up there.
        const double even = static_cast<double>(row) / rows;
        const Vec3 point = meridian((even + std::sin(pi / 2 * even)) / 2);
        for (int n = 0; n < sectors; ++n) {
            body.mesh.vertices.push_back(rotate_about_z(point, 2 * pi * n / sectors));
            const int here = row * sectors + n;
            const int next = row * sectors + (n + 1) % sectors;
            if (row < rows) body.mesh.faces.push_back({here, next, next + sectors, here + sectors});
        }
    }
    return body;
}

Case unit_radius_case(Body body, double depth, const std::vector<double>& ka, bem::Formulation formulation) {
    Case input{.water = {.depth = depth}, .limits = false, .bodies = {std::move(body)}};
    for (const double k : ka) input.omega.push_back(waves::angular_frequency(k, input.water));
    input.solver.formulation = formulation;
    input.output.field_omega.emplace();
    input.tolerance = AsMeshed::none;
    return input;
}

Verification verify_cylinder(bem::Formulation formulation, const RunOptions& options) {
    constexpr double depth = 2;
    const std::vector<double> ka{0.2, 0.6, 1.0, 1.4, 1.8, 2.2};
    Body body = round_body(20, 96, [](double t) { return Vec3{1, 0, depth * (t - 1)}; });
    body.reference_point = {0, 0, -depth};
    const Results results = solve(unit_radius_case(std::move(body), depth, ka, formulation), options);

    Verification verification{"Cylinder on the seabed, depth 2a (MacCamy and Fuchs, 1954)", "the exact value",
                              mesh::wetted_count(results.surface), 0.005};
    const double unit = results.water.density * results.water.gravity;
    for (const int mode : {0, 4}) {
        for (int w = 0; w < std::ssize(ka); ++w) {
            const loads::MacCamyFuchs cylinder(1, results.omega[w], results.water);
            const Complex exact = (mode == 0 ? cylinder.force() : cylinder.moment()) / unit;
            const Complex computed = results.excitation(w, 0, mode) / unit;
            verification.comparisons.push_back({mode == 0 ? "force" : "overturning moment", ka[w], computed, exact,
                                                std::abs(computed - exact) / std::abs(exact)});
        }
    }
    return verification;
}

Verification verify_hemisphere(bem::Formulation formulation, const RunOptions& options) {
    const std::vector<double> ka{0.1, 0.5, 1.0, 1.4, 2.0, 2.5, 3.0, 4.0, 5.0};
    Body body = round_body(16, 64, [](double t) { return Vec3{std::sin(pi / 2 * t), 0, -std::sin(pi / 2 * (1 - t))}; });
    const Results results = solve(unit_radius_case(std::move(body), infinity, ka, formulation), options);

    Verification verification{"Floating hemisphere in deep water (Hulme, 1982)", "each curve's peak",
                              mesh::wetted_count(results.surface), 0.01};
    const double unit = results.water.density * 2 * pi / 3;
    for (const HulmeCurve& curve : hulme_hemisphere()) {
        for (const bool damping : {false, true}) {
            const auto member = damping ? &HulmeValue::damping : &HulmeValue::added_mass;
            const double peak = std::ranges::max(curve.values, {}, member).*member;
            for (const HulmeValue& value : curve.values) {
                const auto w = std::ranges::find(ka, value.ka) - ka.begin();
                const int i = curve.mode;
                const double computed =
                    (damping ? results.damping(w, i, i) / results.omega[w] : results.added_mass(w, i, i)) / unit;
                verification.comparisons.push_back(
                    {fmt::format("{} {}", curve.name, damping ? "damping" : "added mass"), value.ka, computed,
                     value.*member, std::abs(computed - value.*member) / peak});
            }
        }
    }
    return verification;
}

}  // namespace

bool Verification::passed() const {
    return std::ranges::all_of(comparisons, [&](const Comparison& row) { return row.error <= limit; });
}

std::vector<Verification> verify(bem::Formulation formulation, const RunOptions& options) {
    return {verify_cylinder(formulation, options), verify_hemisphere(formulation, options)};
}

}  // namespace havelock::analysis

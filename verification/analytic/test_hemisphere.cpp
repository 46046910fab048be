#include <catch2/catch.hpp>

#include "analytic/geometry_cases.hpp"
#include "havelock/analysis/converge.hpp"
#include "havelock/analysis/hulme.hpp"

using namespace havelock;
using analysis::HulmeValue;
using testing::worse;

namespace {

constexpr double displaced_mass = 1025 * 2 * pi / 3;

std::vector<double> hulme_ka() { return {0.1, 0.5, 1.0, 1.4, 2.0, 2.5, 3.0, 4.0, 5.0}; }

/// One of Hulme's values, with the place and the unit of its counterpart in the results.
struct TablePoint {
    int w;
    int mode;
    bool damping;
    double exact;
    double peak;
    double unit;
};

std::vector<TablePoint> hulme_points(const std::vector<double>& omega) {
    const std::vector<double> ka = hulme_ka();
    std::vector<TablePoint> points;
    for (const analysis::HulmeCurve& curve : analysis::hulme_hemisphere()) {
        for (const bool damping : {false, true}) {
            const auto member = damping ? &HulmeValue::damping : &HulmeValue::added_mass;
            for (const HulmeValue& value : curve.values) {
                const int w = static_cast<int>(std::ranges::find(ka, value.ka) - ka.begin());
                points.push_back({w, curve.mode, damping, value.*member,
                                  std::ranges::max(curve.values, {}, member).*member,
                                  displaced_mass * (damping ? omega[w] : 1)});
            }
        }
    }
    return points;
}

/// The largest second difference of added mass or damping in surge or heave, without dimension.
double roughness(const Results& results) {
    double largest = 0;
    for (const int i : {0, 2}) {
        const auto value = [&](int w) {
            return Complex(results.added_mass(w, i, i), results.damping(w, i, i) / results.omega[w]) / displaced_mass;
        };
        for (int w = 2; w < std::ssize(results.omega); ++w) {
            largest = worse(largest, std::abs(value(w) - 2.0 * value(w - 1) + value(w - 2)));
        }
    }
    return largest;
}

}  // namespace

TEST_CASE("Hulme: added mass and damping up to Ka = 5, and the limits") {
    Case input = testing::hemisphere_case(hulme_ka(), 56);
    input.solver.formulation = GENERATE(bem::Formulation::source, bem::Formulation::potential);
    input.limits = true;
    const Results results = solve(input, {.threads = 1});
    CHECK(results.surface.hull_count == Approx(1000).epsilon(0.1));
    CHECK(testing::warning_text(results.warnings).empty());
    double error = 0;
    for (const auto& [w, i, damping, exact, peak, unit] : hulme_points(results.omega)) {
        error = worse(error, std::abs((damping ? results.damping : results.added_mass)(w, i, i) / unit - exact) / peak);
    }
    CHECK(error < 0.01);
    CHECK(results.added_mass_zero(0, 0) / displaced_mass == Approx(0.5).epsilon(0.01));
    CHECK(results.added_mass_infinite(0, 0) / displaced_mass == Approx(0.2732).epsilon(0.01));
    CHECK(results.added_mass_infinite(2, 2) / displaced_mass == Approx(0.5).epsilon(0.01));
}

TEST_CASE("Hulme: the lid removes the spikes at the irregular frequencies") {
    const double irregular = GENERATE(2.56, 3.92);
    std::vector<double> ka;
    for (int n = -15; n <= 15; ++n) ka.push_back(irregular + 0.004 * n);
    Case input = testing::hemisphere_case(ka, 32);
    input.solver.formulation = GENERATE(bem::Formulation::source, bem::Formulation::potential);
    CHECK(roughness(solve(input, {.threads = 1})) < 5e-5);
    input.solver.lid = Lid::none;
    CHECK(roughness(solve(input, {.threads = 1})) > 5e-3);
}

TEST_CASE("Hulme: the error bars of a convergence study are honest and tight") {
    const int sectors = GENERATE(20, 28);
    const Convergence study = converge(testing::hemisphere_case(hulme_ka(), sectors), {.run = {.threads = 1}});
    for (const auto& [w, i, damping, exact, peak, unit] : hulme_points(study.levels[0].results.omega)) {
        const Extrapolated<double>& curve = damping ? study.damping : study.added_mass;
        const double error = std::abs(curve.value(w, i, i) / unit - exact);
        const double bar = curve.error(w, i, i) / unit;
        CAPTURE(sectors, w, i, damping);
        CHECK(error <= bar);
        if (error > 2e-4 * peak) CHECK(bar <= 5 * error);
    }
}

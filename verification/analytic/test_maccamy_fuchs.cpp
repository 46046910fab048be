#include "havelock/loads/maccamy_fuchs.hpp"

#include <catch2/catch.hpp>

#include "analytic/geometry_cases.hpp"
#include "havelock/analysis/converge.hpp"

using namespace havelock;
using testing::worse;

namespace {

std::vector<double> cylinder_ka() { return {0.2, 0.6, 1.0, 1.4, 1.8, 2.2}; }

Complex exact_load(const Results& results, int w, int mode) {
    const loads::MacCamyFuchs exact(1, results.omega[w], results.water);
    return mode == 0 ? exact.force() : exact.moment();
}

/// The largest error of the complex force or overturning moment, over its own exact amplitude.
double load_error(const Results& results) {
    double error = 0;
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (const int mode : {0, 4}) {
            error = worse(error, std::abs(results.excitation(w, 0, mode) / exact_load(results, w, mode) - 1.0));
        }
    }
    return error;
}

double hull_pressure_error(const Results& results, const Field& field) {
    const loads::MacCamyFuchs exact(1, results.omega[field.w], results.water);
    std::vector<Complex> computed;
    std::vector<Complex> expected;
    for (int p = 0; p < results.surface.hull_count; ++p) {
        const Vec3& at = results.surface.panels[p].centroid;
        computed.push_back(field.pressure.incident[p] + field.pressure.diffracted[p] + field.pressure.radiated[p]);
        expected.push_back(exact.pressure(std::atan2(at.y, at.x), at.z));
    }
    return testing::relative_difference(computed, expected);
}

double run_up_error(const Results& results, int w) {
    const loads::MacCamyFuchs exact(1, results.omega[w], results.water);
    std::vector<Complex> computed;
    std::vector<Complex> expected;
    for (const ProbeResults& probe : results.probes) {
        computed.push_back(probe.elevation.total(w, 0));
        expected.push_back(exact.run_up(std::atan2(probe.position.y, probe.position.x)));
    }
    return testing::relative_difference(computed, expected);
}

}  // namespace

TEST_CASE("MacCamy-Fuchs: loads, pressure and run-up") {
    const auto [depth, sectors] = GENERATE(table<double, int>({{0.5, 104}, {2, 68}, {6, 64}}));
    Case input = testing::cylinder_case(depth, cylinder_ka(), sectors);
    input.solver.formulation = GENERATE(bem::Formulation::source, bem::Formulation::potential);
    input.output.field_omega = input.omega;
    input.output.free_surface.points = {{2, 2}};
    for (int angle = 0; angle <= 180; angle += 10) {
        input.output.probes.push_back({std::to_string(angle), rotate_about_z({1, 0, 0}, radians(angle))});
    }
    const Results results = solve(input, {.threads = 1});
    CAPTURE(depth, results.formulation);
    CHECK(results.surface.hull_count <= 2000);
    CHECK(testing::warning_text(results.warnings).empty());
    CHECK(load_error(results) < 0.005);

    REQUIRE(results.fields.size() == cylinder_ka().size());
    double pressure = 0;
    double run_up = 0;
    for (const Field& field : results.fields) {
        pressure = worse(pressure, hull_pressure_error(results, field));
        run_up = worse(run_up, run_up_error(results, field.w));
    }
    CHECK(pressure < 0.01);
    CHECK(run_up < 0.01);
}

TEST_CASE("MacCamy-Fuchs: the wave field round the cylinder") {
    Case input = testing::cylinder_case(2, {1}, 64);
    input.output.field_omega.reset();
    input.output.free_surface = {.x = {{-3, 4}}, .y = {{-2.2, 2}}, .points = {{15, 12}}};
    input.output.probes = {{"deep", {-1, 0, -1.3}}};
    const Results results = solve(input, {.threads = 1});
    const loads::MacCamyFuchs exact(1, results.omega[0], results.water);
    const WaveParts& elevation = results.fields.at(0).elevation;
    double beside_hull = 0;  // Within a panel's width.
    double elsewhere = 0;
    for (std::size_t n = 0; n < results.grid.wet.size(); ++n) {
        const Complex at(results.grid.x[n % 15], results.grid.y[n / 15]);
        REQUIRE((results.grid.wet[n] != 0) == (std::abs(at) > 1));
        const Complex expected = std::abs(at) > 1 ? exact.elevation(std::abs(at), std::arg(at)) : 0;
        double& error = std::abs(at) < 1.1 ? beside_hull : elsewhere;
        error = worse(error, std::abs(elevation.incident[n] + elevation.diffracted[n] - expected));
    }
    CHECK(beside_hull < 0.02);
    CHECK(elsewhere < 0.005);
    CHECK(std::abs(results.probes[0].pressure.total(0, 0) / exact.pressure(pi, -1.3) - 1.0) < 0.01);
}

TEST_CASE("MacCamy-Fuchs: the error falls at second order") {
    const auto error = [](int sectors) {
        const Results results = solve(testing::cylinder_case(2, cylinder_ka(), sectors), {.threads = 1});
        return std::pair{load_error(results), std::sqrt(results.surface.hull_count)};
    };
    const auto [coarse, coarse_count] = error(32);
    const auto [fine, fine_count] = error(64);
    CHECK(std::log(coarse / fine) / std::log(fine_count / coarse_count) == Approx(2).margin(0.25));
}

TEST_CASE("MacCamy-Fuchs: the error bars of a convergence study are honest and tight") {
    const auto [depth, sectors] = GENERATE(table<double, int>({{0.5, 32}, {2, 24}, {6, 28}}));
    const Convergence study = converge(testing::cylinder_case(depth, cylinder_ka(), sectors), {.run = {.threads = 1}});
    CHECK(study.refined_by == "remeshing");
    CHECK(study.excitation.order == Approx(2).margin(0.3));
    const Results& finest = study.levels.back().results;
    for (int w = 0; w < std::ssize(finest.omega); ++w) {
        for (const int mode : {0, 4}) {
            const Complex exact = exact_load(finest, w, mode);
            const double error = std::abs(study.excitation.value(w, 0, mode) / exact - 1.0);
            const double bar = study.excitation.error(w, 0, mode) / std::abs(exact);
            CAPTURE(depth, sectors, w, mode);
            CHECK(error <= bar);
            if (error > 2e-4) CHECK(bar <= 5 * error);
        }
    }
}

#include "havelock/io/report/report.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "havelock/analysis/converge.hpp"
#include "havelock/io/report/charts.hpp"
#include "havelock/io/report/html.hpp"

using namespace havelock;
using Catch::Contains;

namespace {

/// A box 20 m long, 10 m wide and 2 m deep, whose reference point is 3 m off its centre line and 1 m down.
Results box_results() {
    Results results;
    results.name = "box";
    results.water = {.depth = 30, .density = 1000, .gravity = 10};
    results.omega = {0.5, 1};
    results.headings = {0};
    results.dofs = {"surge", "sway", "heave", "roll", "pitch", "yaw"};
    BodyResults& body = results.bodies.emplace_back();
    body.name = "box";
    body.reference_point = {0, -3, -1};
    body.volume = 400;
    body.wetted_area = 320;
    body.waterplane_area = 200;
    body.center_of_buoyancy = {0, 0, -1};
    body.center_of_gravity = Vec3{0, 0, 0.5};
    body.buoyancy_stiffness[2][2] = 1e4 * 200;
    body.buoyancy_stiffness[2][3] = 1e4 * 200 * 3;
    body.buoyancy_stiffness[3][3] = 1e4 * (20 * 1000 / 12.0 + 200 * 9);
    body.buoyancy_stiffness[4][4] = 1e4 * (10 * 8000 / 12.0);
    results.added_mass = results.damping = Array<double, 3>(2, 6, 6);
    results.excitation = Array<Complex, 3>(2, 1, 6);
    return results;
}

}  // namespace

TEST_CASE("numbers in the report have four digits") {
    using io::html::number;
    CHECK(number(0) == "0");
    CHECK(number(-12.3456) == "−12.35");
    CHECK(number(9.9996) == "10.00");
    CHECK(number(20206.4) == "20206");
    CHECK(number(0.0012344) == "0.001234");
    CHECK(number(1.23456e7) == "1.235 × 10⁷");
    CHECK(number(-2e-112) == "−2.000 × 10⁻¹¹²");
    CHECK(number(9.87e-6, 2) == "9.9 × 10⁻⁶");
    CHECK(number(infinity) == "∞");
    CHECK(io::html::point({-1e-12, -2.5, 1e4}, 10) == "(0.000, −2.500, 10000.000)");
}

TEST_CASE("packed numbers are little-endian floats in base 64") {
    // From Python's base64.b64encode(struct.pack("<3f", 1, -2.5, 0.1)) and its shorter forms.
    CHECK(io::html::packed({}).empty());
    CHECK(io::html::packed({1}) == "AACAPw==");
    CHECK(io::html::packed({1, -2.5F}) == "AACAPwAAIMA=");
    CHECK(io::html::packed({1, -2.5F, 0.1F}) == "AACAPwAAIMDNzMw9");
}

TEST_CASE("the metacentric heights do not depend on the reference point") {
    // GM = B²/(12 T) + z_B − z_G
    const std::string page = io::report_html(box_results());
    CHECK_THAT(page, Contains(R"(roll (m)</td><td class="number">2.667<)"));
    CHECK_THAT(page, Contains(R"(pitch (m)</td><td class="number">15.17<)"));
}

TEST_CASE("a failed or undefined self-check is never shown as passed") {
    Results results = box_results();
    results.checks = {{"a", "Energy", 0.001, 0.01}};
    CHECK_THAT(io::report_html(results), Contains("All self-checks passed"));
    results.checks.push_back({"b", "Haskind", 0.2, 0.01});
    results.checks.push_back({"c", "Symmetry", std::nan(""), 0.01});
    CHECK_THAT(io::report_html(results), Contains("2 of 3 self-checks failed"));
}

TEST_CASE("many warnings of one kind do not hide one of another") {
    Results results = box_results();
    results.warnings.assign(100, {"coarse", "a float is coarse"});
    results.warnings.push_back({"unstable", "one capsizes"});
    const std::string page = io::report_html(results);
    CHECK_THAT(page, Contains("101 warnings") && Contains("96 more"));
    CHECK(page.find("one capsizes") < page.find("<details>"));
}

TEST_CASE("text from the user cannot become markup") {
    const std::string markup = "</script><b>{0}";
    Results results = box_results();
    results.name = results.title = results.symmetry = results.bodies[0].name = markup;
    results.bodies[0].repairs = results.notes = {markup};
    results.warnings = {{markup, markup}};
    results.checks = {{markup, markup, 0, 1}};
    const std::string page = io::report_html(results);
    CHECK_THAT(page, !Contains("<b>"));
    CHECK_THAT(page, Contains("<h1>&lt;/script&gt;&lt;b&gt;{0}</h1>"));
}

TEST_CASE("only the couplings that matter are plotted") {
    Results results = box_results();
    for (int i = 0; i < 6; ++i) results.added_mass(0, i, i) = 100;
    results.added_mass(0, 0, 4) = -30;
    results.added_mass(0, 1, 3) = 1e-3;
    const std::string page = io::report_html(results);
    CHECK_THAT(page, Contains("Surge – Pitch"));
    CHECK_THAT(page, !Contains("Sway – Roll"));
}

TEST_CASE("a very large sweep plots fewer headings") {
    Results results = box_results();
    results.added_mass = results.damping = {};
    results.excitation = {};
    results.headings.resize(360);
    CHECK(io::html::ChartContext(results).headings.size() == 360);
    results.omega.resize(1000, 1);
    CHECK(io::html::ChartContext(results).headings.size() == 120);
}

TEST_CASE("a study without meshes is refused") { CHECK_THROWS_AS(io::report_html(Convergence{}), Error); }

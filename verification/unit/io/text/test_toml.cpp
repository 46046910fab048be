#include <catch2/catch.hpp>
#include <random>

#include "havelock/io/text/suggest.hpp"
#include "havelock/io/text/toml.hpp"

using namespace havelock;
using Catch::Contains;
using io::Allowed;
using io::Toml;

namespace {

Toml toml_value(const std::string& text) { return Toml::parse("\nx = " + text, "a.toml").at("x"); }

}  // namespace

TEST_CASE("TOML values of the wrong kind are refused with their place") {
    CHECK_THROWS_WITH(toml_value("\"5 m\"").number(), Contains("a.toml:2: x is the text \"5 m\""));
    CHECK_THROWS_WITH(toml_value("nan").number(), Contains("finite"));
    CHECK_THROWS_WITH(toml_value("nan").number(Allowed::positive_or_infinite), Contains("above zero"));
    CHECK_THROWS_WITH(toml_value("-inf").number(Allowed::positive_or_infinite), Contains("above zero"));
    CHECK_THROWS_WITH(toml_value("1e300").number(), Contains("1e100"));
    CHECK_THROWS_WITH(toml_value("0").number(Allowed::positive), Contains("above zero"));
    CHECK_THROWS_WITH(toml_value("true").number(), Contains("is true"));
    CHECK_THROWS_WITH(toml_value("2.5").integer(0, 9), Contains("whole number"));
    CHECK_THROWS_WITH(toml_value("1").boolean(), Contains("true or false"));
    CHECK_THROWS_WITH(toml_value("2020-01-01").text(), Contains("a date"));
    CHECK_THROWS_WITH(toml_value("[1, 2]").point(), Contains("list of 3"));
    CHECK_THROWS_WITH(toml_value("[1,\n'a', 3]").point(), Contains("a.toml:3: x.1"));
    CHECK_THROWS_WITH(toml_value("[[1, 2], [3]]").matrix(2), Contains("x.1 is a list of 1"));
}

TEST_CASE("A syntax error quotes its line and gives the likely remedy") {
    CHECK_THROWS_WITH(toml_value("1,5"), Contains("a.toml:2: 'x = 1,5' is not valid TOML") && Contains("as 0.5"));
    CHECK_THROWS_WITH(toml_value(R"("C:\hulls\a.gdf")"), Contains("single quotes"));
    CHECK_THROWS_WITH(toml_value("[1 2]"), Contains("commas"));
    CHECK_THROWS_WITH(toml_value("[1, 2\n\n"), Contains("close it"));
    CHECK_THROWS_WITH(toml_value("1\n[body]\n[body]"), Contains("[[table]]"));
}

TEST_CASE("Deep nesting is refused and does not exhaust the stack") {
    std::string key = "a";
    for (int i = 0; i < 100'000; ++i) key += ".a";
    CHECK_THROWS_AS(Toml::parse(key + " = 1", "a.toml"), InputError);
    CHECK_THROWS_AS(toml_value(std::string(100'000, '[')), InputError);
    CHECK_THROWS_AS(Toml::parse("", "a.toml").assign(key + "=1"), InputError);
}

TEST_CASE("A matrix is given by rows or by its diagonal") {
    const auto full = toml_value("[[1, 2], [3, 4]]").matrix(2);
    CHECK(std::vector(full.begin(), full.end()) == std::vector<double>{1, 2, 3, 4});
    const auto diagonal = toml_value("[5, 6]").matrix(2);
    CHECK(std::vector(diagonal.begin(), diagonal.end()) == std::vector<double>{5, 0, 0, 6});
}

TEST_CASE("Ranges give the numbers that a list would") {
    using Values = std::vector<double>;
    CHECK(toml_value("{ from = 0.1, to = 0.4, step = 0.1 }").series(9) == Values{0.1, 0.2, 0.3, 0.4});
    CHECK(toml_value("{ from = 0, to = 1, step = 0.4 }").series(9) == Values{0, 0.4, 0.8});
    CHECK(toml_value("{ from = 1, to = -1, count = 3 }").series(9) == Values{1, 0, -1});
    CHECK(toml_value("{ from = 2, to = 2, step = 1 }").series(9) == Values{2});
    CHECK(toml_value("7").series(9) == Values{7});
    CHECK_THROWS_WITH(toml_value("{ from = 0, to = 1, step = 0 }").series(9), Contains("never leads"));
    CHECK_THROWS_WITH(toml_value("{ from = 2, to = 1, step = 1 }").series(9), Contains("never leads"));
    CHECK_THROWS_WITH(toml_value("{ from = 0, to = 1, step = 1e-320 }").series(9), Contains("limit is 9"));
    CHECK_THROWS_WITH(toml_value("{ from = 0, to = 1 }").series(9), Contains("step or a count"));
    CHECK_THROWS_WITH(toml_value("{ from = 0, to = 1, step = 1, count = 2 }").series(9), Contains("keep one"));

    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const int first = static_cast<int>(random() % 4000) - 2000;
        const int step = static_cast<int>(random() % 300) + 1;
        const int steps = static_cast<int>(random() % 400);
        Values expected;
        for (int i = 0; i <= steps; ++i) expected.push_back((first + i * step) / 1000.0);
        const auto text = fmt::format("{{from={}, to={}, step={}}}", expected.front(), expected.back(), step / 1000.0);
        REQUIRE(toml_value(text).series(1000) == expected);
    }
}

TEST_CASE("Assignments change, add and replace values") {
    Toml root = Toml::parse("[[body]]\nmass = 1\nat = [1, 2, 3]\n[waves]\nomega = 1\n", "a.toml");
    for (const char* assignment : {"body.0.mass=2e3", "body.0.at.2 = .5", "body.1.name=spar", "solver.lid=none",
                                   "waves.period=[4, 5]", "sea.0.height=3", "title=\"5\""}) {
        root.assign(assignment);
    }
    CHECK(root.tables("body")[0]->number("mass") == 2000);
    CHECK(root.tables("body")[0]->at("at").point() == Vec3{1, 2, 0.5});
    CHECK(root.tables("body")[1]->text("name") == "spar");
    CHECK(root.at("solver").text("lid") == "none");
    CHECK(root.tables("sea")[0]->number("height") == 3);
    CHECK(root.text("title") == "5");
    CHECK(root.at("waves").one_of({"omega", "period"})->key() == "period");

    CHECK_THROWS_WITH(root.at("solver").at("lid").number(), Contains("--set solver.lid=none: solver.lid is"));
    CHECK_THROWS_WITH(root.assign("body.mass=1"), Contains("as in body.0"));
    CHECK_THROWS_WITH(root.assign("body.7.mass=1"), Contains("list of 2"));
    CHECK_THROWS_WITH(root.assign("title.x=1"), Contains("single value"));
    CHECK_THROWS_WITH(root.assign("title"), Contains("KEY=VALUE"));
    CHECK_THROWS_WITH(root.assign("a..b=1"), Contains("empty"));
    CHECK_THROWS_AS(root.assign("waves.period=[4,"), InputError);
}

TEST_CASE("Unknown words get the nearest known one") {
    const std::vector<std::string> known{"depth", "density", "center_of_gravity", "panel_size", "x"};
    CHECK(io::nearest_word("dpeth", known) == "depth");
    CHECK(io::nearest_word("Density", known) == "density");
    CHECK(io::nearest_word("centre_of_gravity", known) == "center_of_gravity");
    CHECK(io::nearest_word("water_depth", known) == "depth");
    CHECK(io::nearest_word("size", known) == "panel_size");
    CHECK(io::suggestion("q", known) == "choose from depth, density, center_of_gravity, panel_size, x");
}

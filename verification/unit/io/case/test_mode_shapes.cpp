#include <catch2/catch.hpp>
#include <thread>

#include "havelock/io/text/write_file.hpp"
#include "support/scratch.hpp"
#include "unit/io/case/case_text.hpp"

using namespace havelock;
using Catch::Contains;
using testing::read_extended;

namespace {

/// The expression is on line 8.
ModeShape vertical(const std::string& expression) {
    return read_extended("[[body.mode]]\nshape = [1.5, '0', '''" + expression + "''']")
        .bodies[0]
        .further_modes[0]
        .shape;
}

Case with_table(const std::string& table, const std::string& more = "") {
    const testing::ScratchFolder folder;
    io::write_file(folder / "bend.csv", table);
    return read_extended("[[body.mode]]\nfile = 'bend.csv'\n" + more, {}, folder / "tank.toml");
}

}  // namespace

TEST_CASE("Expressions mean what they do in mathematics") {
    const std::pair<const char*, double> expressions[] = {
        {"-x^2", -4},
        {"-2^2", -4},
        {"x^-1", 0.5},
        {"2^x^3", 256},
        {"1 - x - y", -4},
        {"x / y / z", -4.0 / 3},
        {"y * -x", -6},
        {"1.5e1 + .5 + 2.E-1", 15.7},
        {"cos (pi) + sin(pi / 2) * tan(pi / 4)", 0},
        {"cosh(x) - sinh(x) + tanh(0)", std::exp(-2.0)},
        {"log(exp(y)) + log10(100) + sqrt(16)", 9},
        {"atan2(y, -y)", 0.75 * pi},
        {"abs(z) * sign(z) + min(x, y, 7) * max(x, y)", 5.5},
        {"x > 1 && y <= 3 ? 10 : 20", 10},
        {"x < 1 ? 1 : x == 2 ? 2 : 3", 2},
        {"(x != 2) + (y >= 3) * 4\n + 1", 5},
        {"z < 0 ? 0 : sqrt(z)", 0},
    };
    for (const auto& [text, expected] : expressions) {
        const Vec3 value = vertical(text)({2, 3, -0.5});
        INFO(text);
        CHECK((value.x == 1.5 && value.y == 0));
        CHECK(value.z == Approx(expected).margin(1e-14));
    }
}

TEST_CASE("A bad expression is refused with its line and the remedy") {
    const std::pair<const char*, const char*> mistakes[] = {
        {"", "write 0"},           {"x = 1", "assignment"},     {"0,5 * x", "comma"},
        {"x**2", "x^2"},           {"L * x", "'L' is unknown"}, {"sqr(x)", "did you mean 'sqrt'?"},
        {"X", "'X' is unknown"},   {"x²", "plain letters"},     {"-1 < x < 1", "a < x && x < b"},
        {"2 x", "cannot be read"}, {"2x", "cannot be read"},    {"(x", "cannot be read"},
        {"x +", "cannot be read"}, {"x ? 1", "cannot be read"}, {"sin(x, y)", "cannot be read"},
    };
    for (const auto& [text, message] : mistakes) {
        CHECK_THROWS_WITH(vertical(text), Contains("tank.toml:8: body.0.mode.0.shape.2") && Contains(message));
    }
    CHECK_THROWS_WITH(read_extended("mode = { shape = 'x' }"), Contains("list of three"));
    CHECK_THROWS_WITH(vertical("sqrt(x)")({-1, 2, 3}), Contains("tank.toml:8") && Contains("undefined at (-1, 2, 3)"));
    CHECK_THROWS_AS(vertical("1 / x")({}), InputError);
}

TEST_CASE("Copies of a shape serve several threads at once") {
    const ModeShape shape = vertical("x + 1000 * y");
    std::array<int, 4> wrong{};
    std::vector<std::thread> threads;
    threads.reserve(wrong.size());
    for (int t = 0; t < 4; ++t) {
        threads.emplace_back([shape, t, &wrong] {
            for (int i = 0; i < 20'000; ++i) wrong[t] += shape({1.0 * i, 1.0 * t, 0}).z != i + 1000 * t;
        });
    }
    for (std::thread& thread : threads) thread.join();
    CHECK(wrong == std::array<int, 4>{});
}

TEST_CASE("A table of one mode reads the same as each program writes it") {
    // A beam with w = x / 2 + 1 that twists by 0.1 rad.
    const char* const tables[] = {
        "x,y,z,ux,uy,uz,rx,ry,rz\n-2,0,0,0,0,0,0.1,0,0\n2,0,0,0,0,2,0.1,0,0\n",
        "-2 0 0 0 0 0 0.1 0 0\n\n2 0 0 0 0 2 0.1 0 0\n",
        "7\t-2\t0\t0\t0\t0\t0\t1.0E-01\t0\t0\n9\t2\t0\t0\t0\t0\t2\t1.0D-01\t0\t0\n",
        "# Mode 7\n# UZ X ROTX\n2 2 0.1\n# aft\n0 -2 0.1\n",
        "Node Number;X Location (mm);UZ (mm);USUM (mm);ROTX "
        "(deg)\r\n1;-2000;0;0;5,7295780\r\n2;2000;2000;2000;5,729578\r\n",
        "Node Label,COORD.COOR1,COORD.COOR2,COORD.COOR3,U.Magnitude,U.U1,U.U2,U.U3,UR.UR1\n1,-2,0,0,0,0,0,0,0.1\n"
        "2,2,0,0,2,0,0,2,0.1\n",
        "Grid,X,Y,Z,T1,T2,T3,R1,R2,R3\n1,-2,0,0,0,0,0,0.1,0,0\n2,2,0,0,0,0,2,0.1,0,0\n",
        "\"disp:0\",\"disp:1\",\"disp:2\",\"rot:0\",\"Points:0\",\"Points:1\",\"Points:2\"\n0,0,0,0.1,-2,0,0\n0,0,2,0."
        "1,2,0,0\n",
        "x,w,theta_x\n-2,0,0.1\n2,2,0.1\n2,2,0.1\n",
    };
    for (const char* table : tables) {
        INFO(table);
        const Case input = with_table(table);
        CHECK(norm(input.bodies[0].further_modes[0].shape({1, 1, -2}) - Vec3{0, 0.2, 1.6}) < 1e-7);
        CHECK(input.warnings.empty());
    }
}

TEST_CASE("A table that cannot be trusted is refused with its cause") {
    const std::pair<const char*, const char*> mistakes[] = {
        {"x,y,z\n-2,0,0\n2,0,0\n", "no column has ux"},
        {"x,y,z,ux,uy,uzz\n-2,0,0,1,0,0\n2,0,0,0,0,1\n", "no column has uz"},
        {"x,y,z,ux,uy\n-2,0,0,1,0\n2,0,0,0,1\n", "no column has uz"},
        {"x,uz,uz\n-2,0,1\n2,1,0\n", "column 3 repeats another"},
        {"x,uz,twist\n-2,0,1\n2,1,0\n", "column 3 may be a rotation"},
        {"x (mm),uz,ry\n-2000,0,1\n2000,1,0\n", "displacements need a unit"},
        {"-2 0 0 1\n2 0 0 1\n", "6 or 9 columns"},
        {"-2 0 0 0 0 1 1\n2 0 0 0 0 1 1\n", "node numbers"},
        {"x,uz\n-2,0\n0,nan\n2,1\n", "bend.csv:3: uz in column 2 is 'nan'"},
        {"x,uz\n-2,0\n2,1e30\n", "bend.csv:3: uz is 1e+30"},
        {"x,uz\n2,1\n", "two or more different points"},
        {"x,uz\n-2,0\n2,0\n", "every displacement is zero"},
        {"x,uz\n-2,0\n2,1\n-2,1\n2,0\n", "bend.csv:4: the point (-2, 0, 0) has another displacement on line 2"},
        {"x,uz\n0,0\n4,1\n", "tank.toml:8: 'bend.csv' has points with x from 0 to 4"},
        {"x,uz\n-2000,0\n2000,1\n", "but the wetted hull has x from -2 to 2"},
        {"x,y,uz\n-2,30,0\n2,30,1\n", "body coordinates"},
        {"x,y,z,uz\n-2,-1,0,1\n2,-1,0,0\n2,1,0,1\n-2,1,0,0\n0,0,1,0\n", "z from 0 to 1 m, but"},
    };
    for (const auto& [table, message] : mistakes) CHECK_THROWS_WITH(with_table(table), Contains(message));
    CHECK_THROWS_WITH(read_extended("mode = { file = 'absent.csv' }"),
                      Contains("tank.toml:7") && Contains("absent.csv"));
}

TEST_CASE("A table that fits its body badly gets a warning") {
    CHECK_THAT(with_table("x,uz\n-6.56,0\n6.56,1\n").warnings.at(0).message, Contains("check the table's units"));
    const Case input = with_table("x,uz\n-2,0\n2,1\n", "[[body.part]]\nname = 'boom'\nmass = 1\nposition = [9, 0, 1]");
    CHECK_THAT(input.warnings.at(0).message, Contains("part 'boom'"));
}

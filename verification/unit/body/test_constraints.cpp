#include "havelock/body/constraints.hpp"

#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "havelock/body/natural_periods.hpp"
#include "havelock/body/stiff_springs.hpp"

using namespace havelock;

namespace {

Array<double, 2> diagonal_matrix(int size, double value) {
    Array<double, 2> matrix(size, size);
    for (int i = 0; i < size; ++i) matrix(i, i) = value;
    return matrix;
}

std::vector<int> first_modes(int count) {
    std::vector<int> modes(count);
    std::iota(modes.begin(), modes.end(), 0);
    return modes;
}

}  // namespace

TEST_CASE("random constraints are met, and their multipliers give back any reaction") {
    constexpr int modes = 9;
    constexpr int free = 8;
    std::mt19937 random(GENERATE(1, 2, 3, 4, 5));
    std::normal_distribution<double> normal;
    std::vector<body::Terms> rows(4);
    for (body::Terms& row : rows) {
        for (int i = 0; i < modes; ++i) row.emplace_back(i, normal(random));
    }
    body::Terms repeated = body::scaled(0.5, rows[0]);
    body::add_terms(repeated, -1, rows[2]);
    rows.push_back(repeated);

    const body::Constraints constraints = body::constrain(rows, first_modes(free), diagonal_matrix(modes, 2));
    CHECK(constraints.repeated.size() == 1);
    REQUIRE(constraints.basis.extent(0) == free - 4);
    for (int n = 0; n < free - 4; ++n) {
        CHECK(constraints.basis(n, free) == 0);
        for (const body::Terms& row : rows) CHECK(std::abs(body::value_of(row, constraints.basis.slice(n))) < 1e-12);
    }

    body::Terms reaction;
    for (const body::Terms& row : rows) body::add_terms(reaction, normal(random), row);
    std::vector<double> multipliers;
    body::Terms force;
    for (int r = 0; r < std::ssize(rows); ++r) {
        multipliers.push_back(body::value_of(reaction, constraints.multipliers.slice(r)));
        body::add_terms(force, multipliers.back(), rows[r]);
    }
    for (int i = 0; i < free; ++i)
        CHECK(body::factor_of(force, i) == Approx(body::factor_of(reaction, i)).margin(1e-11));
    // The least norm has no part along the combination of rows that cancels.
    CHECK(0.5 * multipliers[0] - multipliers[2] - multipliers[4] == Approx(0).margin(1e-11));
}

TEST_CASE("a stiff spring becomes a constraint, and leaves the soft ones beside it") {
    Array<double, 2> stiffness(3, 3);
    const body::Terms stretch{{0, 1}, {1, -3}};
    body::add_outer(stiffness, 1e20, stretch, stretch);
    stiffness(2, 2) = 50;
    const std::vector<body::Terms> locked = body::take_out_stiff(stiffness, std::vector<double>{1, 2, 3});
    REQUIRE(locked.size() == 1);
    CHECK(body::factor_of(locked[0], 1) == Approx(-3 * body::factor_of(locked[0], 0)));
    CHECK(std::vector(stiffness.begin(), stiffness.end()) == std::vector<double>{0, 0, 0, 0, 0, 0, 0, 0, 50});
}

TEST_CASE("a long chain of masses, locked in pairs, has the resonances of a string of beads") {
    constexpr int beads = 60;
    constexpr int modes = 2 * beads;
    body::MotionSystem system{diagonal_matrix(modes, 1), diagonal_matrix(modes, 0), diagonal_matrix(modes, 0),
                              first_modes(modes)};
    std::vector<body::Terms> pairs;
    for (int n = 0; n <= beads; ++n) {
        body::Terms stretch;
        if (n > 0) stretch.emplace_back(2 * n - 1, -1);
        if (n < beads) stretch.emplace_back(2 * n, 1);
        body::add_outer(system.stiffness, 3, stretch, stretch);
        if (n < beads) pairs.push_back({{2 * n, 1}, {2 * n + 1, -1}});
    }
    system.basis = body::constrain(pairs, system.free_modes, system.mass).basis;
    const Array<double, 2> added_mass = diagonal_matrix(modes, 0.5);
    const std::vector<body::AddedMassSample> samples{{1, {added_mass.data(), added_mass.size()}}};

    const std::vector<body::Resonance> found = body::resonances(system, samples);
    REQUIRE(found.size() == beads);
    for (int n = 0; n < beads; ++n)
        CHECK(found[n].omega == Approx(2 * std::sin((n + 1) * pi / (2 * beads + 2))).epsilon(1e-6));
}

#include <catch2/catch.hpp>
#include <cmath>
#include <numeric>

#include "havelock/green/simd.hpp"

namespace havelock::green::simd {
namespace {

using FourLanes = float __attribute__((vector_size(16)));
using EightLanes = float __attribute__((vector_size(32)));
using SixteenLanes = float __attribute__((vector_size(64)));

template <class Vector>
void check_transposition() {
    constexpr int lanes = sizeof(Vector) / sizeof(float);
    Vector rows[4];
    for (int n = 0; n < 4 * lanes; ++n) rows[n / lanes][n % lanes] = static_cast<float>(n);
    transpose_fours(rows, std::make_index_sequence<lanes>());
    for (int row = 0; row < 4; ++row) {
        for (int l = 0; l < lanes; ++l) CHECK(static_cast<int>(rows[row][l]) == l % 4 * lanes + l / 4 * 4 + row);
    }
}

}  // namespace

TEST_CASE("Squares of four are transposed at every width of register") {
    check_transposition<FourLanes>();
    check_transposition<EightLanes>();
    check_transposition<SixteenLanes>();
}

TEMPLATE_TEST_CASE("Each lane keeps its place in this processor's registers", "", float, double) {
    using Real = TestType;
    constexpr int lanes = width<Real>;
    std::vector<Real> table(400);
    std::iota(table.begin(), table.end(), Real{0});
    Scalars<Real> starts;
    for (int l = 0; l < lanes; ++l) starts[l] = static_cast<Real>(1 + l * 101 % 367);
    const auto numbers = Batch<Real>::load_unaligned(starts.data());

    const Scalars<Real> sixth = scalars(read_records(table.data(), Offsets<Real>(numbers), [](auto next) {
        for (int n = 0; n < 5; ++n) next();
        return next();
    }));
    std::vector<std::complex<Real>> stored(lanes);
    store<Real>(numbers, -numbers, stored.data());
    for (int l = 0; l < lanes; ++l) {
        CHECK(sixth[l] == starts[l] + 5);
        CHECK(stored[l] == std::complex(starts[l], -starts[l]));
        CHECK(lane_bits<Real>(numbers == Batch<Real>(starts[l])) == 1U << l);
        CHECK(scalars(octave<Real>(numbers).exponent)[l] == std::floor(std::log2(starts[l])));
        CHECK(scalars(octave<Real>(numbers).inverse)[l] == std::exp2(-std::floor(std::log2(starts[l]))));
    }
}

}  // namespace havelock::green::simd

#include <catch2/catch.hpp>
#include <cmath>

#include "havelock/core/quadrature.hpp"

namespace havelock {

TEST_CASE("A Gauss rule of n points is exact up to the degree 2n - 1, and no further") {
    const auto relative_error = [](int points, int degree, int pieces) {
        double sum = 0;
        for (const auto& [x, weight] : gauss_nodes(points, 2, -1, pieces)) sum += weight * std::pow(x, degree);
        return std::abs(sum * (degree + 1) / (std::pow(2, degree + 1) - std::pow(-1, degree + 1)) - 1);
    };
    for (const int points : {1, 2, 3, 7, 36, most_gauss_points}) {
        CHECK(relative_error(points, 2 * points - 1, 1) < 1e-12);
        CHECK(relative_error(points, 2 * points - 2, 3) < 1e-12);
        if (points < 8) CHECK(relative_error(points, 2 * points, 1) > 1e-6);
    }
}

}  // namespace havelock

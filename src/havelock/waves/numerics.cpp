#include "havelock/waves/numerics.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace havelock::waves {

double find_root(const ScalarFunction& f, double a, double b) {
    const double at_a = f(a);
    const double at_b = f(b);
    // Round-off can push a root at one end just outside the bracket.
    if (a == b || (at_a > 0) == (at_b > 0)) return std::abs(at_a) < std::abs(at_b) ? a : b;
    boost::uintmax_t iterations = 200;
    const auto [low, high] =
        boost::math::tools::toms748_solve(f, std::min(a, b), std::max(a, b), a < b ? at_a : at_b, a < b ? at_b : at_a,
                                          boost::math::tools::eps_tolerance<double>(50), iterations);
    return (low + high) / 2;
}

std::optional<double> find_root_near(const ScalarFunction& f, double guess, double ratio, int steps) {
    const double at_guess = f(guess);
    for (int step = 1; step <= steps; ++step) {
        for (const double factor : {1 / ratio, ratio}) {
            const double far = guess * std::pow(factor, step);
            if (f(far) * at_guess <= 0) return find_root(f, far / factor, far);
        }
    }
    return std::nullopt;
}

double find_maximum(const ScalarFunction& f, double low, double high) {
    // Brent's tolerance has an absolute part, so search the unit interval.
    const auto negated = [&](double fraction) { return -f(low + fraction * (high - low)); };
    boost::uintmax_t iterations = 100;
    return low + (high - low) * boost::math::tools::brent_find_minima(negated, 0.0, 1.0, 20, iterations).first;
}

}  // namespace havelock::waves

#include "havelock/waves/cnoidal_series.hpp"

#include <cmath>

#include "havelock/waves/polynomial.hpp"

namespace havelock::waves::cnoidal {
namespace {

using Series = std::array<Polynomial, order + 1>;

Series surface_series(double m) {
    const auto p = [m](std::initializer_list<double> coefficients) { return polynomial(m, coefficients); };
    return {
        {{1},
         {0, 1},
         {0, -3.0 / 4 * m, 3.0 / 4},
         {0, p({0, -61.0 / 80, 111.0 / 80}), p({61.0 / 80, -53.0 / 20}), 101.0 / 80},
         {0, p({0, -302.0 / 375, 59737.0 / 24000, -4883.0 / 1600}), p({302.0 / 375, -20791.0 / 4800, 35551.0 / 4800}),
          p({22109.0 / 12000, -156611.0 / 24000}), 17367.0 / 8000},
         {0, p({0, 684317.0 / 1568000, 3014947.0 / 1568000, -2209587.0 / 313600, 209511.0 / 32000}),
          p({-684317.0 / 1568000, -114211.0 / 24500, 3910057.0 / 224000, -2218593.0 / 112000}),
          p({4294557.0 / 1568000, -490143.0 / 32000, 40547.0 / 1600}), p({7694543.0 / 1568000, -12800441.0 / 784000}),
          1331817.0 / 313600}}};
}

Series bed_velocity_series(double m) {
    const auto p = [m](std::initializer_list<double> coefficients) { return polynomial(m, coefficients); };
    return {{{-1},
             {0.5 - m, 1},
             {p({-19.0 / 40, 79.0 / 40, -79.0 / 40}), p({-3.0 / 2, 3}), -1},
             {p({55.0 / 112, -3471.0 / 1120, 7113.0 / 1120, -2371.0 / 560}), p({71.0 / 40, -339.0 / 40, 339.0 / 40}),
              p({27.0 / 10, -27.0 / 5}), 6.0 / 5},
             {p({-11813.0 / 22400, 31581.0 / 8000, -382841.0 / 28000, 108923.0 / 5600, -108923.0 / 11200}),
              p({-53327.0 / 42000, 1192733.0 / 84000, -39177.0 / 1120, 13059.0 / 560}),
              p({-13109.0 / 3000, 12793.0 / 600, -12793.0 / 600}), p({-1763.0 / 375, 3526.0 / 375}), -197.0 / 125},
             {p({57159.0 / 98560, -124831351.0 / 34496000, 327236467.0 / 17248000, -884845613.0 / 17248000,
                 57144683.0 / 985600, -57144683.0 / 2464000}),
              p({-144821.0 / 156800, -34543.0 / 3136, 14639941.0 / 196000, -3566001.0 / 28000, 3566001.0 / 56000}),
              p({1131733.0 / 294000, -26486863.0 / 588000, 3137133.0 / 28000, -1045711.0 / 14000}),
              p({757991.0 / 73500, -72731.0 / 1500, 72731.0 / 1500}), p({298481.0 / 36750, -298481.0 / 18375}),
              13438.0 / 6125}}};
}

void add_multiple(Polynomial& sum, double factor, const Polynomial& p) {
    for (int n = 0; n <= order; ++n) sum[n] += factor * p[n];
}

}  // namespace

double alpha(double m, double e) {
    const auto p = [m](std::initializer_list<double> coefficients) { return polynomial(m, coefficients); };
    const double third = p({-126817.0 / 336000, 114567.0 / 224000, 184711.0 / 1344000, -149273.0 / 179200});
    const double fourth = p({509843.0 / 2508800, 2777099.0 / 6272000, -34858533.0 / 25088000, 13618217.0 / 25088000,
                             22012297.0 / 28672000});
    // The terms alternate and shrink slowly, so the last stands for a geometric tail (Aitken's transform).
    return std::sqrt(0.75 * e) * polynomial(e, {1, p({1.0 / 4, -7.0 / 8}), p({1.0 / 32, -11.0 / 32, 111.0 / 128}),
                                                third, fourth / (1 - e * fourth / third)});
}

Polynomial surface(double m, double e) {
    const Series series = surface_series(m);
    Polynomial sum{};
    for (int i = 0; i <= order; ++i) add_multiple(sum, std::pow(e, i), series[i]);
    return sum;
}

std::array<Polynomial, order> velocity(double m, double alpha) {
    // Laplace's equation carries the velocity up from the seabed as cos(y d/dx) u; each d²/dx² costs one order.
    const Series series = bed_velocity_series(m);
    std::array<Polynomial, order> sum{};
    sum[0] = series[0];
    for (int i = 1; i <= order; ++i) {
        Polynomial term = series[i];
        double factor = std::pow(4 * alpha * alpha / 3, i);
        for (int n = 0; i + n <= order; ++n) {
            add_multiple(sum[n], factor, term);
            term = second_derivative(term, m);
            factor *= -alpha * alpha / ((2 * n + 1) * (2 * n + 2));
        }
    }
    return sum;
}

Polynomial derivative(const Polynomial& p) {
    Polynomial result{};
    for (int n = 1; n <= order; ++n) result[n - 1] = n * p[n];
    return result;
}

Polynomial second_derivative(const Polynomial& p, double m) {
    // From (dS/dX)² = 4 S (m − S)(1 − m + S).
    Polynomial result{};
    for (int n = 1; n < order; ++n) {
        result[n - 1] += p[n] * 2 * n * (2 * n - 1) * m * (1 - m);
        result[n] += p[n] * 4 * n * n * (2 * m - 1);
        result[n + 1] -= p[n] * 2 * n * (2 * n + 1);
    }
    return result;
}

double mean(const Polynomial& p, double m, double mean_of_s) {
    // The mean of a second derivative is zero, which links each power's mean to those of the two before it.
    Polynomial means{1, mean_of_s};
    for (int n = 1; n < order; ++n) {
        means[n + 1] = (2 * n * (2 * m - 1) * means[n] + (2 * n - 1) * m * (1 - m) * means[n - 1]) / (2 * n + 1);
    }
    double sum = 0;
    for (int n = 0; n <= order; ++n) sum += p[n] * means[n];
    return sum;
}

}  // namespace havelock::waves::cnoidal

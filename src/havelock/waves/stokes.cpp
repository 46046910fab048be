// Stokes theory in powers of ε = kH/2, after J. D. Fenton, "A fifth-order Stokes theory for steady waves",
// J. Waterway, Port, Coastal and Ocean Engineering 111 (1985) 216-234. The names are those of its Table 1.

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/fourier_field.hpp"
#include "havelock/waves/numerics.hpp"
#include "havelock/waves/polynomial.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

struct StokesCoefficients {
    /// [order][harmonic], for the potential and for the surface.
    std::array<std::array<double, 6>, 6> a{};
    std::array<std::array<double, 6>, 6> b{};
    double c0 = 0, c2 = 0, c4 = 0;  ///< Mean speed
    double d2 = 0, d4 = 0;          ///< Flux
    double e2 = 0, e4 = 0;          ///< Bernoulli's constant
};

StokesCoefficients stokes_coefficients(double kd) {
    const double s = 1 / std::cosh(2 * kd);
    const double sinh = std::sinh(kd);
    const double tanh = std::tanh(kd);
    // A polynomial in S = sech 2kd over a power of 1 − S, which is written so as not to cancel in shallow water.
    const auto ratio = [&](std::initializer_list<double> numerator, int power) {
        return polynomial(s, numerator) / std::pow(2 * sinh * sinh * s, power);
    };
    const double p = 3 + 2 * s;
    const double q = p * (4 + s);

    StokesCoefficients t;
    t.a[1][1] = 1 / sinh;
    t.a[2][2] = ratio({0, 0, 3}, 2) / 2;
    t.a[3][1] = ratio({-4, -20, 10, -13}, 3) / (8 * sinh);
    t.a[3][3] = ratio({0, 0, -2, 11}, 3) / (8 * sinh);
    t.a[4][2] = ratio({0, 12, -14, -264, -45, -13}, 5) / 24;
    t.a[4][4] = ratio({0, 0, 0, 10, -174, 291, 278}, 5) / (48 * p);
    t.a[5][1] = ratio({-1184, 32, 13232, 21712, 20940, 12554, -500, -3341, -670}, 6) / (64 * sinh * q);
    t.a[5][3] = ratio({0, 4, 105, 198, -1376, -1302, -117, 58}, 6) / (32 * sinh * p);
    t.a[5][5] = ratio({0, 0, 0, -6, 272, -1552, 852, 2029, 430}, 6) / (64 * sinh * q);

    t.b[1][1] = 1;
    t.b[2][2] = ratio({1, 2}, 1) / (2 * tanh);
    t.b[3][1] = -3 * ratio({1, 3, 3, 2}, 3) / 8;
    t.b[3][3] = -t.b[3][1];
    t.b[4][2] = ratio({6, -26, -182, -204, -25, 26}, 4) / (6 * p * tanh);
    t.b[4][4] = ratio({24, 92, 122, 66, 67, 34}, 4) / (24 * p * tanh);
    t.b[5][3] = 9 * ratio({132, 17, -2216, -5897, -6292, -2687, 194, 467, 82}, 6) / (128 * q);
    t.b[5][5] = 5 * ratio({300, 1579, 3176, 2949, 1188, 675, 1326, 827, 130}, 6) / (384 * q);
    t.b[5][1] = -t.b[5][3] - t.b[5][5];

    t.c0 = std::sqrt(tanh);
    t.c2 = t.c0 * ratio({2, 0, 7}, 2) / 4;
    t.c4 = t.c0 * ratio({4, 32, -116, -400, -71, 146}, 5) / 32;
    t.d2 = -1 / (2 * t.c0);
    t.d4 = ratio({2, 4, 1, 2}, 3) / (8 * t.c0);
    t.e2 = tanh * ratio({2, 2, 5}, 2) / 4;
    t.e4 = tanh * ratio({8, 12, -152, -308, -42, 77}, 5) / 32;
    return t;
}

struct StokesExpansion {
    FourierSeries series;
    std::vector<double> surface;  ///< Amplitudes of cos jx in kη, from j = 1.
};

StokesExpansion stokes_expansion(const WaveInput& input, double k, int order) {
    const double kd = std::min(k * input.water.depth, 25.0);  // Deeper water changes nothing but overflows.
    const StokesCoefficients t = stokes_coefficients(kd);
    const double epsilon = k * input.height / 2;
    const auto power = [&](int n) { return n <= order ? std::pow(epsilon, n) : 0; };

    StokesExpansion result{{.depth = k * input.water.depth}, std::vector<double>(order)};
    FourierSeries& series = result.series;
    series.coefficients.resize(order);
    for (int j = 1; j <= order; ++j) {
        for (int i = j; i <= order; ++i) {
            series.coefficients[j - 1] += t.c0 * power(i) * t.a[i][j] * std::cosh(j * kd);
            result.surface[j - 1] += power(i) * t.b[i][j];
        }
    }
    // The ε² term of the speed comes from the third-order equations: the second-order wave keeps the linear length.
    series.speed = t.c0 + (order >= 3 ? power(2) * t.c2 : 0) + power(4) * t.c4;
    series.flux = -power(2) * t.d2 - power(4) * t.d4;
    series.bernoulli =
        square(series.speed) / 2 + power(2) * (t.e2 - t.c0 * t.c2) + power(4) * (t.e4 - t.c0 * t.c4 - square(t.c2) / 2);
    return result;
}

class StokesField : public FourierField {
public:
    StokesField(const StokesExpansion& expansion, double k, const WaveInput& input)
        : FourierField(expansion.series, k, input), amplitudes_(expansion.surface) {}

private:
    double scaled_surface(double phase) const override {
        double sum = 0;
        for (int j = 1; j <= std::ssize(amplitudes_); ++j) sum += amplitudes_[j - 1] * std::cos(j * phase);
        return sum;
    }

    std::vector<double> amplitudes_;
};

}  // namespace

std::optional<WaveSolution> stokes_wave(const WaveInput& input, int order) {
    const auto speeds = [&](double k) {
        return stokes_expansion(input, k, order).series.mean_speeds(k, input.water.gravity);
    };
    const double linear = linear_wavenumber(input);
    std::optional<double> k = linear;
    if (input.period) {
        const double omega = 2 * pi / *input.period;
        k = find_root_near([&](double at) { return at * speeds(at).celerity(input) - omega; }, linear, 1.02, 60);
    }
    if (!k) return std::nullopt;
    const auto field = std::make_shared<StokesField>(stokes_expansion(input, *k, order), *k, input);
    return speeds(*k).solution(input, field, order, 2 * pi / *k);
}

}  // namespace havelock::waves

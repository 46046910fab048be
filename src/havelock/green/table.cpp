#include "havelock/green/table.hpp"

#include <cmath>
#include <numeric>

namespace havelock::green {
namespace {

/// Takes values at n Gauss points to Legendre coefficients, and those to the coefficients of powers.
template <int n>
struct LegendreFit {
    using Square = std::array<std::array<double, n>, n>;

    LegendreFit() : rule(gauss_legendre(n)) {
        powers[0][0] = powers[1][1] = 1;
        for (int d = 2; d < n; ++d) {
            for (int p = 0; p <= d; ++p) {
                const double raised = p > 0 ? powers[d - 1][p - 1] : 0;
                powers[d][p] = ((2 * d - 1) * raised - (d - 1) * powers[d - 2][p]) / d;
            }
        }
        for (int d = 0; d < n; ++d) {
            for (int i = 0; i < n; ++i) {
                double value = 0;
                for (int p = d; p >= 0; --p) value = value * rule.nodes[i] + powers[d][p];
                projection[d][i] = (d + 0.5) * rule.weights[i] * value;
            }
        }
        for (int d = 0; d < n; ++d) {
            if (d > 0) truncated[d] = truncated[d - 1];
            for (int p = 0; p <= d; ++p) {
                for (int i = 0; i < n; ++i) truncated[d][p][i] += powers[d][p] * projection[d][i];
            }
        }
    }

    static const LegendreFit& get() {
        static const LegendreFit fit;
        return fit;
    }

    QuadratureRule rule;
    Square powers{};                    ///< [degree][power]
    Square projection{};                ///< [degree][node]
    std::array<Square, n> truncated{};  ///< [degree][power][node]: the least-squares polynomial of that degree
};

using CellFit = LegendreFit<GradedAxis::nodes_per_cell>;

/// The vertical Legendre coefficients of one row of cells: [degree][radial node].
void project_vertically(const Samples& samples, int cell, Samples& modes) {
    const CellFit& fit = CellFit::get();
    constexpr int n = GradedAxis::nodes_per_cell;
    for (int d = 0; d < n; ++d) {
        double* __restrict out = &modes(d, 0);
        const double* in = &samples(cell * n, 0);
        const int count = samples.extent(1);
        for (int r = 0; r < count; ++r) {
            double sum = 0;
            for (int i = 0; i < n; ++i) sum += fit.projection[d][i] * in[i * count + r];
            out[r] = sum;
        }
    }
}

template <class Real>
void fit_cell(const Samples& modes, int cell, Real* out) {
    const CellFit& fit = CellFit::get();
    constexpr int n = GradedAxis::nodes_per_cell;
    constexpr int degree = PlaneTable<Real>::degree;
    CellFit::Square monomials{};  // [vertical power][radial power]
#pragma GCC unroll 8
    for (int d = 0; d <= degree; ++d) {
        const double* values = &modes(d, cell * n);
        for (int p = 0; p <= degree - d; ++p) {
            double radial = 0;
            for (int i = 0; i < n; ++i) radial += fit.truncated[degree - d][p][i] * values[i];
            for (int q = d; q >= 0; q -= 2) monomials[q][p] += fit.powers[d][q] * radial;
        }
    }
    for (int q = degree; q >= 0; --q) {
        for (int p = degree - q; p >= 0; --p) *out++ = static_cast<Real>(monomials[q][p]);
    }
}

template <class Real>
typename PlaneTable<Real>::Axis lookup_axis(const GradedAxis& axis) {
    const auto end = static_cast<Real>(std::ldexp(1 + 0.25 * (axis.cells % 4), axis.cells / 4));
    return {static_cast<Real>(1 / axis.unit), std::nextafter(end, Real{0}), axis.cells};
}

}  // namespace

GradedAxis::GradedAxis(double length_unit, double extent) : unit(length_unit) {
    while (start(cells) < extent * (1 - 1e-12)) ++cells;
    for (int cell = 0; cell < cells; ++cell) {
        const double low = start(cell);
        const double width = start(cell + 1) - low;
        for (const double t : rule().nodes) nodes.push_back(low + width * (t + 1) / 2);
    }
}

const QuadratureRule& GradedAxis::rule() { return CellFit::get().rule; }

double GradedAxis::start(int cell) const {
    const double step = static_cast<double>(cell % cells_per_octave) / cells_per_octave;
    return unit * (std::ldexp(1 + step, cell / cells_per_octave) - 1);
}

template <class Real>
PlaneTable<Real>::PlaneTable(const GradedAxis& radial_axis, const GradedAxis& vertical_axis, const Samples& samples)
    : radial(lookup_axis<Real>(radial_axis)),
      vertical(lookup_axis<Real>(vertical_axis)),
      coefficients(static_cast<std::size_t>(radial.cells) * vertical.cells * stride) {
    Samples modes(GradedAxis::nodes_per_cell, samples.extent(1));
    Real* out = coefficients.data();
    for (int row = 0; row < vertical.cells; ++row) {
        project_vertically(samples, row, modes);
        for (int cell = 0; cell < radial.cells; ++cell, out += stride) fit_cell(modes, cell, out);
    }
}

template <class Real>
OscillationTable<Real>::OscillationTable(double extent) {
    const auto& fit = LegendreFit<terms>::get();
    const int cells = static_cast<int>(extent) + 1;
    last = std::nextafter(static_cast<Real>(cells), Real{0});
    for (int cell = 0; cell < cells; ++cell) {
        std::array<std::array<double, terms>, 2> values{};
        for (int i = 0; i < terms; ++i) {
            const double x = cell + (fit.rule.nodes[i] + 1) / 2;
            values[0][i] = struve_h0(x);
            values[1][i] = bessel_j0(x);
        }
        for (int p = terms - 1; p >= 0; --p) {
            for (const auto& function : values) {
                const auto& weights = fit.truncated[terms - 1][p];
                coefficients.push_back(
                    static_cast<Real>(std::inner_product(weights.begin(), weights.end(), function.begin(), 0.0)));
            }
        }
    }
}

template struct PlaneTable<float>;
template struct PlaneTable<double>;
template struct OscillationTable<float>;
template struct OscillationTable<double>;

}  // namespace havelock::green

#pragma once

#include <type_traits>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/green/special_functions.hpp"

/// Piecewise polynomial tables. Derivatives are those of the polynomials.
namespace havelock::green {

/// Cells from zero that double in width after every four. The cell of x is then given by the exponent and the first
/// two mantissa bits of 1 + x / unit, and a singularity at the origin is resolved alike at every distance.
struct GradedAxis {
    static constexpr int cells_per_octave = 4;
    static constexpr int nodes_per_cell = 7;

    /// The fewest cells that reach `extent`.
    GradedAxis(double length_unit, double extent);

    /// Gauss-Legendre: where each cell is sampled.
    static const QuadratureRule& rule();
    double start(int cell) const;

    double unit;
    int cells = 1;
    std::vector<double> nodes;
};

/// Values at the nodes of two axes: [vertical][radial].
using Samples = Array<double, 2>;

/// A smooth function of a radial and a vertical distance: in each cell a polynomial, of total degree 6 for double
/// and 5 for float.
template <class Real>
struct PlaneTable {
    static constexpr int degree = std::is_same_v<Real, float> ? 5 : 6;
    static constexpr int stride = ((degree + 1) * (degree + 2) / 2 + 3) / 4 * 4;  ///< The terms, padded to fours.

    struct Axis {
        Real inverse_unit = 0;
        Real last = 0;  ///< Just short of the end of the last cell, as 1 + x / unit.
        int cells = 0;
    };

    PlaneTable() = default;
    PlaneTable(const GradedAxis& radial_axis, const GradedAxis& vertical_axis, const Samples& samples);

    bool empty() const { return coefficients.empty(); }

    Axis radial;
    Axis vertical;
    /// [vertical cell][radial cell][term], for coordinates from −1 to 1, in the order of Horner's scheme: by falling
    /// vertical power, then by falling radial power.
    std::vector<Real> coefficients;
};

/// H₀(x) and J₀(x): two polynomials of degree 7 in each cell of unit width.
template <class Real>
struct OscillationTable {
    static constexpr int terms = 8;

    OscillationTable() = default;
    explicit OscillationTable(double extent);

    bool empty() const { return coefficients.empty(); }

    Real last = 0;
    std::vector<Real> coefficients;  ///< [cell][falling power][H₀, J₀]
};

}  // namespace havelock::green

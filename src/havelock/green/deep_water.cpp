#include "havelock/green/deep_water.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"

namespace havelock::green {
namespace {

constexpr int cell_nodes = GradedAxis::nodes_per_cell;

// The corner of the table where 1/√(X² + t²) is too peaked for the cells' rule: Y < 3 units and X < 7 units.
constexpr int corner_rows = 2 * GradedAxis::cells_per_octave;
constexpr int corner_columns = 3 * GradedAxis::cells_per_octave * cell_nodes;

/// ∫₀^Y e^(t−Y) / √(X² + t²) dt for small X and Y, from the power series of e^t.
double corner_integral(double x, double y) {
    const double rho = std::sqrt(x * x + y * y);
    double before_last = std::asinh(y / x);  // ∫ tⁿ / √(X² + t²) dt for n − 2
    double last = y * y / (rho + x);
    double sum = before_last + last;
    double y_power = 1;
    double factorial = 1;
    for (int n = 2; n <= 9; ++n) {
        y_power *= y;
        factorial *= n;
        const double next = (y_power * rho - (n - 1) * x * x * before_last) / n;
        sum += next / factorial;
        before_last = last;
        last = next;
    }
    return std::exp(-y) * sum;
}

/// Weights that give ∫ e^(t−end) f(t) dt, from the start of a cell to `end`, from f at the cell's nodes.
std::array<double, cell_nodes> decay_weights(double start, double width, double end) {
    static const QuadratureRule& short_rule = gauss_legendre(cell_nodes);
    static const QuadratureRule& long_rule = gauss_legendre(24);
    constexpr double memory = 30;  // e^(−30) is negligible
    const double length = std::min(end - start, memory);
    const QuadratureRule& rule = length < 0.5 ? short_rule : long_rule;
    std::array<double, cell_nodes> weights{};
    std::array<double, cell_nodes> basis{};
    for (std::size_t q = 0; q < rule.nodes.size(); ++q) {
        const double back = length * (rule.nodes[q] + 1) / 2;
        lagrange_basis(GradedAxis::rule().nodes, 2 * (end - back - start) / width - 1, basis.data());
        const double weight = rule.weights[q] * length / 2 * std::exp(-back);
        for (int i = 0; i < cell_nodes; ++i) weights[i] += weight * basis[i];
    }
    return weights;
}

}  // namespace

// Marches down from the surface with ∂L/∂Y = −L − 2/√(X² + Y²), for all X at a time.
Samples deep_water_local(double deep_wavenumber, const GradedAxis& radial, const GradedAxis& vertical) {
    const double k = deep_wavenumber;
    const int count = static_cast<int>(radial.nodes.size());
    std::vector<double> x(count);
    std::vector<double> at_surface(count);
    for (int r = 0; r < count; ++r) {
        x[r] = k * radial.nodes[r];
        at_surface[r] = k * pi * struve_less_neumann(x[r]);
    }

    Samples samples(vertical.nodes.size(), count);
    Samples inverse_distance(cell_nodes, count);
    std::vector<double> at_start = at_surface;
    std::vector<double> at_end(count);
    for (int cell = 0; cell < vertical.cells; ++cell) {
        const double start = k * vertical.start(cell);
        const double width = k * vertical.start(cell + 1) - start;
        for (int i = 0; i < cell_nodes; ++i) {
            const double y = k * vertical.nodes[cell * cell_nodes + i];
            double* out = &inverse_distance(i, 0);
            for (int r = 0; r < count; ++r) out[r] = 1 / std::sqrt(x[r] * x[r] + y * y);
        }
        const auto march_to = [&](double y, double* __restrict out) {
            const auto weights = decay_weights(start, width, y);
            const double decay = std::exp(start - y);
            const double* in = inverse_distance.data();
            for (int r = 0; r < count; ++r) {
                double integral = 0;
                for (int i = 0; i < cell_nodes; ++i) integral += weights[i] * in[i * count + r];
                out[r] = decay * at_start[r] - 2 * k * integral;
            }
            if (cell >= corner_rows) return;
            for (int r = 0; r < std::min(count, corner_columns); ++r) {
                out[r] = std::exp(-y) * at_surface[r] - 2 * k * corner_integral(x[r], y);
            }
        };
        for (int i = cell * cell_nodes; i < (cell + 1) * cell_nodes; ++i) {
            march_to(k * vertical.nodes[i], &samples(i, 0));
        }
        march_to(start + width, at_end.data());
        at_start.swap(at_end);
    }
    return samples;
}

}  // namespace havelock::green

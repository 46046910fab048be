// The Fourier method of Rienecker and Fenton (J. Fluid Mech. 104, 1981), with two changes that keep it stable close
// to breaking. The surface conditions are set at twice as many points as there are terms and met by least squares,
// and combinations of terms that the surface cannot tell from zero are held at zero (Tikhonov regularisation).

#include "havelock/waves/collocation.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::waves {
namespace {

constexpr double constraint_weight = 100;
constexpr double regularisation = 1e-10;

/// Columns that follow the N coefficients. The last holds each equation's present value.
enum CollocationColumn { speed_column, flux_column, bernoulli_column, log_k_column, value_column, extra_columns };

/// Newton's equations. The streamline condition at a point gives the change of the surface there in terms of the
/// other unknowns, which leaves Bernoulli's equation at each point, and three conditions on the whole wave.
struct NewtonSystem {
    Eigen::MatrixXd surface_change;
    Eigen::MatrixXd equations;
};

void add_point(const Collocation& wave, int index, NewtonSystem& system) {
    const FourierSeries& series = wave.series;
    const int order = wave.order();
    const double x = index * pi / (2 * order);
    const double z = wave.surface[index];
    const FourierSeries::Point flow = series.at(x, z);
    const double u = flow.u;
    const double w = flow.w;
    const double head_slope = u * flow.du_dz + w * flow.dw_dz + 1;
    const auto set = [&](int column, double streamline, double head) {
        system.surface_change(index, column) = -streamline / u;
        system.equations(index, column) = head - head_slope * streamline / u;
    };

    // With k the scaled depth changes: ∂/∂d of a term is j cosh jz / cosh² jd, or the same with sinh.
    double psi_by_depth = 0;
    double head_by_depth = 0;
    HarmonicSequence harmonics(x, z, series.depth);
    for (int j = 1; j <= order; ++j) {
        const Harmonic term = harmonics.next();
        set(j - 1, term.sinh * term.cos, j * (u * term.cosh * term.cos + w * term.sinh * term.sin));
        if (j * series.depth > 30) continue;
        const double weight = series.depth * j * series.coefficients[j - 1] / square(std::cosh(j * series.depth));
        psi_by_depth += weight * std::cosh(j * z) * term.cos;
        head_by_depth += weight * j * (u * std::sinh(j * z) * term.cos + w * std::cosh(j * z) * term.sin);
    }
    set(order + speed_column, -z, -u);
    set(order + flux_column, -1, 0);
    set(order + bernoulli_column, 0, -1);
    set(order + log_k_column, psi_by_depth, head_by_depth);
    set(order + value_column, flow.psi - series.flux, (u * u + w * w) / 2 + z - series.bernoulli);
}

/// The mean level is zero, the height is the one asked for, and so is the period or the length.
void add_constraints(const Collocation& wave, const WaveInput& input, NewtonSystem& system) {
    const int order = wave.order();
    const int last = 2 * order;
    const auto add_surface = [&](int row, int point, double weight) {
        system.equations.row(row) += weight * system.surface_change.row(point);
        system.equations(row, order + value_column) += weight * wave.surface[point];
    };
    for (int point = 0; point <= last; ++point) {
        add_surface(last + 1, point, constraint_weight * (point % last == 0 ? 0.5 : 1) / last);
    }
    add_surface(last + 2, 0, constraint_weight);
    add_surface(last + 2, last, -constraint_weight);
    const auto add = [&](int row, int column, double value) {
        system.equations(row, order + column) += constraint_weight * value;
    };
    add(last + 2, log_k_column, -wave.k * input.height);
    add(last + 2, value_column, -wave.k * input.height);

    if (!input.period) return add(last + 3, log_k_column, 1);
    const FourierSeries& series = wave.series;
    const double per_depth = input.current_definition == CurrentDefinition::eulerian ? 0 : 1 / series.depth;
    const double current = input.current * std::sqrt(wave.k / input.water.gravity);
    const double celerity = 2 * pi / (*input.period * std::sqrt(wave.k * input.water.gravity));
    add(last + 3, speed_column, 1);
    add(last + 3, flux_column, -per_depth);
    add(last + 3, log_k_column, series.flux * per_depth + (current + celerity) / 2);
    add(last + 3, value_column, series.speed - series.flux * per_depth + current - celerity);
}

NewtonSystem linearise(const Collocation& wave, const WaveInput& input) {
    const int order = wave.order();
    const int points = 2 * order + 1;
    NewtonSystem system{Eigen::MatrixXd(points, order + extra_columns),
                        Eigen::MatrixXd::Zero(points + 3 + order, order + extra_columns)};
    for (int point = 0; point < points; ++point) add_point(wave, point, system);
    add_constraints(wave, input, system);
    for (int j = 1; j <= order; ++j) {
        const double weight = regularisation * j * std::exp(j * wave.surface[0]);  // As the term's size at the crest.
        system.equations(points + 2 + j, j - 1) = weight;
        system.equations(points + 2 + j, order + value_column) = weight * wave.series.coefficients[j - 1];
    }
    return system;
}

/// The x, with a last entry of 1, that minimises |equations · x|. Householder's method ignores the columns' scales.
Eigen::VectorXd least_squares(Eigen::MatrixXd& equations) {
    const Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>> in_place(equations);
    const auto size = equations.cols();
    Eigen::VectorXd x = Eigen::VectorXd::Ones(size);
    for (auto i = size - 2; i >= 0; --i) {
        x[i] = -equations.row(i).tail(size - 1 - i).dot(x.tail(size - 1 - i)) / equations(i, i);
    }
    return x;
}

/// Takes one step, and returns its size over the wave height.
double newton_step(Collocation& wave, const WaveInput& input) {
    NewtonSystem system = linearise(wave, input);
    const Eigen::VectorXd step = least_squares(system.equations);
    const int order = wave.order();
    for (int j = 0; j < order; ++j) wave.series.coefficients[j] += step[j];
    wave.series.speed += step[order + speed_column];
    wave.series.flux += step[order + flux_column];
    wave.series.bernoulli += step[order + bernoulli_column];
    wave.k *= 1 + step[order + log_k_column];
    wave.series.depth = wave.k * input.water.depth;
    double largest = 0;
    for (int point = 0; point <= 2 * order; ++point) {
        const double change = system.surface_change.row(point).dot(step);
        wave.surface[point] += change;
        largest = std::max(largest, std::abs(change));
    }
    const double scale = wave.k * input.height + 1e-8;  // Round-off sets a floor for very low waves.
    return wave.k > 0 ? largest / scale + std::abs(step[order + log_k_column]) : infinity;
}

/// The equations also admit waves with further crests, and flows that overtake the crest.
bool is_single_crested(const Collocation& wave) {
    const double ripple = 0.02 * (wave.surface.front() - wave.surface.back());
    double lowest = infinity;
    for (const double z : wave.surface) {
        if (!(z < lowest + ripple)) return false;
        lowest = std::min(lowest, z);
    }
    return wave.series.at(0, wave.surface.front()).u < 0;
}

}  // namespace

double Collocation::surface_at(double phase) const {
    const double position = phase / pi * 2 * order();
    const int below = position < 2 * order() ? static_cast<int>(position) : 2 * order() - 1;
    return series.streamline(phase, std::lerp(surface[below], surface[below + 1], position - below));
}

Collocation Collocation::with_order(int order) const {
    Collocation result{series, k, std::vector<double>(2 * order + 1)};
    result.series.coefficients.resize(order);
    for (int point = 0; point <= 2 * order; ++point) result.surface[point] = surface_at(point * pi / (2 * order));
    return result;
}

double Collocation::error_between_points() const {
    double largest = 0;
    for (int point = 0; point < 2 * order(); ++point) {
        const double x = (point + 0.5) * pi / (2 * order());
        const double z = surface_at(x);
        const FourierSeries::Point flow = series.at(x, z);
        const double error = std::abs((square(flow.u) + square(flow.w)) / 2 + z - series.bernoulli);
        if (std::isnan(error)) return infinity;
        largest = std::max(largest, error);
    }
    return largest / (surface.front() - surface.back());
}

std::optional<Collocation> solve_collocation(const WaveInput& input, Collocation start) {
    for (int iteration = 0; iteration < 15; ++iteration) {
        const double step = newton_step(start, input);
        if (!(step < 1)) break;
        if (step < 1e-6) return is_single_crested(start) ? std::optional(std::move(start)) : std::nullopt;
    }
    return std::nullopt;
}

}  // namespace havelock::waves

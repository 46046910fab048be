#include "havelock/body/drag.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/quadrature.hpp"
#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::body {

// Along the principal axes v = r (σ₁ cos φ, σ₂ sin φ), with φ uniform, and r either Rayleigh's or √2. Then
// Uᵢ = E[|v| vᵢ²] / E[vᵢ²] is E[r³]/E[r²] times a mean over φ.
Symmetric2 equivalent_speed(const Symmetric2& covariance, Oscillation oscillation) {
    constexpr int steps = 12;
    static const auto cosines_squared = [] {
        std::array<double, steps> values{};
        for (int i = 0; i < steps; ++i) values[i] = square(std::cos((i + 0.5) * pi / (2 * steps)));
        return values;
    }();
    const double mean = (covariance.xx + covariance.yy) / 2;
    const double half_difference = (covariance.xx - covariance.yy) / 2;
    const double radius = std::hypot(half_difference, covariance.xy);
    double sum = 0;         // (U₁ + U₂)/2
    double difference = 0;  // (U₁ − U₂)/2
    for (const double c : cosines_squared) {
        const double speed = std::sqrt(std::max(mean + radius * (2 * c - 1), 0.0));
        sum += speed;
        difference += speed * (2 * c - 1);
    }
    const double factor = (oscillation == Oscillation::gaussian ? 1.5 * std::sqrt(pi / 2) : std::sqrt(2.0)) / steps;
    const double turned = radius > 0 ? factor * difference / radius : 0;
    return {factor * sum + turned * half_difference, turned * covariance.xy, factor * sum - turned * half_difference};
}

Drag::Element& Drag::add_element(const Carrier& carrier, const Vec3& position, const std::array<Vec3, 2>& directions) {
    const Levers levers{carrier.lever(position, directions[0]), carrier.lever(position, directions[1])};
    return elements_.emplace_back(Element{position, directions, levers, levers});
}

void Drag::add_cylinder(const Carrier& carrier, const Cylinder& cylinder, double wavenumber) {
    const Vec3 low = cylinder.from.z < cylinder.to.z ? cylinder.from : cylinder.to;
    Vec3 high = cylinder.from.z < cylinder.to.z ? cylinder.to : cylinder.from;
    if (low.z >= 0) return;
    if (high.z > 0) high = low + (high - low) * (low.z / (low.z - high.z));
    const double length = norm(high - low);
    const Vec3 axis = (high - low) / length;
    const Vec3 across = cross(axis, std::abs(axis.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0});
    const std::array<Vec3, 2> directions{across / norm(across), cross(axis, across) / norm(across)};

    const int pieces = static_cast<int>(std::clamp(std::ceil(length * wavenumber / 3), 2.0, 16.0));
    const double weight = length / (2 * pieces);
    for (int piece = 0; piece < pieces; ++piece) {
        for (const double gauss_point : gauss_legendre(2).nodes) {
            Element& element = add_element(carrier, low + axis * (weight * (2 * piece + 1 + gauss_point)), directions);
            element.drag = weight * cylinder.drag;
            element.inertia = weight * cylinder.inertia;
            element.added_mass = weight * cylinder.added_mass;
        }
    }
}

void Drag::add_plate(const Carrier& carrier, const Vec3& position, const Vec3& normal, double drag) {
    add_element(carrier, position, {normal / norm(normal), Vec3{}}).drag = drag;
}

void Drag::add_matrix(const Carrier& carrier, const Matrix6& matrix, double yaw) {
    const auto turned = [&](const std::array<double, 6>& v) {
        const Vec3 a = rotate_about_z({v[0], v[1], v[2]}, yaw);
        const Vec3 b = rotate_about_z({v[3], v[4], v[5]}, yaw);
        Terms terms;
        for (int i = 0; i < 6; ++i) add_terms(terms, i < 3 ? a[i] : b[i - 3], {{carrier.first_mode + i, 1}});
        return terms;
    };
    for (int j = 0; j < 6; ++j) {
        std::array<double, 6> column{};
        for (int i = 0; i < 6; ++i) column[i] = matrix[i][j];
        if (column == std::array<double, 6>{}) continue;
        std::array<double, 6> unit{};
        unit[j] = 1;
        elements_.push_back(
            {.position = carrier.reference_point, .velocity = {turned(unit)}, .force = {turned(column)}, .drag = 1});
    }
}

Drag::Flow Drag::flow(double omega, double heading, const Water& water) const {
    if (elements_.empty()) return {};
    const double k = waves::wavenumber(omega, water);
    const Vec3 travel{std::cos(heading), std::sin(heading), 0};
    Flow result(size());
    for (std::size_t e = 0; e < size(); ++e) {
        const Element& element = elements_[e];
        const waves::DepthProfile profile = waves::depth_profile(k, element.position.z, water.depth);
        const Complex wave = std::polar(water.gravity * k / omega, k * dot(travel, element.position));
        for (int d = 0; d < 2; ++d)
            result[e][d] = wave * Complex(profile.cosh * dot(travel, element.directions[d]),
                                          -profile.sinh * element.directions[d].z);
    }
    return result;
}

void Drag::add_product(const Element& element, const Symmetric2& tensor, double factor, Array<double, 2>& matrix) {
    add_outer(matrix, factor * tensor.xx, element.force[0], element.velocity[0]);
    add_outer(matrix, factor * tensor.xy, element.force[0], element.velocity[1]);
    add_outer(matrix, factor * tensor.xy, element.force[1], element.velocity[0]);
    add_outer(matrix, factor * tensor.yy, element.force[1], element.velocity[1]);
}

void Drag::add_mass(Array<double, 2>& mass) const {
    for (const Element& element : elements_) add_product(element, {1, 0, 1}, element.added_mass, mass);
}

void Drag::add_damping(const Tensors& speeds, Array<double, 2>& damping) const {
    for (std::size_t e = 0; e < size(); ++e) add_product(elements_[e], speeds[e], elements_[e].drag, damping);
}

inline std::array<Complex, 2> Drag::resistance(const Element& element, const Symmetric2& speed, double omega_inertia,
                                               const std::array<Complex, 2>& velocity) {
    const auto [u, v] = velocity;
    return {element.drag * (speed.xx * u + speed.xy * v) + omega_inertia * Complex(u.imag(), -u.real()),
            element.drag * (speed.xy * u + speed.yy * v) + omega_inertia * Complex(v.imag(), -v.real())};
}

inline void Drag::spread(const Element& element, double share, const std::array<Complex, 2>& load,
                         std::span<Complex> force) {
    for (int d = 0; d < 2; ++d) {
        for (const auto& [mode, factor] : element.force[d]) force[mode] += share * factor * load[d];
    }
}

void Drag::add_wave_force(const Tensors& speeds, double omega, const Flow& flow, std::span<Complex> force) const {
    for (std::size_t e = 0; e < size(); ++e) {
        const Element& element = elements_[e];
        spread(element, 1, resistance(element, speeds[e], omega * element.inertia, flow[e]), force);
    }
}

void Drag::add_force(std::size_t element, double share, const Tensors& speeds, double omega, const Flow& flow,
                     std::span<const Complex> motion, std::span<Complex> force) const {
    const Element& own = elements_[element];
    const std::array past{Complex(0, omega) * value_of(own.velocity[0], motion),
                          Complex(0, omega) * value_of(own.velocity[1], motion)};
    spread(own, share, resistance(own, speeds[element], omega * own.inertia, flow[element]), force);
    spread(own, share, resistance(own, speeds[element], omega * own.added_mass, past), force);
}

void Drag::add_covariance(double variance, double omega, const Flow& flow, std::span<const Complex> motion,
                          Tensors& covariance) const {
    for (std::size_t e = 0; e < size(); ++e) {
        const Element& element = elements_[e];
        const Complex x = value_of(element.velocity[0], motion);
        const Complex y = value_of(element.velocity[1], motion);
        // The body's velocity is −iω times its motion.
        const Complex u = flow[e][0] + omega * Complex(-x.imag(), x.real());
        const Complex v = flow[e][1] + omega * Complex(-y.imag(), y.real());
        covariance[e].xx += variance * (square(u.real()) + square(u.imag()));
        covariance[e].xy += variance * (u.real() * v.real() + u.imag() * v.imag());
        covariance[e].yy += variance * (square(v.real()) + square(v.imag()));
    }
}

void Drag::add_covariance(const Array<double, 2>& velocity, Tensors& covariance) const {
    for (std::size_t e = 0; e < size(); ++e) {
        const auto& [x, y] = elements_[e].velocity;
        covariance[e].xx += quadratic_form(velocity, x, x);
        covariance[e].xy += quadratic_form(velocity, x, y);
        covariance[e].yy += quadratic_form(velocity, y, y);
    }
}

}  // namespace havelock::body

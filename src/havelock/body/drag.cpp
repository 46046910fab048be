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

std::array<double, 6> lever(const Carrier& carrier, const Vec3& point, const Vec3& direction) {
    const Vec3 moment = cross(point - carrier.reference_point, direction);
    return {direction.x, direction.y, direction.z, moment.x, moment.y, moment.z};
}

Drag::Element& Drag::add_element(const Carrier& carrier, const Vec3& position, const std::array<Vec3, 2>& directions) {
    const Levers levers{lever(carrier, position, directions[0]), lever(carrier, position, directions[1])};
    return elements_.emplace_back(Element{carrier.first_mode, position, directions, levers, levers});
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
    const auto turned = [yaw](const std::array<double, 6>& v) {
        const Vec3 a = rotate_about_z({v[0], v[1], v[2]}, yaw);
        const Vec3 b = rotate_about_z({v[3], v[4], v[5]}, yaw);
        return std::array{a.x, a.y, a.z, b.x, b.y, b.z};
    };
    for (int j = 0; j < 6; ++j) {
        std::array<double, 6> column{};
        for (int i = 0; i < 6; ++i) column[i] = matrix[i][j];
        if (column == std::array<double, 6>{}) continue;
        std::array<double, 6> unit{};
        unit[j] = 1;
        elements_.push_back(
            {.first_mode = carrier.first_mode, .velocity = {turned(unit)}, .force = {turned(column)}, .drag = 1});
    }
}

bool Drag::acts_on(int first_mode) const {
    return std::ranges::find(elements_, first_mode, &Element::first_mode) != elements_.end();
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
    for (int j = 0; j < 6; ++j) {
        const double x = tensor.xx * element.velocity[0][j] + tensor.xy * element.velocity[1][j];
        const double y = tensor.xy * element.velocity[0][j] + tensor.yy * element.velocity[1][j];
        for (int i = 0; i < 6; ++i)
            matrix(element.first_mode + i, element.first_mode + j) +=
                factor * (element.force[0][i] * x + element.force[1][i] * y);
    }
}

void Drag::add_mass(Array<double, 2>& mass) const {
    for (const Element& element : elements_) add_product(element, {1, 0, 1}, element.added_mass, mass);
}

void Drag::add_damping(const Tensors& speeds, Array<double, 2>& damping) const {
    for (std::size_t e = 0; e < size(); ++e) add_product(elements_[e], speeds[e], elements_[e].drag, damping);
}

void Drag::add_wave_force(const Tensors& speeds, double omega, const Flow& flow, std::span<Complex> force) const {
    for (std::size_t e = 0; e < size(); ++e) {
        const Element& element = elements_[e];
        const auto [u, v] = flow[e];
        const double inertia = omega * element.inertia;
        const Complex x = element.drag * (speeds[e].xx * u + speeds[e].xy * v) + inertia * Complex(u.imag(), -u.real());
        const Complex y = element.drag * (speeds[e].xy * u + speeds[e].yy * v) + inertia * Complex(v.imag(), -v.real());
        for (int i = 0; i < 6; ++i) force[element.first_mode + i] += element.force[0][i] * x + element.force[1][i] * y;
    }
}

void Drag::add_covariance(double variance, double omega, const Flow& flow, std::span<const Complex> motion,
                          Tensors& covariance) const {
    for (std::size_t e = 0; e < size(); ++e) {
        const Element& element = elements_[e];
        Complex x, y;
        for (int j = 0; j < 6; ++j) {
            x += element.velocity[0][j] * motion[element.first_mode + j];
            y += element.velocity[1][j] * motion[element.first_mode + j];
        }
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
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j) {
                const double entry = velocity(elements_[e].first_mode + i, elements_[e].first_mode + j);
                covariance[e].xx += x[i] * entry * x[j];
                covariance[e].xy += x[i] * entry * y[j];
                covariance[e].yy += y[i] * entry * y[j];
            }
        }
    }
}

}  // namespace havelock::body

#include "havelock/waves/linear_field.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/theories.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

Complex local_amplitude(const LinearComponent& wave, double x, double t) {
    return wave.amplitude * std::polar(1.0, wave.wavenumber * x - wave.omega * t);
}

}  // namespace

LinearField::LinearField(std::vector<LinearComponent> components, const Setting& setting)
    : components_(std::move(components)), setting_(setting) {
    depth_factors_.reserve(components_.size());
    for (const LinearComponent& wave : components_) {
        const double image = std::exp(-2 * std::abs(wave.wavenumber) * setting.water.depth);
        depth_factors_.emplace_back(image, 1 / (1 + image));
    }
}

double LinearField::elevation(double x, double t) const {
    double sum = 0;
    for (const LinearComponent& wave : components_) sum += local_amplitude(wave, x, t).real();
    return sum;
}

double LinearField::wetted_level(double x, double t) const {
    return setting_.stretching == Stretching::none ? 0 : elevation(x, t);
}

double LinearField::profile_height(double z, double surface) const {
    if (setting_.stretching == Stretching::wheeler) return (z - surface) / (1 + surface / setting_.water.depth);
    return setting_.stretching == Stretching::vertical ? std::min(z, 0.0) : z;
}

std::vector<Flow> LinearField::column(double x, double t, std::span<const double> z) const {
    const Water& water = setting_.water;
    std::vector<Complex> amplitudes;
    amplitudes.reserve(components_.size());
    double surface = 0;
    for (const LinearComponent& wave : components_) {
        surface += amplitudes.emplace_back(local_amplitude(wave, x, t)).real();
    }

    std::vector<Flow> flows(z.size());
    for (std::size_t i = 0; i < z.size(); ++i) {
        const double height = profile_height(z[i], surface);
        Flow& flow = flows[i];
        flow.velocity.x = setting_.current;
        PlaneVector slope;  // ∂/∂x of the velocity
        for (std::size_t n = 0; n < components_.size(); ++n) {
            const auto& [unused, k, omega, intrinsic] = components_[n];
            const auto& [image_at_surface, scale] = depth_factors_[n];
            // cosh and sinh of k(z+h), over cosh kh, from one exponential: a random sea spends its time here.
            if (std::abs(k) * height < -100) continue;
            const double direct = std::exp(std::abs(k) * height);
            const double image = image_at_surface / direct;
            const Complex head = scale * (direct + image) * amplitudes[n];
            const double speed = water.gravity * k / intrinsic;
            const Complex along = speed * head;
            const Complex up = std::abs(speed) * scale * (direct - image) * amplitudes[n];
            flow.velocity.x += along.real();
            flow.velocity.z += up.imag();
            flow.acceleration.x += omega * along.imag();
            flow.acceleration.z -= omega * up.real();
            slope.x -= k * along.imag();
            slope.z += k * up.real();
            flow.pressure += water.density * water.gravity * head.real();
        }
        const auto [u, w] = flow.velocity;
        flow.convective = {u * slope.x + w * slope.z, u * slope.z - w * slope.x};
    }
    return flows;
}

std::vector<LinearComponent> linear_components(const WaveInput& input) {
    const double k = linear_wavenumber(input);
    const double intrinsic = angular_frequency(k, input.water);
    std::vector<LinearComponent> components{{input.height / 2, k, intrinsic + k * input.current, intrinsic}};
    if (input.reflection > 0) components.push_back({input.reflection * input.height / 2, -k, intrinsic, intrinsic});
    return components;
}

WaveSolution linear_wave(const WaveInput& input) {
    const std::vector<LinearComponent> components = linear_components(input);
    const double length = 2 * pi / components[0].wavenumber;
    const double speed = components[0].intrinsic / components[0].wavenumber;
    const LinearField::Setting setting{input.water, input.current, input.stretching, length};
    return MeanSpeeds{speed, speed}.solution(input, std::make_shared<LinearField>(components, setting), 1, length);
}

}  // namespace havelock::waves

#include "havelock/loads/maccamy_fuchs.hpp"

#include <cmath>

#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::loads {
namespace {

Complex hankel(int order, double x) { return {::jn(order, x), ::yn(order, x)}; }

/// εₙ iⁿ, the weight of Jₙ(kr) cos nθ in a plane wave.
Complex plane_wave_weight(int order) {
    constexpr Complex powers_of_i[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return (order == 0 ? 1.0 : 2.0) * powers_of_i[order % 4];
}

}  // namespace

MacCamyFuchs::MacCamyFuchs(double radius, double omega, const Water& water) : radius_(radius), water_(water) {
    waves::require_valid(water);
    require_positive("the radius", radius, " m");
    require_positive("the angular frequency", omega, " rad/s");
    k_ = waves::wavenumber(omega, water);
    const double ka = k_ * radius;
    require_between("the wavenumber times the radius", ka, 1e-12, 5000);
    // Past n = ka, Hₙ′ grows faster than exponentially, and each term of the series goes as its inverse.
    for (int n = 0; n < 2 || std::abs(hankel_slopes_.back()) < 1e16 * std::abs(hankel_slopes_.front()); ++n) {
        hankel_slopes_.push_back(n / ka * hankel(n, ka) - hankel(n + 1, ka));
    }
}

Complex MacCamyFuchs::force() const { return force_per_length(0) * std::tanh(k_ * water_.depth) / k_; }

double MacCamyFuchs::lever_arm() const {
    waves::require_seabed(water_, "the moment on a pile");
    return water_.depth - std::tanh(k_ * water_.depth / 2) / k_;
}

Complex MacCamyFuchs::moment() const { return force() * lever_arm(); }

Complex MacCamyFuchs::force_per_length(double z) const {
    return 4 * pressure_per_elevation(z) / (k_ * hankel_slopes_[1]);
}

double MacCamyFuchs::inertia_coefficient() const {
    return 4 / (pi * square(k_ * radius_) * std::abs(hankel_slopes_[1]));
}

Complex MacCamyFuchs::pressure(double azimuth, double z) const { return pressure_per_elevation(z) * run_up(azimuth); }

double MacCamyFuchs::pressure_per_elevation(double z) const {
    require_between("z", z, -water_.depth * (1 + 1e-12), 0, " m");
    return water_.density * water_.gravity * waves::depth_profile(k_, z, water_.depth).cosh;
}

Complex MacCamyFuchs::run_up(double azimuth) const {
    // On the wall the Wronskian Jₙ Hₙ′ − Jₙ′ Hₙ = 2i / (πka) joins the incident and the scattered series.
    Complex sum = 0;
    for (int n = 0; n < std::ssize(hankel_slopes_); ++n) {
        sum += plane_wave_weight(n) * std::cos(n * azimuth) / hankel_slopes_[n];
    }
    return Complex(0, 2 / (pi * k_ * radius_)) * sum;
}

Complex MacCamyFuchs::elevation(double distance, double azimuth) const {
    require_between("the distance from the axis", distance, radius_ * (1 - 1e-12), largest_magnitude, " m");
    Complex sum = std::polar(1.0, k_ * distance * std::cos(azimuth));
    for (int n = 0; n < std::ssize(hankel_slopes_); ++n) {
        const Complex reflection = hankel_slopes_[n].real() / hankel_slopes_[n];
        sum -= plane_wave_weight(n) * reflection * hankel(n, k_ * distance) * std::cos(n * azimuth);
    }
    return sum;
}

}  // namespace havelock::loads

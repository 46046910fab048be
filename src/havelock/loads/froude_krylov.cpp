// By Gauss's theorem the force is −∫∇p dV, less the share of any face that is not wet.
// The pressure is p = ρg cosh k(z+h) / cosh kh · exp(ikx).

#include "havelock/loads/froude_krylov.hpp"

#include <algorithm>
#include <boost/math/special_functions/sinc.hpp>
#include <cmath>

#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::loads {
namespace {

class IncidentPressure {
public:
    IncidentPressure(double omega, const Water& water) : water_(water) {
        waves::require_valid(water);
        require_positive("the angular frequency", omega, " rad/s");
        k_ = waves::wavenumber(omega, water);
    }

    double k() const { return k_; }
    /// On the z axis.
    double at(double z) const { return weight() * waves::depth_profile(k_, z, water_.depth).cosh; }
    /// ∂p/∂z over k, which is also k ∫p dz.
    double slope(double z) const { return weight() * waves::depth_profile(k_, z, water_.depth).sinh; }

    /// On an upright prism whose plan has the given ∫exp(ik·x) dA.
    ComplexForce on_prism(double plan, double bottom, double top, double heading) const {
        require_between("the height of the lower face", bottom, std::max(-water_.depth, -largest_magnitude), 0, " m");
        require_positive("the height from the lower to the upper face", top - bottom, " m");
        const double horizontal = -plan * (slope(std::min(top, 0.0)) - slope(bottom));
        const bool on_seabed = bottom <= -water_.depth * (1 - 1e-9);
        return {{0, horizontal * std::cos(heading)},
                {0, horizontal * std::sin(heading)},
                plan * ((on_seabed ? 0 : at(bottom)) - (top < 0 ? at(top) : 0))};
    }

    /// On a round body that is cut in half by the seabed. With its mirror image it is a whole circle or sphere, over
    /// which the mean of a harmonic function is its value at the centre. The downward force is the series
    /// plan · p · Σ cₙ (ka)²ⁿ / (2n)!, where c₀ = 1 and `next_ratio(n)` is cₙ₊₁ / cₙ.
    ComplexForce on_dome(double radius, double plan, double volume, double (*next_ratio)(int)) const {
        waves::require_seabed(water_, "a body on the seabed");
        require_between("the radius", radius, smallest_magnitude, water_.depth, " m");
        const double ka = k_ * radius;
        require_between("the wavenumber times the radius", ka, 0, 500);
        double sum = 0;
        double term = 1;
        for (int n = 0; n < 20 + 2 * ka; ++n) {
            sum += term;
            term *= next_ratio(n) * ka * ka / ((2 * n + 1) * (2 * n + 2));
        }
        const double pressure = at(-water_.depth);
        return {{0, -k_ * volume * pressure}, 0, -plan * pressure * sum};
    }

private:
    double weight() const { return water_.density * water_.gravity; }

    Water water_;
    double k_ = 0;
};

}  // namespace

ComplexForce froude_krylov(const Box& body, double omega, const Water& water, double heading) {
    require_positive("the length", body.length, " m");
    require_positive("the width", body.width, " m");
    require_finite("the heading", heading, "°");
    const IncidentPressure pressure(omega, water);
    const double angle = radians(heading);
    const auto side = [&](double size, double part) {
        return size * boost::math::sinc_pi(pressure.k() * part * size / 2);
    };
    const double plan = side(body.length, std::cos(angle)) * side(body.width, std::sin(angle));
    return pressure.on_prism(plan, body.bottom, body.top, angle);
}

ComplexForce froude_krylov(const VerticalCylinder& body, double omega, const Water& water) {
    require_positive("the radius", body.radius, " m");
    const IncidentPressure pressure(omega, water);
    const double plan = 2 * pi * body.radius * ::j1(pressure.k() * body.radius) / pressure.k();
    return pressure.on_prism(plan, body.bottom, body.top, 0);
}

ComplexForce froude_krylov(const HorizontalCylinder& body, double omega, const Water& water) {
    require_positive("the length", body.length, " m");
    const IncidentPressure pressure(omega, water);
    require_between("the radius", body.radius, smallest_magnitude, std::min(water.depth / 2, largest_magnitude), " m");
    const double z = body.axis_height;
    require_between("the height of the submerged axis", z, std::max(body.radius - water.depth, -largest_magnitude),
                    -body.radius, " m");
    const double volume = pi * square(body.radius) * body.length;
    return {{0, -pressure.k() * volume * pressure.at(z)}, 0, -pressure.k() * volume * pressure.slope(z)};
}

ComplexForce froude_krylov(const HalfCylinder& body, double omega, const Water& water) {
    require_positive("the length", body.length, " m");
    const double a = body.radius;
    // cₙ = (−1)ⁿ ∫ cos 2nθ sin θ dθ / 2 = (−1)ⁿ / (1 − 4n²)
    return IncidentPressure(omega, water).on_dome(a, 2 * a * body.length, pi * a * a * body.length / 2, [](int n) {
        return (1.0 - 2 * n) / (2 * n + 3);
    });
}

ComplexForce froude_krylov(const Hemisphere& body, double omega, const Water& water) {
    const double a = body.radius;
    // cₙ = 2 ∫₀¹ μ P₂ₙ(μ) dμ
    return IncidentPressure(omega, water).on_dome(a, pi * a * a, 2 * pi * a * a * a / 3, [](int n) {
        return (1.0 - 2 * n) / (2 * n + 4);
    });
}

}  // namespace havelock::loads

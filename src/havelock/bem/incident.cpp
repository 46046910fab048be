#include "havelock/bem/incident.hpp"

#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

IncidentWave::IncidentWave(double omega, double heading, const Water& water)
    : k_(waves::wavenumber(omega, water)),
      depth_(water.depth),
      direction_{std::cos(heading), std::sin(heading), 0},
      amplitude_(0, -water.gravity / omega) {}

Complex IncidentWave::potential(const Vec3& point) const {
    return amplitude_ * std::polar(waves::depth_profile(k_, point.z, depth_).cosh, k_ * dot(direction_, point));
}

IncidentWave::Flow IncidentWave::flow(const Vec3& point) const {
    const waves::DepthProfile profile = waves::depth_profile(k_, point.z, depth_);
    const Complex scale = amplitude_ * std::polar(1.0, k_ * dot(direction_, point));
    const Complex forward = scale * Complex(0, k_ * profile.cosh);
    return {scale * profile.cosh, {forward * direction_.x, forward * direction_.y, scale * (k_ * profile.sinh)}};
}

}  // namespace havelock::bem

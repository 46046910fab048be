#include "havelock/second_order/drift_near.hpp"

namespace havelock::second_order {
namespace {

constexpr Vec3 upward{0, 0, 1};

Vec3 mean_cross(const Phasor& a, const Phasor& b) { return (cross(a.re, b.re) + cross(a.im, b.im)) / 2; }

/// The second-order buoyancy of a wall-sided body at one instant, over ρg. The body turns about one axis, by the
/// rotation vector α, so a point r moves by α × r + ½ α × (α × r); no order of roll, pitch and yaw is singled out.
MeanLoad second_order_buoyancy(const mesh::Hydrostatics& hull, const Vec3& reference_point, double heave,
                               const Vec3& rotation) {
    const Vec3 flotation = Vec3{hull.center_of_flotation.x, hull.center_of_flotation.y, 0} - reference_point;
    // ∫ r (c · r) dA over the waterplane
    const auto moment_of = [&](const Vec3& c) {
        return hull.waterplane_area * dot(c, flotation) * flotation +
               Vec3{hull.waterplane_xx * c.x + hull.waterplane_xy * c.y,
                    hull.waterplane_xy * c.x + hull.waterplane_yy * c.y, 0};
    };
    const auto second_order = [&](const Vec3& r) { return cross(rotation, cross(rotation, r)) / 2; };
    const Vec3 lifted = heave * hull.waterplane_area * flotation + moment_of(cross(upward, rotation));
    const Vec3 volume_moment = hull.volume * second_order(hull.center_of_buoyancy - reference_point) -
                               cross(rotation, lifted) - moment_of(second_order(upward));
    return {-hull.waterplane_area * second_order(flotation).z * upward, cross(volume_moment, upward)};
}

}  // namespace

NearFieldSum::NearFieldSum(double omega, const Water& water, const BodyState& state)
    : omega_(omega), water_(water), state_(state) {}

Vec3 NearFieldSum::force_at(const DriftNode& node, double elevation, const Vec3& velocity, const Vec3& acceleration,
                            const Vec3& displacement) const {
    const Vec3& n = node.normal;
    const double g = water_.gravity;
    const double kinetic = dot(velocity, velocity) / 2;
    // A flared hull displaces more water as it sinks than it sheds as it rises.
    const Vec3 flare = -g / 2 * square(displacement.z) * n.z * upward;
    switch (node.kind) {
        case DriftNode::Kind::wall:
            return kinetic * n - dot(velocity, n) * velocity;
        case DriftNode::Kind::rim:
            return -g / 2 * square(elevation) * n;
        case DriftNode::Kind::free_surface:  // the weight of the mean set-down
            return (kinetic - square(omega_ * elevation)) * upward;
        case DriftNode::Kind::inner_edge:  // that of the water which the hull pushes out of the layer above z = 0
            return g * elevation * (dot(displacement, n) - elevation * n.z / 2) * upward + flare;
        case DriftNode::Kind::hull:
            return (kinetic + dot(displacement, acceleration)) * n;
        case DriftNode::Kind::hull_waterline:
            return -g / 2 * elevation * (elevation - 2 * displacement.z) * n + flare;
    }
    return {};
}

// The mean of a product is half the sum of its values for the real parts and for the imaginary parts.
void NearFieldSum::add(const DriftNode& node, Complex potential, const Phasor& velocity) {
    const Vec3 arm = node.point - state_.reference_point;
    const Complex elevation = Complex(0, omega_ / water_.gravity) * potential;
    const Vec3 force = water_.density * node.weight / 2 *
                       (force_at(node, elevation.real(), velocity.re, omega_ * velocity.im,
                                 state_.translation.re + cross(state_.rotation.re, arm)) +
                        force_at(node, elevation.imag(), velocity.im, -omega_ * velocity.re,
                                 state_.translation.im + cross(state_.rotation.im, arm)));
    sum_.force += force;
    sum_.moment += cross(arm, force);
}

Complex NearFieldSum::at_waterline(const DriftNode& node, const Vec3& centroid, Complex potential,
                                   const Phasor& velocity) const {
    const Vec3& n = node.normal;
    const Vec3 step = node.point - centroid;
    const Vec3 moment = cross(node.point - state_.reference_point, n);
    const auto along = [](const Phasor& phasor, const Vec3& v) {
        return Complex(dot(phasor.re, v), dot(phasor.im, v));
    };
    const Complex normal_slope = Complex(0, -omega_) * (along(state_.translation, n) + along(state_.rotation, moment));
    const Complex vertical_slope = omega_ * omega_ / water_.gravity * potential;
    const Vec3 tangent = cross(upward, n);
    const Complex horizontal_change = (step.x * n.x + step.y * n.y) * (normal_slope - n.z * vertical_slope) +
                                      dot(step, tangent) * along(velocity, tangent);
    return potential + step.z * vertical_slope + horizontal_change / dot(tangent, tangent);
}

MeanLoad NearFieldSum::total(bool on_control_surface, const mesh::Hydrostatics& hull) const {
    MeanLoad load = sum_;
    if (on_control_surface) {
        load.moment -= mean_cross(state_.translation, state_.force);
    } else {
        load.force += mean_cross(state_.rotation, state_.force);
        load.moment += mean_cross(state_.rotation, state_.moment);
    }
    for (const auto part : {&Phasor::re, &Phasor::im}) {
        const MeanLoad buoyancy =
            second_order_buoyancy(hull, state_.reference_point, (state_.translation.*part).z, state_.rotation.*part);
        load.force += water_.density * water_.gravity / 2 * buoyancy.force;
        load.moment += water_.density * water_.gravity / 2 * buoyancy.moment;
    }
    return load;
}

}  // namespace havelock::second_order

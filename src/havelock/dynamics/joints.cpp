#include "havelock/dynamics/joints.hpp"

#include "havelock/mesh/geometry.hpp"

namespace havelock::dynamics {
namespace {

/// `axis`, and two directions across it.
std::array<Vec3, 3> frame_of(const Vec3& axis) {
    const Vec3 across = mesh::unit(cross(unit_vector(std::abs(axis.z) < 0.9 ? 2 : 0), axis));
    return {axis, across, cross(axis, across)};
}

}  // namespace

Link::Link(const Joint& given, const Kinematics& kinematics)
    : joint(given), first(kinematics.modes().find_body(given.bodies.front(), given.where)) {
    at_first = kinematics.at(first, joint.position);
    size = kinematics.spread(first).size;
    if (joint.bodies.size() > 1) {
        second = kinematics.modes().find_body(joint.bodies.back(), joint.where);
        at_second = kinematics.at(second, joint.to.value_or(joint.position));
        size = std::min(size, kinematics.spread(second).size);
    }
    if (joint.to) axis = mesh::unit(joint.position - *joint.to);
    if (joint.axis) axis = mesh::unit(*joint.axis);

    const VectorTerms gap = at_first.displacement - at_second.displacement;
    const VectorTerms twist = at_first.rotation - at_second.rotation;
    const std::array<Vec3, 3> frame = frame_of(axis.value_or(unit_vector(0)));
    for (int n = 0; n < 3; ++n) {
        const Freedom sliding{{.force = frame[n]}, dot(frame[n], gap)};
        const Freedom turning{{.moment = frame[n]}, dot(frame[n], twist)};
        switch (joint.type) {
            case JointType::hinge:
                locked.push_back(sliding);
                (n == 0 ? sprung : locked).push_back(turning);
                break;
            case JointType::slider:
                (n == 0 ? sprung : locked).push_back(sliding);
                locked.push_back(turning);
                break;
            case JointType::ball:
                locked.push_back(sliding);
                if (n == 0 || !axis) sprung.push_back(turning);
                break;
            case JointType::rigid:
                locked.insert(locked.end(), {sliding, turning});
                break;
            case JointType::spring:
                if (n == 0) sprung.push_back(sliding);
                break;
        }
    }
}

// A rope's pull follows the line between its ends. Any other joint turns with its second body.
Load Link::carried(const Wrench& steady) const {
    if (!joint.to) return {steady, cross(at_second.rotation, steady.force), cross(at_second.rotation, steady.moment)};
    const Vec3 line = joint.position - *joint.to;
    const VectorTerms swing = cross(line / dot(line, line), at_first.displacement - at_second.displacement);
    return {steady, cross(swing, steady.force)};
}

Load Link::reaction(const Load& load) const {
    const Load opposite = Load{}.add(-1, load);
    return joint.to ? opposite : transferred(opposite, {}, at_first.displacement - at_second.displacement);
}

}  // namespace havelock::dynamics

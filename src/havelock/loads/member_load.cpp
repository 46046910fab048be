#include "havelock/loads/member_load.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/waves/numerics.hpp"

namespace havelock::loads {
namespace {

/// A member's axis, from its upper end down to its lower end or the seabed.
struct MemberAxis {
    MemberAxis(const Member& member, double depth) : top(member.start.z > member.end.z ? member.start : member.end) {
        const Vec3 bottom = member.start.z > member.end.z ? member.end : member.start;
        length = norm(bottom - top);
        direction = (bottom - top) / length;
        if (bottom.z < -depth) length = top.z <= -depth ? 0 : (top.z + depth) / -direction.z;
    }

    Vec3 at(double distance) const { return top + distance * direction; }
    Vec3 across(const Vec3& vector) const { return vector - dot(vector, direction) * direction; }

    Vec3 top;
    Vec3 direction;
    double length = 0;
};

/// The flow changes fastest at the surface, so pieces lengthen with their depth under it.
void append_wet_stretch(std::vector<QuadratureNode>& nodes, const MemberAxis& axis, double from, double to,
                        double feature_length) {
    nodes.push_back({from, 0});  // No weight: it is there for the largest speed.
    while (from < to) {
        const double sunk = std::max(-axis.at(from).z, 0.0);
        const double vertical = (feature_length / 24 + 0.6 * sunk) / std::abs(axis.direction.z);
        const double horizontal = feature_length / 16 / std::abs(axis.direction.x);
        const double next = std::min({to, from + vertical, from + horizontal});
        append_gauss_nodes(nodes, 5, from, next);
        from = next;
    }
}

/// A member that leans along the waves can enter and leave the water several times.
std::vector<QuadratureNode> wet_nodes(const waves::WaveField& field, const MemberAxis& axis, double t) {
    const double level = field.wetted_level(axis.top.x, t);
    const auto immersion = [&](double distance) {
        const Vec3 point = axis.at(distance);
        return (point.x == axis.top.x ? level : field.wetted_level(point.x, t)) - point.z;
    };
    const int steps = 1 + static_cast<int>(48 * std::abs(axis.direction.x) * axis.length / field.feature_length());
    std::vector<QuadratureNode> nodes;
    bool wet = immersion(0) > 0;
    double entry = 0;
    for (int step = 1; step <= steps; ++step) {
        const double distance = axis.length * step / steps;
        if ((immersion(distance) > 0) == wet) continue;
        const double crossing = waves::find_root(immersion, axis.length * (step - 1) / steps, distance);
        if (wet) append_wet_stretch(nodes, axis, entry, crossing, field.feature_length());
        entry = crossing;
        wet = !wet;
    }
    if (wet) append_wet_stretch(nodes, axis, entry, axis.length, field.feature_length());
    return nodes;
}

std::vector<waves::Flow> flows_at(const waves::WaveField& field, const MemberAxis& axis,
                                  const std::vector<QuadratureNode>& nodes, double t) {
    std::vector<double> z;
    z.reserve(nodes.size());
    for (const auto& node : nodes) z.push_back(axis.at(node.position).z);
    if (axis.direction.x == 0) return field.column(axis.top.x, t, z);
    std::vector<waves::Flow> flows;
    flows.reserve(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        flows.push_back(field.column(axis.at(nodes[i].position).x, t, {&z[i], 1})[0]);
    }
    return flows;
}

}  // namespace

void InstantLoad::add(const InstantLoad& other) {
    force += other.force;
    drag += other.drag;
    moment += other.moment;
    cross_speed = std::max(cross_speed, other.cross_speed);
}

InstantLoad morison_load(const waves::WaveField& field, const Member& member, double t, const Water& water,
                         const MorisonOptions& options) {
    const MemberAxis axis(member, water.depth);
    if (axis.length == 0) return {};
    const std::vector<QuadratureNode> nodes = wet_nodes(field, axis, t);
    const std::vector<waves::Flow> flows = flows_at(field, axis, nodes, t);
    const double per_speed_squared = water.density * member.diameter / 2;
    const double per_acceleration = member.cm * water.density * pi * square(member.diameter) / 4;
    const double convective = options.total_acceleration ? 1 : 0;

    InstantLoad load;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const waves::Flow& flow = flows[i];
        const Vec3 velocity = axis.across({flow.velocity.x, options.cross_current, flow.velocity.z});
        const Vec3 acceleration = axis.across({flow.acceleration.x + convective * flow.convective.x, 0,
                                               flow.acceleration.z + convective * flow.convective.z});
        const double speed = norm(velocity);
        const Vec3 drag = member.cd * per_speed_squared * speed * velocity;
        const Vec3 lift = member.cl * per_speed_squared * speed * speed * axis.across({0, 0, 1});
        const Vec3 force = nodes[i].weight * (drag + lift + per_acceleration * acceleration);
        const Vec3 arm = axis.at(nodes[i].position) + Vec3{0, 0, water.depth};
        load.add({force, nodes[i].weight * drag, cross(arm, force), speed});
    }
    return load;
}

}  // namespace havelock::loads

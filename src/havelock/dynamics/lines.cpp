#include "havelock/dynamics/lines.hpp"

#include "havelock/mooring/rigging.hpp"

namespace havelock::dynamics {
namespace {

/// By Rodrigues's formula.
Vec3 rotated(const Vec3& arm, const Vec3& rotation) {
    const double angle = norm(rotation);
    if (angle == 0) return arm;
    const Vec3 swing = cross(rotation / angle, arm);
    return arm + std::sin(angle) * swing + (1 - std::cos(angle)) * cross(rotation / angle, swing);
}

Vec3 vector_value(const VectorTerms& vector, std::span<const double> motion) {
    return {body::value_of(vector.axes[0], motion), body::value_of(vector.axes[1], motion),
            body::value_of(vector.axes[2], motion)};
}

}  // namespace

Lines::Lines(const Case& input, const Kinematics& kinematics)
    : networks_(mooring::hang_lines(input)), network_of_(input.lines.size()) {
    for (int k = 0; k < std::ssize(networks_); ++k) {
        const mooring::Network& network = networks_[k].network();
        for (const int line : networks_[k].lines()) network_of_[line] = k;
        for (const mooring::Node& node : std::span(network.nodes).first(network.fairleads))
            fairleads_.push_back({node.body, node.position, kinematics.at(node.body, node.position), {}});
    }
    linearise();
}

Lines Lines::displaced(const Kinematics& kinematics, std::span<const double> motion) const {
    Lines other = *this;
    auto fairlead = other.fairleads_.begin();
    for (mooring::Hanging& hanging : other.networks_) {
        std::vector<Vec3> places;
        for (int n = 0; n < hanging.network().fairleads; ++n, ++fairlead) {
            const PointMotion rest = kinematics.at(fairlead->body, fairlead->place);
            const Vec3 rotation = vector_value(rest.rigid_rotation, motion);
            const Vec3 swing = rotated(rest.arm, rotation) - rest.arm;
            places.push_back(fairlead->place + vector_value(rest.displacement, motion) + swing -
                             cross(rotation, rest.arm));
            fairlead->at = kinematics.at(fairlead->body, fairlead->place + swing);
        }
        hanging = hanging.moved(places);
    }
    other.linearise();
    return other;
}

void Lines::linearise() {
    tension_changes_.assign(size(), {});
    std::span<Fairlead> rest = fairleads_;
    for (const mooring::Hanging& hanging : networks_) {
        const std::span<Fairlead> own = rest.first(hanging.network().fairleads);
        rest = rest.subspan(own.size());
        const auto over_motions = [&](double factor, std::span<const double> slopes) {
            Terms terms;
            for (std::size_t k = 0; k < slopes.size(); ++k)
                body::add_terms(terms, factor * slopes[k], own[k / 3].at.displacement.axes[k % 3]);
            return terms;
        };
        for (int n = 0; n < std::ssize(own); ++n) {
            own[n].load = {{hanging.force(n)}};
            for (int axis = 0; axis < 3; ++axis)
                own[n].load[axis] = over_motions(-1, hanging.stiffness().slice(3 * n + axis));
        }
        for (const int line : hanging.lines()) tension_changes_[line] = over_motions(1, hanging.tension_gradient(line));
    }
}

std::vector<double> Lines::force(const model::ModeTable& modes) const {
    std::vector<double> sum(modes.size());
    for (const Fairlead& fairlead : fairleads_) {
        for (const auto& [mode, work] : dot(fairlead.load.steady.force, fairlead.at.displacement)) sum[mode] += work;
    }
    return sum;
}

Array<double, 2> Lines::stiffness(const model::ModeTable& modes) const {
    Array<double, 2> matrix(modes.size(), modes.size());
    for (const Fairlead& fairlead : fairleads_) add_load_stiffness(matrix, modes, fairlead.at, fairlead.load);
    return matrix;
}

}  // namespace havelock::dynamics

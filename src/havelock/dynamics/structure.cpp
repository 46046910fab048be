#include "havelock/dynamics/structure.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "havelock/dynamics/bodies.hpp"
#include "havelock/dynamics/mooring_results.hpp"

namespace havelock::dynamics {
namespace {

JointResults describe_joint(const Joint& joint, const Kinematics& kinematics) {
    JointResults result;
    result.name = joint.name;
    result.type = model::joint_type_names.at(static_cast<std::size_t>(joint.type));
    result.bodies = joint.bodies;
    result.position = joint.position;
    result.axis = Link(joint, kinematics).axis;
    result.turns = joint.type == JointType::hinge || joint.type == JointType::ball;
    return result;
}

/// "joint 'a'" or "joints 'a', 'b' and 40 more"; empty if none of the locks is a joint's.
std::string joints_in_words(const Restraints& restraints, const std::vector<int>& locks) {
    constexpr std::size_t most_shown = 4;
    std::set<int> links;
    for (const int r : locks) {
        if (restraints.locks[r].link >= 0) links.insert(restraints.locks[r].link);
    }
    if (links.empty()) return {};
    std::vector<std::string> names;
    for (const int l : links) {
        if (names.size() < most_shown) names.push_back(restraints.links[l].joint.name);
    }
    return fmt::format("joint{} '{}'{}", links.size() > 1 ? "s" : "", fmt::join(names, "', '"),
                       links.size() > most_shown ? fmt::format(" and {} more", links.size() - most_shown) : "");
}

void report_repeats(const Mechanism& mechanism, Results& results) {
    const body::Constraints& constraints = mechanism.constraints();
    if (const std::string joints = joints_in_words(mechanism.restraints(), constraints.repeated); !joints.empty()) {
        results.notes.push_back(fmt::format(
            "Some constraints of {} repeat those of other joints or of held modes. The motions are exact, but rigid "
            "bodies do not tell how the load is shared: the joint loads are those of least norm, with moments divided "
            "by the size of the smaller body.",
            joints));
    }
    if (const std::string joints = joints_in_words(mechanism.restraints(), constraints.nearly_repeated);
        !joints.empty()) {
        results.warnings.push_back(
            {"joint_alignment",
             fmt::format("some constraints of {} all but repeat those of other joints, as with two hinges that are "
                         "nearly in line; they lock a motion that exact alignment would allow, through very large "
                         "loads; give the positions and axes to more digits",
                         joints)});
    }
}

void report_links(const Prepared& prepared, const Mechanism& mechanism, Results& results) {
    const std::vector<Link>& links = mechanism.restraints().links;
    const auto touching = std::ranges::find_if(links, [&](const Link& link) {
        return link.second != ground && prepared.bodies[link.first].touches && prepared.bodies[link.second].touches;
    });
    if (touching != links.end()) {
        results.warnings.push_back(
            {"joint_without_gap",
             fmt::format("the bodies of joint '{}' touch, so on the wall between them they feel still water but no "
                         "waves, and the joint's load lacks that pressure; leave a gap between them, or mesh them as "
                         "one body with a section or further modes",
                         touching->joint.name)});
    }
    for (std::size_t l = 0; l < links.size(); ++l) {
        const Link& link = links[l];
        if (link.joint.type != JointType::spring || link.joint.tension || !link.axis) continue;
        const double tension = -dot(mechanism.steady().joints[l].force, *link.axis);
        if (std::abs(tension) <= 1e-6 * results.water.gravity * results.bodies[link.first].mass) continue;
        if (tension < 0 && link.joint.to) {
            results.warnings.push_back(
                {"spring_pushes", fmt::format("spring '{}' must push with {:.4g} N to hold the bodies at rest, which a "
                                              "rope cannot; correct the masses, or give its tension",
                                              link.joint.name, -tension)});
        } else {
            results.notes.push_back(
                fmt::format("Spring '{}' has no tension given, and takes {:.4g} N to hold the bodies at rest.",
                            link.joint.name, tension));
        }
    }
}

}  // namespace

Structure assemble(const Case& input, const Prepared& prepared, Results& results) {
    describe_bodies(input, prepared, results);
    Structure structure{Mechanism(input, results)};
    const Mechanism& mechanism = structure.mechanism;
    structure.pieces = cut_pieces(input, prepared, mechanism);

    for (const Joint& joint : input.joints) results.joints.push_back(describe_joint(joint, mechanism.kinematics()));
    for (const Section& section : input.sections) {
        const int body = mechanism.modes().find_body(section.body, section.where);
        SectionResults& result = results.sections.emplace_back();
        result.name = section.name;
        result.body = results.bodies[body].name;
        result.position = to_global(input.bodies[body], section.position);
        result.normal = mesh::unit(direction_to_global(input.bodies[body], section.normal));
    }
    describe_mooring(input, mechanism, results);
    if (!mechanism.moves()) return structure;

    std::ranges::transform(mechanism.attached_stiffness(), results.external_stiffness,
                           results.external_stiffness.begin(), std::plus{});
    results.joint_stiffness = mechanism.joint_stiffness();
    results.joint_damping = mechanism.joint_damping();
    for (int j = 0; j < std::ssize(results.joints); ++j) {
        results.joints[j].steady_load = mechanism.joint_load(j).steady.components();
    }
    for (std::size_t s = 0; s < results.sections.size(); ++s) {
        results.sections[s].steady_load = structure.pieces[s].load.steady.components();
    }
    report_repeats(mechanism, results);
    report_links(prepared, mechanism, results);
    return structure;
}

}  // namespace havelock::dynamics

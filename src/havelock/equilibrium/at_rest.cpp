#include "havelock/equilibrium/at_rest.hpp"

#include <algorithm>
#include <utility>

#include "havelock/equilibrium/failures.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::equilibrium {
namespace {

/// Degrees. A mesh is left upright, and so keeps its symmetry, for a heel or trim under this.
constexpr double slight_tilt = 0.01;
/// Likewise until the facets' error is known, which may tilt a round hull by a little.
constexpr double doubtful_tilt = 0.25;

/// Equal bodies of a farm then get equal meshes, and rounding reads as zero.
double without_noise(double value) { return std::round(value * 0x1p30) / 0x1p30 + 0.0; }

/// R = R_z(yaw) R_x(heel) R_y(trim)
void place(const Floater& floater, const Pose& given, const Pose& pose, double least_tilt, Body& body) {
    const Eigen::Matrix3d& axes = pose.axes;
    RestingPlace rest{offset_between(given, pose), without_noise(degrees(std::asin(axes(2, 1)))),
                      without_noise(degrees(std::atan2(-axes(2, 0), axes(2, 2))))};
    for (double& value : rest.offset) value = std::abs(value) < 1e-10 ? 0 : value;
    const auto kept = [&](double angle) { return std::abs(angle) < least_tilt ? 0 : angle; };
    const Vec3 middle = (floater.hull->box().low + floater.hull->box().high) / 2;
    rest.mesh_trim = {tilted(middle, rest.heel, rest.trim).z - tilted(middle, kept(rest.heel), kept(rest.trim)).z,
                      kept(rest.trim), kept(rest.heel)};
    body.rest = rest;
    body.equilibrium = Equilibrium::given;
    body.yaw += without_noise(std::remainder(degrees(std::atan2(-axes(0, 1), axes(1, 1))) - body.yaw, 360));
    body.yaw = std::abs(body.yaw) > 360 ? std::remainder(body.yaw, 360) : body.yaw;
    const Vec3 shift = pose.placed({}) - body.position;
    body.position += {without_noise(shift.x), without_noise(shift.y), without_noise(shift.z)};
    if (body.parts.empty()) body.mass = floater.mass;
}

Pose pose_of_mesh(const Body& body) {
    Body upright{.position = body.position + Vec3{0, 0, body.rest->mesh_trim.x}, .yaw = body.yaw};
    upright.rest = {.heel = body.rest->mesh_trim.z, .trim = body.rest->mesh_trim.y};
    return pose_of(upright);
}

/// For a mesh that a program has given. Preparing it cuts it at the waterline.
void tilt_mesh(const WholeHull& hull, Body& body) {
    const auto& [rise, trim, heel] = body.rest->mesh_trim;
    if (trim != 0 || heel != 0) body.mesh = hull.mesh();
    for (Vec3& vertex : body.mesh.vertices) vertex = tilted(vertex, heel, trim) + Vec3{0, 0, rise};
    body.remesh = {};
    body.refinement_step = 0;
    body.sized_by_solver = false;
}

Case placed_case(const Statics& statics, const Poses& poses, double least_tilt) {
    Case placed = statics.input();
    for (const Floater& floater : statics.floaters())
        place(floater, statics.given()[floater.body], poses[floater.body], least_tilt, placed.bodies[floater.body]);
    for (std::size_t j = 0; j < placed.joints.size(); ++j) {
        const LargeJoint& joint = statics.joints()[j];
        const auto was_moved = [&](int body) { return body != dynamics::ground && placed.bodies[body].rest; };
        if (std::ranges::any_of(joint.bodies(), was_moved)) placed.joints[j] = joint.placed(joint.poses_in(poses));
    }
    return placed;
}

void give_meshes(const Statics& statics, Case& placed) {
    if (const auto mesh_at_rest = std::exchange(placed.mesh_at_rest, {})) return mesh_at_rest(placed);
    for (const Floater& floater : statics.floaters()) tilt_mesh(*floater.hull, placed.bodies[floater.body]);
}

/// The panels of a curved hull have its true volume, which the facets that describe it lack. False if they have faults.
bool learn_from_panels(Case meshed, Statics& statics) {
    meshed.solver = {.lid = Lid::none, .symmetry = Symmetry::none};
    const Prepared prepared = examine(meshed);
    const Water& water = meshed.water;
    for (Floater& floater : statics.floaters()) {
        const Pose pose = pose_of_mesh(meshed.bodies[floater.body]);
        const mesh::Hydrostatics facets = floater.hull->immersed(pose);
        const mesh::Hydrostatics& panels = prepared.bodies[floater.body].hydrostatics;
        const Vec3 lift{0, 0, water.density * water.gravity};
        floater.further_buoyancy = {(panels.volume - facets.volume) * lift,
                                    cross(panels.center_of_buoyancy - facets.center_of_buoyancy, panels.volume * lift),
                                    pose.point_in_body(facets.center_of_buoyancy)};
        const Body& given = statics.input().bodies[floater.body];
        if (!given.mass && given.parts.empty()) floater.mass += water.density * (panels.volume - facets.volume);
    }
    return prepared.faults.empty();
}

bool lie_alike(const Statics& statics, const Case& first, const Case& second) {
    return std::ranges::all_of(statics.floaters(), [&](const Floater& floater) {
        const Body &a = first.bodies[floater.body], &b = second.bodies[floater.body];
        const Vec3 turn{a.yaw - b.yaw, a.rest->heel - b.rest->heel, a.rest->trim - b.rest->trim};
        return norm(a.position - b.position) < 1e-7 * floater.hull->size() && norm(turn) < 1e-5 &&
               norm(a.rest->mesh_trim - b.rest->mesh_trim) < 1e-5;
    });
}

void warn_of_pushing_ropes(Case& rested, const Case& given) {
    for (std::size_t j = 0; j < given.joints.size(); ++j) {
        const Joint& joint = rested.joints[j];
        if (!joint.to || joint.tension == given.joints[j].tension) continue;
        const double length = norm(joint.position - *joint.to);
        if (joint.tension.value_or(0) >= -1e-6 * joint.stiffness * length) continue;
        rested.warnings.push_back(
            {"spring_pushes",
             fmt::format("spring '{}' pushes with {:.4g} N where the bodies rest, which a rope cannot; "
                         "give it more tension, or make it a [[line]]",
                         joint.name, -*joint.tension)});
    }
}

}  // namespace

std::optional<Case> at_rest(const Case& input) {
    const bool seeks = std::ranges::count(input.bodies, Equilibrium::find, &Body::equilibrium) > 0;
    if (!seeks && !input.mesh_at_rest) return {};
    Statics statics(input);
    // A hull that is given high and dry must not topple on its way down.
    const Outcome upright = search(statics, statics.given(), false);
    if (!upright.rests) require_rest(statics, upright, upright.poses);
    Outcome outcome = search(statics, upright.poses, true);
    require_rest(statics, outcome, upright.poses);

    Case rested = placed_case(statics, outcome.poses, doubtful_tilt);
    give_meshes(statics, rested);
    if (learn_from_panels(rested, statics)) {
        outcome = search(statics, outcome.poses, true);
        require_rest(statics, outcome, upright.poses);
        if (Case better = placed_case(statics, outcome.poses, slight_tilt); !lie_alike(statics, rested, better)) {
            rested = std::move(better);
            give_meshes(statics, rested);
        }
    }
    std::ranges::move(doubts_at_rest(statics, outcome.poses, upright.poses), std::back_inserter(rested.warnings));
    warn_of_pushing_ropes(rested, input);
    return rested;
}

}  // namespace havelock::equilibrium

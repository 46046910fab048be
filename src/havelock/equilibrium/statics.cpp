#include "havelock/equilibrium/statics.hpp"

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/body/stiff_springs.hpp"
#include "havelock/dynamics/parts.hpp"
#include "havelock/mooring/rigging.hpp"

namespace havelock::equilibrium {
namespace {

bool is_same_mesh(const mesh::Mesh& a, const mesh::Mesh& b) {
    return a.faces == b.faces && a.vertices == b.vertices && a.mirror_x == b.mirror_x && a.mirror_y == b.mirror_y;
}

/// The motion of a point at `arm` from the reference point, in one of a body's six modes.
Vec3 mode_at(int mode, const Vec3& arm) {
    return mode < 3 ? dynamics::unit_vector(mode) : cross(dynamics::unit_vector(mode - 3), arm);
}

/// Calls `visit(place among a joint's twelve modes, mode)`.
template <class Visit>
void visit_modes(const LargeJoint& joint, const Visit& visit) {
    for (int i = 0; i < 12; ++i) {
        if (const int body = joint.bodies()[i / 6]; body != dynamics::ground) visit(i, 6 * body + i % 6);
    }
}

}  // namespace

std::optional<Vec3> center_of_gravity_of(const Body& body) {
    if (body.parts.empty()) return body.center_of_gravity;
    return pose_of(body).point_in_body(dynamics::joined(dynamics::lumps_of(body)).position);
}

Statics::Statics(const Case& input) : input_(input), lines_(mooring::hang_lines(input)) {
    for (const Body& body : input.bodies) given_.push_back(pose_of(body));
    inertia_ = Array<double, 2>(modes(), modes());
    for (int b = 0; b < std::ssize(input.bodies); ++b) {
        if (input.bodies[b].equilibrium == Equilibrium::find) add_floater(b);
    }
    add_springs();
    const auto restrain = [&](int body) {
        const auto floater = std::ranges::find(floaters_, body, &Floater::body);
        if (floater != floaters_.end()) floater->is_adrift = false;
        return floater == floaters_.end() ? nullptr : &*floater;
    };
    for (const mooring::Hanging& hanging : lines_) {
        std::vector<Vec3>& own = fairleads_.emplace_back();
        for (const mooring::Node& node : std::span(hanging.network().nodes).first(hanging.network().fairleads)) {
            own.push_back(given_[node.body].point_in_body(node.position));
            restrain(node.body);
        }
    }
    const dynamics::Kinematics kinematics(input, {});
    for (const Joint& joint : input.joints) {
        dynamics::Link link(joint, kinematics);
        double mass = infinity;
        for (const int body : {link.first, link.second}) {
            const Floater* floater = restrain(body);
            if (floater == nullptr || floater->mass >= mass) continue;
            mass = floater->mass;
            link.size = floater->hull->size();
        }
        const LargeJoint& added = joints_.emplace_back(link, given_, mass);
        first_locks_.push_back(first_locks_.back() + added.locks(added.poses_in(given_)).size());
    }
}

void Statics::add_floater(int body) {
    const Body& given = input_.bodies[body];
    const auto alike = std::ranges::find_if(
        floaters_, [&](const Floater& other) { return is_same_mesh(input_.bodies[other.body].mesh, given.mesh); });
    Floater floater{body, alike == floaters_.end() ? std::make_shared<WholeHull>(given) : alike->hull};
    for (const Part& part : given.parts) floater.mass += part.mass;
    if (given.parts.empty())
        floater.mass = given.mass.value_or(input_.water.density * floater.hull->immersed(given_[body]).volume);
    if (!(floater.mass > 1e-9 * input_.water.density * floater.hull->volume()) && !given.mass) {
        throw InputError(given.where,
                         "body '{}' has no mass, and displaces no water where it is given; give its mass, so that "
                         "its equilibrium can be found",
                         given.name);
    }
    floater.center_of_gravity = center_of_gravity_of(given).value_or(given.reference_point);
    floater.is_adrift = std::ranges::all_of(given.loads, [](const SteadyLoad& load) {
        return load.force.x == 0 && load.force.y == 0 && load.moment.z == 0;
    });
    for (int i = 0; i < 6; ++i)
        inertia_(6 * body + i, 6 * body + i) = floater.mass * (i < 3 ? 1 : square(floater.hull->size()));
    floaters_.push_back(std::move(floater));
}

void Statics::add_springs() {
    springs_ = Array<double, 2>(modes(), modes());
    const Array<double, 2>& coupling = input_.coupling.stiffness;
    for (int i = 0; i < modes() && !coupling.empty(); ++i) std::copy_n(&coupling(i, 0), modes(), &springs_(i, 0));
    for (int b = 0; b < std::ssize(given_); ++b)
        body::add_block(springs_, 6 * b, body::turned(input_.bodies[b].stiffness, radians(input_.bodies[b].yaw)));
    for (Floater& floater : floaters_) {
        for (const int level : {0, 1, 5}) {
            const std::span<const double> row = springs_.slice(6 * floater.body + level);
            if (std::ranges::any_of(row, [](double entry) { return entry != 0; })) floater.is_adrift = false;
        }
    }
    const model::ModeTable table(input_);
    std::vector<double> moving(modes());
    for (int i = 0; i < modes(); ++i) moving[i] = table[i].held ? 0 : inertia_(i, i);
    for (const body::Terms& row : body::take_out_stiff(springs_, moving)) {
        double size = 0;
        for (const auto& [mode, factor] : row) {
            if (moving[mode] > 0) size += square(factor) * inertia_(mode / 6 * 6, mode / 6 * 6) / moving[mode];
        }
        stiff_springs_.push_back(body::scaled(1 / std::sqrt(size), row));
    }
}

std::vector<double> Statics::stretches(const Poses& poses) const {
    std::vector<double> all;
    for (std::size_t b = 0; b < poses.size(); ++b)
        std::ranges::copy(offset_between(given_[b], poses[b]), std::back_inserter(all));
    return all;
}

Locks Statics::locks(const Poses& poses) const {
    Locks all;
    for (const LargeJoint& joint : joints_) {
        for (const LargeJoint::Strain& lock : joint.locks(joint.poses_in(poses))) {
            all.values.push_back(lock.value);
            body::Terms& row = all.rows.emplace_back();
            visit_modes(joint, [&](int i, int mode) { row.emplace_back(mode, lock.slopes[i]); });
        }
    }
    for (const body::Terms& row : stiff_springs_) {
        all.values.push_back(body::value_of(row, stretches(poses)));
        all.rows.push_back(row);
    }
    return all;
}

/// All but the buoyancy of the hulls and the loads of joints and matrices.
std::vector<Statics::Pull> Statics::pulls(const Poses& poses) const {
    std::vector<Pull> all;
    for (const Floater& floater : floaters_) {
        const Pose& pose = poses[floater.body];
        const auto add = [&](const SteadyLoad& load) {
            all.push_back({floater.body, pose.placed(load.position.value_or(pose.reference)), load.force, load.moment});
        };
        add({.force = {0, 0, -input_.water.gravity * floater.mass}, .position = floater.center_of_gravity});
        add(floater.further_buoyancy);
        std::ranges::for_each(input_.bodies[floater.body].loads, add);
    }
    for (const mooring::Hanging& hanging : lines_) {
        for (int n = 0; n < hanging.network().fairleads; ++n) {
            const mooring::Node& node = hanging.network().nodes[n];
            all.push_back({node.body, node.position, hanging.force(n)});
        }
    }
    return all;
}

std::vector<double> Statics::forces(const Poses& poses, std::span<const double> multipliers) {
    for (std::size_t k = 0; k < lines_.size(); ++k) {
        std::vector<Vec3> places = fairleads_[k];
        for (std::size_t n = 0; n < places.size(); ++n)
            places[n] = poses[lines_[k].network().nodes[n].body].placed(places[n]);
        if (places != lines_[k].places()) lines_[k] = lines_[k].moved(places);
    }
    std::vector<Pull> all = pulls(poses);
    immersed_.clear();
    for (const Floater& floater : floaters_) {
        const mesh::Hydrostatics& wet = immersed_.emplace_back(floater.hull->immersed(poses[floater.body]));
        all.push_back(
            {floater.body, wet.center_of_buoyancy, {0, 0, input_.water.density * input_.water.gravity * wet.volume}});
    }
    std::vector<double> sum(modes());
    for (const auto& [body, place, force, moment] : all) {
        for (int i = 0; i < 6; ++i)
            sum[6 * body + i] += dot(force, mode_at(i, place - poses[body].center)) + (i < 3 ? 0 : moment[i - 3]);
    }
    const std::vector<double> stretch = stretches(poses);
    for (int i = 0; i < modes(); ++i) {
        for (int j = 0; j < modes(); ++j) sum[i] -= springs_(i, j) * stretch[j];
    }
    for (std::size_t j = 0; j < joints_.size(); ++j) {
        const std::array<double, 12> own = joints_[j].forces(
            joints_[j].poses_in(poses), multipliers.subspan(multipliers.empty() ? 0 : first_locks_[j]));
        visit_modes(joints_[j], [&](int i, int mode) { sum[mode] += own[i]; });
    }
    for (std::size_t r = 0; r < stiff_springs_.size() && !multipliers.empty(); ++r) {
        for (const auto& [mode, factor] : stiff_springs_[r]) sum[mode] += multipliers[first_locks_.back() + r] * factor;
    }
    return sum;
}

void Statics::add_line_stiffness(const Poses& poses, Array<double, 2>& matrix) const {
    for (const mooring::Hanging& hanging : lines_) {
        std::vector<body::Terms> motions(hanging.stiffness().extent(0));
        for (int k = 0; k < std::ssize(motions); ++k) {
            const mooring::Node& node = hanging.network().nodes[k / 3];
            for (int i = 0; i < 6; ++i)
                motions[k].emplace_back(6 * node.body + i, mode_at(i, node.position - poses[node.body].center)[k % 3]);
        }
        for (int i = 0; i < std::ssize(motions); ++i) {
            for (int j = 0; j < std::ssize(motions); ++j)
                body::add_outer(matrix, hanging.stiffness()(i, j), motions[i], motions[j]);
        }
    }
}

Array<double, 2> Statics::stiffness(const Poses& poses, std::span<const double> multipliers) const {
    Array<double, 2> matrix = springs_;
    for (std::size_t f = 0; f < floaters_.size(); ++f) {
        const int body = floaters_[f].body;
        body::add_block(matrix, 6 * body, mesh::buoyancy_stiffness(immersed_[f], poses[body].center, input_.water));
    }
    for (const auto& [body, place, force, moment] : pulls(poses)) {
        for (int n = 0; n < 9; ++n)
            matrix(6 * body + 3 + n / 3, 6 * body + 3 + n % 3) -=
                cross(mode_at(3 + n % 3, place - poses[body].center), force)[n / 3];
    }
    add_line_stiffness(poses, matrix);
    for (std::size_t j = 0; j < joints_.size(); ++j) {
        const LargeJoint& joint = joints_[j];
        const auto forces_after = [&](int i, double step) {
            std::array<double, 6> motion{};
            motion[i % 6] = step;
            std::array<Pose, 2> pair = joint.poses_in(poses);
            pair[i / 6] = pair[i / 6].moved(motion.data());
            return joint.forces(pair, multipliers.subspan(first_locks_[j]));
        };
        visit_modes(joint, [&](int i, int column) {
            constexpr double step = 1e-5;
            const std::array<double, 12> ahead = forces_after(i, step), behind = forces_after(i, -step);
            visit_modes(joint, [&](int k, int row) { matrix(row, column) -= (ahead[k] - behind[k]) / (2 * step); });
        });
    }
    return matrix;
}

}  // namespace havelock::equilibrium

#include "havelock/dynamics/restraints.hpp"

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/body/stiff_springs.hpp"
#include "havelock/model/mode_scales.hpp"

namespace havelock::dynamics {
namespace {

Array<double, 2> definite_inertia(const Kinematics& kinematics, const Results& results) {
    const model::ModeTable& modes = kinematics.modes();
    Array<double, 2> inertia(modes.size(), modes.size());
    for (int b = 0; b < modes.bodies(); ++b) {
        const int first = model::ModeTable::first_rigid(b);
        const HullSpread& hull = kinematics.spread(b);
        double water = results.water.density * results.bodies[b].volume;
        if (!(water > 0)) water = std::max(results.mass_matrix(first, first), 1.0);
        Matrix3 shell = hull.inertia();
        for (int n = 0; n < 9; ++n) shell[n / 3][n % 3] *= water;
        body::add_block(inertia, first,
                        body::rigid_body_mass(water, hull.centroid - kinematics.reference_point(b), shell));
        body::add_block(inertia, first, results.bodies[b].mass_matrix.value_or(Matrix6{}));
        for (const int i : std::span(modes.of_body(b)).subspan(model::rigid_modes_per_body)) {
            inertia(i, i) = std::abs(results.mass_matrix(i, i)) +
                            water * square(model::hull_displacement(modes[i], results.surface));
        }
    }
    return inertia;
}

}  // namespace

Restraints::Restraints(const Case& input, const Kinematics& kinematics, const Results& results)
    : stiffness(results.external_stiffness),
      damping(results.external_damping),
      inertia(definite_inertia(kinematics, results)),
      metric(inertia) {
    const model::ModeTable& modes = kinematics.modes();
    std::vector<double> moving_inertia(modes.size());
    for (int i = 0; i < modes.size(); ++i) {
        const int surge = model::ModeTable::first_rigid(modes[i].body);
        for (const int j : modes.of_body(modes[i].body)) metric(i, j) /= inertia(surge, surge);
        if (!modes[i].held) moving_inertia[i] = inertia(i, i);
    }

    for (const Joint& joint : input.joints) {
        Link& link = links.emplace_back(joint, kinematics);
        const auto lock = [&](const Freedom& freedom, Lock::Source source) {
            const double scale = freedom.turns() ? link.size : 1;
            locks.push_back({body::scaled(scale, freedom.motion),
                             source,
                             static_cast<int>(links.size()) - 1,
                             {scale * freedom.load.force, scale * freedom.load.moment}});
        };
        for (const Freedom& freedom : link.locked) lock(freedom, Lock::Source::joint);
        std::erase_if(link.sprung, [&](const Freedom& freedom) {
            double mobility = 0;
            for (const auto& [mode, factor] : freedom.motion) {
                if (!modes[mode].held) mobility += square(factor) / inertia(mode, mode);
            }
            const bool stiff = std::max(joint.stiffness, joint.damping) * mobility > body::as_good_as_rigid;
            if (stiff) lock(freedom, Lock::Source::joint_spring);
            return stiff;
        });
    }

    const auto lock_stiff = [&](Array<double, 2>& matrix, Lock::Source source) {
        for (const Terms& row : body::take_out_stiff(matrix, moving_inertia)) {
            double size = 0;
            for (const auto& [mode, factor] : row) size += square(factor) / metric(mode, mode);
            locks.push_back({body::scaled(1 / std::sqrt(size), row), source});
        }
    };
    lock_stiff(stiffness, Lock::Source::external_spring);
    lock_stiff(damping, Lock::Source::external_damper);
}

std::vector<Terms> Restraints::rows() const {
    std::vector<Terms> all(locks.size());
    std::ranges::transform(locks, all.begin(), &Lock::row);
    return all;
}

}  // namespace havelock::dynamics

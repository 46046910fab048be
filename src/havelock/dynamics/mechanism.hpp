#pragma once

#include <optional>
#include <vector>

#include "havelock/body/motion.hpp"
#include "havelock/dynamics/lines.hpp"
#include "havelock/dynamics/steady.hpp"

namespace havelock::dynamics {

/// A state lists all that the inner loads depend on in one wave, so that each of them is one `Terms`. It starts with
/// the motions.
struct StateLayout {
    int modes = 0;
    int take_offs = 0;
    int locks = 0;
    int fairleads = 0;
    int lines = 0;
    int sections = 0;

    int velocity(int mode) const { return modes + mode; }
    int acceleration(int mode) const { return 2 * modes + mode; }
    int reaction(int mode) const { return 3 * modes + mode; }
    int take_off_force(int take_off) const { return 4 * modes + take_off; }
    int multiplier(int lock) const { return take_off_force(take_offs) + lock; }
    int fairlead_force(int fairlead, int axis) const { return multiplier(locks) + 3 * fairlead + axis; }
    int tension(int line) const { return fairlead_force(fairleads, 0) + line; }
    /// The waves' load on the piece beyond a section, about its body's reference point.
    int wave_load(int section, int component) const { return tension(lines) + 6 * section + component; }
    int size() const { return wave_load(sections, 0); }
};

/// A load on a body from something other than water or its own mass, about its moving reference point.
struct AttachedLoad {
    Vec3 place;
    Load load;
};

/// The bodies with all that joins and holds them: their equation of motion, and the loads that follow from its
/// solution.
class Mechanism {
public:
    /// `results` has its bodies, and the matrices of its equation of motion if there is one.
    Mechanism(const Case& input, const Results& results);

    const Kinematics& kinematics() const { return kinematics_; }
    const model::ModeTable& modes() const { return kinematics_.modes(); }
    /// Whether there is an equation of motion. Without one, `system` has no free mode, and there are no loads.
    bool moves() const { return restraints_.has_value(); }
    const body::MotionSystem& system() const { return system_; }
    const StateLayout& layout() const { return layout_; }
    const Restraints& restraints() const { return restraints_.value(); }
    const body::Constraints& constraints() const { return constraints_; }
    const SteadyLoads& steady() const { return steady_; }
    /// Whether a joint or a held mode, short of all six, restrains the body.
    bool is_linked(int body) const { return linked_[body]; }
    /// What the joints add to the stiffness and damping of `system`.
    const Array<double, 2>& joint_stiffness() const { return joint_stiffness_; }
    const Array<double, 2>& joint_damping() const { return joint_damping_; }

    const Lines& lines() const { return lines_; }
    /// The same mechanism, with the stiffness of its lines taken at some offset.
    Mechanism with_lines(Lines lines) const;
    /// What the lines and the steady loads add to the stiffness of `system`; empty if there are none.
    const Array<double, 2>& attached_stiffness() const { return attached_stiffness_; }
    /// The lines and the steady loads of a body at rest, about its reference point.
    const Wrench& applied(int body) const { return applied_[body]; }
    /// On each mode, what would move the bodies that are given. Their vertical forces are taken to balance.
    const std::vector<double>& unbalanced_at_rest() const { return unbalanced_; }

    /// On its first body, about its position.
    const Load& joint_load(int joint) const { return joint_loads_[joint]; }
    /// The numbers in `system().take_offs` of a joint's dampers.
    const std::vector<int>& take_offs_of(int joint) const { return take_offs_of_[joint]; }
    /// The force on a mode from the external stiffness.
    Terms mooring_load(int mode) const;
    Terms holding_load(int mode) const;
    /// The force on a rigid mode from the lines.
    Terms line_load(int mode) const;
    /// Its joints, lines and steady loads. Held modes and the case's matrices make up `reference_load`.
    std::vector<AttachedLoad> attached_loads_on(int body) const;
    Load reference_load(int body) const;
    /// A steady load that stands in for some of the body's imbalance. On a joined body it moves with the centre of
    /// gravity, so that no result depends on the reference point.
    Load balancing_load(int body, const Wrench& steady) const;

    /// One row of `motions`, which must have its reactions. The wave loads on sections are left at zero.
    std::vector<Complex> state(double omega, const body::Motions& motions, int row) const;

private:
    Terms lock_load(int mode, std::optional<Lock::Source> source) const;
    void add_pulls(const Case& input);
    void add_take_offs();
    void add_joint_loads();

    Kinematics kinematics_;
    Lines lines_;
    std::vector<std::vector<AttachedLoad>> pulls_;  ///< The lines and steady loads of each body, over a state.
    std::vector<Wrench> applied_;
    std::vector<double> unbalanced_;
    Array<double, 2> attached_stiffness_;
    std::optional<Restraints> restraints_;
    body::Constraints constraints_;
    body::MotionSystem system_;
    StateLayout layout_;
    SteadyLoads steady_;
    std::vector<bool> linked_;
    std::vector<std::optional<Vec3>> balance_points_;  ///< The centre of gravity of each body that has a joint.
    Array<double, 2> coupled_mass_;
    Array<double, 2> joint_stiffness_;
    Array<double, 2> joint_damping_;
    std::vector<Load> joint_loads_;
    std::vector<std::vector<int>> take_offs_of_;
};

}  // namespace havelock::dynamics

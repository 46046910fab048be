#pragma once

#include <memory>
#include <vector>

#include "havelock/equilibrium/large_joint.hpp"
#include "havelock/equilibrium/whole_hull.hpp"
#include "havelock/mooring/network.hpp"

namespace havelock::equilibrium {

using Poses = std::vector<Pose>;  ///< One for each body of the case.

/// A body whose place is to be found. Points are in its coordinates.
struct Floater {
    int body = 0;
    std::shared_ptr<const WholeHull> hull{};
    double mass = 0;
    Vec3 center_of_gravity{};
    /// The buoyancy of the true surface beyond that of `hull`, whose flat facets lie inside a curved one.
    SteadyLoad further_buoyancy{};
    bool is_adrift = false;  ///< Nothing acts on it in surge, sway or yaw.
};

/// The constraints of the joints, then those of springs that are as good as rigid.
struct Locks {
    std::vector<double> values{};  ///< m
    std::vector<body::Terms> rows{};
};

/// The steady loads on the bodies at any offset and angle. Vectors run over the six rigid modes of every body, along
/// the global axes and about the moving reference points.
class Statics {
public:
    /// `input` must outlive this. Throws `InputError` for a body that lacks what is needed.
    explicit Statics(const Case& input);

    const Case& input() const { return input_; }
    const Poses& given() const { return given_; }
    const std::vector<Floater>& floaters() const { return floaters_; }
    std::vector<Floater>& floaters() { return floaters_; }
    const std::vector<LargeJoint>& joints() const { return joints_; }
    /// As they hung at the last call of `forces`.
    const std::vector<mooring::Hanging>& lines() const { return lines_; }
    int modes() const { return 6 * static_cast<int>(given_.size()); }
    /// A diagonal matrix that gives each mode a fair weight.
    const Array<double, 2>& inertia() const { return inertia_; }

    Locks locks(const Poses& poses) const;
    /// All loads, with those of the locks if `multipliers` has one for each.
    std::vector<double> forces(const Poses& poses, std::span<const double> multipliers = {});
    /// Minus their derivative, for the poses of the last call of `forces`.
    Array<double, 2> stiffness(const Poses& poses, std::span<const double> multipliers) const;

private:
    /// A force that is attached to a body, at a global place.
    struct Pull {
        int body = 0;
        Vec3 place{};
        Vec3 force{};
        Vec3 moment{};
    };

    void add_floater(int body);
    void add_springs();
    std::vector<Pull> pulls(const Poses& poses) const;
    std::vector<double> stretches(const Poses& poses) const;
    void add_line_stiffness(const Poses& poses, Array<double, 2>& matrix) const;

    const Case& input_;
    Poses given_;
    std::vector<Floater> floaters_;
    std::vector<mesh::Hydrostatics> immersed_;  ///< Of each floater.
    std::vector<LargeJoint> joints_;
    std::vector<std::size_t> first_locks_{0};  ///< Of each joint, and then of the springs.
    std::vector<mooring::Hanging> lines_;
    std::vector<std::vector<Vec3>> fairleads_;  ///< Of each network, in body coordinates.
    Array<double, 2> inertia_;
    Array<double, 2> springs_;  ///< The case's matrices, which are at rest where the bodies are given.
    std::vector<body::Terms> stiff_springs_;
};

/// The mass's centre in body coordinates, if the body has one.
std::optional<Vec3> center_of_gravity_of(const Body& body);

}  // namespace havelock::equilibrium

#pragma once

#include <vector>

#include "havelock/dynamics/load.hpp"
#include "havelock/model/modes.hpp"

namespace havelock::dynamics {

/// How a body's material moves at one point.
struct PointMotion {
    Vec3 arm;  ///< From the body's reference point.
    VectorTerms displacement;
    VectorTerms shift;  ///< The displacement less that of the reference point, which follows the rigid modes alone.
    VectorTerms rotation;
    VectorTerms rigid_rotation;
};

/// How a body's wetted surface is spread out.
struct HullSpread {
    Vec3 centroid;
    Matrix3 moments{};  ///< The mean of r rᵀ, with r from the centroid.
    double size = 1;    ///< The root-mean-square of |r|.

    /// Of a shell of unit mass, about its centroid.
    Matrix3 inertia() const;
};

/// The table of modes, and what follows from it at any point of a body.
class Kinematics {
public:
    Kinematics(const Case& input, const mesh::Surface& surface);

    const model::ModeTable& modes() const { return modes_; }
    const HullSpread& spread(int body) const { return spreads_[body]; }
    const Vec3& reference_point(int body) const { return modes_[model::ModeTable::first_rigid(body)].center; }

    /// ∂uᵢ/∂xⱼ of a mode's displacement u.
    Matrix3 gradient(int mode, const Vec3& point) const;
    /// The rigid rotation that best fits the gradient, over a piece of the hull's proportions. For a slender hull that
    /// is the slope of its axis, whether or not the shape turns the cross-sections.
    Vec3 rotation(int mode, const Vec3& point) const;
    PointMotion at(int body, const Vec3& point) const;

private:
    model::ModeTable modes_;
    std::vector<HullSpread> spreads_;
};

/// Adds what a load does to the equation of motion, if its first-order part depends on the motions alone. It acts at
/// the material point `at`; its steady part keeps its direction while the body turns under it.
void add_load_stiffness(Array<double, 2>& stiffness, const model::ModeTable& modes, const PointMotion& at,
                        const Load& load);

}  // namespace havelock::dynamics

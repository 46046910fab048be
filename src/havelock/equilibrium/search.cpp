#include "havelock/equilibrium/search.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <numeric>

#include "havelock/body/constraints.hpp"
#include "havelock/body/coordinates.hpp"
#include "havelock/body/statics.hpp"
#include "havelock/mooring/line_search.hpp"

namespace havelock::equilibrium {
namespace {

constexpr int most_iterations = 600;
constexpr double largest_turn = 0.1;  // rad, in one step
// Stiffnesses are over g/size, and so are like a metacentric height over the size.
constexpr double unstable = -1e-5;
constexpr double neutral = 1e-6;
constexpr double softest = 1e-10;

class Search {
public:
    Search(Statics& statics, bool may_turn)
        : statics_(statics),
          farthest_(farthest_travel(statics)),
          metric_(statics.inertia()),
          held_(statics.modes(), true) {
        const model::ModeTable table(statics.input());
        for (const Floater& floater : statics.floaters()) {
            size_ = std::max(size_, floater.hull->size());
            for (int i = 6 * floater.body; i < 6 * floater.body + 6; ++i) {
                metric_(i, i) /= floater.mass;
                held_[i] = table[i].held || (floater.is_adrift && table[i].is_horizontal()) ||
                           (!may_turn && table[i].is_angle());
                if (!held_[i]) free_.push_back(i);
            }
        }
    }

    Outcome run(Poses poses) {
        Outcome outcome;
        for (int iteration = 0; iteration < most_iterations && !outcome.rests; ++iteration) {
            constraints_ = body::constrain(statics_.locks(poses).rows, free_, metric_);
            outcome.left = statics_.forces(poses);
            multipliers_.assign(constraints_.multipliers.extent(0), 0);
            for (int r = 0; r < std::ssize(multipliers_); ++r)
                multipliers_[r] = -work(constraints_.multipliers.slice(r).data(), outcome.left);
            if (!multipliers_.empty()) outcome.left = statics_.forces(poses, multipliers_);
            if (iteration > 0 && is_lost(poses)) break;
            outcome.rests = !take_step(outcome.left, poses);
        }
        outcome.poses = std::move(poses);
        return outcome;
    }

private:
    static double work(const double* motion, const std::vector<double>& force) {
        return std::inner_product(force.begin(), force.end(), motion, 0.0);
    }

    /// The largest turn of any body, or shift over `length`.
    static double largest(const Eigen::VectorXd& motion, double length) {
        double most = 0;
        for (int i = 0; i < motion.size(); i += 3)
            most = std::max(most, motion.segment(i, 3).norm() / (i % 6 == 0 ? length : 1));
        return most;
    }

    /// One for the longest step that is allowed.
    double boldness(const Eigen::VectorXd& motion) const {
        return largest(motion, farthest_ / 20 / largest_turn) / largest_turn;
    }

    bool is_lost(const Poses& poses) const {
        return std::ranges::any_of(statics_.floaters(), [&](const Floater& floater) {
            const Pose& pose = poses[floater.body];
            return !(norm(pose.center - statics_.given()[floater.body].center) < farthest_) ||
                   pose.tilt() > 1.25 * capsized_tilt ||
                   floater.hull->heights(pose).second < -statics_.input().water.depth;
        });
    }

    /// Turns about different axes do not commute, so a held angle is put back. With yaw alone, that is the heading.
    void shift(Poses& poses, const Eigen::VectorXd& motion) const {
        for (const Floater& floater : statics_.floaters()) {
            const int first = 6 * floater.body;
            Pose& pose = poses[floater.body] = poses[floater.body].moved(&motion[first]);
            if (!held_[first + 3] && !held_[first + 4] && !held_[first + 5]) continue;
            const Eigen::Matrix3d& given = statics_.given()[floater.body].axes;
            if (!held_[first + 3] && !held_[first + 4]) {
                pose.axes = rotation_of({0, 0, angles_of(given).z - angles_of(pose.axes).z}) * pose.axes;
                continue;
            }
            Vec3 angles = angles_of(pose.axes * given.transpose());
            for (int axis = 0; axis < 3; ++axis) angles[axis] = held_[first + 3 + axis] ? 0 : angles[axis];
            pose.axes = rotation_of(angles) * given;
        }
    }

    /// A step along the tangent opens the joints a little, and the least further motion closes them again.
    Poses moved(Poses poses, const Eigen::VectorXd& motion) const {
        shift(poses, motion);
        for (int pass = 0; pass < 30 && !multipliers_.empty(); ++pass) {
            const std::vector<double> gaps = statics_.locks(poses).values;
            const Eigen::VectorXd closing = -body::view_of(constraints_.multipliers).transpose() *
                                            Eigen::Map<const Eigen::VectorXd>(gaps.data(), std::ssize(gaps));
            shift(poses, closing);
            if (largest(closing, size_) < 1e-14) break;
        }
        return poses;
    }

    /// Newton's step, in shapes that are uncoupled but for loads that have no potential. Every stiffness is taken as
    /// positive, so that it leads away from an unstable balance. Returns false at a stable one.
    bool take_step(const std::vector<double>& force, Poses& poses) {
        const double unit = statics_.input().water.gravity / size_;
        const body::MotionSystem system{
            statics_.inertia(), {}, statics_.stiffness(poses, multipliers_), free_, constraints_.basis};
        const std::vector<body::StaticShape> shapes = body::static_shapes(system);
        if (shapes.empty()) return false;
        Eigen::MatrixXd motions(statics_.modes(), std::ssize(shapes));
        Eigen::VectorXd loads(motions.cols());
        for (int k = 0; k < loads.size(); ++k) {
            std::ranges::copy(shapes[k].motion, motions.col(k).begin());
            loads[k] = shapes[k].work_of(force);
        }
        const double imbalance = largest(motions * loads, size_) / unit;
        const double noise = 1e-6 * loads.norm();
        Eigen::MatrixXd matrix = motions.transpose() * body::view_of(system.stiffness) * motions;
        for (int k = 0; k < loads.size(); ++k) {
            const double stiffness = std::abs(shapes[k].stiffness);
            if (stiffness < neutral * unit && std::abs(loads[k]) < noise) {
                loads[k] = 0;
                matrix.row(k).setZero();
                matrix.col(k).setZero();
            }
            matrix(k, k) = std::max({stiffness, softest * unit, std::abs(loads[k]) * boldness(motions.col(k))});
        }
        Eigen::VectorXd step = motions * matrix.partialPivLu().solve(loads);
        step /= std::max(1.0, boldness(step));

        if (imbalance > 1e-11 && largest(step, size_) > 1e-10) {
            const Poses start = poses;
            mooring::step_fraction(work(step.data(), force), [&](double fraction) {
                poses = moved(start, fraction * step);
                return work(step.data(), statics_.forces(poses, multipliers_));
            });
            return true;
        }
        if (shapes.front().stiffness > unstable * unit) return false;
        const Eigen::VectorXd away = motions.col(0) / largest(motions.col(0), size_);
        poses = moved(poses, (away.maxCoeff() < -away.minCoeff() ? -0.3 : 0.3) * largest_turn * away);
        return true;
    }

    Statics& statics_;
    double farthest_;
    double size_ = 0;
    Array<double, 2> metric_;
    std::vector<bool> held_;
    std::vector<int> free_;
    body::Constraints constraints_;
    std::vector<double> multipliers_;
};

}  // namespace

double farthest_travel(const Statics& statics) {
    const Case& input = statics.input();
    double size = 0, tether = 0;
    for (const Floater& floater : statics.floaters()) {
        const double height = floater.hull->heights(statics.given()[floater.body]).first;
        size = std::max(size, floater.hull->size() + std::abs(height) / 10);
    }
    for (const mooring::Hanging& hanging : statics.lines()) {
        double length = 0;
        for (int s = 0; s < std::ssize(hanging.network().strands); ++s) length += hanging.catenary(s).length();
        tether = std::max(tether, length);
    }
    for (const Joint& joint : input.joints) {
        for (const Floater& floater : statics.floaters()) {
            if (std::ranges::count(joint.bodies, input.bodies[floater.body].name) == 0) continue;
            tether = std::max(tether, norm(joint.to.value_or(joint.position) - statics.given()[floater.body].center));
        }
    }
    return 20 * size + 3 * tether;
}

Outcome search(Statics& statics, Poses start, bool may_turn) { return Search(statics, may_turn).run(std::move(start)); }

}  // namespace havelock::equilibrium

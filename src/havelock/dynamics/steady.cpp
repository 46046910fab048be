#include "havelock/dynamics/steady.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/body/statics.hpp"

namespace havelock::dynamics {
namespace {

using Forces = std::vector<double>;  // [mode]

void add_scaled(Forces& forces, double factor, const Terms& terms) {
    for (const auto& [mode, value] : terms) forces[mode] += factor * value;
}

Forces product(const Array<double, 2>& matrix, const std::vector<double>& vector) {
    Forces result(matrix.extent(0));
    for (int i = 0; i < matrix.extent(0); ++i) {
        result[i] = std::inner_product(vector.begin(), vector.end(), matrix.slice(i).begin(), 0.0);
    }
    return result;
}

std::vector<Wrench> by_body(const Forces& forces, const model::ModeTable& modes) {
    std::vector<Wrench> loads(modes.bodies());
    for (int b = 0; b < modes.bodies(); ++b) {
        for (int c = 0; c < 6; ++c) loads[b][c] = forces[model::ModeTable::first_rigid(b) + c];
    }
    return loads;
}

class SteadyState {
public:
    SteadyState(const Kinematics& kinematics, const Restraints& restraints, std::span<const Wrench> applied,
                const Results& results)
        : kinematics_(kinematics),
          modes_(kinematics.modes()),
          restraints_(restraints),
          left_(modes_.size()),
          moorings_(modes_.size()),
          imbalance_(modes_.size()),
          joints_(restraints.links.size()) {
        for (int b = 0; b < modes_.bodies(); ++b) {
            const BodyResults& body = results.bodies[b];
            const double gravity = results.water.gravity;
            add_lift(b, body.center_of_buoyancy, results.water.density * gravity * body.volume);
            // A body that does not move needs no mass, and then has no weight.
            if (body.center_of_gravity) add_lift(b, *body.center_of_gravity, -gravity * body.mass);
            for (int c = 0; c < 6; ++c) left_[model::ModeTable::first_rigid(b) + c] += applied[b][c];
        }
        for (int l = 0; l < std::ssize(joints_); ++l) {
            const Link& link = restraints.links[l];
            if (!link.joint.tension || !link.axis) continue;
            const Freedom pull{{.force = *link.axis},
                               dot(*link.axis, link.at_first.displacement - link.at_second.displacement)};
            add_joint_load(l, -*link.joint.tension, pull.load, pull.motion);
        }
    }

    SteadyLoads solve() {
        std::vector<const Lock*> locks;
        std::vector<Terms> rows;
        for (const Lock& lock : restraints_.locks) {
            const bool preloaded = lock.link >= 0 && restraints_.links[lock.link].joint.tension;
            if (preloaded || lock.source == Lock::Source::external_damper) continue;
            locks.push_back(&lock);
            rows.push_back(lock.row);
        }
        std::vector<int> free = modes_.free_modes();
        std::erase_if(free, [&](int i) { return !modes_[i].is_rigid(); });
        body::Constraints constraints = body::constrain(rows, free, restraints_.metric);

        stretch_springs({restraints_.inertia, {}, spring_stiffness(), free, std::move(constraints.basis)});
        const Forces multipliers = product(constraints.multipliers, left_);
        for (std::size_t r = 0; r < locks.size(); ++r) {
            if (locks[r]->link >= 0) {
                add_joint_load(locks[r]->link, -multipliers[r], locks[r]->load, rows[r]);
            } else {
                add_scaled(left_, -multipliers[r], rows[r]);
                add_scaled(moorings_, -multipliers[r], rows[r]);
            }
        }
        for (int i = 0; i < modes_.size(); ++i) left_[i] = modes_[i].held ? -left_[i] : 0;
        SteadyLoads loads{joints_, by_body(moorings_, modes_), by_body(left_, modes_), by_body(imbalance_, modes_)};
        for (std::vector<Wrench>* wrenches : {&loads.joints, &loads.moorings, &loads.holding, &loads.imbalance}) {
            for (Wrench& wrench : *wrenches) clear_rounding(wrench);
        }
        return loads;
    }

private:
    /// Bodies that float in balance leave nothing else.
    void clear_rounding(Wrench& wrench) const {
        for (int c = 0; c < 6; ++c) {
            if (std::abs(wrench[c]) < 1e-12 * (c < 3 ? largest_force_ : largest_moment_)) wrench[c] = 0;
        }
    }

    void add_lift(int body, const Vec3& point, double lift) {
        largest_force_ = std::max(largest_force_, std::abs(lift));
        largest_moment_ = std::max(largest_moment_, std::abs(lift) * kinematics_.spread(body).size);
        const int first = model::ModeTable::first_rigid(body);
        for (int i = first; i < first + model::rigid_modes_per_body; ++i)
            left_[i] += lift * modes_[i].displacement(point).z;
    }

    void add_joint_load(int link, double amount, const Wrench& unit_load, const Terms& motion) {
        for (int c = 0; c < 6; ++c) joints_[link][c] += amount * unit_load[c];
        add_scaled(left_, amount, motion);
    }

    Array<double, 2> spring_stiffness() const {
        Array<double, 2> stiffness = restraints_.stiffness;
        for (const Link& link : restraints_.links) {
            for (const Freedom& freedom : link.sprung) {
                if (!link.joint.tension)
                    body::add_outer(stiffness, link.joint.stiffness, freedom.motion, freedom.motion);
            }
        }
        return stiffness;
    }

    /// Whether springs that are stretched by `amount` of `shape` are still of a piece with the bodies.
    bool within_reach(const body::StaticShape& shape, double amount) const {
        constexpr double most_sizes = 10;
        for (int b = 0; b < modes_.bodies(); ++b) {
            double mean_square = 0;
            for (const int i : modes_.of_body(b)) {
                for (const int j : modes_.of_body(b))
                    mean_square += shape.motion[i] * restraints_.metric(i, j) * shape.motion[j];
            }
            if (!(square(amount) * mean_square < square(most_sizes * kinematics_.spread(b).size))) return false;
        }
        return true;
    }

    /// Takes from `left_` all that the constraints cannot.
    void stretch_springs(const body::MotionSystem& system) {
        constexpr double softest = 1e-6;  // 1/s²
        std::vector<double> stretch(modes_.size());
        std::vector<double> acceleration(modes_.size());
        const std::vector<body::StaticShape> shapes = body::static_shapes(system);
        const auto add_motion = [](std::vector<double>& sum, double amount, const body::StaticShape& shape) {
            for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += amount * shape.motion[i];
        };
        for (const body::StaticShape& shape : shapes) {
            const double amount = shape.work_of(left_) / shape.stiffness;
            if (shape.stiffness > softest && within_reach(shape, amount)) add_motion(stretch, amount, shape);
        }

        const Forces pull = product(restraints_.stiffness, stretch);
        for (int i = 0; i < modes_.size(); ++i) {
            moorings_[i] -= pull[i];
            left_[i] -= pull[i];
        }
        for (int l = 0; l < std::ssize(joints_); ++l) {
            const Link& link = restraints_.links[l];
            for (const Freedom& freedom : link.sprung) {
                if (link.joint.tension) continue;
                add_joint_load(l, -link.joint.stiffness * body::value_of(freedom.motion, stretch), freedom.load,
                               freedom.motion);
            }
        }

        for (const body::StaticShape& shape : shapes) add_motion(acceleration, shape.work_of(left_), shape);
        const Forces relief = product(system.mass, acceleration);
        for (const int i : system.free_modes) {
            imbalance_[i] = relief[i];
            left_[i] -= relief[i];
        }
    }

    const Kinematics& kinematics_;
    const model::ModeTable& modes_;
    const Restraints& restraints_;
    Forces left_;  ///< What is not yet taken up.
    Forces moorings_;
    Forces imbalance_;
    std::vector<Wrench> joints_;
    double largest_force_ = 0;
    double largest_moment_ = 0;
};

}  // namespace

SteadyLoads steady_loads(const Kinematics& kinematics, const Restraints& restraints, std::span<const Wrench> applied,
                         const Results& results) {
    return SteadyState(kinematics, restraints, applied, results).solve();
}

}  // namespace havelock::dynamics

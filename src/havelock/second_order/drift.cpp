#include "havelock/second_order/drift.hpp"

#include <algorithm>

#include "havelock/bem/incident.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/second_order/drift_far.hpp"
#include "havelock/second_order/drift_near.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::second_order {
namespace {

/// The first-order solution with the bodies in motion. Arrays are [heading][mode or problem].
struct MovingSolution {
    MovingSolution(const bem::Solution& solution, const Array<Complex, 2>& rao)
        : motion(rao.empty() ? Array<Complex, 2>(solution.excitation.extent(0), solution.excitation.extent(1)) : rao),
          force(solution.excitation),
          weights(force.extent(0), force.extent(1) + force.extent(0)),
          absorbed_power(force.extent(0)) {
        const double omega = solution.omega;
        const int modes = force.extent(1);
        for (int h = 0; h < force.extent(0); ++h) {
            weights(h, modes + h) = 1;
            for (int i = 0; i < modes; ++i) {
                for (int j = 0; j < modes; ++j) {
                    force(h, i) +=
                        omega * Complex(omega * solution.added_mass(i, j), solution.damping(i, j)) * motion(h, j);
                }
                weights(h, i) = Complex(0, -omega) * motion(h, i);
                absorbed_power[h] += (force(h, i) * std::conj(weights(h, i))).real() / 2;
            }
        }
    }

    BodyState state(int h, int body, const Vec3& reference_point) const {
        const auto at = [&](const Array<Complex, 2>& values, int first) {
            return Phasor::of(values.slice(h).subspan(6 * body + first));
        };
        return {reference_point, at(motion, 0), at(motion, 3), at(force, 0), at(force, 3)};
    }

    Array<Complex, 2> motion;
    Array<Complex, 2> force;
    Array<Complex, 2> weights;
    std::vector<double> absorbed_power;
};

struct DriftBody {
    std::optional<ControlSurface> control;
    std::vector<DriftNode> hull;  ///< Without a control surface.
    mesh::Hydrostatics hydrostatics;
};

}  // namespace

struct DriftCalculator::State {
    /// Adds the nodes, and their images if there is one sector, to the sum of each heading.
    void integrate(std::span<const DriftNode> nodes, const bem::Solution& solution, const MovingSolution& moving,
                   const bem::Work& work, std::vector<NearFieldSum>& sums) const {
        const bem::Problem& problem = solver.problem();
        std::vector<Vec3> points(nodes.size());
        std::ranges::transform(nodes, points.begin(), &DriftNode::point);
        const bem::Flow flow = solver.flow(solution, moving.weights, {points, true, one_sector}, work);
        std::vector<DriftNode> all;
        for (int g = 0; g < (one_sector ? problem.symmetry.order() : 1); ++g) {
            for (const DriftNode& node : nodes) {
                all.push_back({node.kind, problem.symmetry.move_point(g, node.point),
                               problem.symmetry.move_direction(g, node.normal), node.weight,
                               g > 0 && node.panel >= 0 ? problem.symmetry.image[g][node.panel] : node.panel});
            }
        }
        const int modes = moving.force.extent(1);
        parallel_for(static_cast<int>(sums.size()), work, [&](int h, int) {
            const bem::IncidentWave wave(solution.omega, problem.headings[h], problem.water);
            for (int i = 0; i < std::ssize(all); ++i) {
                auto [potential, velocity] = wave.flow(all[i].point);
                for (int axis = 0; axis < 3; ++axis) velocity[axis] += flow.velocity(h, i, axis);
                potential += flow.potential(h, i);
                if (const int panel = all[i].panel; panel >= 0) {
                    const Vec3& centroid = problem.surface.panels[panel].centroid;
                    Complex below = wave.potential(centroid) + solution.potential(modes + h, panel);
                    for (int j = 0; j < modes; ++j) below += moving.weights(h, j) * solution.potential(j, panel);
                    potential = sums[h].at_waterline(all[i], centroid, below, Phasor::of(velocity));
                }
                sums[h].add(all[i], potential, Phasor::of(velocity));
            }
        });
    }

    const bem::Solver& solver;
    bool one_sector;
    std::vector<DriftBody> bodies;
};

DriftCalculator::DriftCalculator(const bem::Solver& solver, NearField method) {
    const bem::Problem& problem = solver.problem();
    const int count = static_cast<int>(problem.reference_points.size());
    state_ = std::make_unique<State>(State{solver, count == 1 && method == NearField::automatic, {}});
    for (int b = 0; b < count; ++b) {
        DriftBody& body = state_->bodies.emplace_back();
        if (method == NearField::automatic) body.control = ControlSurface::around(problem, b, state_->one_sector);
        if (!body.control) body.hull = hull_nodes(problem.surface, b);
        std::vector<mesh::Panel> panels;
        for (const int i : mesh::enclosing(problem.surface, b)) panels.push_back(problem.surface.panels[i]);
        body.hydrostatics = mesh::hydrostatics(panels);
    }
}

DriftCalculator::DriftCalculator(DriftCalculator&&) noexcept = default;
DriftCalculator::~DriftCalculator() = default;

Drift DriftCalculator::compute(const bem::Solution& solution, const Array<Complex, 2>& rao,
                               const bem::Work& work) const {
    const bem::Problem& problem = state_->solver.problem();
    const MovingSolution moving(solution, rao);
    const int headings = static_cast<int>(problem.headings.size());
    Drift drift{far_field_drift(state_->solver, solution, moving.weights, moving.absorbed_power),
                Array<double, 2>(headings, moving.force.extent(1))};
    // The flow at all nodes for all headings may not fit in memory.
    const std::size_t nodes_at_a_time = std::max(64, 500'000 / (headings * problem.symmetry.order()));
    for (int b = 0; b < std::ssize(state_->bodies); ++b) {
        const DriftBody& body = state_->bodies[b];
        const std::vector<DriftNode> nodes =
            body.control ? body.control->nodes(waves::wavenumber(solution.omega, problem.water)) : body.hull;
        std::vector<NearFieldSum> sums;
        sums.reserve(headings);
        for (int h = 0; h < headings; ++h) {
            sums.emplace_back(solution.omega, problem.water, moving.state(h, b, problem.reference_points[b]));
        }
        for (std::size_t first = 0; first < nodes.size(); first += nodes_at_a_time) {
            const auto some = std::span(nodes).subspan(first, std::min(nodes_at_a_time, nodes.size() - first));
            state_->integrate(some, solution, moving, work, sums);
        }
        for (int h = 0; h < headings; ++h) {
            const MeanLoad load = sums[h].total(body.control.has_value(), body.hydrostatics);
            for (int axis = 0; axis < 3; ++axis) {
                drift.bodies(h, 6 * b + axis) = load.force[axis];
                drift.bodies(h, 6 * b + 3 + axis) = load.moment[axis];
            }
        }
    }
    return drift;
}

bool DriftCalculator::has_control_surface(int body) const { return state_->bodies[body].control.has_value(); }

}  // namespace havelock::second_order

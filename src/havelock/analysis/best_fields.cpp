#include "havelock/analysis/best_fields.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

#include "havelock/analysis/sampler.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::analysis {
namespace {

using RigidVector = Eigen::Matrix<double, 6, 1>;

/// A point beside a hull may lie inside its other mesh. A change of more than this share of the field's peak is left
/// out.
constexpr double largest_grid_change = 0.15;

void extrapolate_grid(Array<Complex, 2>& grid, const Array<Complex, 2>& other, double share) {
    for (int problem = 0; problem < grid.extent(0); ++problem) {
        double peak = 0;
        for (const Complex value : grid.slice(problem)) peak = std::max(peak, std::norm(value));
        for (int point = 0; point < grid.extent(1); ++point) {
            const Complex change = grid(problem, point) - other(problem, point);
            if (std::norm(change) < square(largest_grid_change) * peak) grid(problem, point) += share * change;
        }
    }
}

/// The correction of least norm is a sum of the six normal velocities.
void match_rigid_loads(const mesh::Surface& surface, int body, const Vec3& center, std::array<Complex, 6> loads,
                       const std::vector<Complex>* also, std::vector<Complex>& pressure) {
    const std::vector<int> panels = mesh::wetted(surface, body);
    const auto velocities = [&](const mesh::Panel& panel) {
        const Vec3 turning = cross(panel.centroid - center, panel.normal);
        return RigidVector(panel.normal.x, panel.normal.y, panel.normal.z, turning.x, turning.y, turning.z);
    };
    Eigen::Matrix<double, 6, 6> products = Eigen::Matrix<double, 6, 6>::Zero();
    Eigen::Matrix<double, 6, 2> missing;
    double area = 0;
    for (const int p : panels) {
        const RigidVector normal = velocities(surface.panels[p]);
        const Complex force = surface.panels[p].area * (pressure[p] + (also ? (*also)[p] : 0));
        products += surface.panels[p].area * normal * normal.transpose();
        area += surface.panels[p].area;
        for (int i = 0; i < 6; ++i) loads[i] += force * normal[i];
    }
    for (int i = 0; i < 6; ++i) {
        // No pressure gives a cylinder a moment in yaw.
        products(i, i) += 1e-6 * area * (i < 3 ? 1 : area);
        missing(i, 0) = loads[i].real();
        missing(i, 1) = loads[i].imag();
    }
    const Eigen::Matrix<double, 6, 2> amounts = products.ldlt().solve(missing);
    for (const int p : panels) {
        const RigidVector normal = velocities(surface.panels[p]);
        pressure[p] -= Complex(normal.dot(amounts.col(0)), normal.dot(amounts.col(1)));
    }
}

}  // namespace

void sample_fields(Levels& levels, const Ladder& ladder, Level& shown, const Results& results,
                   std::vector<Record>& waves) {
    const std::vector<int> places = field_frequencies(shown.input, results);
    if (places.empty()) return;
    Order order{.refinement = shown.refinement, .probes = true, .fields_of = shown.refinement};
    for (const int w : places) order.omega.push_back(results.omega[w]);
    // A stored record is replaced by this one, so it must keep all else that it has.
    order.drift = ladder.rungs().size() == 1;
    if (&shown != &levels.own() || waves[places.front()].field_key.empty()) {
        std::vector<Record> sampled = levels.sweep(order);
        for (std::size_t n = 0; n < places.size(); ++n) {
            waves[places[n]].hull_potential = std::move(sampled[n].hull_potential);
            waves[places[n]].grid_potential = std::move(sampled[n].grid_potential);
        }
    }
    const std::vector<Level*>& rungs = ladder.rungs();
    if (rungs.size() < 2 || waves[places.front()].grid_potential.empty()) return;

    const auto place = std::ranges::find(rungs, &shown);
    const Level& neighbour = *(place == rungs.begin() ? place[1] : place[-1]);
    order.refinement = neighbour.refinement;
    const std::vector<Record> others = levels.sweep(order);
    const double power = accuracy::leading_order(levels.family().kind());
    const double share = 1 / (std::pow(ladder.size_of(neighbour) / ladder.size_of(shown), power) - 1);
    for (std::size_t n = 0; n < places.size(); ++n) {
        extrapolate_grid(waves[places[n]].grid_potential, others[n].grid_potential, share);
    }
}

void sample_drift(Levels& levels, const Ladder& ladder, const Results& results, std::vector<Record>& waves) {
    for (Level* level : ladder.rungs()) {
        const std::vector<int> places = level->solved_among(results.omega);
        Order order{.refinement = level->refinement, .omega = level->frequencies(), .probes = true, .drift = true};
        if (!results.rao.empty()) {
            order.motions = Array<Complex, 3>(places.size(), results.rao.extent(1), results.rao.extent(2));
            for (int n = 0; const int w : places)
                std::ranges::copy(results.rao.slice(w), order.motions.slice(n++).begin());
        }
        for (Record& record : levels.sweep(order)) {
            const double omega = record.solution.omega;
            level->records[omega] = std::move(record);
        }
    }
    if (ladder.rungs().size() > 1) return ladder.add_drift(waves);
    waves = levels.own().records_at(results.omega);
}

void match_pressure_to_loads(Results& results) {
    for (Field& field : results.fields) {
        const int w = field.w;
        const double omega = results.omega[w];
        for (int b = 0; b < std::ssize(results.bodies); ++b) {
            std::array<Complex, 6> exciting{};
            std::array<Complex, 6> radiation{};
            for (int c = 0; c < 6; ++c) {
                const int i = model::ModeTable::first_rigid(b) + c;
                exciting[c] = results.excitation(w, field.h, i);
                for (int j = 0; j < results.rao.extent(2); ++j) {
                    radiation[c] += omega * Complex(omega * results.added_mass(w, i, j), results.damping(w, i, j)) *
                                    results.rao(w, field.h, j);
                }
            }
            const Vec3& center = results.bodies[b].reference_point;
            match_rigid_loads(results.surface, b, center, exciting, &field.pressure.incident,
                              field.pressure.diffracted);
            match_rigid_loads(results.surface, b, center, radiation, nullptr, field.pressure.radiated);
        }
    }
}

}  // namespace havelock::analysis

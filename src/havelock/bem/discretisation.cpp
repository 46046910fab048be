#include "havelock/bem/discretisation.hpp"

#include <cstdlib>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

/// glibc hands large blocks back to the system as they are freed, and the right-hand sides of every frequency would pay
/// for fresh pages. Freeing one block of nearly 32 MB raises its threshold for that, as mallopt(3) describes.
void keep_freed_pages() {
    void* volatile block = std::malloc(std::size_t{31} << 20);
    std::free(block);
}

/// Six for each body. Over a panel, a turn about e gives the normal velocity (x − x₀) · (n × e).
std::vector<HullWeights> rigid_velocities(const Problem& problem) {
    const mesh::Surface& surface = problem.surface;
    std::vector<HullWeights> modes(problem.modes() - problem.further_modes.size());
    for (const int p : mesh::wetted(surface)) {
        const mesh::Panel& panel = surface.panels[p];
        const green::Spread<double> q = green::spread_of(panel);
        const Vec3 turning = cross(panel.centroid - problem.reference_points[surface.body[p]], panel.normal);
        const auto add = [&](int mode, double mean, const Vec3& moment) {
            HullWeights& weights = modes[6 * surface.body[p] + mode];
            weights.panels.push_back(p);
            weights.means.push_back(mean);
            weights.moments.push_back(moment);
            weights.values.push_back(mean);
        };
        for (int axis = 0; axis < 3; ++axis) {
            Vec3 direction;
            direction[axis] = 1;
            const Vec3 slope = cross(panel.normal, direction);
            add(axis, panel.normal[axis], {});
            add(3 + axis, turning[axis],
                {dot({q.xx, q.xy, q.xz}, slope), dot({q.xy, q.yy, q.yz}, slope), dot({q.xz, q.yz, q.zz}, slope)});
        }
    }
    return modes;
}

}  // namespace

Discretisation::Discretisation(Problem given, const Work& work, double memory)
    : problem(std::move(given)),
      full(FullSolution::choose(problem)),
      near(surface().panels, full.sources(), problem.water.depth, work),
      normal_velocities(rigid_velocities(problem)),
      gate(memory) {
    normal_velocities.insert(normal_velocities.end(), problem.further_modes.begin(), problem.further_modes.end());
    keep_freed_pages();
    if (full.matrices() == Matrices::compressed) rankine(work);
}

const CompressedLayers<float>& Discretisation::rankine(const Work& work) const {
    const std::scoped_lock lock(rankine_turn_);
    if (!rankine_)
        rankine_ =
            std::make_unique<CompressedLayers<float>>(compress_layers<float>(entries(0, green::Terms::rankine), work));
    return *rankine_;
}

}  // namespace havelock::bem

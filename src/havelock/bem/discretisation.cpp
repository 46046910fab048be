#include "havelock/bem/discretisation.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

SymmetryBasis basis_of(const Problem& problem, bool with_symmetry) {
    return {with_symmetry ? problem.symmetry : mesh::SymmetryGroup{}, problem.surface.size(),
            mesh::wetted_count(problem.surface)};
}

/// The entries that hierarchical D and S hold together: a generous fit to measured hulls.
double compressed_entries(int panels) { return panels * std::min(2.0 * panels, 420 * std::pow(panels, 0.25)); }

bool is_compressed(const Problem& problem) {
    if (problem.precision == Precision::double_only) return false;
    if (problem.method != Method::automatic) return problem.method == Method::compressed;
    // An entry of a hierarchical matrix costs several of a dense one to make.
    constexpr double break_even = 2;
    constexpr double most_dense_entries = 4e8;
    const auto dense = static_cast<double>(dense_entries(basis_of(problem, true)));
    const double compressed = compressed_entries(problem.surface.size());
    return dense > break_even * compressed || dense > std::max(most_dense_entries, compressed);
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

std::size_t frequency_bytes(const Problem& problem, const SymmetryBasis& basis, bool compressed, Precision precision) {
    const std::size_t panels = problem.surface.size();
    const std::size_t entry_bytes = precision == Precision::double_only ? 16 : 8;
    // Right-hand sides in their several forms, and the directions that an iteration keeps for them.
    constexpr std::size_t bytes_per_panel_and_problem = 700;
    constexpr std::size_t bytes_per_panel = 2000;
    constexpr std::size_t table_bytes = std::size_t{8} << 20;
    const std::size_t problems = problem.modes() + problem.headings.size();
    const std::size_t bytes = table_bytes + panels * (bytes_per_panel + problems * bytes_per_panel_and_problem);
    if (compressed) return bytes + entry_bytes * static_cast<std::size_t>(compressed_entries(problem.surface.size()));
    // LU works on a copy of a block.
    const std::size_t largest = std::ranges::max(basis.blocks(), {}, &SymmetryBasis::Block::size).size();
    return bytes + entry_bytes * (dense_entries(basis) + largest * largest);
}

}  // namespace

std::size_t dense_entries(const SymmetryBasis& basis) {
    std::size_t entries = 0;
    for (const SymmetryBasis::Block& block : basis.blocks()) {
        entries += block.unknowns.size() * (block.size() + block.hull_unknowns);
    }
    return entries;
}

Discretisation::Discretisation(Problem given, const Work& work, double memory)
    : problem(std::move(given)),
      compressed(is_compressed(problem)),
      basis(basis_of(problem, !compressed)),
      near(surface().panels, basis.representatives(), problem.water.depth, work),
      normal_velocities(rigid_velocities(problem)),
      gate(memory) {
    normal_velocities.insert(normal_velocities.end(), problem.further_modes.begin(), problem.further_modes.end());
}

std::size_t Discretisation::bytes_to_solve(Precision precision) const {
    return frequency_bytes(problem, basis, compressed && precision == Precision::automatic, precision);
}

MemoryEstimate estimate_memory(const Problem& problem) {
    const bool compressed = is_compressed(problem);
    const SymmetryBasis basis = basis_of(problem, !compressed);
    const std::size_t panels = problem.surface.size();
    return {green::NearTable::estimate_bytes(problem.surface.panels, basis.representatives()) + panels * 400,
            frequency_bytes(problem, basis, compressed, problem.precision),
            compressed ? Method::compressed : problem.method};
}

}  // namespace havelock::bem

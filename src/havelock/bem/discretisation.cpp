#include "havelock/bem/discretisation.hpp"

#include <algorithm>
#include <cmath>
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

std::size_t frequency_bytes(const Problem& problem, const SymmetryBasis& basis, bool compressed, Precision precision) {
    const std::size_t panels = problem.surface.size();
    const std::size_t entry_bytes = precision == Precision::double_only ? 16 : 8;
    constexpr std::size_t bytes_per_panel = 2000;
    constexpr std::size_t table_bytes = std::size_t{8} << 20;
    const std::size_t problems = problem.modes() + problem.headings.size();
    const std::size_t bytes = table_bytes + panels * bytes_per_panel + bytes_of_problems(panels, problems);
    if (compressed) return bytes + entry_bytes * static_cast<std::size_t>(compressed_entries(problem).wave);
    // LU works on a copy of a block.
    const std::size_t largest = std::ranges::max(basis.blocks(), {}, &SymmetryBasis::Block::size).size();
    return bytes + entry_bytes * (dense_entries(basis) + largest * largest);
}

}  // namespace

SymmetryBasis basis_of(const Problem& problem, bool with_symmetry) {
    const int panels = problem.surface.size();
    const int hull = mesh::wetted_count(problem.surface);
    return with_symmetry ? SymmetryBasis(problem.symmetry, panels, hull) : SymmetryBasis({}, panels, hull);
}

// The wave part has near blocks only along the surface.
CompressedEntries compressed_entries(const Problem& problem) {
    const double panels = problem.surface.size();
    const double shallow = static_cast<double>(std::ranges::count_if(
        problem.surface.panels, [](const mesh::Panel& panel) { return -panel.centroid.z < 4 * panel.radius; }));
    const double all = panels * std::min(2 * panels, 420 * std::pow(panels, 0.25));
    return {all, all * std::min(0.25 + shallow / panels, 0.8)};
}

bool is_compressed(const Problem& problem) {
    if (problem.precision == Precision::double_only) return false;
    if (problem.method != Method::automatic && problem.method != Method::reduced)
        return problem.method == Method::compressed;
    // An entry of a hierarchical matrix costs several of a dense one to make.
    constexpr double break_even = 2;
    constexpr double most_dense_entries = 4e8;
    const auto dense = static_cast<double>(dense_entries(basis_of(problem, true)));
    const double compressed = compressed_entries(problem).rankine;
    return dense > break_even * compressed || dense > std::max(most_dense_entries, compressed);
}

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
    keep_freed_pages();
    if (!compressed) return;
    rankine = std::make_unique<CompressedLayers<float>>(
        surface(), green::Influence<float>(surface().panels, near, 0, problem.water, green::Terms::rankine),
        green::Terms::rankine, work);
}

std::size_t Discretisation::bytes_to_solve(Precision precision) const {
    return frequency_bytes(problem, basis, compressed && precision == Precision::automatic, precision);
}

MemoryEstimate estimate_memory(const Problem& problem) {
    const bool compressed = is_compressed(problem);
    const SymmetryBasis basis = basis_of(problem, !compressed);
    const std::size_t panels = problem.surface.size();
    const auto rankine = static_cast<std::size_t>(compressed ? sizeof(float) * compressed_entries(problem).rankine : 0);
    return {green::NearTable::estimate_bytes(problem.surface.panels, basis.representatives()) + panels * 400 + rankine,
            frequency_bytes(problem, basis, compressed, problem.precision),
            compressed ? Method::compressed : problem.method};
}

}  // namespace havelock::bem

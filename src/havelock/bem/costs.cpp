#include "havelock/bem/costs.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/green/near_field.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

using namespace nanoseconds;

double iteration_vectors(double problems) { return 60 + 3 * problems; }

double dense_solution(double size, double problems) {
    return complex_term * square(size) * std::min(iteration_vectors(problems), 0.4 * size + problems);
}

double dense_entries_with_copy(const SymmetryBasis& basis) {
    return dense_entries(basis) + square(std::ranges::max(basis.blocks(), {}, &SymmetryBasis::Block::size).size());
}

std::size_t problem_count(const Problem& problem) { return problem.modes() + problem.headings.size(); }

std::size_t bytes_beside_matrices(const Problem& problem) {
    constexpr std::size_t bytes_per_panel = 2000;
    constexpr std::size_t table_bytes = std::size_t{8} << 20;
    const std::size_t panels = problem.surface.size();
    return table_bytes + panels * bytes_per_panel + bytes_of_problems(panels, problem_count(problem));
}

}  // namespace

FullSolution::FullSolution(const Problem& problem, Matrices matrices)
    : problem_(problem),
      matrices_(matrices),
      panels_(problem.surface.size()),
      basis_(basis_of(problem, matrices == Matrices::dense)),
      rankine_entries_(panels_ * std::min(2 * panels_, 420 * std::pow(panels_, 0.25))) {
    // The wave part has near blocks only along the surface.
    const auto shallow = std::ranges::count_if(
        problem.surface.panels, [](const mesh::Panel& panel) { return -panel.centroid.z < 4 * panel.radius; });
    wave_entries_ = rankine_entries_ * std::min(0.25 + shallow / panels_, 0.8);
    if (matrices == Matrices::farm) shapes_ = farm_shapes(problem.surface);
}

FullSolution FullSolution::choose(const Problem& problem) {
    const bool is_free = problem.method == Method::automatic || problem.method == Method::reduced;
    if (problem.precision == Precision::double_only) return {problem, Matrices::dense};
    if (!is_free) return {problem, problem.method == Method::compressed ? Matrices::compressed : Matrices::dense};

    // An entry of a hierarchical matrix costs several of a dense one to make.
    constexpr double break_even = 2;
    constexpr double most_dense_entries = 4e8;
    const FullSolution dense(problem, Matrices::dense);
    const auto entries = static_cast<double>(dense_entries(dense.basis()));
    const bool compress =
        entries > break_even * dense.rankine_entries_ || entries > std::max(most_dense_entries, dense.rankine_entries_);
    FullSolution whole = compress ? FullSolution(problem, Matrices::compressed) : dense;
    if (std::ranges::min(problem.surface.body) == std::ranges::max(problem.surface.body)) return whole;

    constexpr double largest_share = 0.7;
    FullSolution farm(problem, Matrices::farm);
    const auto problems = static_cast<double>(problem_count(problem));
    const bool wins = farm.cost(problems) < largest_share * whole.cost(problems) &&
                      farm.entries() < 2 * (whole.entries() + whole.shared_entries());
    return wins ? farm : whole;
}

std::vector<int> FullSolution::sources() const {
    if (matrices_ != Matrices::farm) return basis_.representatives();
    std::vector<int> panels;
    for (const FarmShape& shape : shapes_) panels.insert(panels.end(), shape.copies[0].begin(), shape.copies[0].end());
    return panels;
}

double FullSolution::skeleton_panels() const {
    double count = 0;
    for (const FarmShape& shape : shapes_) count += static_cast<double>(shape.copies.size()) * shape.likely_rank;
    return count;
}

double FullSolution::entries() const {
    if (matrices_ == Matrices::dense) return dense_entries_with_copy(basis_);
    if (matrices_ == Matrices::compressed) return wave_entries_;
    // Two layers, the system and its factors, with room for short waves.
    double count = 4 * square(std::min(1.25 * skeleton_panels(), panels_));
    for (const FarmShape& shape : shapes_) count += 3 * square(shape.size());
    return count;
}

double FullSolution::shared_entries() const { return matrices_ == Matrices::compressed ? rankine_entries_ : 0; }

double FullSolution::assembly() const {
    if (matrices_ == Matrices::dense) return green_pair * panels_ * basis_.orbits();
    if (matrices_ == Matrices::compressed) return 2 * green_pair * wave_entries_;
    constexpr double probes = 100;
    double cost = 2 * green_pair * square(skeleton_panels());
    for (const FarmShape& shape : shapes_) {
        const double each = probes * shape.size() * (green_pair + 10 * real_term * shape.likely_rank) + 1e5;
        cost += green_pair * square(shape.size()) + (shape.copies.size() + 3.0) * each;
    }
    return cost;
}

double FullSolution::product() const {
    if (matrices_ == Matrices::dense) return real_term * dense_entries(basis_);
    if (matrices_ == Matrices::compressed) return real_term * rankine_entries_;
    double terms = square(skeleton_panels());
    for (const FarmShape& shape : shapes_) terms += shape.copies.size() * square(shape.size());
    return complex_term * terms;
}

double FullSolution::cost(double problems) const {
    double cost = assembly();
    if (matrices_ == Matrices::compressed) {
        // Each direction is also preconditioned, and held against the others and the residuals.
        const double vectors = iteration_vectors(problems);
        const double upkeep = complex_term * panels_ * (2 * vectors + 5 * problems);
        return cost + vectors * (real_term * rankine_entries_ + complex_term * wave_entries_ / 2 + upkeep);
    }
    cost += problems * panels_ * 2 * pass_over_entry;
    if (matrices_ == Matrices::dense) {
        for (const SymmetryBasis::Block& block : basis_.blocks()) cost += dense_solution(block.size(), problems);
        return cost;
    }
    const double waves = std::max(0.0, problems - problem_.modes());
    // The copies' modes are much alike, and the likely rank is a generous one.
    for (const FarmShape& shape : shapes_)
        cost += dense_solution(shape.size(), 0.6 * shape.likely_rank + 6 + shape.copies.size() * waves);
    return cost + dense_solution(skeleton_panels(), problems) + problems * product();
}

SymmetryBasis basis_of(const Problem& problem, bool with_symmetry) {
    const int panels = problem.surface.size();
    const int hull = mesh::wetted_count(problem.surface);
    return with_symmetry ? SymmetryBasis(problem.symmetry, panels, hull) : SymmetryBasis({}, panels, hull);
}

std::size_t dense_entries(const SymmetryBasis& basis) {
    std::size_t entries = 0;
    for (const SymmetryBasis::Block& block : basis.blocks()) {
        entries += block.unknowns.size() * (block.size() + block.hull_unknowns);
    }
    return entries;
}

std::size_t bytes_to_solve(const Problem& problem, const FullSolution& solution) {
    return bytes_beside_matrices(problem) + static_cast<std::size_t>(sizeof(std::complex<float>) * solution.entries());
}

std::size_t bytes_to_solve_in_double(const Problem& problem, const SymmetryBasis& basis) {
    return bytes_beside_matrices(problem) + static_cast<std::size_t>(sizeof(Complex) * dense_entries_with_copy(basis));
}

MemoryEstimate estimate_memory(const Problem& problem) {
    const FullSolution solution = FullSolution::choose(problem);
    return {green::NearTable::estimate_bytes(problem.surface.panels, solution.sources()) +
                problem.surface.panels.size() * 400 +
                static_cast<std::size_t>(sizeof(float) * solution.shared_entries()),
            problem.precision == Precision::double_only ? bytes_to_solve_in_double(problem, solution.basis())
                                                        : bytes_to_solve(problem, solution),
            solution.matrices() == Matrices::compressed ? Method::compressed : problem.method};
}

}  // namespace havelock::bem

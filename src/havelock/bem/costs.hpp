#pragma once

#include "havelock/bem/farm_layout.hpp"
#include "havelock/bem/solver.hpp"
#include "havelock/bem/symmetry_basis.hpp"

/// Counts of operations. Nothing is timed, so a case is always solved the same way.
namespace havelock::bem {

/// Nanoseconds on one core with AVX2. Only their ratios matter.
namespace nanoseconds {
inline constexpr double green_pair = 8;
inline constexpr double real_term = 0.035;
inline constexpr double complex_term = 0.11;
inline constexpr double pass_over_entry = 10;
inline constexpr double green_tables = 3e6;
}  // namespace nanoseconds

/// How the matrices of a frequency are held in single precision.
enum class Matrices {
    dense,       ///< A block for each representation of the symmetry group.
    compressed,  ///< Hierarchical matrices.
    farm,        ///< A block for each shape of body, and skeletons between the bodies.
};

/// The size and the cost of one frequency that is solved in full.
class FullSolution {
public:
    /// `problem` must outlive this. Allocates nothing large.
    FullSolution(const Problem& problem, Matrices matrices);
    /// With the matrices that suit the problem and its options.
    static FullSolution choose(const Problem& problem);

    Matrices matrices() const { return matrices_; }
    /// Without symmetry unless the matrices are dense.
    const SymmetryBasis& basis() const { return basis_; }
    /// Empty unless they are a farm's.
    const std::vector<FarmShape>& shapes() const { return shapes_; }
    /// The panels whose near integrals are needed again and again.
    std::vector<int> sources() const;

    /// The complex entries that a frequency holds, with the copy that LU makes.
    double entries() const;
    /// The real ones that all frequencies share.
    double shared_entries() const;

    double assembly() const;
    /// Of a real layer with a complex vector.
    double product() const;
    /// Assembly and solution for so many right-hand sides, without the sums that every method makes.
    double cost(double problems) const;

private:
    double skeleton_panels() const;

    const Problem& problem_;
    Matrices matrices_;
    double panels_;
    SymmetryBasis basis_;
    std::vector<FarmShape> shapes_;
    /// The entries that hierarchical D and S hold together: a generous fit to measured hulls.
    double rankine_entries_;
    double wave_entries_;
};

SymmetryBasis basis_of(const Problem& problem, bool with_symmetry);

/// The number of entries in the dense blocks of D and S together.
std::size_t dense_entries(const SymmetryBasis& basis);

/// Memory for so many right-hand sides, in their several forms and with the directions that an iteration keeps.
inline std::size_t bytes_of_problems(std::size_t panels, std::size_t problems) { return 700 * panels * problems; }

/// Of one frequency.
std::size_t bytes_to_solve(const Problem& problem, const FullSolution& solution);
/// The same with dense matrices in double precision.
std::size_t bytes_to_solve_in_double(const Problem& problem, const SymmetryBasis& basis);

}  // namespace havelock::bem

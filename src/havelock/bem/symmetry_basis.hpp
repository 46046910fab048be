#pragma once

#include <array>
#include <vector>

#include "havelock/bem/columns.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::bem {

inline bool has_real_blocks(const mesh::SymmetryGroup& group) { return group.mirror || group.rotations <= 2; }

/// A matrix that commutes with a group has one block for each irreducible representation ρ, in the basis of the panel
/// functions e(g·a) = [ρ(g) u]ₖ. Here a is the first panel of an orbit, u is a vector that the elements fixing a leave
/// unchanged, and each k gives the same block (Allgower, Böhmer, Georg and Miranda 1992, doi:10.1137/0729034).
class SymmetryBasis {
public:
    struct Unknown {
        int orbit = 0;
        std::array<double, 2> weight{};  ///< u / √(number of elements that fix the panel)
    };

    struct Block {
        int dimension = 1;    ///< Of ρ.
        int first_entry = 0;  ///< ρ(g)ₖₚ is column `first_entry + k * dimension + p` of `representations()`.
        std::vector<Unknown> unknowns;  ///< By ascending orbit, so those of the hull come first.
        int hull_unknowns = 0;
        bool all_orbits_free = true;  ///< No panel lies across a plane or the axis.

        int size() const { return static_cast<int>(unknowns.size()); }
    };

    SymmetryBasis(const mesh::SymmetryGroup& group, int panels, int hull_panels);

    int order() const { return order_; }
    int orbits() const { return static_cast<int>(representatives_.size()); }
    const std::vector<int>& representatives() const { return representatives_; }
    /// [element][orbit]: the panel that the element moves the orbit's first panel onto.
    const std::vector<int>& members() const { return members_; }
    const std::vector<Block>& blocks() const { return blocks_; }
    /// [element][entry]
    const Columns& representations() const { return representations_; }

    /// The coefficients of functions on all panels, or on the hull alone. For each block, they have `dimension` times
    /// as many columns. The basis is orthonormal; that of a transposed matrix is its conjugate.
    std::vector<Columns> split(Columns values, Form form) const;
    Columns join(std::vector<Columns> parts, Form form, bool hull_only) const;

private:
    int order_;
    int panels_;
    int hull_panels_;
    int hull_orbits_ = 0;
    std::vector<int> representatives_;
    std::vector<int> members_;
    std::vector<Block> blocks_;
    Columns representations_;
};

}  // namespace havelock::bem

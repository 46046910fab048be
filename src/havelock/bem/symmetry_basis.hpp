#pragma once

#include <array>
#include <span>
#include <vector>

#include "havelock/bem/group_transform.hpp"
#include "havelock/linear/product.hpp"

namespace havelock::bem {

/// Factors for the rows and for the columns of a matrix. None stand for ones.
struct Scaling {
    std::span<const double> rows{};
    std::span<const double> columns{};
};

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
        int first_entry = 0;  ///< ρ(g)ₖₚ is column `first_entry + k * dimension + p` of the transform's entries.
        std::vector<Unknown> unknowns;  ///< By ascending orbit, so those of the hull come first.
        int hull_unknowns = 0;
        bool all_orbits_free = true;     ///< No panel lies across a plane or the axis.
        std::vector<int> first_unknown;  ///< Of each orbit, and one past the last.

        int size() const { return static_cast<int>(unknowns.size()); }
    };

    SymmetryBasis(const mesh::SymmetryGroup& group, int panels, int hull_panels);

    int order() const { return order_; }
    int orbits() const { return static_cast<int>(representatives_.size()); }
    const std::vector<int>& representatives() const { return representatives_; }
    /// [element][orbit]: the panel that the element moves the orbit's first panel onto.
    const std::vector<int>& members() const { return members_; }
    const std::vector<Block>& blocks() const { return blocks_; }
    const GroupTransform& transform() const { return transform_; }

    /// The coefficients of scaled functions on all panels, or on the hull alone. Each block's bundle has `dimension`
    /// times as many vectors, [partner, column]. The basis is orthonormal; that of a transposed matrix is its
    /// conjugate.
    template <class Real>
    std::vector<linear::Bundle<Real>> split(const Columns& values, Form form, const Scaling& scaling = {},
                                            int threads = 1) const;
    /// The functions again, `count` of them, which are then scaled.
    template <class Real>
    Columns join(const std::vector<linear::Bundle<Real>>& parts, int count, Form form, bool hull_only,
                 const Scaling& scaling = {}, int threads = 1) const;

private:
    /// Calls `task(first, end, room)` for runs of orbits whose `count` values for each element stay in the cache.
    template <class Real, class Task>
    void for_each_run(bool hull_only, int count, int threads, Task task) const;

    int order_;
    int panels_;
    int hull_panels_;
    int hull_orbits_ = 0;
    std::vector<int> representatives_;
    std::vector<int> stabiliser_sizes_;  ///< So many elements give each panel of an orbit, all with the same value.
    std::vector<int> members_;
    std::vector<Block> blocks_;
    GroupTransform transform_;
};

}  // namespace havelock::bem

#pragma once

#include "havelock/bem/equations.hpp"

namespace havelock::bem {

/// A few real functions on the panels, orthonormal in ∫ f g dS, in each block of a symmetry group.
///
/// A `Form` says what a column holds, as for `area_scale`. A column may end with the hull.
class Subspace {
public:
    explicit Subspace(const Problem& problem);

    /// For each block, [function][partner, column].
    using Coefficients = std::vector<Columns>;

    /// Grows until each column is within `tolerance` of it, relative to the column's norm. Returns how far they were.
    double add(Form form, const Columns& columns, double tolerance, int threads);

    Coefficients project(Form form, const Columns& columns, int threads) const;
    Columns expand(Form form, const Coefficients& coefficients, bool hull_only, int threads) const;

    /// S and D within one block.
    using Layers = LayerPair<linear::RealMatrix>;
    std::vector<Layers> project(const RealLayers& layers, int threads) const;

    /// The `area_scale`.
    const Eigen::VectorXd& scale(Form form) const { return form == Form::plain ? root_area_ : inverse_root_area_; }
    /// How much of the functions' squares lies on each panel. The sum is one.
    std::vector<double> shares() const;

    /// The problem's own group, or none if its blocks are complex.
    const mesh::SymmetryGroup& group() const { return group_; }
    const std::vector<SymmetryBasis::Block>& blocks() const { return basis_.blocks(); }
    int size(std::size_t block) const { return static_cast<int>(functions_[block].cols()); }

private:
    std::vector<linear::Bundle<float>> split_units(Form form, const Columns& columns, const Eigen::VectorXd& norms,
                                                   int threads) const;

    mesh::SymmetryGroup group_;
    SymmetryBasis basis_;
    Eigen::VectorXd root_area_;
    Eigen::VectorXd inverse_root_area_;
    std::vector<linear::RealMatrix> functions_;  ///< For each block, [unknown][function]; times the roots of the areas.
};

/// A x for a real matrix, in single precision however small or large a column of x is.
Columns times(const linear::View<float>& a, const Columns& x, int threads);

/// Of each function, over all blocks and partners.
Eigen::VectorXd norms_of(const Subspace::Coefficients& parts);

/// The columns over their norms, which repeat for each partner.
linear::Bundle<float> unit_bundle(const Columns& x, const Eigen::VectorXd& norms);

/// Directions (rad) that, with their images under a real group and their opposites, make at least `count` evenly spaced
/// ones. The opposite of a plane wave is its conjugate.
std::vector<double> sector_directions(const mesh::SymmetryGroup& group, int count);

}  // namespace havelock::bem

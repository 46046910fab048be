#pragma once

#include <vector>

#include "havelock/bem/columns.hpp"
#include "havelock/linear/mix.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::bem {

inline bool has_real_blocks(const mesh::SymmetryGroup& group) { return group.mirror || group.rotations <= 2; }

/// The Fourier transform of a cyclic or dihedral group: from a value for each element g to one for each entry of each
/// irreducible representation ρ. It uses conj ρ(g) in the plain form, and ρ(g) in the transposed.
class GroupTransform {
public:
    explicit GroupTransform(const mesh::SymmetryGroup& group);

    /// Of each representation.
    const std::vector<int>& dimensions() const { return dimensions_; }
    /// [element][entry]; those of a representation follow one another by rows.
    const Columns& entries() const { return entries_; }

    template <class Real>
    struct Result {
        linear::Matrix<Real> values;
        linear::Matrix<Real> scratch;
    };
    /// Transforms each row. `tall` must be contiguous.
    template <class Real>
    void forward(linear::ConstMatrixView<Real> tall, Form form, Result<Real>& out) const;
    /// Its adjoint.
    template <class Real>
    void backward(linear::ConstMatrixView<Real> tall, Form form, Result<Real>& out) const;

private:
    std::vector<int> dimensions_;
    Columns entries_;
    std::vector<linear::Mixer> factors_;  ///< Of the entries, if those are real.
    std::vector<linear::Mixer> transposed_factors_;
};

}  // namespace havelock::bem

#pragma once

#include "havelock/bem/discretisation.hpp"

namespace havelock::bem {

template <class Real>
using DenseBlocks = LayerPair<std::vector<Eigen::Map<linear::Matrix<Real>>>>;

/// Fills the blocks of S and D, one of each for every representation of the symmetry group.
template <class Real>
void assemble_blocks(const Discretisation& discretisation, double omega, DenseBlocks<Real>& blocks, const Work& work);

}  // namespace havelock::bem

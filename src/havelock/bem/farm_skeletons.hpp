#pragma once

#include "havelock/bem/farm_layout.hpp"
#include "havelock/bem/layer_entries.hpp"
#include "havelock/linear/orthonormal.hpp"

namespace havelock::bem {

/// The few panels through which a body meets the others: between two bodies, a block of a layer is
///
///     rows.weights · (the layer on the skeletons, per unit area of its columns) · columns[layer].weightsᵀ
///
/// (Cheng, Gimbutas, Martinsson and Rokhlin 2005, doi:10.1137/030602678).
struct Skeletons {
    linear::Skeleton rows;
    LayerPair<linear::Skeleton> columns;  ///< Their weights include the panels' areas.
};

/// They serve every copy: each is held against random panels of the other bodies, until those bring nothing new.
Skeletons find_skeletons(const LayerEntries& entries, const FarmShape& shape, const CancelCheck& cancelled);

}  // namespace havelock::bem

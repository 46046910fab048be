#pragma once

#include "havelock/bem/layer_entries.hpp"

namespace havelock::bem {

/// Some terms of S and D as hierarchical matrices. If `Scalar` is real, they are the real parts.
template <class Scalar>
using CompressedLayers = LayerPair<linear::Compressed<Scalar>>;

template <class Scalar>
CompressedLayers<Scalar> compress_layers(const LayerEntries& entries, const Work& work);

/// The potentials at points in the water of a source on each panel, wetted or not.
linear::CompressedMatrix compress_sources(const mesh::Surface& surface, std::span<const Vec3> points, double omega,
                                          const Water& water, const Work& work);

}  // namespace havelock::bem

#pragma once

#include "havelock/green/influence.hpp"
#include "havelock/linear/solver.hpp"
#include "havelock/mesh/surface.hpp"

namespace havelock::bem {

enum class Layer { single, dipole };

/// The matrices S and D of equations.hpp, or the same block of each.
template <class Matrix>
struct LayerPair {
    Matrix single;
    Matrix dipole;

    const Matrix& operator[](Layer layer) const { return layer == Layer::single ? single : dipole; }
    Matrix& operator[](Layer layer) { return layer == Layer::single ? single : dipole; }
};

/// Any entries of S and D at one frequency, in single precision and without symmetry. The jump goes with the Rankine
/// terms. Its functions are thread-safe.
class LayerEntries {
public:
    /// `surface` and `near` must outlive this.
    LayerEntries(const mesh::Surface& surface, const green::NearTable& near, double omega, const Water& water,
                 green::Terms terms, green::Sampling sampling);
    /// With a row for each of some points in the water, which must outlive this.
    LayerEntries(const mesh::Surface& surface, std::span<const Vec3> points, double omega, const Water& water);

    /// Both layers cost no more than one. The single layer is zero in the columns of panels that are not wetted.
    LayerPair<linear::Matrix<float>> block(std::span<const int> rows, std::span<const int> columns) const;

    /// If `Scalar` is real, the real parts.
    template <class Scalar>
    void fill(Layer layer, std::span<const int> rows, std::span<const int> columns,
              Eigen::Ref<linear::Dense<Scalar>> out) const;

    const mesh::Surface& surface() const { return surface_; }
    green::Terms terms() const { return terms_; }

private:
    template <class Use>
    void for_each_line(std::span<const int> rows, std::span<const int> columns, Use use) const;

    const mesh::Surface& surface_;
    green::Terms terms_ = green::Terms::all;
    bool has_jump_ = false;
    green::Influence<float> influence_;
};

}  // namespace havelock::bem

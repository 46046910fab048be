#pragma once

#include <vector>

#include "havelock/linear/solver.hpp"

namespace havelock::linear {

/// A small real square matrix that falls into blocks, such as a factor of a group's Fourier transform.
class Mixer {
public:
    struct Block {
        std::vector<int> rows;
        std::vector<int> columns;
        Eigen::MatrixXd weights;
    };

    Mixer() = default;
    /// Each row and each column is in exactly one block.
    explicit Mixer(std::vector<Block> blocks);

    Mixer transposed() const;

    /// `out` = `tall` · this. `tall` must be contiguous, and is not to be `out`.
    template <class Real>
    void apply(ConstMatrixView<Real> tall, Matrix<Real>& out) const;

private:
    std::vector<Block> blocks_;
    std::vector<RealMatrix> single_weights_;
};

}  // namespace havelock::linear

#pragma once

#include "havelock/linear/solver.hpp"

namespace havelock::linear {

/// `out` = `tall` · `square`, for a small square matrix such as a group's Fourier transform. Half the work is saved if
/// that is real. `tall` must be contiguous, and is not to be `out`.
template <class Real>
void mix_columns(ConstMatrixView<Real> tall, const Matrix<Real>& square, Matrix<Real>& out);

}  // namespace havelock::linear

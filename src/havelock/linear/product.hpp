#pragma once

#include "havelock/linear/solver.hpp"

/// The product of a few vectors with a large matrix, which is read once and in place. A general matrix product copies
/// the large matrix into packed panels first, and with few vectors that takes as long as the arithmetic.
namespace havelock::linear {

using Index = Eigen::Index;

/// Vectors stored as the rows of a matrix, so that SIMD lanes run across them. Rows of zeros pad it to whole registers.
template <class Real>
using Bundle = Matrix<Real>;

/// The number of rows of a bundle that holds `count` vectors.
template <class Real>
Index padded(Index count);

template <class Real>
Bundle<Real> to_bundle(const Matrix<Real>& columns) {
    Bundle<Real> bundle(padded<Real>(columns.cols()), columns.rows());
    for (Index i = 0; i < bundle.cols(); ++i) {
        std::complex<Real>* to = bundle.data() + i * bundle.rows();
        for (Index c = 0; c < bundle.rows(); ++c) to[c] = c < columns.cols() ? columns(i, c) : Real{0};
    }
    return bundle;
}

/// The right-hand factor of a product: a view with any strides.
template <class Scalar>
struct View {
    const Scalar* data = nullptr;
    Index rows = 0;
    Index columns = 0;
    Index row_step = 1;
    Index column_step = 0;
    bool conjugated = false;

    View transpose() const { return {data, columns, rows, column_step, row_step, conjugated}; }
    View adjoint() const { return {data, columns, rows, column_step, row_step, !conjugated}; }
    View middle_rows(Index first, Index count) const {
        return {data + first * row_step, count, columns, row_step, column_step, conjugated};
    }
    View middle_columns(Index first, Index count) const {
        return {data + first * column_step, rows, count, row_step, column_step, conjugated};
    }
};

template <class Real>
using Factor = View<std::complex<Real>>;

/// A view of a column-major matrix or of a block of one.
template <class Block>
View<typename Block::Scalar> factor(const Block& matrix) {
    return {matrix.data(), matrix.rows(), matrix.cols(), 1, matrix.outerStride()};
}

template <class Real>
View<Real> real_part(const Factor<Real>& a) {
    return {reinterpret_cast<const Real*>(a.data), a.rows, a.columns, 2 * a.row_step, 2 * a.column_step};
}

/// result += sign · left · right. `left` and `result` have a padded number of rows.
template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const Factor<Real>& right);

/// The same with a real factor, which is half the work.
template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const View<Real>& right);

/// The same, with threads if the product is large enough to repay them.
template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const Factor<Real>& right,
                 int threads);

/// left · right, where `left` has a padded number of rows.
template <class Real>
Bundle<Real> product(const Bundle<Real>& left, const Factor<Real>& right, int threads = 1);

/// left · right for real matrices of any size. The result does not depend on the threads.
RealMatrix real_product(const View<float>& left, const View<float>& right, int threads = 1);

/// left · right for a real factor, where `left` has a padded number of rows. The result does not depend on the threads.
Bundle<float> product(const Bundle<float>& left, const View<float>& right, int threads = 1);

/// A x for a real matrix. The result does not depend on the threads.
Matrix<float> multiply_real(const View<float>& a, const Matrix<float>& x, int threads = 1);

/// The factor that applies `a`, in the given form, to each vector of a bundle: (A x)ᵀ = xᵀ Aᵀ.
template <class Scalar>
View<Scalar> acting_on_bundles(const View<Scalar>& a, Form form) {
    return form == Form::plain ? a.transpose() : a;
}

/// The squared norm of each vector.
template <class Real>
Eigen::VectorXd squared_norms(const Bundle<Real>& bundle);

}  // namespace havelock::linear

#pragma once

#include <random>

#include "havelock/linear/solver.hpp"

namespace havelock::linear::testing {

template <class Real>
Matrix<Real> random_matrix(int rows, int columns, unsigned seed) {
    std::mt19937 generator(seed);
    std::uniform_real_distribution<Real> uniform(-1, 1);
    Matrix<Real> result(rows, columns);
    for (Eigen::Index i = 0; i < result.size(); ++i) result(i) = {uniform(generator), uniform(generator)};
    return result;
}

/// The product by its definition, in double precision.
Matrix<double> plain_product(const Matrix<double>& a, Form form, const Matrix<double>& x);

/// The largest |found − expected| / |expected| of any column; NaN if there is one.
double column_error(const Matrix<double>& found, const Matrix<double>& expected);

template <class Real>
Matrix<double> widen(const Matrix<Real>& matrix) {
    return matrix.template cast<std::complex<double>>();
}

}  // namespace havelock::linear::testing

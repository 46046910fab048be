#include "matrices.hpp"

namespace havelock::linear::testing {

Matrix<double> plain_product(const Matrix<double>& a, Form form, const Matrix<double>& x) {
    Matrix<double> y = Matrix<double>::Zero(form == Form::plain ? a.rows() : a.cols(), x.cols());
    for (Eigen::Index k = 0; k < x.cols(); ++k)
        for (Eigen::Index j = 0; j < a.cols(); ++j)
            for (Eigen::Index i = 0; i < a.rows(); ++i) {
                if (form == Form::plain)
                    y(i, k) += a(i, j) * x(j, k);
                else
                    y(j, k) += a(i, j) * x(i, k);
            }
    return y;
}

double column_error(const Matrix<double>& found, const Matrix<double>& expected) {
    double largest = 0;
    for (Eigen::Index k = 0; k < found.cols(); ++k) {
        const double error = (found.col(k) - expected.col(k)).norm() / (expected.col(k).norm() + 1e-300);
        if (std::isnan(error)) return error;
        largest = std::max(largest, error);
    }
    return largest;
}

}  // namespace havelock::linear::testing

#pragma once

#include <Eigen/Core>
#include <complex>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "havelock/core/progress.hpp"
#include "havelock/core/vec3.hpp"

/// Linear systems of the second kind with many right-hand sides. `Real` is float or double.
namespace havelock::linear {

template <class Real>
using Matrix = Eigen::Matrix<std::complex<Real>, Eigen::Dynamic, Eigen::Dynamic>;
template <class Real>
using MatrixView = Eigen::Ref<Matrix<Real>>;
template <class Real>
using ConstMatrixView = Eigen::Ref<const Matrix<Real>>;

/// Whether a matrix acts as it stands, or as its transpose (not conjugated).
enum class Form { plain, transposed };

enum class Method { automatic, lu, iteration };

struct SolveOptions {
    Form form = Form::plain;
    Method method = Method::automatic;
    double tolerance = 1e-5;  ///< On |b − A x| / |b| for each column.
    int threads = 1;
    CancelCheck cancelled{};
    /// Optional, for each column: a norm that stands in for |b| where it is larger. A symmetry block passes the norm
    /// of the whole right-hand side, so that no work goes into parts of it that are negligible.
    std::span<const double> scales{};
};

struct SolveReport {
    std::string_view method;  ///< "lu" or "iteration"
    int iterations = 0;
    double residual = 0;  ///< The largest relative residual of any column, checked against the matrix.
    bool converged = false;
};

/// A x or Aᵀ x. `a` need not be square.
template <class Real>
Matrix<Real> multiply(ConstMatrixView<Real> a, Form form, const Matrix<Real>& x, int threads);

/// Replaces `columns` by the solution. They may be zero or linearly dependent. Falls back from iteration to LU.
template <class Real>
SolveReport solve_dense(ConstMatrixView<Real> a, Matrix<Real>& columns, const SolveOptions& options);

/// Where a row or a column lies in space.
struct Site {
    Vec3 center;
    double radius = 0;
    int kind = 0;  ///< Sites of different kinds (hull and lid) are never clustered together.
};

/// Writes the entries (rows[i], columns[j]) to out(i, j). Thread-safe; fastest for long rows or long columns.
using EntrySource = std::function<void(std::span<const int> rows, std::span<const int> columns, MatrixView<float> out)>;

struct CompressionOptions {
    double tolerance = 1e-5;
    int threads = 1;
    CancelCheck cancelled{};
};

/// A hierarchical matrix: blocks between distant clusters are stored with low rank.
class CompressedMatrix {
public:
    CompressedMatrix(std::span<const Site> rows, std::span<const Site> columns, const EntrySource& entries,
                     const CompressionOptions& options);
    CompressedMatrix(CompressedMatrix&&) noexcept;
    ~CompressedMatrix();

    Matrix<float> multiply(Form form, const Matrix<float>& x, int threads) const;
    /// As `solve_dense`, by iteration. The matrix must be square, with the same sites for rows and columns.
    SolveReport solve(Matrix<float>& columns, const SolveOptions& options) const;
    std::size_t bytes() const;

private:
    struct Blocks;
    std::unique_ptr<Blocks> blocks_;
};

}  // namespace havelock::linear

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

template <class Scalar>
using Dense = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;
using RealMatrix = Dense<float>;
template <class Real>
using Matrix = Dense<std::complex<Real>>;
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
template <class Scalar>
using Entries =
    std::function<void(std::span<const int> rows, std::span<const int> columns, Eigen::Ref<Dense<Scalar>> out)>;

struct CompressionOptions {
    double tolerance = 1e-5;
    int threads = 1;
    CancelCheck cancelled{};
    /// The kernel is singular only where a row meets a column's mirror image in z = 0, so more blocks are distant.
    bool mirrored = false;
};

/// A hierarchical matrix: blocks between distant clusters are stored with low rank. `Scalar` is float, real or complex.
template <class Scalar>
class Compressed {
public:
    Compressed(std::span<const Site> rows, std::span<const Site> columns, const Entries<Scalar>& entries,
               const CompressionOptions& options);
    Compressed(Compressed&&) noexcept;
    ~Compressed();

    Matrix<float> multiply(Form form, const Matrix<float>& x, int threads) const;
    /// As `solve_dense`, by iteration. The matrix must be square, with the same sites for rows and columns.
    /// With an `addend` on the same sites, the system is that of the sum.
    SolveReport solve(Matrix<float>& columns, const SolveOptions& options,
                      const Compressed<std::complex<float>>* addend = nullptr) const;
    std::size_t bytes() const;

private:
    template <class>
    friend class Compressed;
    struct Blocks;
    std::unique_ptr<Blocks> blocks_;
};

using EntrySource = Entries<std::complex<float>>;
using CompressedMatrix = Compressed<std::complex<float>>;

}  // namespace havelock::linear

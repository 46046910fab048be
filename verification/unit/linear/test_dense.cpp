#include <catch2/catch.hpp>

#include "havelock/core/error.hpp"
#include "matrices.hpp"

using namespace havelock;
using namespace havelock::linear;
using namespace havelock::linear::testing;

namespace {

/// The identity and a random part whose eigenvalues fill a disc of radius about `spread`.
template <class Real>
Matrix<Real> near_identity(int size, double spread) {
    Matrix<Real> a = random_matrix<Real>(size, size, size);
    a *= static_cast<Real>(spread * std::sqrt(1.5 / size));
    for (int i = 0; i < size; ++i) a(i, i) += 1;
    return a;
}

template <class Real>
SolveReport solve_and_check(const Matrix<Real>& a, const Matrix<Real>& b, const SolveOptions& options) {
    Matrix<Real> x = b;
    const SolveReport report = solve_dense<Real>(a, x, options);
    const double residual = column_error(plain_product(widen(a), options.form, widen(x)), widen(b));
    CHECK(report.converged);
    CHECK(residual < 1.1 * options.tolerance);
    CHECK(std::abs(report.residual - residual) < 0.3 * options.tolerance);
    return report;
}

}  // namespace

TEMPLATE_TEST_CASE("products of every shape match the definition", "", float, double) {
    std::mt19937 generator(1);
    for (unsigned trial = 0; trial < 60; ++trial) {
        const int limit = trial < 56 ? 40 : 500;
        const int rows = 1 + generator() % limit;
        const int columns = 1 + generator() % limit;
        const Form form = trial % 2 == 0 ? Form::plain : Form::transposed;
        const auto whole = random_matrix<TestType>(rows + 3, columns, trial);
        const auto x = random_matrix<TestType>(form == Form::plain ? columns : rows, 1 + generator() % 21, trial + 99);
        const auto found = multiply<TestType>(whole.middleRows(1, rows), form, x, 1 + trial % 3);
        const auto expected = plain_product(widen<TestType>(whole.middleRows(1, rows)), form, widen(x));
        CHECK(column_error(widen(found), expected) < 50 * std::numeric_limits<TestType>::epsilon());
    }
}

TEMPLATE_TEST_CASE("each method meets its tolerance at every size", "", float, double) {
    const double tolerance = sizeof(TestType) == 4 ? 1e-5 : 1e-11;
    for (const int size : {1, 2, 3, 5, 8, 13, 30, 67, 301})
        for (const Form form : {Form::plain, Form::transposed})
            for (const Method method : {Method::lu, Method::iteration}) {
                CAPTURE(size, form, method);
                const auto report =
                    solve_and_check(near_identity<TestType>(size, 0.4), random_matrix<TestType>(size, 1 + size % 11, 7),
                                    {.form = form, .method = method, .tolerance = tolerance, .threads = 1 + size % 2});
                CHECK(report.method == (method == Method::lu ? "lu" : "iteration"));
            }
}

TEST_CASE("LU pivots") {
    auto a = random_matrix<double>(150, 150, 3);
    for (int i = 0; i < 150; ++i) a(i, i) = 0;
    for (const Form form : {Form::plain, Form::transposed})
        solve_and_check(a, random_matrix<double>(150, 3, 4), {.form = form, .method = Method::lu, .tolerance = 1e-11});
}

TEST_CASE("dependent, zero and badly scaled right-hand sides cost no more than independent ones") {
    const auto a = near_identity<float>(400, 0.3);
    const auto independent = random_matrix<float>(400, 4, 5);
    Matrix<float> b = multiply<float>(independent, Form::plain, random_matrix<float>(4, 70, 6), 1);
    b.col(3).setZero();
    b.col(4) *= 1e-25F;
    b.col(5) *= 1e25F;
    const int steps = solve_and_check(a, independent, {.method = Method::iteration}).iterations;
    CHECK(solve_and_check(a, b, {.method = Method::iteration}).iterations <= steps + 2);
}

TEST_CASE("a right-hand side that is negligible beside its scale needs no work") {
    Matrix<float> x = random_matrix<float>(50, 1, 1);
    const std::vector<double> scales{1e8};
    const auto report =
        solve_dense<float>(near_identity<float>(50, 0.3), x, {.method = Method::iteration, .scales = scales});
    CHECK(report.converged);
    CHECK(report.iterations == 0);
}

TEST_CASE("the method follows the size, and iteration falls back to LU") {
    const auto b = random_matrix<double>(800, 2, 8);
    CHECK(solve_and_check<double>(near_identity<double>(60, 0.3), b.topRows(60), {}).method == "lu");
    CHECK(solve_and_check(near_identity<double>(800, 0.3), b, {}).method == "iteration");
    const SolveReport hard = solve_and_check(near_identity<double>(800, 3), b, {});
    CHECK(hard.method == "lu");
    CHECK(hard.iterations > 0);
}

TEST_CASE("singular and non-finite systems are never reported as solved") {
    for (const Method method : {Method::lu, Method::iteration})
        for (int fault = 0; fault < 3; ++fault) {
            auto a = near_identity<float>(20, 0.3);
            auto x = random_matrix<float>(20, 2, 9);
            if (fault == 0) a.row(4).setZero();
            if (fault == 1) a(3, 5) = std::nanf("");
            if (fault == 2) x(7, 1) = std::nanf("");
            CHECK_FALSE(solve_dense<float>(a, x, {.method = method}).converged);
        }
}

TEST_CASE("empty systems are solved, and a solve can be cancelled") {
    Matrix<float> none(0, 3);
    CHECK(solve_dense<float>(Matrix<float>(0, 0), none, {}).converged);
    Matrix<float> no_columns(100, 0);
    const auto a = near_identity<float>(100, 0.3);
    CHECK(solve_dense<float>(a, no_columns, {}).converged);
    auto x = random_matrix<float>(100, 1, 1);
    for (const Method method : {Method::lu, Method::iteration})
        CHECK_THROWS_AS(solve_dense<float>(a, x, {.method = method, .cancelled = [] { return true; }}), Cancelled);
}

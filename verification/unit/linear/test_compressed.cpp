#include <catch2/catch.hpp>
#include <numeric>

#include "havelock/core/error.hpp"
#include "havelock/linear/cross.hpp"
#include "layers.hpp"
#include "matrices.hpp"

using namespace havelock;
using namespace havelock::linear;
using namespace havelock::linear::testing;

namespace {

std::vector<int> numbers_below(std::size_t count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

Matrix<float> written_out(const EntrySource& entries, std::size_t rows, std::size_t columns) {
    Matrix<float> a(rows, columns);
    entries(numbers_below(rows), numbers_below(columns), a);
    return a;
}

EntrySource entries_of(const Matrix<float>& a) {
    return [&a](std::span<const int> rows, std::span<const int> columns, MatrixView<float> out) {
        for (int j = 0; j < std::ssize(columns); ++j)
            for (int i = 0; i < std::ssize(rows); ++i) out(i, j) = a(rows[i], columns[j]);
    };
}

}  // namespace

TEST_CASE("a compressed double layer multiplies and solves like the dense one") {
    const BoxLayer box(12, 1.5);
    const int size = static_cast<int>(box.sites.size());
    const Matrix<double> dense = widen(written_out(box.entries(), size, size));
    const CompressedMatrix compressed(box.sites, box.sites, box.entries(), {.threads = 2});
    CHECK(compressed.bytes() < 0.55 * 8 * size * size);
    const auto b = random_matrix<float>(size, 3, 1);
    for (const Form form : {Form::plain, Form::transposed}) {
        const Matrix<float> y = compressed.multiply(form, b, 1);
        CHECK(column_error(widen(y), plain_product(dense, form, widen(b))) < 3e-6);
        CHECK(column_error(widen(compressed.multiply(form, b, 3)), widen(y)) < 1e-6);
        Matrix<float> x = b;
        CHECK(compressed.solve(x, {.form = form}).converged);
        CHECK(column_error(plain_product(dense, form, widen(x)), widen(b)) < 2e-5);
    }
}

TEST_CASE("a compressed matrix may be oblong, tiny or empty") {
    const BoxLayer box(6, 1);
    for (const int width : {0, 1, 300}) {
        const CompressedMatrix compressed(box.sites, std::span(box.sites).first(width), box.entries(), {});
        const auto dense = widen(written_out(box.entries(), box.sites.size(), width));
        const auto x = random_matrix<float>(width, 2, 2);
        CHECK(column_error(widen(compressed.multiply(Form::plain, x, 2)), plain_product(dense, Form::plain, widen(x))) <
              1e-5);
    }
}

TEST_CASE("blocks without low rank are kept in full") {
    const BoxLayer box(6, 1);
    const int size = static_cast<int>(box.sites.size());
    const auto noise = random_matrix<float>(size, size, 3);
    const auto x = random_matrix<float>(size, 1, 4);
    const auto y = CompressedMatrix(box.sites, box.sites, entries_of(noise), {}).multiply(Form::plain, x, 1);
    CHECK(column_error(widen(y), plain_product(widen(noise), Form::plain, widen(x))) < 1e-5);
}

TEST_CASE("cross approximation finds parts that share no row or column") {
    for (const int small : {1, 3, 40, 100}) {
        CAPTURE(small);
        Matrix<float> a = Matrix<float>::Zero(200, 200);
        const auto of_rank_two = [](int size, unsigned seed) {
            return multiply<float>(random_matrix<float>(size, 2, seed), Form::plain,
                                   random_matrix<float>(2, size, seed + 1), 1);
        };
        a.topRightCorner(small, small) = of_rank_two(small, 5);
        a.bottomLeftCorner(200 - small, 200 - small) = of_rank_two(200 - small, 7);
        const auto found = cross_approximation(numbers_below(200), numbers_below(200), entries_of(a), {1e-5, 0, 20})
                               .value_or(LowRank<std::complex<float>>{});
        REQUIRE(found.left.cols() == 2 + std::min(small, 2));
        CHECK(column_error(plain_product(widen(found.left), Form::plain, widen(found.right).transpose()), widen(a)) <
              1e-4);
    }
}

TEST_CASE("compression stops when cancelled, and at a value that is not finite") {
    BoxLayer box(4, 1);
    CHECK_THROWS_AS(
        CompressedMatrix(box.sites, box.sites, box.entries(), {.threads = 2, .cancelled = [] { return true; }}),
        Cancelled);
    box.areas[17].x = std::nan("");
    CHECK_THROWS_AS(CompressedMatrix(box.sites, box.sites, box.entries(), {}), Error);
}

// A real factor acts alike on the real and the imaginary parts of a bundle, so two real rows can stand in for one
// complex row.
#include <algorithm>

#include "havelock/core/parallel.hpp"
#include "havelock/linear/product.hpp"

namespace havelock::linear {

RealMatrix real_product(const View<float>& left, const View<float>& right, int threads) {
    constexpr Index height = 96;
    constexpr Index depth = 160;
    RealMatrix result(left.rows, right.columns);
    parallel_for(static_cast<int>((left.rows + height - 1) / height), {threads}, [&](int band, int /*thread*/) {
        const View<float> rows = left.middle_rows(band * height, std::min(height, left.rows - band * height));
        const Index pairs = padded<float>((rows.rows + 1) / 2);
        Bundle<float> packed = Bundle<float>::Zero(pairs, depth);
        Bundle<float> sum = Bundle<float>::Zero(pairs, right.columns);
        for (Index first = 0; first < left.columns; first += depth) {
            const Index count = std::min(depth, left.columns - first);
            for (Index k = 0; k < count; ++k) {
                const float* from = rows.data + (first + k) * rows.column_step;
                auto* to = reinterpret_cast<float*>(&packed(0, k));
                if (rows.row_step == 1)
                    std::copy_n(from, rows.rows, to);
                else
                    for (Index i = 0; i < rows.rows; ++i) to[i] = from[i * rows.row_step];
            }
            add_product<float>(sum, 1, packed.leftCols(count), right.middle_rows(first, count));
        }
        for (Index j = 0; j < right.columns; ++j)
            std::copy_n(reinterpret_cast<const float*>(&sum(0, j)), rows.rows, &result(band * height, j));
    });
    return result;
}

Matrix<float> multiply_real(const View<float>& a, const Matrix<float>& x, int threads) {
    constexpr Index most_vectors = 48;
    constexpr Index height = 480;
    Matrix<float> result(a.rows, x.cols());
    for (Index first = 0; first < x.cols(); first += most_vectors) {
        const Index vectors = std::min(most_vectors, x.cols() - first);
        Bundle<float> bundle = Bundle<float>::Zero(padded<float>(vectors), x.rows());
        bundle.topRows(vectors) = x.middleCols(first, vectors).transpose();
        parallel_for(static_cast<int>((a.rows + height - 1) / height), {threads}, [&](int band, int /*thread*/) {
            const Index count = std::min(height, a.rows - band * height);
            Bundle<float> sum = Bundle<float>::Zero(bundle.rows(), count);
            add_product<float>(sum, 1, bundle, a.middle_rows(band * height, count).transpose());
            result.block(band * height, first, count, vectors) = sum.topRows(vectors).transpose();
        });
    }
    return result;
}

}  // namespace havelock::linear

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

Bundle<float> product(const Bundle<float>& left, const View<float>& right, int threads) {
    constexpr Index most_vectors = 48;
    constexpr Index width = 240;
    Bundle<float> result(left.rows(), right.columns);
    const auto groups = static_cast<int>((left.rows() + most_vectors - 1) / most_vectors);
    const auto bands = static_cast<int>((right.columns + width - 1) / width);
    parallel_for(groups * bands, {threads}, [&](int tile, int /*thread*/) {
        const Index top = tile / bands * most_vectors;
        const Index first = tile % bands * width;
        auto sum =
            result.block(top, first, std::min(most_vectors, left.rows() - top), std::min(width, right.columns - first));
        sum.setZero();
        add_product<float>(sum, 1, left.middleRows(top, sum.rows()), right.middle_columns(first, sum.cols()));
    });
    return result;
}

Matrix<float> multiply_real(const View<float>& a, const Matrix<float>& x, int threads) {
    return product(to_bundle(x), a.transpose(), threads).topRows(x.cols()).transpose();
}

}  // namespace havelock::linear

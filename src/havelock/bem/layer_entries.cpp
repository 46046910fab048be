#include "havelock/bem/layer_entries.hpp"

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

/// A row or a column of a block.
struct Line {
    int number = 0;
    bool is_column = false;

    template <class Out>
    void write(const std::vector<std::complex<float>>& values, Out& out) const {
        auto* to = is_column ? &out(0, number) : &out(number, 0);
        const Eigen::Index step = is_column ? 1 : out.outerStride();
        const Eigen::Index count = is_column ? out.rows() : out.cols();
        for (Eigen::Index n = 0; n < count; ++n, to += step) {
            if constexpr (std::is_same_v<typename Out::Scalar, float>) {
                *to = values[n].real();
            } else {
                *to = values[n];
            }
        }
    }
};

}  // namespace

LayerEntries::LayerEntries(const mesh::Surface& surface, const green::NearTable& near, double omega, const Water& water,
                           green::Terms terms, green::Sampling sampling)
    : surface_(surface),
      terms_(terms),
      has_jump_(terms != green::Terms::wave),
      influence_(surface.panels, near, omega, water, terms, sampling) {}

LayerEntries::LayerEntries(const mesh::Surface& surface, std::span<const Vec3> points, double omega, const Water& water)
    : surface_(surface), influence_(surface.panels, points, omega, water) {}

// The kernel is fastest on long lists, so it runs along the longer side.
template <class Use>
void LayerEntries::for_each_line(std::span<const int> rows, std::span<const int> columns, Use use) const {
    if (rows.empty() || columns.empty()) return;
    thread_local green::LayerValues<float> values;
    const bool by_columns = rows.size() >= columns.size();
    const std::span<const int> own = by_columns ? columns : rows;
    const std::span<const int> others = by_columns ? rows : columns;
    for (int n = 0; n < std::ssize(own); ++n) {
        if (by_columns) {
            influence_.column(own[n], others, values);
        } else {
            influence_.row(own[n], others, values);
        }
        for (std::size_t i = 0; has_jump_ && i < others.size(); ++i) {
            if (others[i] == own[n]) values.dipole[i] += static_cast<float>(mesh::traits(surface_, own[n]).jump);
        }
        use(Line{n, by_columns}, values);
    }
}

LayerPair<linear::Matrix<float>> LayerEntries::block(std::span<const int> rows, std::span<const int> columns) const {
    LayerPair<linear::Matrix<float>> layers;
    layers.single.resize(std::ssize(rows), std::ssize(columns));
    layers.dipole.resize(std::ssize(rows), std::ssize(columns));
    for_each_line(rows, columns, [&](const Line& line, const green::LayerValues<float>& values) {
        line.write(values.single, layers.single);
        line.write(values.dipole, layers.dipole);
    });
    for (int j = 0; j < std::ssize(columns); ++j) {
        if (!mesh::traits(surface_, columns[j]).wetted) layers.single.col(j).setZero();
    }
    return layers;
}

template <class Scalar>
void LayerEntries::fill(Layer layer, std::span<const int> rows, std::span<const int> columns,
                        Eigen::Ref<linear::Dense<Scalar>> out) const {
    for_each_line(rows, columns, [&](const Line& line, const green::LayerValues<float>& values) {
        line.write(layer == Layer::single ? values.single : values.dipole, out);
    });
}

template void LayerEntries::fill<float>(Layer, std::span<const int>, std::span<const int>,
                                        Eigen::Ref<linear::RealMatrix>) const;
template void LayerEntries::fill<std::complex<float>>(Layer, std::span<const int>, std::span<const int>,
                                                      linear::MatrixView<float>) const;

}  // namespace havelock::bem

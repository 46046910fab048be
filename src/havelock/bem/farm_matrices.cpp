#include "havelock/bem/farm_matrices.hpp"

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {

using linear::Bundle;
using linear::factor;
using linear::Index;

FarmMatrices::FarmMatrices(const LayerEntries& entries, std::span<const FarmShape> layout, const Work& work)
    : panels(entries.surface().size()), wetted(mesh::wetted_count(entries.surface())), shapes(layout.size()) {
    parallel_for(2 * static_cast<int>(layout.size()), work, [&](int task, int /*thread*/) {
        const FarmShape& given = layout[task / 2];
        Shape& shape = shapes[task / 2];
        if (task % 2 == 0) {
            shape.skeletons = find_skeletons(entries, given, work.cancelled);
            return;
        }
        shape.own = entries.block(given.copies.front(), given.copies.front());
        shape.own.single.conservativeResize(Eigen::NoChange, given.wetted);
    });

    std::vector<int> rows;
    LayerPair<std::vector<int>> columns;
    for (int s = 0; s < std::ssize(layout); ++s) {
        for (const std::vector<int>& copy : layout[s].copies) {
            const auto append = [&](const linear::Skeleton& skeleton, std::vector<int>& list) {
                const Port port{&skeleton.weights, std::ssize(list)};
                for (const int place : skeleton.places) list.push_back(copy[place]);
                return port;
            };
            const auto& [along, across] = shapes[s].skeletons;
            members.push_back({s,
                               copy,
                               append(along, rows),
                               {append(across.single, columns.single), append(across.dipole, columns.dipole)}});
        }
    }
    for (const Layer layer : {Layer::single, Layer::dipole}) {
        coupling[layer].resize(std::ssize(rows), std::ssize(columns[layer]));
        parallel_for(static_cast<int>(members.size()), work, [&](int m, int /*thread*/) {
            const Port& own = members[m].rows;
            const Port& port = members[m].columns[layer];
            const auto sources = std::span(columns[layer]).subspan(port.first, port.size());
            auto band = coupling[layer].middleCols(port.first, port.size());
            const Index end = own.first + own.size();
            entries.fill<std::complex<float>>(layer, std::span(rows).first(own.first), sources,
                                              band.topRows(own.first));
            band.middleRows(own.first, own.size()).setZero();
            entries.fill<std::complex<float>>(layer, std::span(rows).subspan(end), sources,
                                              band.bottomRows(band.rows() - end));
            for (Index j = 0; j < band.cols(); ++j)
                band.col(j) *= static_cast<float>(1 / entries.surface().panels[sources[j]].area);
        });
    }
}

Columns FarmMatrices::multiply(Layer layer, Form form, const Columns& x, int threads) const {
    const linear::Factor<float> between = acting(layer, form);
    std::vector<Bundle<float>> results(members.size());
    Bundle<float> sent = Bundle<float>::Zero(linear::padded<float>(x.cols()), between.rows);
    parallel_for(static_cast<int>(members.size()), {threads}, [&](int m, int /*thread*/) {
        const Port& inlet = members[m].inlet(layer, form);
        const Bundle<float> given = gather_rows(x, members[m].panels.first(inlet.weights->rows()));
        linear::add_product<float>(sent.middleCols(inlet.first, inlet.size()), 1, given, factor(*inlet.weights));
        results[m] =
            linear::product(given, linear::acting_on_bundles(factor(shapes[members[m].shape].own[layer]), form));
    });
    const Bundle<float> received = linear::product(sent, between, threads);
    Columns y(layer == Layer::single && form == Form::transposed ? wetted : panels, x.cols());
    parallel_for(static_cast<int>(members.size()), {threads}, [&](int m, int /*thread*/) {
        const Port& outlet = members[m].outlet(layer, form);
        linear::add_product<float>(results[m], 1, received.middleCols(outlet.first, outlet.size()),
                                   factor(*outlet.weights).transpose());
        scatter_rows(results[m], members[m].panels.first(results[m].cols()), y);
    });
    return y;
}

Bundle<float> gather_rows(const Columns& x, std::span<const int> rows) {
    return linear::to_bundle<float>(x(rows, Eigen::all).cast<std::complex<float>>());
}

void scatter_rows(const Bundle<float>& bundle, std::span<const int> rows, Columns& x) {
    for (Index c = 0; c < x.cols(); ++c) {
        for (Index i = 0; i < std::ssize(rows); ++i) x(rows[i], c) = bundle(c, i);
    }
}

}  // namespace havelock::bem

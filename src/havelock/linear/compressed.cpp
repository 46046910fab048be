#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/parallel.hpp"
#include "havelock/linear/clusters.hpp"
#include "havelock/linear/cross.hpp"
#include "havelock/linear/iteration.hpp"
#include "havelock/linear/lu.hpp"

namespace havelock::linear {
namespace {

constexpr int leaf_size = 64;
constexpr double largest_diameter_over_distance = 3;
constexpr int largest_rank = 160;

template <class Scalar>
struct Block {
    const Cluster* rows = nullptr;
    const Cluster* columns = nullptr;
    Dense<Scalar> dense{};  ///< Empty if the block has low rank.
    LowRank<Scalar> factors{};

    Index stored() const { return dense.size() + factors.left.size() + factors.right.size(); }
    bool is_distant(bool mirrored) const {
        return std::min(rows->diameter(), columns->diameter()) <
               largest_diameter_over_distance * distance(*rows, mirrored ? columns->mirror_image() : *columns);
    }
    bool is_leaf() const { return rows->is_leaf() && columns->is_leaf(); }

    Matrix<float> piece(Index top, Index left, Index height, Index width) const {
        using Entry = std::complex<float>;
        if (dense.size() > 0) return dense.block(top, left, height, width).template cast<Entry>();
        Bundle<float> rows_taken = Bundle<float>::Zero(padded<float>(height), factors.left.cols());
        rows_taken.topRows(height) = factors.left.middleRows(top, height).template cast<Entry>();
        Bundle<float> result = Bundle<float>::Zero(rows_taken.rows(), width);
        add_product<float>(result, 1, rows_taken, factor(factors.right).middle_rows(left, width).transpose());
        return result.topRows(height);
    }
};

/// The mean magnitude of an entry in the weakest of a few rows.
template <class Scalar>
double typical_entry(std::span<const int> rows, std::span<const int> columns, const Entries<Scalar>& entries) {
    constexpr std::size_t samples = 8;
    Dense<Scalar> row(1, std::ssize(columns));
    double least = infinity;
    for (std::size_t s = 0; s < samples; ++s) {
        entries(rows.subspan((2 * s + 1) * rows.size() / (2 * samples), 1), columns, row);
        least = std::min<double>(least, row.cwiseAbs2().cwiseSqrt().mean());
    }
    return least;
}

/// y += x · block, with the block in the given form. Both bundles are in the order of their trees.
template <class Scalar>
void add_block(Bundle<float>& y, const Bundle<float>& x, const Block<Scalar>& block, Form form,
               Bundle<float>& scratch) {
    const bool plain = form == Form::plain;
    const Cluster& from = plain ? *block.columns : *block.rows;
    const Cluster& to = plain ? *block.rows : *block.columns;
    const auto source = x.middleCols(from.first, from.count);
    auto target = y.middleCols(to.first, to.count);
    if (block.dense.size() > 0)
        return add_product<float>(target, 1, source, acting_on_bundles(factor(block.dense), form));
    auto inner = scratch.leftCols(block.factors.left.cols());
    inner.setZero();
    add_product<float>(inner, 1, source, factor(plain ? block.factors.right : block.factors.left));
    add_product<float>(target, 1, inner, factor(plain ? block.factors.left : block.factors.right).transpose());
}

Matrix<float> in_tree_order(const Matrix<float>& x, const ClusterTree& tree) { return x(tree.order, Eigen::all); }

Matrix<float> in_given_order(const Matrix<float>& x, const ClusterTree& tree) {
    Matrix<float> result(x.rows(), x.cols());
    for (Index j = 0; j < x.cols(); ++j)
        for (Index i = 0; i < x.rows(); ++i) result(tree.order[i], j) = x(i, j);
    return result;
}

}  // namespace

template <class Scalar>
struct Compressed<Scalar>::Blocks {
    using Block = linear::Block<Scalar>;

    ClusterTree rows;
    ClusterTree columns;
    bool mirrored;
    std::vector<Block> all{};

    /// Appends the blocks below `parent` that are distant or cannot be split.
    void split(const Block& parent, std::vector<Block>& list) const {
        const Cluster& row = *parent.rows;
        const Cluster& column = *parent.columns;
        const bool by_rows = !row.is_leaf() && (column.is_leaf() || 2 * row.diameter() >= column.diameter());
        const bool by_columns = !column.is_leaf() && (!by_rows || 2 * column.diameter() >= row.diameter());
        for (int i = 0; i < (by_rows ? 2 : 1); ++i)
            for (int j = 0; j < (by_columns ? 2 : 1); ++j) {
                const Block part{by_rows ? &rows.clusters[row.child + i] : &row,
                                 by_columns ? &columns.clusters[column.child + j] : &column};
                if (part.is_leaf() || part.is_distant(mirrored))
                    list.push_back(part);
                else
                    split(part, list);
            }
    }

    /// Returns false for a block that must be split, because its rank is too high.
    bool fill(Block& block, const Entries<Scalar>& entries, CrossLimits limits) const {
        const Index height = block.rows->count;
        const Index width = block.columns->count;
        limits.rank = std::min<Index>(largest_rank, height * width / (height + width));
        if (block.is_distant(mirrored) && limits.rank >= 12) {
            if (auto factors =
                    cross_approximation(rows.members(*block.rows), columns.members(*block.columns), entries, limits)) {
                block.factors = std::move(*factors);
                return true;
            }
            if (!block.is_leaf()) return false;
        }
        block.dense.resize(height, width);
        entries(rows.members(*block.rows), columns.members(*block.columns), block.dense);
        if (!std::isfinite(std::real(block.dense.sum())))
            throw Error("the panel equations hold a value that is not finite");
        return true;
    }

    /// Adds the square block of each part, of those that `ClusterTree::parts` gives.
    void add_diagonal(const std::vector<const Cluster*>& parts, std::vector<Matrix<float>>& sums) const {
        for (const Block& block : all) {
            const int begin = std::max(block.rows->first, block.columns->first);
            const int end = std::min(block.rows->end(), block.columns->end());
            for (auto p = std::ranges::upper_bound(parts, begin, {}, &Cluster::first) - parts.begin() - 1;
                 p < std::ssize(parts) && parts[p]->first < end; ++p) {
                const Cluster& part = *parts[p];
                const int top = std::max(block.rows->first, part.first);
                const int left = std::max(block.columns->first, part.first);
                const int height = std::min(block.rows->end(), part.end()) - top;
                const int width = std::min(block.columns->end(), part.end()) - left;
                if (height <= 0 || width <= 0) continue;
                sums[p].block(top - part.first, left - part.first, height, width) +=
                    block.piece(top - block.rows->first, left - block.columns->first, height, width);
            }
        }
    }

    /// Each thread sums a fixed run of blocks, so that a result does not depend on timing.
    Bundle<float> apply(const Bundle<float>& x, Form form, int threads) const {
        std::vector<Index> stored_before{0};
        for (const Block& block : all) stored_before.push_back(stored_before.back() + block.stored());
        const auto start = [&](Index part) {
            return std::ranges::lower_bound(stored_before, stored_before.back() * part / threads) -
                   stored_before.begin();
        };
        std::vector<Bundle<float>> sums(threads);
        parallel_for(threads, {threads}, [&](int part, int /*thread*/) {
            sums[part].setZero(x.rows(), std::ssize((form == Form::plain ? rows : columns).order));
            Bundle<float> scratch(x.rows(), largest_rank);
            for (Index i = start(part), end = start(part + 1); i < end; ++i)
                add_block(sums[part], x, all[i], form, scratch);
        });
        for (int part = 1; part < threads; ++part) sums[0] += sums[part];
        return std::move(sums[0]);
    }
};

template <class Scalar>
Compressed<Scalar>::Compressed(std::span<const Site> rows, std::span<const Site> columns,
                               const Entries<Scalar>& entries, const CompressionOptions& options)
    : blocks_(std::make_unique<Blocks>(Blocks{{rows, leaf_size}, {columns, leaf_size}, options.mirrored})) {
    if (rows.empty() || columns.empty()) return;
    const CrossLimits limits{
        options.tolerance,
        0.1 * options.tolerance * typical_entry(blocks_->rows.order, blocks_->columns.order, entries)};
    std::vector<Block<Scalar>> pending;
    blocks_->split({blocks_->rows.clusters.data(), blocks_->columns.clusters.data()}, pending);
    while (!pending.empty()) {
        std::vector<char> filled(pending.size());
        parallel_for(
            static_cast<int>(pending.size()), {options.threads, options.cancelled},
            [&](int i, int /*thread*/) { filled[i] = static_cast<char>(blocks_->fill(pending[i], entries, limits)); });
        std::vector<Block<Scalar>> parts;
        for (std::size_t i = 0; i < pending.size(); ++i) {
            if (filled[i])
                blocks_->all.push_back(std::move(pending[i]));
            else
                blocks_->split(pending[i], parts);
        }
        pending = std::move(parts);
    }
}

template <class Scalar>
Compressed<Scalar>::Compressed(Compressed&&) noexcept = default;
template <class Scalar>
Compressed<Scalar>::~Compressed() = default;

template <class Scalar>
Matrix<float> Compressed<Scalar>::multiply(Form form, const Matrix<float>& x, int threads) const {
    const bool plain = form == Form::plain;
    const Bundle<float> y =
        blocks_->apply(to_bundle(in_tree_order(x, plain ? blocks_->columns : blocks_->rows)), form, threads);
    return in_given_order(y.topRows(x.cols()).transpose(), plain ? blocks_->rows : blocks_->columns);
}

template <class Scalar>
SolveReport Compressed<Scalar>::solve(Matrix<float>& columns, const SolveOptions& options,
                                      const CompressedMatrix* addend) const {
    if (blocks_->rows.order != blocks_->columns.order)
        throw Error("a compressed system needs the same sites for its rows and columns");
    // Larger blocks take longer to factorise, which more right-hand sides repay.
    const std::vector<const Cluster*> parts = blocks_->rows.parts(std::clamp<int>(3 * columns.cols(), leaf_size, 450));
    std::vector<Matrix<float>> entries;
    entries.reserve(parts.size());
    for (const Cluster* part : parts) entries.emplace_back(Matrix<float>::Zero(part->count, part->count));
    blocks_->add_diagonal(parts, entries);
    if (addend != nullptr) addend->blocks_->add_diagonal(parts, entries);
    std::vector<std::unique_ptr<LuFactors<float>>> diagonal(parts.size());
    const Work work{options.threads, options.cancelled};
    parallel_for(static_cast<int>(parts.size()), work, [&](int p, int /*thread*/) {
        const Matrix<float> block = std::move(entries[p]);
        diagonal[p] =
            std::make_unique<LuFactors<float>>(acting_on_bundles(factor(block), options.form), 1, CancelCheck{});
    });
    const auto apply = [&](const Bundle<float>& x) {
        Bundle<float> y = blocks_->apply(x, options.form, options.threads);
        if (addend != nullptr) y += addend->blocks_->apply(x, options.form, options.threads);
        return y;
    };
    const auto step = [&](Bundle<float>& x) {
        parallel_for(static_cast<int>(parts.size()), work, [&](int p, int /*thread*/) {
            diagonal[p]->solve(x.middleCols(parts[p]->first, parts[p]->count));
        });
        return apply(x);
    };

    System<float> system(apply, in_tree_order(columns, blocks_->rows), options);
    const Index budget = 8000 + 200 * columns.cols();
    const int steps = iterate(system, {step, budget, 1200}, options);
    columns = in_given_order(system.solution(), blocks_->rows);
    return {"iteration", steps, system.error(), system.solved()};
}

template <class Scalar>
std::size_t Compressed<Scalar>::bytes() const {
    std::size_t total = 0;
    for (const Block<Scalar>& block : blocks_->all) total += sizeof(block) + block.stored() * sizeof(Scalar);
    return total;
}

template class Compressed<float>;
template class Compressed<std::complex<float>>;

}  // namespace havelock::linear

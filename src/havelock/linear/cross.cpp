// The double layer vanishes between panels in one plane, so a block that straddles an edge falls into parts that
// share no row or column, and pivoting alone never leaves the first part. Two tests guard the stop: a grid of sample
// entries finds any large part, and the row and the column that the crosses have touched least find a small one.
#include "havelock/linear/cross.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace havelock::linear {
namespace {

float magnitude(float value) { return std::abs(value); }
float magnitude(std::complex<float> value) { return std::abs(value.real()) + std::abs(value.imag()); }

/// The rows of a block or its columns, with the factor that runs along them.
template <class Entry>
class Side {
public:
    Side(std::span<const int> numbers, Index samples)
        : numbers_(numbers),
          factor_(padded<float>((size() * parts + 1) / 2) * 2 / parts, 16),
          touched_(numbers.size()) {
        samples = std::min(samples, size());
        for (Index s = 0; s < samples; ++s) sampled_.push_back((2 * s + 1) * size() / (2 * samples));
    }

    Index size() const { return static_cast<Index>(numbers_.size()); }
    std::span<const int> numbers() const { return numbers_; }
    const std::vector<Index>& sampled() const { return sampled_; }
    std::vector<int> sampled_numbers() const {
        std::vector<int> result;
        result.reserve(sampled_.size());
        for (const Index i : sampled_) result.push_back(numbers_[i]);
        return result;
    }
    Dense<Entry>& factor() { return factor_; }

    /// Room for vector number `k`.
    Entry* prepare(Index k) {
        if (k == factor_.cols()) factor_.conservativeResize(Eigen::NoChange, 2 * k);
        factor_.col(k).tail(factor_.rows() - size()).setZero();
        return factor_.col(k).data();
    }

    /// Takes the first `k` crosses, at place `at` of the other side, from vector `k`. Returns its squared norm.
    double reduce(Index k, const Side& other, Index at) {
        Eigen::Map<Matrix<float>> pairs(reinterpret_cast<std::complex<float>*>(factor_.data()),
                                        factor_.rows() * parts / 2, k + 1);
        add_product<float>(pairs.col(k), -1, pairs.leftCols(k),
                           View<Entry>{&other.factor_(at, 0), k, 1, other.factor_.rows()});
        return Eigen::Map<const Eigen::VectorXf>(reinterpret_cast<const float*>(&factor_(0, k)), parts * size())
            .squaredNorm();
    }

    /// The place of the largest entry of vector `k` that has not been a pivot; −1 if they are all zero.
    Index pivot(Index k) const {
        Index best = -1;
        float largest = 0;
        const Entry* vector = &factor_(0, k);
        for (Index i = 0; i < size(); ++i) {
            if (magnitude(vector[i]) > largest && !std::isinf(touched_[i])) {
                largest = magnitude(vector[i]);
                best = i;
            }
        }
        return best;
    }

    void touch(Index k, float weight) {
        const auto* values = reinterpret_cast<const float*>(&factor_(0, k));
        float* touched = touched_.data();
        const Index count = size();
#pragma omp simd
        for (Index i = 0; i < count; ++i)
            touched[i] += weight * (std::abs(values[parts * i]) + (parts == 2 ? std::abs(values[2 * i + 1]) : 0));
    }
    void retire(Index i) { touched_[i] = std::numeric_limits<float>::infinity(); }
    bool is_retired(Index i) const { return std::isinf(touched_[i]); }

    /// The place that the crosses have touched least, if that is far below `typical`; else −1.
    Index neglected(double typical) const {
        const auto least = std::min_element(touched_.begin(), touched_.end());
        return *least <= 0.01 * typical ? least - touched_.begin() : -1;
    }

private:
    static constexpr Index parts = std::is_same_v<Entry, float> ? 1 : 2;

    std::span<const int> numbers_;
    Dense<Entry> factor_;
    std::vector<float> touched_;
    std::vector<Index> sampled_;
};

template <class Entry>
class Crosses {
public:
    Crosses(std::span<const int> rows, std::span<const int> columns, const Entries<Entry>& entries,
            const CrossLimits& limits)
        : entries_(entries),
          limits_(limits),
          rows_(rows, samples(rows, columns)),
          columns_(columns, samples(rows, columns)) {
        samples_.resize(std::ssize(rows_.sampled()), std::ssize(columns_.sampled()));
        entries_(rows_.sampled_numbers(), columns_.sampled_numbers(), samples_);
    }

    std::optional<LowRank<Entry>> run() {
        for (Index row = unexplained_row(); row >= 0;) {
            if (rank_ == limits_.rank) return std::nullopt;
            row = add_cross(row);
            if (row < 0) row = unexplained_row();
        }
        if (!std::isfinite(squared_norm_ + seen_)) return std::nullopt;
        return LowRank<Entry>{rows_.factor().topLeftCorner(rows_.size(), rank_),
                              columns_.factor().topLeftCorner(columns_.size(), rank_)};
    }

private:
    static Index samples(std::span<const int> rows, std::span<const int> columns) {
        return rows.size() + columns.size() < 400 ? 8 : 16;
    }

    /// The square of the error that is allowed.
    double allowed() const {
        const auto count = static_cast<double>(rows_.size() * columns_.size());
        return std::max(limits_.tolerance * limits_.tolerance * squared_norm_,
                        limits_.negligible * limits_.negligible * count);
    }

    double read_row(Index i) {
        entries_(rows_.numbers().subspan(i, 1), columns_.numbers(),
                 Eigen::Map<Dense<Entry>>(columns_.prepare(rank_), 1, columns_.size()));
        return columns_.reduce(rank_, rows_, i);
    }

    double read_column(Index j) {
        entries_(rows_.numbers(), columns_.numbers().subspan(j, 1),
                 Eigen::Map<Dense<Entry>>(rows_.prepare(rank_), rows_.size(), 1));
        return rows_.reduce(rank_, columns_, j);
    }

    /// Returns the row to go on with, or −1 if the error seems small enough.
    Index add_cross(Index i) {
        const double row_square = read_row(i);
        seen_ += row_square;
        rows_.retire(i);
        const Index j = columns_.pivot(rank_);
        if (j < 0 || !(row_square * static_cast<double>(rows_.size()) > allowed())) return -1;
        columns_.retire(j);
        const Entry pivot = columns_.factor()(j, rank_);
        const double column_square = read_column(j);
        const double right_square = row_square / std::norm(std::complex<double>(pivot));
        columns_.factor().col(rank_) *= 1.0F / pivot;

        rows_.touch(rank_, std::sqrt(right_square));
        columns_.touch(rank_, std::sqrt(column_square));
        for (Index t = 0; t < samples_.cols(); ++t)
            for (Index s = 0; s < samples_.rows(); ++s)
                samples_(s, t) -=
                    rows_.factor()(rows_.sampled()[s], rank_) * columns_.factor()(columns_.sampled()[t], rank_);
        // The crosses shrink fast, so their overlaps matter little to the norm.
        squared_norm_ += column_square * right_square;
        return rows_.pivot(rank_++);
    }

    /// A row in which the approximation is still poor, or −1.
    Index unexplained_row() {
        Index worst = -1;
        double largest = 0;
        double sum = 0;
        for (Index s = 0; s < samples_.rows(); ++s) {
            const double square = samples_.row(s).squaredNorm();
            seen_ += square;
            if (rows_.is_retired(rows_.sampled()[s])) continue;
            sum += square;
            if (square > largest) {
                largest = square;
                worst = rows_.sampled()[s];
            }
        }
        const auto height = static_cast<double>(rows_.size());
        const auto width = static_cast<double>(columns_.size());
        if (sum * height * width > allowed() * static_cast<double>(samples_.size())) return worst;

        if (const Index i = rows_.neglected(std::sqrt(squared_norm_ / height));
            i >= 0 && read_row(i) * height > allowed())
            return i;
        if (const Index j = columns_.neglected(std::sqrt(squared_norm_ / width));
            j >= 0 && read_column(j) * width > allowed())
            return rows_.pivot(rank_);
        return -1;
    }

    const Entries<Entry>& entries_;
    CrossLimits limits_;
    Side<Entry> rows_;
    Side<Entry> columns_;
    Dense<Entry> samples_;  ///< What the crosses leave of the sampled entries.
    Index rank_ = 0;
    double squared_norm_ = 0;
    double seen_ = 0;  ///< A sum over what was read, which stays finite only if all of that is.
};

}  // namespace

template <class Entry>
std::optional<LowRank<Entry>> cross_approximation(std::span<const int> rows, std::span<const int> columns,
                                                  const Entries<Entry>& entries, const CrossLimits& limits) {
    return Crosses<Entry>(rows, columns, entries, limits).run();
}

template std::optional<LowRank<float>> cross_approximation(std::span<const int>, std::span<const int>,
                                                           const Entries<float>&, const CrossLimits&);
template std::optional<LowRank<std::complex<float>>> cross_approximation(std::span<const int>, std::span<const int>,
                                                                         const EntrySource&, const CrossLimits&);

}  // namespace havelock::linear

#include "havelock/bem/group_transform.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>

#include "havelock/core/numbers.hpp"

namespace havelock::bem {
namespace {

using linear::Mixer;

/// Fills the entries of all irreducible representations, and returns their dimensions.
std::vector<int> irreducible_representations(const mesh::SymmetryGroup& group, Columns& entries) {
    const int n = group.rotations;
    std::vector<Complex> roots(n);
    for (int j = 0; j < n; ++j) roots[j] = std::polar(1.0, 2 * pi * j / n);
    std::vector<int> dimensions;
    int column = 0;
    const auto add = [&](const auto& entry) {
        for (int g = 0; g < group.order(); ++g) entries(g, column) = entry(g % n, g < n ? 1.0 : -1.0);
        ++column;
    };
    for (int harmonic = 0; harmonic < n; ++harmonic) {
        const auto turn = [&](int j) { return roots[harmonic * j % n]; };
        if (!group.mirror) {
            add([&](int j, double) { return turn(j); });
            dimensions.push_back(1);
        } else if (harmonic == 0 || 2 * harmonic == n) {
            add([&](int j, double) { return turn(j).real(); });
            add([&](int j, double flip) { return flip * turn(j).real(); });
            dimensions.insert(dimensions.end(), {1, 1});
        } else if (2 * harmonic < n) {
            add([&](int j, double) { return turn(j).real(); });
            add([&](int j, double flip) { return -flip * turn(j).imag(); });
            add([&](int j, double) { return turn(j).imag(); });
            add([&](int j, double flip) { return flip * turn(j).real(); });
            dimensions.push_back(2);
        }
    }
    return dimensions;
}

/// An entry of a dihedral group is even or odd under each of three exchanges of the elements: of the sense of the turn,
/// of the mirroring, and with an even n, of a half turn. Each bit of `exchanges` asks for one.
int exchanged(int element, unsigned exchanges, int n) {
    int j = element % n;
    if ((exchanges & 1U) != 0) j = (n - j) % n;
    if ((exchanges & 4U) != 0) j = (j + n / 2) % n;
    return j + n * ((element / n + exchanges / 2) % 2);
}

/// Two factors whose product is the entries: sums with signs over each set of exchanged elements, and then a block for
/// each pattern of signs, which is a quarter or an eighth as wide as the whole.
std::vector<Mixer> folded_factors(const Eigen::MatrixXd& entries) {
    const auto order = static_cast<int>(entries.rows());
    const unsigned patterns = order % 4 == 0 ? 8 : 4;
    std::vector<Mixer::Block> folds;
    std::vector<Mixer::Block> by_pattern(patterns);
    Eigen::MatrixXd folded(order, order);
    for (int element = 0, next = 0; element < order; ++element) {
        std::map<int, std::array<double, 8>> signs;
        for (unsigned e = 0; e < patterns; ++e) {
            for (unsigned p = 0; p < patterns; ++p)
                signs[exchanged(element, e, order / 2)][p] += std::popcount(e & p) % 2 == 0 ? 1 : -1;
        }
        if (signs.begin()->first < element) continue;
        Mixer::Block& fold = folds.emplace_back();
        for (const auto& member : signs) fold.rows.push_back(member.first);
        fold.weights.resize(std::ssize(signs), std::ssize(signs));
        for (unsigned p = 0; p < patterns; ++p) {
            if (signs[element][p] == 0) continue;
            auto weights = fold.weights.col(std::ssize(fold.columns));
            folded.row(next).setZero();
            for (int i = 0; i < weights.size(); ++i) {
                weights[i] = std::copysign(1.0, signs[fold.rows[i]][p]);
                folded.row(next) += weights[i] / weights.size() * entries.row(fold.rows[i]);
            }
            fold.columns.push_back(next);
            by_pattern[p].rows.push_back(next++);
        }
    }
    for (Mixer::Block& block : by_pattern) {
        for (int entry = 0; entry < order; ++entry) {
            if (folded(block.rows, entry).norm() > 1e-6) block.columns.push_back(entry);
        }
        block.weights = folded(block.rows, block.columns);
    }
    return {Mixer(std::move(folds)), Mixer(std::move(by_pattern))};
}

template <class Real>
void apply_factors(const std::vector<Mixer>& factors, linear::ConstMatrixView<Real> tall,
                   GroupTransform::Result<Real>& out) {
    if (factors.size() == 1) return factors.front().apply<Real>(tall, out.values);
    factors.front().apply<Real>(tall, out.scratch);
    factors.back().apply<Real>(out.scratch, out.values);
}

}  // namespace

GroupTransform::GroupTransform(const mesh::SymmetryGroup& group) : entries_(group.order(), group.order()) {
    dimensions_ = irreducible_representations(group, entries_);
    if (!has_real_blocks(group)) return;
    constexpr int least_to_fold = 16;
    if (group.order() < least_to_fold) {
        std::vector<int> all(group.order());
        std::iota(all.begin(), all.end(), 0);
        factors_.emplace_back(std::vector<Mixer::Block>(1, {all, all, entries_.real()}));
    } else {
        factors_ = folded_factors(entries_.real());
    }
    for (const Mixer& factor : factors_) transposed_factors_.insert(transposed_factors_.begin(), factor.transposed());
}

template <class Real>
void GroupTransform::forward(linear::ConstMatrixView<Real> tall, Form form, Result<Real>& out) const {
    if (!factors_.empty()) return apply_factors<Real>(factors_, tall, out);
    out.scratch = entries_.cast<std::complex<Real>>();
    if (form == Form::plain) out.scratch = out.scratch.conjugate();
    out.values = linear::multiply<Real>(tall, Form::plain, out.scratch, 1);
}

// The entries of a cyclic group are a symmetric matrix.
template <class Real>
void GroupTransform::backward(linear::ConstMatrixView<Real> tall, Form form, Result<Real>& out) const {
    if (!factors_.empty()) return apply_factors<Real>(transposed_factors_, tall, out);
    forward<Real>(tall, form == Form::plain ? Form::transposed : Form::plain, out);
}

template void GroupTransform::forward<float>(linear::ConstMatrixView<float>, Form, Result<float>&) const;
template void GroupTransform::forward<double>(linear::ConstMatrixView<double>, Form, Result<double>&) const;
template void GroupTransform::backward<float>(linear::ConstMatrixView<float>, Form, Result<float>&) const;
template void GroupTransform::backward<double>(linear::ConstMatrixView<double>, Form, Result<double>&) const;

}  // namespace havelock::bem

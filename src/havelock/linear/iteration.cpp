// Generalised conjugate residuals (Eisenstat, Elman and Schultz 1983, doi:10.1137/0720023) for many right-hand sides
// with one shared search space. Each step extends it by the few directions that dominate the residuals, so dependent
// right-hand sides cost nothing extra and converged ones drop out.
#include "havelock/linear/iteration.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::linear {
namespace {

/// Finds the combinations of the vectors that are orthonormal and span the largest part of them, by a pivoted
/// Cholesky factorisation of their Gram matrix. It takes at most `most`, and none whose norm is below `floor`.
/// `squares` are the vectors' squared norms, and then those of their parts outside the span.
template <class Real>
Bundle<Real> dominant_combinations(const Bundle<Real>& vectors, Eigen::VectorXd& squares, Index most, double floor) {
    const Index count = vectors.rows();
    const Factor<Real> adjoint = factor(vectors).adjoint();
    const bool whole = count <= 3 * most;  // a column at a time runs at a third of the speed
    const Bundle<Real> gram = whole ? product(vectors, adjoint) : Bundle<Real>();
    const double rounding = 1000 * std::numeric_limits<Real>::epsilon() * squares.maxCoeff();

    Matrix<double> lower(count, most);
    Matrix<double> weights = Matrix<double>::Zero(count, most);
    Index rank = 0;
    for (; rank < most; ++rank) {
        Index pivot = 0;
        const double square = squares.maxCoeff(&pivot);
        if (!(square > std::max(floor * floor, rounding))) break;
        const Bundle<Real> overlaps = whole ? gram.col(pivot) : product(vectors, adjoint.middle_columns(pivot, 1));
        lower.col(rank) = overlaps.template cast<Complex>();
        weights(pivot, rank) = 1;
        for (Index k = 0; k < rank; ++k) {
            lower.col(rank) -= std::conj(lower(pivot, k)) * lower.col(k);
            weights.col(rank) -= lower(pivot, k) * weights.col(k);
        }
        lower.col(rank) *= 1 / std::sqrt(square);
        weights.col(rank) *= 1 / std::sqrt(square);
        squares -= lower.col(rank).cwiseAbs2();
        squares[pivot] = 0;
    }
    return to_bundle<Real>(weights.leftCols(rank).template cast<std::complex<Real>>());
}

/// With W = A Z for the directions Z: images = normaliser · W − Σ overlaps[i] · (images of step i).
template <class Real>
struct Step {
    Bundle<Real> directions;
    Bundle<Real> images;  ///< Orthonormal, also to those of other steps.
    std::vector<Bundle<Real>> overlaps;
    Bundle<Real> normaliser;
    Bundle<Real> amounts;  ///< How much of each image was taken from each residual.
};

template <class Real>
class SearchSpace {
public:
    /// Takes new directions and their products with the matrix. Returns false if they add nothing.
    bool extend(Bundle<Real> directions, Bundle<Real> images) {
        const Index count = images.rows();
        Step<Real> step{std::move(directions), std::move(images), {}, Bundle<Real>::Identity(count, count), {}};
        for (const Step<Real>& old : steps_) step.overlaps.push_back(Bundle<Real>::Zero(count, old.images.rows()));
        constexpr double harmless_growth = 8;
        if (orthonormalise(step) > harmless_growth) orthonormalise(step);
        if (step.images.rows() == 0) return false;
        size_ += count;
        steps_.push_back(std::move(step));
        return true;
    }

    void project_out_newest(Bundle<Real>& residual) {
        Step<Real>& step = steps_.back();
        step.amounts = product(residual, factor(step.images).adjoint());
        add_product<Real>(residual, -1, step.amounts, factor(step.images));
    }

    /// Adds the correction that belongs to all the projections, by back-substitution, and empties the space.
    void collect(Bundle<Real>& correction) {
        for (; !steps_.empty(); steps_.pop_back()) {
            const Step<Real>& step = steps_.back();
            const Bundle<Real> weights = product(step.amounts, factor(step.normaliser));
            add_product<Real>(correction, 1, weights, factor(step.directions));
            for (std::size_t i = 0; i < step.overlaps.size(); ++i)
                add_product<Real>(steps_[i].amounts, -1, step.amounts, factor(step.overlaps[i]));
        }
        size_ = 0;
    }

    Index size() const { return size_; }
    const Bundle<Real>& newest_images() const { return steps_.back().images; }
    const Bundle<Real>& newest_amounts() const { return steps_.back().amounts; }

private:
    /// One pass of Gram-Schmidt. Returns the factor by which it may have magnified the rounding errors.
    double orthonormalise(Step<Real>& step) const {
        const double before = squared_norms(step.images).maxCoeff();
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            const Bundle<Real> overlap = product(step.images, factor(steps_[i].images).adjoint());
            add_product<Real>(step.images, -1, overlap, factor(steps_[i].images));
            step.overlaps[i] += overlap;
        }
        Eigen::VectorXd squares = squared_norms(step.images);
        const Bundle<Real> mix = dominant_combinations(step.images, squares, step.images.rows(), 0);
        step.images = product(mix, factor(step.images));
        step.normaliser = product(mix, factor(step.normaliser));
        for (Bundle<Real>& overlap : step.overlaps) overlap = product(mix, factor(overlap));
        return mix.rows() == 0 ? 0 : std::sqrt(before * squared_norms(mix).maxCoeff());
    }

    std::vector<Step<Real>> steps_;
    Index size_ = 0;
};

/// Chooses each step's directions from the residuals. One that has been searched along and has barely moved would give
/// the same direction again, and be lost in rounding. Its last change spans the same space and is all new, so that
/// stands in for it (after Jiránek, Rozložník and Gutknecht 2008, doi:10.1137/070707373).
template <class Real>
class Guide {
public:
    Bundle<Real> directions(const Bundle<Real>& residual, const Eigen::VectorXd& squares,
                            const SearchSpace<Real>& space, Index most, double floor) {
        Eigen::VectorXd fresh = squares;
        Bundle<Real> stand_ins;
        if (space.size() > 0) {
            const Eigen::VectorXd changes = squared_norms(space.newest_amounts());
            if (changes.sum() < 1e-8 * squares.sum()) return space.newest_images();
            for (Index j = 0; j < squares.size(); ++j) {
                const bool crawls = changes[j] < 0.25 * squares[j] && changes[j] > unsearched_[j];
                if (!crawls || squares[j] < floor * floor) continue;
                if (stand_ins.size() == 0) stand_ins = residual;
                Bundle<Real> amounts = Bundle<Real>::Zero(padded<Real>(1), space.newest_amounts().cols());
                amounts.row(0) = space.newest_amounts().row(j) * static_cast<Real>(std::sqrt(squares[j] / changes[j]));
                stand_ins.row(j) = product(amounts, factor(space.newest_images())).row(0);
                fresh[j] = changes[j];
            }
        }
        const Bundle<Real>& candidates = stand_ins.size() > 0 ? stand_ins : residual;
        Eigen::VectorXd outside = squares;
        const Bundle<Real> weights = dominant_combinations(candidates, outside, most, floor);
        unsearched_ =
            fresh.array() * outside.array().max(0.0) / squares.array().max(std::numeric_limits<double>::min());
        return product(weights, factor(candidates));
    }

private:
    Eigen::VectorXd unsearched_;  ///< The square of each residual's part outside the directions so far.
};

struct Effort {
    int steps = 0;
    Index vectors = 0;
};

/// Eight vectors are the fewest that hide the time to read the matrix. With many right-hand sides, wider steps keep
/// the work on the residuals small beside the product.
template <class Real>
Index step_width(Index right_sides) {
    return std::min(right_sides, padded<Real>(8 * std::clamp<Index>(right_sides / 32, 1, 8)));
}

/// One cycle, from an empty search space.
template <class Real>
void cycle(System<Real>& system, const Iteration<Real>& iteration, const SolveOptions& options, Effort& effort) {
    const double target = 0.9 * options.tolerance;  // leaves room for rounding
    Bundle<Real> residual = system.residual();
    const Index width = step_width<Real>(residual.rows());
    SearchSpace<Real> space;
    Guide<Real> guide;
    while (space.size() < iteration.basis && effort.vectors < iteration.budget) {
        if (options.cancelled && options.cancelled()) throw Cancelled();
        const Eigen::VectorXd squares = squared_norms(residual);
        if (!(squares.maxCoeff() > target * target)) break;
        Bundle<Real> directions = guide.directions(residual, squares, space, width, target / 4);
        Bundle<Real> images = iteration.step(directions);
        ++effort.steps;
        effort.vectors += images.rows();
        if (!space.extend(std::move(directions), std::move(images))) break;
        space.project_out_newest(residual);
    }
    Bundle<Real> correction = Bundle<Real>::Zero(residual.rows(), residual.cols());
    space.collect(correction);
    system.correct(correction, std::move(residual));
}

}  // namespace

template <class Real>
int iterate(System<Real>& system, const Iteration<Real>& iteration, const SolveOptions& options) {
    Effort effort;
    double previous = infinity;
    while (!system.solved() && effort.vectors < iteration.budget) {
        const double remaining = squared_norms(system.residual()).sum();
        if (!(remaining < 0.8 * previous)) break;
        previous = remaining;
        cycle(system, iteration, options, effort);
    }
    return effort.steps;
}

template int iterate<float>(System<float>&, const Iteration<float>&, const SolveOptions&);
template int iterate<double>(System<double>&, const Iteration<double>&, const SolveOptions&);

}  // namespace havelock::linear

#pragma once

#include "havelock/bem/subspace.hpp"
#include "havelock/green/causal_rule.hpp"

namespace havelock::bem {

/// The panel equations of a range of frequencies, projected on a subspace that holds their solutions (Galerkin).
///
/// By green/causal_rule.hpp, each projected matrix is a sum of products of projected plane waves, which are the same at
/// every frequency, and a real remainder that is smooth in K = ω²/g. The remainder is interpolated between a few
/// anchors, frequencies at which the true matrices are projected. So a further frequency needs no Green function. The
/// matrices are interpolated and not the solutions, so a resonance may be as narrow as it likes.
class ReducedModel {
public:
    /// `discretisation` must outlive this.
    ReducedModel(const Discretisation& discretisation, Subspace subspace, double lowest, double highest,
                 const Work& work);

    /// The real parts of S and D at an anchor, for each block.
    struct Anchor {
        double omega = 0;
        std::vector<Subspace::Layers> layers;
        std::vector<Complex> weights;  ///< Of the rule.
    };
    /// Takes a frequency's worth of memory. May be called from several threads at a time.
    Anchor make_anchor(double omega, const Work& work) const;
    void add(Anchor anchor) { anchors_.push_back(std::move(anchor)); }

    /// The matrices of one frequency, as multiples of the anchors' and of each node's plane waves.
    struct Mixture {
        std::vector<float> anchors;
        std::vector<Complex> nodes;
    };
    Mixture mixture(double omega) const;

    /// D within a block.
    linear::Matrix<float> double_layer(const Mixture& mixture, std::size_t block, int threads) const;
    /// S x or Sᵀ x within a block.
    Columns single_layer(const Mixture& mixture, std::size_t block, Form form, const Columns& x, int threads) const;

    const Discretisation& discretisation() const { return discretisation_; }
    const Subspace& subspace() const { return subspace_; }
    /// Those of the subspace, which is where its errors are.
    const std::vector<double>& shares() const { return shares_; }
    double highest() const { return highest_; }
    bool covers(double omega) const { return omega >= lowest_ && omega <= highest_; }

    /// What was measured at the snapshots: the error of the results, over the sensitivity of their solution.
    double matrix_error() const { return matrix_error_; }
    void set_matrix_error(double error) { matrix_error_ = error; }

private:
    /// Projected plane waves, [function][node, direction, partner, real and imaginary part].
    struct Waves {
        linear::RealMatrix value;
        linear::RealMatrix hull_value;  ///< Empty if all panels are on the hull.
        linear::RealMatrix flux;        ///< Transposed.
    };

    void project_waves(const Work& work);
    /// The weight of each column of a block's waves.
    Eigen::VectorXcd column_weights(const Mixture& mixture, std::size_t block) const;
    linear::RealMatrix remainder(const Mixture& mixture, std::size_t block, Layer layer) const;

    const Discretisation& discretisation_;
    Subspace subspace_;
    std::vector<double> shares_;
    double lowest_;
    double highest_;
    double matrix_error_ = 0;
    green::CausalRule rule_;
    std::vector<int> first_direction_;  ///< Of each node, and one past the last.
    std::vector<Waves> waves_;
    std::vector<Subspace::Layers> rankine_;  ///< Empty unless the discretisation holds those terms apart.
    std::vector<Anchor> anchors_;
};

green::CausalRule causal_rule(const Problem& problem, double highest);

}  // namespace havelock::bem

#pragma once

#include <span>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/stencil.hpp"

namespace havelock::accuracy {

/// Rational functions with one real denominator through many curves, by the AAA algorithm (Nakatsukasa, Sète and
/// Trefethen, 2018). They follow a resonance that lies between two samples. A poor fit may have a false pole there too,
/// so check it with a further sample where it departs from a cubic.
class RationalFit {
public:
    /// `values` is [node][curve], each curve over its scale, and a complex one as two. The fit stops once the root of
    /// the sum of squares over the curves is within `tolerance` at every node.
    RationalFit(std::span<const double> nodes, const Array<double, 2>& values, double tolerance);

    /// It serves any quantity that has the poles of the fitted curves.
    std::vector<NodeWeight> stencil(double at) const;
    /// What is left at the worst node, measured as the tolerance is.
    double misfit() const { return misfit_; }

private:
    std::vector<double> nodes_;
    std::vector<NodeWeight> support_;  ///< The barycentric weights.
    double misfit_ = 0;
};

}  // namespace havelock::accuracy

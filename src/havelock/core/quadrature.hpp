#pragma once

#include <vector>

namespace havelock {

/// A quadrature rule on [−1, 1], with ascending nodes.
struct QuadratureRule {
    std::vector<double> nodes;
    std::vector<double> weights;
};

inline constexpr int most_gauss_points = 64;

/// Exact for polynomials of degree below twice `points`, which runs from 1 to `most_gauss_points`. Each rule is
/// computed once.
const QuadratureRule& gauss_legendre(int points);

struct QuadratureNode {
    double position = 0;
    double weight = 0;
};

/// Appends that rule from `a` to `b`. The weights are positive in either order.
void append_gauss_nodes(std::vector<QuadratureNode>& nodes, int points, double a, double b);

/// That rule on each of `pieces` equal parts.
std::vector<QuadratureNode> gauss_nodes(int points, double a, double b, int pieces = 1);

/// The Lagrange basis polynomials of `nodes`, at `x`.
void lagrange_basis(const std::vector<double>& nodes, double x, double* values);

}  // namespace havelock

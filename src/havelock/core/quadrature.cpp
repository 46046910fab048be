#include "havelock/core/quadrature.hpp"

#include <algorithm>
#include <array>
#include <boost/math/special_functions/legendre.hpp>
#include <cmath>
#include <mutex>

#include "havelock/core/numbers.hpp"

namespace havelock {
namespace {

/// The nodes are the zeros of Pₙ, and the weights 2 / ((1 − x²) Pₙ′(x)²).
QuadratureRule rule_at_legendre_zeros(int points) {
    QuadratureRule rule;
    for (const double zero : boost::math::legendre_p_zeros<double>(points)) {
        rule.nodes.push_back(zero);
        if (zero > 0) rule.nodes.push_back(-zero);
    }
    std::ranges::sort(rule.nodes);
    for (const double x : rule.nodes) {
        rule.weights.push_back(2 / ((1 - x * x) * square(boost::math::legendre_p_prime(points, x))));
    }
    return rule;
}

}  // namespace

const QuadratureRule& gauss_legendre(int points) {
    static std::array<QuadratureRule, most_gauss_points> rules;
    static std::array<std::once_flag, most_gauss_points> computed;
    QuadratureRule& rule = rules.at(points - 1);
    std::call_once(computed[points - 1], [&] { rule = rule_at_legendre_zeros(points); });
    return rule;
}

void append_gauss_nodes(std::vector<QuadratureNode>& nodes, int points, double a, double b) {
    const QuadratureRule& rule = gauss_legendre(points);
    const double half = (b - a) / 2;
    for (int i = 0; i < points; ++i)
        nodes.push_back({a + half * (1 + rule.nodes[i]), std::abs(half) * rule.weights[i]});
}

std::vector<QuadratureNode> gauss_nodes(int points, double a, double b, int pieces) {
    std::vector<QuadratureNode> nodes;
    const double width = (b - a) / pieces;
    for (int i = 0; i < pieces; ++i) append_gauss_nodes(nodes, points, a + i * width, a + (i + 1) * width);
    return nodes;
}

void lagrange_basis(const std::vector<double>& nodes, double x, double* values) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        double numerator = 1;
        double denominator = 1;
        for (std::size_t j = 0; j < nodes.size(); ++j) {
            if (j == i) continue;
            numerator *= x - nodes[j];
            denominator *= nodes[i] - nodes[j];
        }
        values[i] = numerator / denominator;
    }
}

}  // namespace havelock

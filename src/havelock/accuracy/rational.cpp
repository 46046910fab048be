#include "havelock/accuracy/rational.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <numeric>

namespace havelock::accuracy {
namespace {

/// The inner products of the nodes' values, which are all that the fit needs of the curves.
Eigen::MatrixXd node_products(const Array<double, 2>& values) {
    Eigen::MatrixXd products(values.extent(0), values.extent(0));
    for (int a = 0; a < values.extent(0); ++a) {
        const std::span<const double> row = values.slice(a);
        for (int b = 0; b <= a; ++b) {
            products(a, b) = products(b, a) = std::inner_product(row.begin(), row.end(), values.slice(b).begin(), 0.0);
        }
    }
    return products;
}

/// (f(node) − f(a)) · (f(node) − f(b))
double product_of_differences(const Eigen::MatrixXd& products, int node, int a, int b) {
    return products(node, node) - products(node, a) - products(node, b) + products(a, b);
}

/// The weights are the least singular vector of the Loewner matrix over the other nodes and all curves.
void fit_weights(const Eigen::MatrixXd& products, std::span<const double> nodes, const std::vector<int>& others,
                 std::vector<NodeWeight>& support) {
    const auto size = std::ssize(support);
    Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(size, size);
    for (int j = 0; j < size; ++j) {
        for (int k = 0; k <= j; ++k) {
            const int a = support[j].node;
            const int b = support[k].node;
            for (const int n : others) {
                normal(j, k) +=
                    product_of_differences(products, n, a, b) / ((nodes[n] - nodes[a]) * (nodes[n] - nodes[b]));
            }
        }
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(normal);
    for (int j = 0; j < size; ++j) support[j].weight = solver.eigenvectors()(j, 0);
}

double misfit_at(const Eigen::MatrixXd& products, int node, const std::vector<NodeWeight>& stencil) {
    double sum = 0;
    for (const auto& [a, first] : stencil) {
        for (const auto& [b, second] : stencil) sum += first * second * product_of_differences(products, node, a, b);
    }
    return std::isfinite(sum) ? std::sqrt(std::max(sum, 0.0)) : std::numeric_limits<double>::max();
}

}  // namespace

RationalFit::RationalFit(std::span<const double> nodes, const Array<double, 2>& values, double tolerance)
    : nodes_(nodes.begin(), nodes.end()) {
    const Eigen::MatrixXd products = node_products(values);
    std::vector<int> others(nodes.size());
    std::iota(others.begin(), others.end(), 0);
    int worst = others[others.size() / 2];
    // A quarter of the nodes are kept back to fix the weights.
    do {
        support_.push_back({worst, 1});
        std::erase(others, worst);
        fit_weights(products, nodes, others, support_);
        misfit_ = 0;
        for (const int n : others) {
            const double misfit = misfit_at(products, n, stencil(nodes[n]));
            if (misfit < misfit_) continue;
            misfit_ = misfit;
            worst = n;
        }
    } while (misfit_ > tolerance && 4 * (others.size() - 1) >= nodes.size());
}

std::vector<NodeWeight> RationalFit::stencil(double at) const {
    std::vector<NodeWeight> terms = support_;
    double sum = 0;
    for (NodeWeight& term : terms) {
        if (at == nodes_[term.node]) return {{term.node, 1}};
        sum += term.weight /= at - nodes_[term.node];
    }
    for (NodeWeight& term : terms) term.weight /= sum;
    return terms;
}

}  // namespace havelock::accuracy

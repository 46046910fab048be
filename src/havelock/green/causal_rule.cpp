#include "havelock/green/causal_rule.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/waves/dispersion.hpp"

namespace havelock::green {

CausalRule::CausalRule(double highest, const Water& water, double diameter, double draft)
    : water_(water), diameter_(diameter) {
    constexpr double cutoff_over_highest = 1.5;  // in frequency
    const double past_pole = 1.15 * waves::wavenumber(highest, water);
    // The pieces shrink towards k = 0, near which Z has its poles, and where small damping wants small errors.
    const double longest = std::max({diameter / 2, draft, water.is_deep() ? 0 : water.depth});
    for (double to = past_pole; to > 0;) {
        const double from = to * longest > 1.5 ? to / 4 : 0;
        const double phase = (to - from) * diameter / 2;
        const double decay = std::min((to - from) * draft, 12.0);
        add_nodes(from, to, std::hypot(phase + 2.5 * std::cbrt(phase), 2 * std::sqrt(decay)) + 8, true);
        to = from;
    }
    const double cutoff = waves::wavenumber(cutoff_over_highest * highest, water);
    add_nodes(past_pole, cutoff, (cutoff - past_pole) * diameter / 4 + 6, false);
}

void CausalRule::add_nodes(double from, double to, double count, bool near_pole) {
    constexpr int margin = 12;
    const auto parts = static_cast<int>(std::ceil(count / (most_gauss_points - margin)));
    const int points = static_cast<int>(std::ceil(count / parts)) + (parts > 1 ? margin - 1 : 0);
    for (int part = 0; part < parts; ++part) {
        const Piece piece{std::lerp(from, to, 1.0 * part / parts), std::lerp(from, to, (part + 1.0) / parts),
                          static_cast<int>(nodes_.size()), points};
        if (near_pole) pieces_.push_back(piece);
        for (const QuadratureNode& node : gauss_nodes(points, piece.from, piece.to)) {
            // With n directions the error is Jₙ(kR).
            const double span = node.position * diameter_;
            const double directions = span + (near_pole ? 4 * std::cbrt(span) + 7 : std::cbrt(span) + 3);
            nodes_.push_back({node.position, node.weight, static_cast<int>(directions)});
        }
    }
}

// (L(k) − L(pole)) / (k − pole) is a polynomial, which the Gauss rule integrates exactly.
std::vector<Complex> CausalRule::cauchy_integrals(const Piece& piece, double pole) const {
    const QuadratureRule& rule = gauss_legendre(piece.count);
    const double z = (2 * pole - piece.from - piece.to) / (piece.to - piece.from);
    std::vector<Complex> integrals(piece.count);
    Complex missed(std::log(std::abs((1 - z) / (1 + z))), std::abs(z) < 1 ? pi : 0);
    for (int n = 0; n < piece.count; ++n) {
        integrals[n] = rule.weights[n] / (rule.nodes[n] - z);
        missed -= integrals[n];
    }
    // Far from the piece the rule misses nothing, and L(pole) would only magnify rounding.
    if (std::abs(z) > 1 && piece.count * std::acosh(std::abs(z)) > 16) return integrals;
    std::vector<double> lagrange(piece.count);
    lagrange_basis(rule.nodes, z, lagrange.data());
    for (int n = 0; n < piece.count; ++n) integrals[n] += lagrange[n] * missed;
    return integrals;
}

/// At a node or at the end of a piece, the weights have singularities that cancel.
double CausalRule::clear_of_nodes(double wavenumber) const {
    const auto is_at = [&](double k) { return std::abs(k - wavenumber) < 2e-8 * k; };
    const bool at_end = std::ranges::any_of(pieces_, is_at, &Piece::to);
    return at_end || std::ranges::any_of(nodes_, is_at, &Node::wavenumber) ? wavenumber * (1 + 5e-8) : wavenumber;
}

std::vector<Complex> CausalRule::weights(double omega) const {
    const double pole = clear_of_nodes(waves::wavenumber(omega, water_));
    const auto kappa = [&](double k) { return k * std::tanh(k * water_.depth); };
    std::vector<Complex> weights;
    weights.reserve(nodes_.size());
    // 2k / (κ − K) is a smooth factor times 1 / (k − pole) + 1 / (k + pole).
    for (const Piece& piece : pieces_) {
        const std::vector<Complex> above = cauchy_integrals(piece, pole);
        const std::vector<Complex> below = cauchy_integrals(piece, -pole);
        for (int n = 0; n < piece.count; ++n) {
            const double k = nodes_[piece.first + n].wavenumber;
            weights.push_back((k - pole) * (k + pole) / (kappa(k) - kappa(pole)) * (above[n] + below[n]));
        }
    }
    for (std::size_t n = weights.size(); n < nodes_.size(); ++n) {
        const double k = nodes_[n].wavenumber;
        weights.emplace_back(2 * k * nodes_[n].weight / (kappa(k) - kappa(pole)));
    }
    return weights;
}

}  // namespace havelock::green

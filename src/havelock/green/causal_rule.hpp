#pragma once

#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/core/water.hpp"

namespace havelock::green {

/// The Green function depends on frequency only through one pole. With K = ω²/g, κ = k tanh kh and the path below it,
///
///     G(ω) = G(∞) + ∫₀^∞ 2k M(k) / (κ − K) dk,    M(k) = Z(z) Z(ζ) J₀(kR),    Z = cosh k(z+h) / cosh kh
///
/// in any depth: its Kramers-Kronig relation. This rule takes the integral up to a few times the highest wavenumber as
/// Σ weight(ω) M(k), with the same nodes for all frequencies. What it leaves out of G is real, and is so smooth a
/// function of K that a polynomial of low degree follows it.
class CausalRule {
public:
    /// For frequencies up to `highest`, and points up to `diameter` apart in plan and down to `draft`.
    CausalRule(double highest, const Water& water, double diameter, double draft);

    struct Node {
        double wavenumber = 0;
        double weight = 0;   ///< Of the Gauss rule.
        int directions = 0;  ///< So many evenly spaced plane waves make up J₀ well enough.
    };
    const std::vector<Node>& nodes() const { return nodes_; }

    std::vector<Complex> weights(double omega) const;

private:
    /// The pole may lie in a piece, so there M is interpolated, and the polynomial is integrated exactly.
    struct Piece {
        double from = 0;
        double to = 0;
        int first = 0;
        int count = 0;
    };

    void add_nodes(double from, double to, double count, bool near_pole);
    /// ∫ L(k) / (k − pole) dk for the Lagrange polynomial L of each node of a piece.
    std::vector<Complex> cauchy_integrals(const Piece& piece, double pole) const;
    double clear_of_nodes(double wavenumber) const;

    Water water_;
    double diameter_;
    std::vector<Node> nodes_;
    std::vector<Piece> pieces_;
};

}  // namespace havelock::green

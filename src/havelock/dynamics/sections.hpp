#pragma once

#include <vector>

#include "havelock/bem/hull_weights.hpp"
#include "havelock/dynamics/cut.hpp"
#include "havelock/dynamics/mechanism.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::dynamics {

/// A section, and the balance of the piece of its body that lies beyond it.
struct Piece {
    int body = 0;
    Cut cut{};                ///< For what is attached to the body.
    double wetted_share = 0;  ///< Of the body's wetted area.
    /// The normal velocity of each rigid mode on this piece alone, which turns pressures into its wave load.
    std::vector<bem::HullWeights> weights{};
    Load load{};   ///< As `SectionResults::load`, over a state.
    Load local{};  ///< Likewise, along the section's own axes.
};

/// The waves' load on each piece, with index 6 · section + component.
struct PiecePressure {
    Array<Complex, 3> excitation;  ///< [w][h][load]
    Array<double, 3> added_mass;   ///< [w][load][j]
    Array<double, 3> damping;      ///< [w][load][j]
};

/// None without motions. Throws `InputError` for a section of a body that moves but has no parts.
std::vector<Piece> cut_pieces(const Case& input, const Prepared& prepared, const Mechanism& mechanism);

/// Adds the waves' loads to a state, from one heading's `excitation` and the coefficients of one frequency.
void add_wave_loads(const StateLayout& layout, std::span<const Complex> excitation, const body::Radiation& radiation,
                    std::vector<Complex>& state);

}  // namespace havelock::dynamics

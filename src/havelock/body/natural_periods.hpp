#pragma once

#include <span>
#include <vector>

#include "havelock/body/motion.hpp"

namespace havelock::body {

/// Added mass, [force][motion] in rows, at one frequency.
struct AddedMassSample {
    double omega = 0;
    std::span<const double> added_mass;
};

struct Resonance {
    int mode = 0;  ///< The one that stores most of the potential energy.
    double omega = 0;
    std::vector<double> shares{};  ///< Of that energy, for each mode; pooled with any resonance that coincides.
};

/// The undamped, coupled resonances, ascending: the roots of det(C − ω²(M + A(ω))) = 0, for the symmetric parts of the
/// matrices. A is linear between the samples, which ascend, and constant outside them. A mode with no restoring has
/// no resonance; one whose added mass swings widely, as beside a moonpool, may have several.
std::vector<Resonance> resonances(const MotionSystem& system, std::span<const AddedMassSample> samples);

}  // namespace havelock::body

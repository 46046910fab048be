#pragma once

#include "havelock/linear/solver.hpp"

namespace havelock::linear::testing {

/// An oscillating double layer with its jump, on a box of 3 by 2 by 1 with 22 · divisions² panels. It is exactly zero
/// between panels of one face, which is what misleads cross approximation.
struct BoxLayer {
    BoxLayer(int divisions, double wave_number);
    EntrySource entries() const;

    double wavenumber;
    std::vector<Site> sites;
    std::vector<Vec3> areas;
};

}  // namespace havelock::linear::testing

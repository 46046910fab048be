#pragma once

#include <mutex>

#include "havelock/bem/compressed_layers.hpp"
#include "havelock/bem/costs.hpp"
#include "havelock/bem/memory_gate.hpp"
#include "havelock/bem/storage_pool.hpp"

namespace havelock::bem {

/// What all frequencies of a problem share.
struct Discretisation {
    Discretisation(Problem given, const Work& work, double memory);

    const mesh::Surface& surface() const { return problem.surface; }
    const SymmetryBasis& basis() const { return full.basis(); }
    int modes() const { return problem.modes(); }
    green::Sampling sampling() const {
        return problem.second_moments ? green::Sampling::second_moments : green::Sampling::centroid;
    }

    LayerEntries entries(double omega, green::Terms terms = green::Terms::all) const {
        return {surface(), near, omega, problem.water, terms, sampling()};
    }
    /// The terms of the compressed matrices that do not depend on frequency. They are made when first asked for.
    const CompressedLayers<float>& rankine(const Work& work) const;
    /// Waits for the memory of one frequency in single precision.
    MemoryGate::Pass pass() const { return {gate, bytes_to_solve(problem, full)}; }

    Problem problem;
    FullSolution full;
    green::NearTable near;
    std::vector<HullWeights> normal_velocities;  ///< Of each mode at unit velocity.
    mutable StoragePool storage;
    mutable MemoryGate gate;

private:
    mutable std::mutex rankine_turn_;
    mutable std::unique_ptr<const CompressedLayers<float>> rankine_;
};

}  // namespace havelock::bem

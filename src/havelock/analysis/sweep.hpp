#pragma once

#include <memory>
#include <vector>

#include "havelock/analysis/sampler.hpp"
#include "havelock/analysis/solve.hpp"
#include "havelock/model/solved_values.hpp"

namespace havelock::analysis {

struct Sweep {
    bem::Problem problem;
    std::vector<double> omega;  ///< The case's frequencies, then any limits.
    int wave_count = 0;         ///< How many of them are the case's.
    std::vector<std::unique_ptr<Sampler>> samplers;
    /// Store the potentials too, where they are small, because a sampler depends on the masses.
    bool store_potentials = false;
    model::keys::SolvedValues keys;
    Location where;  ///< For messages.
};

struct SweepOutcome {
    std::vector<Record> records;  ///< One for each frequency, without potentials; none on a rank other than 0.
    int reused = 0;               ///< By this process, from the store.
};

/// Solves the frequencies that the store does not hold. Refuses a job that cannot fit in memory before it starts.
SweepOutcome run_sweep(const Sweep& sweep, const RunOptions& options);

}  // namespace havelock::analysis

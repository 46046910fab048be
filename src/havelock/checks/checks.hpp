#pragma once

#include <span>
#include <string>

#include "havelock/bem/solution.hpp"
#include "havelock/dynamics/mechanism.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/model/results.hpp"

/// Each self-check adds its figure to `results.checks` and, if that is over its threshold, a warning of the same code.
namespace havelock::checks {

/// The largest of many values, and where it was found. NaN counts as infinite.
struct Worst {
    double value = 0;
    int w = 0;
    int i = 0;
    int j = 0;

    void offer(Worst other) {
        if (std::isnan(other.value)) other.value = infinity;
        if (other.value > value) *this = other;
    }
};

/// `finding` says what is wrong and where, with the value and the threshold; `remedy` says what to do.
void add_check(Results& results, Check check, const std::string& finding, std::string_view remedy);

/// Panel size against the waves and against thin plates, and the volume by three integrals.
void check_meshes(const Prepared& prepared, Results& results);

/// Weight against buoyancy, trim and stability, of the bodies that float freely and of those that are joined or held.
void check_equilibrium(const Case& input, const Prepared& prepared, const dynamics::Mechanism& mechanism,
                       Results& results);

/// Reciprocity, the Haskind relation, radiated energy, negative damping and the residual; a solution for each
/// frequency.
void check_solutions(std::span<const bem::Solution> solutions, Results& results);

/// Fills the impulse responses, and checks the added mass at ω = ∞ against Ogilvie's relation.
void add_impulse_responses(Results& results);

/// The far-field mean drift against the sum of the bodies' near-field forces.
void check_mean_drift(Results& results);

}  // namespace havelock::checks

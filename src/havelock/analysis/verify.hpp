#pragma once

#include <string>
#include <vector>

#include "havelock/analysis/solve.hpp"

namespace havelock::analysis {

/// One computed value beside the exact one, both without dimension.
struct Comparison {
    std::string quantity;
    double ka = 0;  ///< Wavenumber times radius.
    Complex computed;
    Complex exact;
    double error = 0;  ///< The distance between them, over the measure that the case names.
};

struct Verification {
    std::string title;
    std::string measure;  ///< What the errors are fractions of.
    int panels = 0;
    double limit = 0;  ///< On each error.
    std::vector<Comparison> comparisons{};

    bool passed() const;
};

/// Solves MacCamy and Fuchs's cylinder and Hulme's hemisphere.
std::vector<Verification> verify(bem::Formulation formulation, const RunOptions& options);

}  // namespace havelock::analysis

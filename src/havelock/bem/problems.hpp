#pragma once

#include "havelock/bem/equations.hpp"

namespace havelock::bem {

/// The radiation of each mode and the scattering of each heading, at one frequency.
struct Problems {
    double omega = 0;
    std::span<const double> headings{};
    bool keep_potentials = false;
};

struct Attempt {
    Solution solution;  ///< Only its residual, unless it has converged.
    bool converged = false;
    double sensitivity = 0;  ///< Of a reduced solution: by how much it magnifies an error in the matrix.
};

Attempt solve_problems(const Discretisation& discretisation, const Problems& problems, const Equations& equations);

}  // namespace havelock::bem

#pragma once

#include <memory>
#include <string>
#include <vector>

#include "havelock/bem/solver.hpp"

namespace havelock::body {

/// Mean forces per amplitude², along the global axes.
struct Drift {
    Array<double, 2> total;   ///< [heading][surge, sway, yaw about the global origin], from the far field
    Array<double, 2> bodies;  ///< [heading][mode], from the near field; moments about each moving reference point
};

class DriftCalculator {
public:
    /// `solver` must outlive the calculator.
    explicit DriftCalculator(const bem::Solver& solver);
    DriftCalculator(DriftCalculator&&) noexcept;
    ~DriftCalculator();

    /// `solution` must have kept its potentials. `rao` is [heading][mode], or empty if nothing moves. Thread-safe.
    Drift compute(const bem::Solution& solution, const Array<Complex, 2>& rao, const bem::Work& work) const;

    /// How the near field is found for each body: "control surface" or "pressure integration".
    std::vector<std::string> methods() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace havelock::body

#pragma once

#include <memory>

#include "havelock/bem/solver.hpp"

namespace havelock::second_order {

/// Mean forces per amplitude², along the global axes.
struct Drift {
    Array<double, 2> total;   ///< [heading][surge, sway, yaw about the global origin], from the far field
    Array<double, 2> bodies;  ///< [heading][mode], from the near field; moments about each moving reference point
};

/// `automatic` takes a control surface round each body that has room for one: pressure converges slowly at sharp edges.
enum class NearField { automatic, pressure };

class DriftCalculator {
public:
    /// `solver` must outlive the calculator.
    explicit DriftCalculator(const bem::Solver& solver, NearField method = NearField::automatic);
    DriftCalculator(DriftCalculator&&) noexcept;
    ~DriftCalculator();

    /// `solution` must have kept its potentials. `rao` is [heading][mode], or empty if nothing moves. Thread-safe.
    Drift compute(const bem::Solution& solution, const Array<Complex, 2>& rao, const bem::Work& work) const;

    bool has_control_surface(int body) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace havelock::second_order

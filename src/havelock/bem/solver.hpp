#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "havelock/bem/hull_weights.hpp"
#include "havelock/bem/options.hpp"
#include "havelock/bem/solution.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/parallel.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/surface.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::bem {

struct Problem {
    mesh::Surface surface{};
    mesh::SymmetryGroup symmetry{};
    Water water{};
    std::vector<Vec3> reference_points{};  ///< One for each body, in global coordinates.
    std::vector<double> headings{};        ///< rad
    Formulation formulation = Formulation::source;
    Precision precision = Precision::automatic;
    Method method = Method::automatic;
    std::vector<HullWeights> further_modes{};  ///< Their normal velocities. They follow the bodies' rigid modes.
    /// Integrate the wave part with `green::Sampling::second_moments`, as meshes that are extrapolated need.
    bool second_moments = false;

    int modes() const { return static_cast<int>(6 * reference_points.size() + further_modes.size()); }
};

struct MemoryEstimate {
    std::size_t shared = 0;         ///< Bytes that a `Solver` holds.
    std::size_t per_frequency = 0;  ///< Bytes for each `solve` that is under way.
    Method method{};                ///< `compressed` if `automatic` comes to that, else as asked.
};

/// Allocates nothing large.
MemoryEstimate estimate_memory(const Problem& problem);

using havelock::Work;

/// The disturbance at points in the water, without the incident wave.
struct Flow {
    Array<Complex, 2> potential;  ///< [combination][point]
    Array<Complex, 3> velocity;   ///< [combination][point][axis]; only on request
};

struct FlowRequest {
    std::span<const Vec3> points{};
    bool velocity = false;
    /// Also evaluate at every image of the points under the symmetry group, at little extra cost.
    /// The image of point p under element e is then number `e * points.size() + p`.
    bool images = false;
};

struct Discretisation;
class ReducedModel;

/// Does the work that all frequencies share once. Its const functions may be called from several threads at a time.
class Solver {
public:
    /// Calls of `solve` wait for one another rather than take more than `memory` bytes together.
    Solver(Problem problem, const Work& work, double memory = infinity);
    Solver(Solver&&) noexcept;
    ~Solver();

    const Problem& problem() const;

    /// Builds a reduced model of the frequencies `omega`, which `solve` then tries first. They are ascending, positive
    /// and finite. The threads are shared among `at_once` frequencies that are solved in full.
    void reduce(std::span<const double> omega, const Work& work, int at_once = 1);

    /// `omega` may be zero or infinite.
    Solution solve(double omega, bool keep_potentials, const Work& work) const;

    /// Each row of `weights`, [combination][problem], is a sum of the solution's problems.
    Flow flow(const Solution& solution, const Array<Complex, 2>& weights, const FlowRequest& request,
              const Work& work) const;

    /// Kochin functions H, [problem][direction], with directions in radians. Far away, at (R, θ) from the origin,
    /// φ → H(θ) · cosh k(z+h) / cosh kh · √(2 / πkR) · exp(i(kR − π/4)).
    Array<Complex, 2> kochin(const Solution& solution, std::span<const double> directions) const;

    /// −∫ p f dS for each function f, [problem][function]. The pressure of a scattered wave includes the incident one.
    Array<Complex, 2> pressure_loads(const Solution& solution, std::span<const HullWeights> functions) const;

private:
    std::unique_ptr<Discretisation> state_;
    std::unique_ptr<ReducedModel> model_;
};

}  // namespace havelock::bem

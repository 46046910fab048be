#pragma once

#include <span>
#include <vector>

#include "havelock/accuracy/curve_scales.hpp"
#include "havelock/analysis/levels.hpp"

namespace havelock::analysis {

/// How far a ladder's values may be off, as fractions of the curves' peaks.
struct Assessment {
    double error = 0;
    double mesh_error = 0;  ///< The part that only a finer mesh can lower, the limits included.
    int worst_frequency = 0;
    /// [rung][w], the part that more frequencies on that mesh can lower.
    std::vector<std::vector<double>> interpolation_errors{};
};

/// The best values of a run.
struct BestValues {
    std::vector<Record> waves;
    std::vector<Record> limits;
    Accuracy bars{};  ///< Of the coefficients, if they are extrapolated.
};

/// Meshes from coarse to fine, whose results are extrapolated to panels of zero size. The case's own is one of them; it
/// and any coarser one have every frequency.
class Ladder {
public:
    explicit Ladder(Levels& levels) : levels_(levels), rungs_{&levels.own()} {}

    const std::vector<Level*>& rungs() const { return rungs_; }
    void add(Level& level);
    /// In proportion to the size of a mesh's panels.
    double size_of(const Level& level) const;
    /// Needs two rungs.
    Assessment assess() const;
    /// With one rung, the values of that mesh.
    BestValues best() const;
    /// Extrapolates the drift and the Kochin functions that the rungs' records have into `waves`.
    void add_drift(std::vector<Record>& waves) const;

private:
    struct Coefficients {
        accuracy::ExtrapolatedArray<double> added_mass;
        accuracy::ExtrapolatedArray<double> damping;
        accuracy::ExtrapolatedArray<Complex> excitation;
        Array<double, 3> far_field_damping;
        Array<Complex, 3> haskind;
    };

    Coefficients coefficients(std::span<const double> omega) const;
    Array<Complex, 3> section_loads(std::span<const double> omega) const;
    template <class T, class Part>
    accuracy::ExtrapolatedArray<T> extrapolate(std::span<const double> omega, Part part,
                                               accuracy::CurveTraits traits = {}) const;
    accuracy::CurveTraits force_traits() const;
    double travel(int h, int body) const;
    Vec3 center(int body) const;

    Levels& levels_;
    std::vector<Level*> rungs_;
};

}  // namespace havelock::analysis

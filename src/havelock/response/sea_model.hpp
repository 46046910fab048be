#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "havelock/body/drag.hpp"
#include "havelock/response/hydrodynamics.hpp"
#include "havelock/response/quantities.hpp"

namespace havelock::response {

/// The waves of one frequency from one solved heading. Forces and flow are for unit amplitude.
struct WaveLoad {
    int h = 0;
    double variance = 0;  ///< m²
    std::vector<Complex> excitation;
    body::Drag::Flow flow;
};

struct WaveBand {
    int node = 0;  ///< In `SeaModel::omega`.
    double omega = 0;
    std::vector<WaveLoad> loads;
};

/// The equation of motion with the drag replaced by the linear damping that suits one sea.
struct Linearised {
    body::Drag::Tensors speeds;
    Array<double, 2> drag_damping;
    body::MotionSystem system;
    int iterations = 0;
    bool converged = true;
};

/// All that the response needs and that is the same in every sea. Its arguments must outlive it.
class SeaModel {
public:
    SeaModel(const Case& input, const dynamics::Structure& structure, std::span<const ProbeResults> air_gap,
             const Results& results);

    const Results& results() const { return results_; }
    const dynamics::Mechanism& mechanism() const { return displaced_ ? *displaced_ : structure_.mechanism; }
    /// Without drag, but with the mass that members add.
    const body::MotionSystem& system() const { return system_; }
    /// The same model, with the stiffness of its lines taken at some offset.
    SeaModel with_lines(dynamics::Lines lines) const;
    const Hydrodynamics& hydrodynamics() const { return hydrodynamics_; }
    const std::vector<Quantity>& quantities() const { return quantities_; }
    /// The joints that have damping.
    const std::vector<int>& absorbers() const { return absorbers_; }
    /// The quantities, and then for each absorber a signal whose variance is its mean power.
    int channels() const { return static_cast<int>(quantities_.size() + absorbers_.size()); }
    /// The solved frequencies and enough between them to resolve spectra and resonances.
    const std::vector<double>& omega() const { return omega_; }
    int modes() const { return results_.excitation.extent(2); }
    bool has_drag() const { return drag_.size() > 0; }
    bool feels_disturbed_wave(int point) const { return !air_gap_[point].elevation.diffracted.empty(); }

    WaveLoad load(double omega, int h, double variance) const;
    /// The waves of `variance`, [node][h], but for those that have next to none.
    std::vector<WaveBand> bands(const Array<double, 2>& variance) const;

    /// Gives the covariance of the velocities of any further motion that stirs the water.
    using FurtherMotion = std::function<Array<double, 2>(const body::MotionSystem&)>;
    /// Iterates until the damping suits the relative velocities that it leads to.
    Linearised linearise(std::span<const WaveBand> waves, body::Oscillation oscillation,
                         const FurtherMotion& further = {}) const;

    /// RAOs, [load][mode].
    Array<Complex, 2> motions(const Linearised& state, const WaveBand& band) const;
    /// Transfer functions, [load][channel].
    Array<Complex, 2> responses(const Linearised& state, const WaveBand& band) const;

private:
    Linearised with_speeds(body::Drag::Tensors speeds) const;
    body::Motions solve(const Linearised& state, const WaveBand& band, bool reactions) const;
    /// The whole force of the elements that `cut` keeps, on each mode.
    std::vector<Complex> morison_force(const Linearised& state, double omega, const WaveLoad& wave,
                                       std::span<const Complex> motion, const dynamics::Cut& cut) const;
    std::vector<Complex> whole_state(const Linearised& state, const WaveBand& band, const body::Motions& motions,
                                     int load) const;

    const dynamics::Structure& structure_;
    const Results& results_;
    std::span<const ProbeResults> air_gap_;
    Hydrodynamics hydrodynamics_;
    std::vector<Quantity> quantities_;
    body::Drag drag_;
    std::vector<int> absorbers_;
    bool needs_state_;
    body::MotionSystem system_;
    std::vector<double> omega_;
    std::shared_ptr<const dynamics::Mechanism> displaced_;
};

}  // namespace havelock::response

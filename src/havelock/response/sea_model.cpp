#include "havelock/response/sea_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "havelock/response/drag_elements.hpp"

namespace havelock::response {
namespace {

/// `solved` with steps of at most 3 %; the search for resonances halves these at least once.
std::vector<double> subdivided_frequencies(const std::vector<double>& solved) {
    std::vector<double> nodes{solved.front()};
    for (std::size_t w = 1; w < solved.size(); ++w) {
        const double ratio = solved[w] / solved[w - 1];
        const int steps = static_cast<int>(std::ceil(std::log(ratio) / 0.03));
        for (int step = 1; step < steps; ++step) nodes.push_back(solved[w - 1] * std::pow(ratio, 1.0 * step / steps));
        nodes.push_back(solved[w]);
    }
    return nodes;
}

/// Moves `speeds` towards `target`, and returns whether they had already reached it.
bool relax_speeds(body::Drag::Tensors& speeds, const body::Drag::Tensors& target, double fraction) {
    bool settled = true;
    for (std::size_t e = 0; e < speeds.size(); ++e) {
        body::Symmetric2& now = speeds[e];
        const body::Symmetric2& next = target[e];
        const double change = std::abs(next.xx - now.xx) + std::abs(next.xy - now.xy) + std::abs(next.yy - now.yy);
        settled = settled && change <= 1e-3 * (next.xx + next.yy) + 1e-9;
        now = {std::lerp(now.xx, next.xx, fraction), std::lerp(now.xy, next.xy, fraction),
               std::lerp(now.yy, next.yy, fraction)};
    }
    return settled;
}

}  // namespace

SeaModel::SeaModel(const Case& input, const dynamics::Structure& structure, std::span<const ProbeResults> air_gap,
                   const Results& results)
    : structure_(structure),
      results_(results),
      air_gap_(air_gap),
      hydrodynamics_(structure, results),
      quantities_(list_quantities(input, structure)),
      drag_(drag_of(input, structure, results)),
      needs_state_(std::ranges::any_of(quantities_,
                                       [](const Quantity& quantity) {
                                           return quantity.source == Quantity::Source::load ||
                                                  quantity.source == Quantity::Source::section;
                                       })),
      system_(structure.mechanism.system()) {
    for (int j = 0; mechanism().moves() && j < std::ssize(input.joints); ++j) {
        if (input.joints[j].damping > 0 || input.joints[j].optimal_damping) absorbers_.push_back(j);
    }
    drag_.add_mass(system_.mass);
    // Drag only broadens a resonance, so these frequencies serve every sea.
    omega_ = hydrodynamics_.resolve_resonances(system_, subdivided_frequencies(results.omega));
}

SeaModel SeaModel::with_lines(dynamics::Lines lines) const {
    SeaModel other = *this;
    other.displaced_ = std::make_shared<const dynamics::Mechanism>(mechanism().with_lines(std::move(lines)));
    other.system_.stiffness = other.displaced_->system().stiffness;
    return other;
}

WaveLoad SeaModel::load(double omega, int h, double variance) const {
    return {h, variance, hydrodynamics_.excitation(omega, h),
            drag_.flow(omega, radians(results_.headings[h]), results_.water)};
}

std::vector<WaveBand> SeaModel::bands(const Array<double, 2>& variance) const {
    const double negligible = 1e-14 * std::accumulate(variance.begin(), variance.end(), 0.0);
    std::vector<WaveBand> waves;
    for (int node = 0; node < variance.extent(0); ++node) {
        WaveBand band{node, omega_[node], {}};
        for (int h = 0; h < variance.extent(1); ++h)
            if (variance(node, h) > negligible) band.loads.push_back(load(band.omega, h, variance(node, h)));
        if (!band.loads.empty()) waves.push_back(std::move(band));
    }
    return waves;
}

Linearised SeaModel::with_speeds(body::Drag::Tensors speeds) const {
    Linearised state{std::move(speeds), Array<double, 2>(modes(), modes()), system_};
    drag_.add_damping(state.speeds, state.drag_damping);
    std::ranges::transform(system_.damping, state.drag_damping, state.system.damping.begin(), std::plus{});
    return state;
}

Linearised SeaModel::linearise(std::span<const WaveBand> waves, body::Oscillation oscillation,
                               const FurtherMotion& further) const {
    constexpr int most_iterations = 100;
    // At a resonance, more damping means less speed in proportion, and whole steps would swing for ever.
    constexpr double relaxation = 0.7;
    Linearised state = with_speeds(body::Drag::Tensors(drag_.size()));
    state.converged = !has_drag();
    for (int iteration = 1; !state.converged && iteration <= most_iterations; ++iteration) {
        body::Drag::Tensors target(drag_.size());
        for (const WaveBand& band : waves) {
            const Array<Complex, 2> motion = motions(state, band);
            for (int i = 0; i < motion.extent(0); ++i)
                drag_.add_covariance(band.loads[i].variance, band.omega, band.loads[i].flow, motion.slice(i), target);
        }
        if (further) drag_.add_covariance(further(state.system), target);
        for (body::Symmetric2& tensor : target) tensor = body::equivalent_speed(tensor, oscillation);
        const bool settled = relax_speeds(state.speeds, target, iteration == 1 ? 1 : relaxation);
        state = with_speeds(std::move(state.speeds));
        state.iterations = iteration;
        state.converged = settled;
    }
    return state;
}

body::Motions SeaModel::solve(const Linearised& state, const WaveBand& band, bool reactions) const {
    Array<Complex, 2> forces(band.loads.size(), modes());
    for (int i = 0; i < forces.extent(0); ++i) {
        std::ranges::copy(band.loads[i].excitation, forces.slice(i).begin());
        drag_.add_wave_force(state.speeds, band.omega, band.loads[i].flow, forces.slice(i));
    }
    return hydrodynamics_.motions(state.system, band.omega, {forces.data(), forces.size()}, {.reactions = reactions});
}

Array<Complex, 2> SeaModel::motions(const Linearised& state, const WaveBand& band) const {
    return solve(state, band, false).motion;
}

std::vector<Complex> SeaModel::morison_force(const Linearised& state, double omega, const WaveLoad& wave,
                                             std::span<const Complex> motion, const dynamics::Cut& cut) const {
    std::vector<Complex> force(modes());
    for (std::size_t e = 0; e < drag_.size(); ++e) {
        const double share = cut.share(drag_.position(e));
        if (share > 0) drag_.add_force(e, share, state.speeds, omega, wave.flow, motion, force);
    }
    return force;
}

std::vector<Complex> SeaModel::whole_state(const Linearised& state, const WaveBand& band, const body::Motions& motions,
                                           int load) const {
    const WaveLoad& wave = band.loads[load];
    std::vector<Complex> values = mechanism().state(band.omega, motions, load);
    hydrodynamics_.add_section_loads(band.omega, wave.h, values);
    for (int s = 0; has_drag() && s < std::ssize(structure_.pieces); ++s) {
        const dynamics::Piece& piece = structure_.pieces[s];
        const std::vector<Complex> force =
            morison_force(state, band.omega, wave, motions.motion.slice(load), piece.cut);
        for (int c = 0; c < model::rigid_modes_per_body; ++c) {
            values[mechanism().layout().wave_load(s, c)] += force[model::ModeTable::first_rigid(piece.body) + c];
        }
    }
    return values;
}

Array<Complex, 2> SeaModel::responses(const Linearised& state, const WaveBand& band) const {
    const body::Motions solved = solve(state, band, needs_state_);
    Array<Complex, 2> values(band.loads.size(), channels());
    for (int i = 0; i < values.extent(0); ++i) {
        const WaveLoad& wave = band.loads[i];
        const std::vector<Complex> whole = needs_state_ ? whole_state(state, band, solved, i) : std::vector<Complex>();
        const std::span<const Complex> motion = solved.motion.slice(i);
        const std::vector<Complex> on_members = morison_force(state, band.omega, wave, motion, {});
        for (std::size_t a = 0; a < absorbers_.size(); ++a) {
            double power = 0;
            for (const int k : mechanism().take_offs_of(absorbers_[a])) {
                power +=
                    solved.damping(i, k) * std::norm(band.omega * body::value_of(system_.take_offs[k].motion, motion));
            }
            values(i, quantities_.size() + a) = std::sqrt(power);
        }
        for (std::size_t q = 0; q < quantities_.size(); ++q) {
            const Quantity& quantity = quantities_[q];
            Complex& value = values(i, q);
            value = body::value_of(quantity.terms, needs_state_ ? whole : motion);
            switch (quantity.source) {
                case Quantity::Source::motion:
                case Quantity::Source::load:
                case Quantity::Source::section:
                    break;
                case Quantity::Source::acceleration:
                    value *= -square(band.omega);
                    break;
                case Quantity::Source::origin:
                    value = 1;
                    break;
                case Quantity::Source::excitation:
                    value = wave.excitation[quantity.index];
                    break;
                case Quantity::Source::morison:
                    value = on_members[quantity.index];
                    break;
                case Quantity::Source::surface:
                    value += hydrodynamics_.elevation(air_gap_[quantity.index], band.omega, wave.h, motion);
                    break;
            }
        }
    }
    return values;
}

}  // namespace havelock::response

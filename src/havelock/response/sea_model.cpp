#include "havelock/response/sea_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "havelock/dynamics/motions.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::response {
namespace {

body::Drag drag_of(const Case& input, const Results& results) {
    const double density = results.water.density;
    const double wavenumber = waves::wavenumber(results.omega.back(), results.water);
    const auto carrier = [&](int b) { return body::Carrier{6 * b, results.bodies[b].reference_point}; };
    body::Drag drag;
    for (const Member& member : input.sea.members) {
        const Body& owner = input.bodies[member.body];
        const double displaced = density * pi * square(member.diameter) / 4;
        drag.add_cylinder(carrier(member.body),
                          {global_position(owner, member.from), global_position(owner, member.to),
                           density * member.cd * member.diameter / 2, displaced * member.cm.value_or(0),
                           displaced * (member.cm.value_or(1) - 1)},
                          wavenumber);
    }
    for (const Plate& plate : input.sea.plates) {
        const Body& owner = input.bodies[plate.body];
        drag.add_plate(carrier(plate.body), global_position(owner, plate.position),
                       rotate_about_z(plate.normal, radians(owner.yaw)), density * plate.cd * plate.area / 2);
    }
    for (const QuadraticDamping& damping : input.sea.quadratic_damping)
        drag.add_matrix(carrier(damping.body), damping.matrix, radians(input.bodies[damping.body].yaw));
    return drag;
}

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

SeaModel::SeaModel(const Case& input, std::span<const ProbeResults> air_gap, const Results& results)
    : results_(results),
      air_gap_(air_gap),
      hydrodynamics_(results),
      quantities_(list_quantities(input, results.external_stiffness)),
      drag_(drag_of(input, results)),
      member_mass_(modes(), modes()) {
    const Array<double, 2> zero(modes(), modes());
    system_ = results.mass_matrix.empty() ? body::MotionSystem{zero, zero, zero, {}} : dynamics::motion_system(results);
    drag_.add_mass(member_mass_);
    drag_.add_mass(system_.mass);
    // Drag only broadens a resonance, so these frequencies serve every sea.
    omega_ = hydrodynamics_.resolve_resonances(system_, subdivided_frequencies(results.omega));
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

Array<Complex, 2> SeaModel::motions(const Linearised& state, const WaveBand& band) const {
    Array<Complex, 2> forces(band.loads.size(), modes());
    for (int i = 0; i < forces.extent(0); ++i) {
        std::ranges::copy(band.loads[i].excitation, forces.slice(i).begin());
        drag_.add_wave_force(state.speeds, band.omega, band.loads[i].flow, forces.slice(i));
    }
    return hydrodynamics_.motions(state.system, band.omega, {forces.data(), forces.size()});
}

Complex SeaModel::morison_force(const Linearised& state, double omega, int mode,
                                std::span<const Complex> motion) const {
    Complex force;
    for (int j = mode - mode % 6; j < mode - mode % 6 + 6; ++j)
        force += omega * Complex(omega * member_mass_(mode, j), state.drag_damping(mode, j)) * motion[j];
    return force;
}

Array<Complex, 2> SeaModel::responses(const Linearised& state, const WaveBand& band) const {
    const Array<Complex, 2> all_motions = motions(state, band);
    Array<Complex, 2> values(band.loads.size(), quantities_.size());
    for (int i = 0; i < values.extent(0); ++i) {
        const WaveLoad& wave = band.loads[i];
        const std::span<const Complex> motion = all_motions.slice(i);
        std::vector<Complex> on_members(modes());
        drag_.add_wave_force(state.speeds, band.omega, wave.flow, on_members);
        for (std::size_t q = 0; q < quantities_.size(); ++q) {
            const Quantity& quantity = quantities_[q];
            Complex& value = values(i, q);
            for (const auto& [mode, factor] : quantity.terms) value += factor * motion[mode];
            switch (quantity.source) {
                case Quantity::Source::motion:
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
                    value = on_members[quantity.index] + morison_force(state, band.omega, quantity.index, motion);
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
